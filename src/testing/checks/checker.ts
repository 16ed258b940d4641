import { isWithin, machineOf, presentationsOf, type Layout, type Site } from '../../core/internal.ts';
import { savePlace, type Engine, type Reading } from '../../core/ports/model.ts';
import { inBrowser } from '../history/browser.ts';
import { Journeys } from '../history/journeys.ts';
import { Goals } from '../model/coverage.ts';
import { frontSite, isScreen } from '../model/front.ts';
import type { Run } from '../model/run.ts';
import { ScreenEdges } from '../model/screen-edges.ts';
import { invalidReasons, type Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';
import type { ExploreOptions } from '../options.ts';
import { extend, NO_MOVES, type Trail, type Watcher } from '../search/graph.ts';
import type { Page, Verdict } from '../search/pages.ts';
import type { Search } from '../search/search.ts';
import { spell } from '../search/spell.ts';
import type { Landing, State, Stepper } from '../search/stepper.ts';
import { Behaviour } from './behaviour.ts';
import { findDeadEnds } from './dead-ends.ts';
import { Witness } from './facts.ts';
import { Faults, messageOf, type Fault } from './faults.ts';
import { lossesOf } from './restore.ts';
import { findUrlFault } from './url.ts';

/** True for a flow that has a final state, or whose parent waits for it to reach one. */
function isMeantToFinish(flow: Site): boolean {
  const isAwaited = flow.parent && flow.state.transitions.has(`xstate.done.actor.${flow.child!.id}`);
  return !!isAwaited || Object.values(machineOf(flow).root.states).some(({ type }) => type === 'final');
}

export function reloadOf({ engine }: Run, { inputAfterReload }: ExploreOptions): Move {
  return { type: 'reload', ...(inputAfterReload && { input: inputAfterReload(engine.actor.getSnapshot().context) }) };
}

/** A fault that would show if these pages were where the search does not record them. */
interface Doubt {
  readonly kind: Fault['kind'];
  readonly subject: string | undefined;
  readonly pages: Set<Page>;
}

/** Watches a search, and applies every check. */
export class Checker implements Watcher {
  readonly faults: Faults = new Faults();
  readonly edges: ScreenEdges = new ScreenEdges();
  readonly journeys: Journeys;
  readonly goals: Goals;
  readonly met: Set<string> = new Set();
  readonly #stepper: Stepper;
  readonly #options: ExploreOptions;
  readonly #behaviour: Behaviour;
  readonly #firstLayout: Layout;
  readonly #fronts = new WeakMap<Trail, string | undefined>();
  readonly #started = new Map<Site, Trail>();
  readonly #finished = new Set<Site>();
  /** What has been saved and restored, each with the reading that came back. */
  readonly #saves = new Map<string, Reading | undefined>();
  readonly #urls = new Set<string>();
  readonly #doubts = new Map<string, Doubt>();
  readonly #weighed = new Set<string>();

  constructor(stepper: Stepper, options: ExploreOptions) {
    const { samples, pages } = stepper;
    this.#stepper = stepper;
    this.#options = options;
    this.#behaviour = new Behaviour(samples);
    this.goals = new Goals(samples.app);
    this.journeys = new Journeys(pages);
    this.#firstLayout = samples.begin(samples.input).engine.layout;
  }

  onMove(landing: Landing, trail: Trail): readonly string[] {
    const { run, traces, before } = landing;
    for (const goal of this.goals.metBy(run, traces)) this.met.add(goal);
    for (const [flow, { actor }] of before.flows) if (actor.getSnapshot().status === 'done') this.#finished.add(flow);
    if (landing.from) this.edges.add(frontSite(before.layout), frontSite(run.engine.layout), trail.moves.at(-1));
    this.journeys.add(landing, trail);
    for (const trace of traces) this.#behaviour.checkActions(trace);
    if (traces.length) this.#checkErrors(traces.at(-1)!, trail);
    return [];
  }

  onState(state: State, trail: Trail): void {
    const run = this.#stepper.thaw(state);
    const { engine } = run;
    const { reading } = engine;
    this.#fronts.set(trail, frontSite(reading.layout)?.name);
    this.#behaviour.check(reading);
    if (trail.isGuess) return;
    for (const flow of reading.flows.keys()) if (!this.#started.has(flow)) this.#started.set(flow, trail);
    this.#checkInvariants(engine, trail);
    const wrong = findUrlFault(engine, this.#firstLayout, this.#urls);
    if (wrong) this.faults.add('url', wrong.subject, wrong.message, trail);
    if (engine.actor.getSnapshot().status === 'active') this.#weighPages(reading, this.#checkReload(run, trail));
  }

  /** The checks that need the whole graph. Throws `Entangled` if a reduction may have hidden a fault. */
  conclude(search: Search): void {
    const { samples, pages } = this.#stepper;
    for (const { kind, subject, pages: doubted } of this.#doubts.values())
      if (!this.faults.has(kind, subject))
        pages.tellApart(
          [...doubted],
          subject ? `the invariant "${subject}" reads it` : `it can cause a fault of the kind "${kind}"`,
        );
    this.#behaviour.conclude();

    const missed = this.goals.coverage(this.met).screens.missed;
    for (const site of missed.flatMap((name) => samples.app.named.get(name)!.filter(isScreen))) {
      const barred = site.chain.find((each) => each.enter.length && samples.isDerived(each));
      if (barred) samples.lackParams(barred, 'those that were derived for it may be what its guard refuses');
    }
    const gaps = samples.gaps.list();
    for (const name of gaps.length ? [] : missed) {
      const message = `"${name}" cannot be reached. Give it a transition, a \`url\` or one of the \`requests\`, and samples that pass its guards.`;
      this.faults.add('unreachable', name, message, NO_MOVES);
    }
    for (const { trail, region } of gaps.some(({ kind }) => kind === 'behaviour') ? [] : findDeadEnds(search)) {
      const name = this.#fronts.get(trail) ?? region.name;
      this.faults.add('dead-end', name, `There is no way back to a root from "${name}".`, trail);
    }
    for (const [flow, trail] of gaps.length ? [] : this.#started) {
      if (this.#finished.has(flow) || !isMeantToFinish(flow)) continue;
      const { id } = machineOf(flow);
      this.faults.add('unfinishable', id, `The flow "${id}" starts here, and can never finish.`, trail);
    }
  }

  #doubt(kind: Fault['kind'], subject: string | undefined, pages: readonly Page[]): void {
    const id = `${kind} ${subject}`;
    if (pages.length && !this.#doubts.has(id)) this.#doubts.set(id, { kind, subject, pages: new Set() });
    for (const page of pages) this.#doubts.get(id)!.pages.add(page);
  }

  /** Looks for the errors and losses that any page would cause here, on a stack in sight or not. */
  #weighPages(reading: Reading, restored: Reading | undefined): void {
    const { pages, views } = this.#stepper;
    const { lostOnReload = [] } = this.#options;
    for (const flow of pages.flows()) {
      const snapshots = [reading, restored].map((each) => each?.flows.get(flow)?.snapshot);
      const situations = snapshots.map((snapshot) => snapshot && views.snapshots.shareOf(flow, snapshot).situation);
      if (this.#weighed.has(situations.join())) continue;
      this.#weighed.add(situations.join());
      const [now, then] = snapshots.map((snapshot, i) => snapshot && pages.verdictsOf(flow, snapshot, situations[i]!));
      const having = (verdicts: ReadonlyMap<Page, Verdict> | undefined, verdict: Verdict): Page[] =>
        pages.all.filter((page) => verdicts?.get(page) === verdict);
      const shown = having(now, 'shown');
      this.#doubt('error', undefined, having(now, 'throws'));
      this.#doubt(
        'restore',
        undefined,
        shown.filter(
          (page) =>
            then?.get(page) === 'throws' || (then?.get(page) === 'barred' && !lostOnReload.includes(page.site.name)),
        ),
      );
    }
  }

  #checkErrors(trace: Trace, trail: Trail): void {
    const { errors } = trace;
    const move = trail.moves.at(-1);
    for (const error of errors) {
      const cure =
        move?.type === 'reject' && move.error === error ? ` Give the invoke of "${move.service}" an \`onError\`.` : '';
      this.faults.add('error', messageOf(error), `Nothing handles this error: ${messageOf(error)}${cure}`, trail);
    }
    // An error that made a request invalid is one fault, not two.
    for (const text of errors.length ? [] : invalidReasons(trace))
      this.faults.add('error', text, `A request is invalid: ${text}`, trail);
  }

  #checkInvariants(engine: Engine, trail: Trail): void {
    const witness = new Witness(this.#stepper, engine);
    for (const [name, invariant] of Object.entries(this.#options.invariants ?? {})) {
      const { holds, doubts } = witness.judge(name, invariant);
      if (!holds) this.faults.add('invariant', name, `This does not hold: ${name}`, trail);
      else this.#doubt('invariant', name, doubts);
    }
  }

  /** Returns the reading after the reload. */
  #checkReload(run: Run, from: Trail): Reading | undefined {
    const { samples, pages } = this.#stepper;
    const {
      reading,
      waiting: { diverts },
    } = run.engine;
    const saved = savePlace(reading);
    const move = reloadOf(run, this.#options);
    const key =
      pages.spell([saved, diverts.map(({ request }) => request.intent.place)]) +
      spell(move) +
      frontSite(reading.layout)?.name;
    if (this.#saves.has(key)) return this.#saves.get(key);
    const trail = extend(from, [move]);
    const [trace, { engine }] = inBrowser(samples, run, (browser) => [browser.make(move), browser.run] as const);
    const { errors } = trace;
    this.#behaviour.checkActions(trace);
    this.#saves.set(key, engine.reading);
    // A diverted request is made again, and closes what it would have closed in the end.
    const doomed = diverts.length
      ? presentationsOf(reading.layout).filter((site) => !diverts.some((each) => isWithin(site, each.site.stack)))
      : [];
    const losses = lossesOf(saved, savePlace(engine.reading), [
      ...(this.#options.lostOnReload ?? []),
      ...doomed.map(({ name }) => name),
    ]);
    const causes = errors.map((error) => ` ${messageOf(error)}`).join('');
    for (const { subject, message } of losses) this.faults.add('restore', subject, message + causes, trail);
    for (const error of losses.length ? [] : errors.map(messageOf))
      this.faults.add('restore', error, `A reload causes an error: ${error}`, trail);
    this.#checkInvariants(engine, trail);
    return engine.reading;
  }
}
