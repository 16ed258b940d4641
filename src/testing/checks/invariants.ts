// Judges invariants in one state, and in all the others that the search takes for the same.
import { machineOf, ownerOf, pathSite, sitesOf, type Site } from '../../core/internal.ts';
import type { Engine } from '../../core/ports/model.ts';
import { flowSitesOf } from '../model/charts.ts';
import type { ContextKey } from '../model/context-keys.ts';
import { isScreen } from '../model/front.ts';
import type { Facts } from '../options.ts';
import { isShorter, type Trail } from '../search/graph.ts';
import type { Stepper } from '../search/stepper.ts';
import type { Page } from '../state/pages.ts';
import type { Region } from '../state/regions.ts';
import { Restart } from '../state/restart.ts';
import type { Faults } from './faults.ts';

type Invariant = (facts: Facts) => boolean;

/** How many sets of answers an invariant is tried with, in one state. */
const MAX_TRIALS = 500;

interface Presence {
  readonly sites: readonly Site[];
  /** Those of each of its entries. */
  readonly params: readonly unknown[];
  readonly pages: readonly Page[];
  /** True when other states with the same key may differ in whether it is on a stack. */
  readonly isOpen: boolean;
}

/** Picks one of the answers that a state leaves open. The first is the true one. */
type Pick = <T>(question: string, pages: readonly Page[], answers: readonly T[]) => T;

/** What one state shows to invariants. */
class Witness {
  readonly #stepper: Stepper;
  readonly #engine: Engine;
  readonly #presences = new Map<string, Presence>();

  constructor(stepper: Stepper, engine: Engine) {
    this.#stepper = stepper;
    this.#engine = engine;
  }

  #isOpen(active: readonly Site[], name: string, own: readonly Page[]): boolean {
    const { views, detail } = this.#stepper;
    const { pages } = detail;
    const { layout, flows } = this.#engine.reading;
    let isPossible = false;
    for (const owner of active) {
      if (owner.name === name) return false;
      for (const entry of pages.recorded(layout, owner)) {
        const { alike = [] } = pages.of(owner, entry) ?? {};
        if (entry.name === name && alike.every((page) => own.includes(page))) return false;
        isPossible ||= alike.some((page) => own.includes(page));
      }
      if (!pages.isHidden(layout, owner)) continue;
      const { snapshot } = flows.get(owner.owner!)!;
      const verdicts = pages.verdictsOf(
        owner.owner!,
        snapshot,
        views.snapshots.shareOf(owner.owner!, snapshot).situation,
      );
      isPossible ||= own.some((page) => page.isForgettable && !verdicts.get(page)?.startsWith('barred'));
    }
    return isPossible;
  }

  #presenceOf(screen: string): Presence {
    if (this.#presences.has(screen)) return this.#presences.get(screen)!;
    const { app, layout } = this.#engine;
    const sites = (app.named.get(screen) ?? []).filter(isScreen);
    if (!sites.length) throw new Error(`There is no screen named "${screen}".`);
    const active = sitesOf(layout, ({ original }) => sites.some((each) => ownerOf(each) === original));
    const params = active.flatMap((site) => {
      const { params, path = [] } = layout.get(site)!;
      const onPath = path.filter(({ name }) => name === screen && sites.includes(pathSite(site.original, name)));
      return [
        ...(sites.includes(site.original) && site.kind === 'screen' ? [params] : []),
        ...onPath.map((entry) => entry.params),
      ];
    });
    const pages = this.#stepper.detail.pages.all.filter(({ site }) => site.name === screen);
    const presence = { sites, params, pages, isOpen: pages.length > 0 && this.#isOpen(active, screen, pages) };
    this.#presences.set(screen, presence);
    return presence;
  }

  /** The entries that a screen could have, if it has any: each sample as often as there is room, and each pair. */
  #entriesOf({ sites, pages }: Presence): unknown[][] {
    const room = sites.length * this.#stepper.samples.depth;
    return pages.flatMap(({ params }) => [
      ...Array.from({ length: room }, (_, i) => Array.from({ length: i + 1 }, () => params)),
      ...pages.flatMap((other) => (other.params === params ? [] : [[params, other.params]])),
    ]);
  }

  /** What an invariant is given. `seen` gets the regions that it reads. */
  facts(name: string, seen: Set<Region>, pick: Pick): Facts {
    const { detail } = this.#stepper;
    const { regions, pages, loads } = detail;
    const { app, reading, tree } = this.#engine;
    const why = `the invariant "${name}" reads it`;
    const has = (screen: string): boolean => {
      const { sites, params, pages: own, isOpen } = this.#presenceOf(screen);
      for (const site of sites) seen.add(regions.of(site));
      pages.pathFlows.remember(sites, why);
      const isThere = params.length > 0;
      return isOpen ? pick(`has ${screen}`, own, [isThere, !isThere]) : isThere;
    };
    return {
      has,
      paramsOf: (screen) => {
        if (!has(screen)) return [];
        const presence = this.#presenceOf(screen);
        const { params } = presence;
        if (!presence.pages.some((page) => pages.isUnrecorded(page))) return params as never;
        const others = this.#entriesOf(presence);
        return pick(`params ${screen}`, presence.pages, params.length ? [params, ...others] : others) as never;
      },
      contextOf: (flow) => {
        const sites = flowSitesOf(app).filter((site) => machineOf(site).config === flow.config);
        if (!sites.length) throw new Error(`The flow "${flow.id}" is not part of this app.`);
        for (const site of sites) seen.add(regions.ofFlow(site));
        pages.pathFlows.remember(sites, why);
        const [running] = sitesOf(reading.layout, (site) => sites.includes(site.original) && reading.flows.has(site));
        return running && (reading.flows.get(running)!.snapshot.context as never);
      },
      getTree: () => {
        pages.tellApart(pages.all, why);
        pages.pathFlows.remember(app.sites, why);
        loads.recordAll();
        if (detail.isReduced && !detail.isTreeRead) {
          detail.isTreeRead = true;
          throw new Restart();
        }
        for (const region of regions.all) seen.add(region);
        return tree;
      },
    };
  }
}

export class Invariants {
  /** The keys of context that they have read. */
  readonly keysRead: Set<ContextKey> = new Set();
  readonly #stepper: Stepper;
  readonly #invariants: readonly (readonly [string, Invariant])[];
  readonly #faults: Faults;

  constructor(stepper: Stepper, invariants: Readonly<Record<string, Invariant>>, faults: Faults) {
    this.#stepper = stepper;
    this.#invariants = Object.entries(invariants);
    this.#faults = faults;
  }

  /** One that reads made-up data cannot be judged, and so holds. With `isSupposed`, one that throws does not hold. */
  #holds(name: string, invariant: Invariant, facts: Facts, isSupposed: boolean): boolean {
    const { spy, flow } = this.#stepper.samples;
    const call = spy.call<unknown>(flow, () => invariant(facts));
    spy.settle(call, `the invariant "${name}"`, () => 'decides');
    for (const key of call.read.keys()) this.keysRead.add(key);
    if (call.failure?.error instanceof Restart) throw call.failure.error;
    if (call.readsUnknown) return true;
    if (call.failure && isSupposed) return false;
    const verdict = spy.outcome(call);
    if (typeof verdict !== 'boolean') throw new Error(`The invariant "${name}" must return true or false.`);
    return verdict;
  }

  /** True or false in this state. Or the pages that could make it false in one that the search takes for this. */
  #judge(witness: Witness, name: string, invariant: Invariant, isGuess: boolean): boolean | Page[] {
    const seen = new Set<Region>();
    const trials = [new Map<string, number>()];
    let verdict: boolean | Page[] = true;
    for (const [i, given] of trials.entries()) {
      const picks = new Map(given);
      const doubted: Page[] = [];
      const pick: Pick = (question, pages, answers) => {
        if (!picks.has(question)) {
          for (let other = 1; other < answers.length; other++) trials.push(new Map(picks).set(question, other));
          picks.set(question, 0);
        }
        doubted.push(...pages);
        return answers[picks.get(question)!]!;
      };
      if (this.#holds(name, invariant, witness.facts(name, seen, pick), i > 0 || isGuess) && i < MAX_TRIALS) continue;
      verdict = i > 0 && doubted;
      break;
    }
    this.#stepper.detail.regions.join([...seen], `the invariant "${name}" reads both`);
    return verdict;
  }

  /**
   * Pages that could break an invariant are told apart until they have. The search that follows is long, but it meets
   * the nearest fault early, and then has no more need of them.
   */
  check(engine: Engine, trail: Trail, isDoubtful = false): void {
    const { pages } = this.#stepper.detail;
    const witness = new Witness(this.#stepper, engine);
    for (const [name, invariant] of this.#invariants) {
      const known = this.#faults.trailOf('invariant', name);
      if (known && !isShorter(trail, known)) continue;
      const why = `the invariant "${name}" reads it`;
      const verdict = this.#judge(witness, name, invariant, trail.isGuess);
      if (verdict === true) continue;
      if (verdict) {
        if (!this.#faults.has('invariant', name)) pages.tellApart(verdict, why);
        continue;
      }
      this.#faults.add({ kind: 'invariant', subject: name, message: `This does not hold: ${name}` }, trail, isDoubtful);
      if (!this.#stepper.detail.isTreeRead) pages.takeBack(why);
    }
  }
}
