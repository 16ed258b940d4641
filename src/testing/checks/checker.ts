import { machineOf, type Layout, type Site } from '../../core/internal.ts';
import type { Engine, Reading } from '../../core/ports/model.ts';
import { Journeys } from '../history/journeys.ts';
import { Goals } from '../model/coverage.ts';
import { isScreen } from '../model/front.ts';
import { ScreenEdges } from '../model/screen-edges.ts';
import { invalidReasons, type Trace } from '../model/trace.ts';
import type { ExploreOptions } from '../options.ts';
import { NO_MOVES, type Trail, type Watcher } from '../search/graph.ts';
import type { MoveResult, State } from '../search/move-result.ts';
import type { Outline } from '../state/outlines.ts';
import type { Page, Verdict } from '../state/pages.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import { Behaviour } from './behaviour.ts';
import { findDeadEnds } from './dead-ends.ts';
import { Invariants } from './facts.ts';
import { Faults, messageOf, type Fault } from './faults.ts';
import { Reloads } from './reloads.ts';
import { findUrlFault } from './url.ts';

/** True for a flow that has a final state, or whose parent waits for it to reach one. */
function isMeantToFinish(flow: Site): boolean {
  const isAwaited = flow.parent && flow.state.transitions.has(`xstate.done.actor.${flow.child!.id}`);
  return !!isAwaited || Object.values(machineOf(flow).root.states).some(({ type }) => type === 'final');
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
  readonly #reloads: Reloads;
  readonly #outlines = new WeakSet<Outline>();
  readonly #urls = new Set<string>();
  readonly #doubts = new Map<string, Doubt>();
  readonly #weighed = new Set<string>();

  constructor(stepper: Stepper, options: ExploreOptions) {
    const { samples } = stepper;
    const { pages } = stepper.detail;
    this.#stepper = stepper;
    this.#options = options;
    this.#behaviour = new Behaviour(samples);
    this.#reloads = new Reloads(stepper, options, this.faults, (engine, trace, trail) => {
      this.#behaviour.checkActions(trace);
      this.#checkInvariants(engine, trail);
    });
    this.goals = new Goals(samples.app);
    this.journeys = new Journeys(pages);
    this.#firstLayout = samples.begin(samples.input).engine.layout;
  }

  onMove(result: MoveResult, trail: Trail): readonly string[] {
    const { run, traces, made, outline } = result;
    const last = made.at(-1);
    for (const goal of this.goals.metBy(run, traces, outline.seen)) this.met.add(goal);
    for (const [flow, { actor }] of (last?.before ?? run.engine.reading).flows)
      if (actor.getSnapshot().status === 'done') this.#finished.add(flow);
    if (last) this.edges.add(last.outlineBefore.front, outline.front, trail.moves.at(-1));
    if (this.#options.history !== 0 && !result.isTooDeep) this.journeys.add(result, trail);
    for (const trace of traces) this.#behaviour.checkActions(trace);
    if (traces.length) this.#checkErrors(traces.at(-1)!, trail);
    return [];
  }

  onState(state: State, trail: Trail): void {
    const { engine } = this.#stepper.rewind(state);
    const { reading } = engine;
    this.#fronts.set(trail, state.outline.front?.name);
    this.#behaviour.check(reading);
    if (trail.isGuess) return;
    for (const flow of reading.flows.keys()) if (!this.#started.has(flow)) this.#started.set(flow, trail);
    this.#checkInvariants(engine, trail);
    const wrong = !this.#outlines.has(state.outline) && findUrlFault(engine, this.#firstLayout, this.#urls);
    this.#outlines.add(state.outline);
    if (wrong) this.faults.add('url', wrong.subject, wrong.message, trail);
    const isRunning = reading.flows.get(engine.app.root)!.snapshot.status === 'active';
    if (isRunning) this.#weighPages(reading, this.#reloads.check(state, trail));
  }

  /** The checks that need the whole graph. Throws `Restart` if a reduction may have hidden a fault. */
  conclude(search: Search): void {
    const { samples } = this.#stepper;
    const { pages } = this.#stepper.detail;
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
  #weighPages(reading: Reading, restored: Reading): void {
    const { views } = this.#stepper;
    const { pages } = this.#stepper.detail;
    const { lostOnReload = [] } = this.#options;
    for (const flow of pages.flows()) {
      const snapshots = [reading, restored].map((each) => each.flows.get(flow)?.snapshot);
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
    const invariants = new Invariants(this.#stepper, engine);
    for (const [name, invariant] of Object.entries(this.#options.invariants ?? {})) {
      const { holds, doubts } = invariants.judge(name, invariant);
      if (!holds) this.faults.add('invariant', name, `This does not hold: ${name}`, trail);
      else this.#doubt('invariant', name, doubts);
    }
  }
}
