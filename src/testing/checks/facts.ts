import { machineOf, ownerOf, pathSite, sitesOf, type Site } from '../../core/internal.ts';
import type { Engine } from '../../core/ports/model.ts';
import { flowSitesOf } from '../model/charts.ts';
import { isScreen } from '../model/front.ts';
import type { Facts } from '../options.ts';
import type { Page } from '../state/pages.ts';
import type { Region } from '../state/regions.ts';
import { Restart } from '../state/restart.ts';
import type { Stepper } from '../search/stepper.ts';

/** How many sets of answers to `has` an invariant is tried with, in one state. */
const MAX_TRIALS = 500;

interface Presence {
  readonly sites: readonly Site[];
  readonly params: readonly unknown[];
  /** The screen's pages, when other states with the same key may differ in whether it is on a stack. */
  readonly unrecorded: readonly Page[] | undefined;
}

/** Judges invariants in one state, and in all the others that the search takes for the same. */
export class Invariants {
  readonly #stepper: Stepper;
  readonly #engine: Engine;
  readonly #presences = new Map<string, Presence>();

  constructor(stepper: Stepper, engine: Engine) {
    this.#stepper = stepper;
    this.#engine = engine;
  }

  #isUnrecorded(sites: readonly Site[], own: readonly Page[]): boolean {
    const { views } = this.#stepper;
    const { pages } = this.#stepper.detail;
    const { layout, flows } = this.#engine.reading;
    let isPossible = false;
    for (const site of sites.filter((each) => layout.has(ownerOf(each)))) {
      if (site.kind !== 'path') return false;
      const owner = site.parent!;
      for (const entry of pages.recorded(layout, owner)) {
        const { alike = [] } = pages.of(owner, entry) ?? {};
        if (entry.name === site.name && alike.every((page) => own.includes(page))) return false;
        isPossible ||= alike.some((page) => own.includes(page));
      }
      if (!pages.isHidden(layout, owner)) continue;
      const { snapshot } = flows.get(site.owner!)!;
      const verdicts = pages.verdictsOf(
        site.owner!,
        snapshot,
        views.snapshots.shareOf(site.owner!, snapshot).situation,
      );
      isPossible ||= own.some((page) => page.isForgettable && verdicts.get(page) !== 'barred');
    }
    return isPossible;
  }

  #presenceOf(screen: string): Presence {
    if (this.#presences.has(screen)) return this.#presences.get(screen)!;
    const { app, layout } = this.#engine;
    const sites = (app.named.get(screen) ?? []).filter(isScreen);
    if (!sites.length) throw new Error(`There is no screen named "${screen}".`);
    const params = sitesOf(layout, (site) => sites.some((each) => ownerOf(each) === site)).flatMap((site) => {
      const { params, path = [] } = layout.get(site)!;
      const onPath = path.filter(({ name }) => name === screen && sites.includes(pathSite(site, name)));
      return [...(sites.includes(site) ? [params] : []), ...onPath.map((entry) => entry.params)];
    });
    const own = this.#stepper.detail.pages.all.filter(({ site }) => site.name === screen);
    const presence = { sites, params, unrecorded: own.length && this.#isUnrecorded(sites, own) ? own : undefined };
    this.#presences.set(screen, presence);
    return presence;
  }

  /** What an invariant is given. `answer` decides what `has` says where that is unrecorded. */
  #facts(name: string, seen: Set<Region>, answer: (screen: string, isThere: boolean) => boolean): Facts {
    const { detail } = this.#stepper;
    const { regions, pages, loads } = detail;
    const { app, reading, tree } = this.#engine;
    const why = `the invariant "${name}" reads it`;
    const look = (screen: string): Presence => {
      const presence = this.#presenceOf(screen);
      for (const site of presence.sites) seen.add(regions.of(site));
      return presence;
    };
    return {
      has: (screen) => {
        const { params, unrecorded } = look(screen);
        return unrecorded ? answer(screen, params.length > 0) : params.length > 0;
      },
      paramsOf: (screen) => {
        const { params } = look(screen);
        pages.tellApart(
          pages.all.filter(({ site }) => site.name === screen),
          why,
        );
        return params as never;
      },
      contextOf: (flow) => {
        const sites = flowSitesOf(app).filter((site) => machineOf(site).config === flow.config);
        if (!sites.length) throw new Error(`The flow "${flow.id}" is not part of this app.`);
        for (const site of sites) seen.add(regions.ofFlow(site));
        const running = sites.find((site) => reading.flows.has(site));
        return running && (reading.flows.get(running)!.snapshot.context as never);
      },
      getTree: () => {
        pages.tellApart(pages.all, why);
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

  /** `doubts` are the pages that could make the invariant false in a state that the search takes for this one. */
  judge(
    name: string,
    invariant: (facts: Facts) => boolean,
  ): { readonly holds: boolean; readonly doubts: readonly Page[] } {
    const seen = new Set<Region>();
    const trials = [new Map<string, boolean>()];
    const doubts = new Set<Page>();
    let holds = true;
    for (const [i, given] of trials.entries()) {
      const answers = new Map(given);
      const answer = (screen: string, isThere: boolean): boolean => {
        if (!answers.has(screen)) {
          trials.push(new Map(answers).set(screen, !isThere));
          answers.set(screen, isThere);
        }
        return answers.get(screen)!;
      };
      const verdict: unknown = i < MAX_TRIALS && invariant(this.#facts(name, seen, answer));
      if (typeof verdict !== 'boolean') throw new Error(`The invariant "${name}" must return true or false.`);
      if (verdict) continue;
      if (!i) holds = false;
      for (const screen of answers.keys()) for (const page of this.#presenceOf(screen).unrecorded!) doubts.add(page);
      break;
    }
    this.#stepper.detail.regions.join([...seen], `the invariant "${name}" reads both`);
    return { holds, doubts: [...doubts] };
  }
}
