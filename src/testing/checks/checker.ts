import type { Layout, Site } from '../../core/internal.ts';
import type { Reading } from '../../core/ports/model.ts';
import { Journeys } from '../history/journeys.ts';
import { Goals } from '../model/coverage.ts';
import { ScreenEdges } from '../model/screen-edges.ts';
import type { ExploreOptions } from '../options.ts';
import { isShorter, type Trail, type Watcher } from '../search/graph.ts';
import type { MoveResult, State } from '../search/move-result.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import type { Outline } from '../state/outlines.ts';
import type { Page, Verdict } from '../state/pages.ts';
import { unfinishableFlows, unreachableScreens, type Absence } from './absences.ts';
import { Behaviour } from './behaviour.ts';
import { lookFurther } from './context-limits.ts';
import { findDeadEnds } from './dead-ends.ts';
import { errorsIn } from './errors.ts';
import type { Faults } from './faults.ts';
import { Invariants } from './invariants.ts';
import { LuckCheck } from './luck.ts';
import { Reloads } from './reloads.ts';
import { deadEnd } from './traps.ts';
import { findUrlFault } from './url.ts';

/** Watches one attempt at a search, and applies every check. */
export class Checker implements Watcher {
  readonly edges: ScreenEdges = new ScreenEdges();
  readonly journeys: Journeys;
  readonly goals: Goals;
  readonly met: Set<string> = new Set();
  readonly #stepper: Stepper;
  readonly #options: ExploreOptions;
  readonly #faults: Faults;
  readonly #behaviour: Behaviour;
  readonly #luck: LuckCheck;
  readonly #invariants: Invariants;
  readonly #reloads: Reloads;
  readonly #firstLayout: Layout;
  readonly #fronts = new WeakMap<Trail, string | undefined>();
  readonly #started = new Map<Site, Trail>();
  readonly #finished = new Set<Site>();
  readonly #outlines = new WeakSet<Outline>();
  readonly #urls = new Set<string>();
  /** By the kind of fault: the pages that would show one if they were where the search does not record them. */
  readonly #doubts = { error: new Set<Page>(), restore: new Set<Page>() };
  readonly #weighed = new Set<string>();

  constructor(stepper: Stepper, options: ExploreOptions, faults: Faults) {
    const { samples, detail } = stepper;
    this.#stepper = stepper;
    this.#options = options;
    this.#faults = faults;
    this.#behaviour = new Behaviour(samples);
    this.#luck = new LuckCheck(stepper);
    this.#invariants = new Invariants(stepper, options.invariants ?? {}, faults);
    this.#reloads = new Reloads(stepper, options, faults, (engine, trace, trail, isDoubtful) => {
      this.#behaviour.checkTrace(trace);
      this.#invariants.check(engine, trail, isDoubtful);
    });
    this.goals = new Goals(samples.app);
    this.journeys = new Journeys(detail.pages);
    this.#firstLayout = samples.begin(samples.input).engine.layout;
  }

  onMove(result: MoveResult, trail: Trail): readonly string[] {
    const { run, traces, made, outline } = result;
    const last = made.at(-1);
    for (const goal of this.goals.metBy(run, traces, outline.seen)) this.met.add(goal);
    for (const [flow, { actor }] of (last?.before ?? run.engine.reading).flows)
      if (actor.getSnapshot().status === 'done') this.#finished.add(flow.original);
    if (last) this.edges.add(last.outlineBefore.front, outline.front, last.offer.move);
    if (last) this.#behaviour.checkMove(last);
    if (this.#options.history !== 0 && !result.isTooDeep) this.journeys.add(result, trail);
    for (const trace of traces) this.#behaviour.checkTrace(trace);
    for (const error of traces.length ? errorsIn(traces.at(-1)!, last?.offer.move) : []) this.#faults.add(error, trail);
    this.#luck.check(result);
    return [];
  }

  onState(state: State, trail: Trail): void {
    const { engine } = this.#stepper.rewind(state);
    const { reading } = engine;
    this.#fronts.set(trail, state.outline.front?.name);
    this.#behaviour.checkState(reading);
    for (const { original } of reading.flows.keys())
      if (!this.#started.has(original) || isShorter(trail, this.#started.get(original)!))
        this.#started.set(original, trail);
    this.#invariants.check(engine, trail);
    const wrong = !this.#outlines.has(state.outline) && findUrlFault(engine, this.#firstLayout, this.#urls);
    this.#outlines.add(state.outline);
    if (wrong) this.#faults.add({ kind: 'url', ...wrong }, trail);
    const isRunning = reading.flows.get(engine.app.root)!.snapshot.status === 'active';
    if (isRunning) this.#weighPages(reading, this.#reloads.check(state, trail));
  }

  /** Throws `Restart` if the search so far shows that it must go further or guess more. */
  review(): void {
    lookFurther(this.#stepper.samples, this.#invariants.keysRead);
  }

  /** The checks that need the whole graph. Throws `Restart` if a reduction may have hidden a fault. */
  conclude(search: Search): Absence[] {
    const { samples, detail } = this.#stepper;
    const isCut = !!samples.budget.spent;
    for (const kind of isCut ? [] : (['error', 'restore'] as const))
      if (!this.#faults.has(kind))
        detail.pages.tellApart([...this.#doubts[kind]], `it can cause a fault of the kind "${kind}"`);
    this.#behaviour.conclude();

    // In a search that was cut short, a guard may have yet to be tried with its other answer.
    const isFollowed =
      !samples.gaps.list().some(({ kind }) => kind === 'behaviour') && !(isCut && samples.guards.oneSided().length);
    const deadEnds = findDeadEnds(search).map(({ trail, region }) => ({
      finding: deadEnd(this.#fronts.get(trail) ?? region.name),
      trail,
      isDoubtful: !isFollowed,
    }));
    // What was not reached in time may yet be reachable, or finish.
    if (isCut) return deadEnds;
    return [
      ...unreachableScreens(samples, this.goals.coverage(this.met).screens.missed),
      ...deadEnds,
      ...unfinishableFlows(
        samples,
        [...this.#started].filter(([flow]) => !this.#finished.has(flow)),
      ),
    ];
  }

  /** Looks for the errors and losses that any page would cause here, on a stack in sight or not. */
  #weighPages(reading: Reading, restored: Reading): void {
    const { views, detail } = this.#stepper;
    const { pages } = detail;
    const { lostOnReload = [], savedState } = this.#options;
    for (const flow of pages.flows()) {
      const snapshots = [reading, restored].map((each) => each.flows.get(flow)?.snapshot);
      const situations = snapshots.map((snapshot) => snapshot && views.snapshots.shareOf(flow, snapshot).situation);
      if (this.#weighed.has(situations.join())) continue;
      this.#weighed.add(situations.join());
      const [now, then] = snapshots.map((snapshot, i) => snapshot && pages.verdictsOf(flow, snapshot, situations[i]!));
      const isLost = (page: Page, verdict: Verdict | undefined): boolean =>
        verdict === 'throws' ||
        (!!verdict && verdict !== 'shown' && savedState !== false && !lostOnReload.includes(page.site.name));
      for (const [page, verdict] of now ?? []) {
        if (verdict === 'throws') this.#doubts.error.add(page);
        if (verdict === 'shown' && isLost(page, then?.get(page))) this.#doubts.restore.add(page);
      }
    }
  }
}
