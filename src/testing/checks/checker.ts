import { machineOf, type Site } from '../../core/internal.ts';
import { savePlace, type Engine } from '../../core/ports/model.ts';
import { Goals } from '../model/coverage.ts';
import { frontSite } from '../model/front.ts';
import { Run, type Trace } from '../model/run.ts';
import { ScreenEdges } from '../model/screen-edges.ts';
import type { Move } from '../move.ts';
import type { ExploreOptions } from '../options.ts';
import type { Region } from '../search/regions.ts';
import { extend, type Search, type Trail, type Watcher } from '../search/search.ts';
import { spell } from '../search/spell.ts';
import { Entangled, type Landing, type State, type Stepper } from '../search/stepper.ts';
import { findDeadEnds } from './dead-ends.ts';
import { factsOf } from './facts.ts';
import { Faults, messageOf } from './faults.ts';
import { lossesOf } from './restore.ts';
import { findUrlFault } from './url.ts';

/** True for a flow that has a final state, or whose parent waits for it to reach one. */
function isMeantToFinish(flow: Site): boolean {
  const isAwaited = flow.parent && flow.state.transitions.has(`xstate.done.actor.${flow.child!.id}`);
  return !!isAwaited || Object.values(machineOf(flow).root.states).some(({ type }) => type === 'final');
}

/** Watches a search, and applies every check. */
export class Checker implements Watcher {
  readonly faults: Faults = new Faults();
  readonly edges: ScreenEdges = new ScreenEdges();
  readonly goals: Goals;
  readonly met: Set<string> = new Set();
  readonly #stepper: Stepper;
  readonly #options: ExploreOptions;
  readonly #fresh: Engine;
  readonly #fronts = new Map<Trail, string | undefined>();
  readonly #started = new Map<Site, Trail>();
  readonly #finished = new Set<Site>();
  readonly #saves = new Set<string>();

  constructor(stepper: Stepper, options: ExploreOptions) {
    this.#stepper = stepper;
    this.#options = options;
    this.goals = new Goals(stepper.samples.app);
    this.#fresh = new Run(stepper.samples).engine;
  }

  onMove({ run, traces, before }: Landing, trail: Trail): readonly string[] {
    for (const goal of this.goals.metBy(run, traces)) this.met.add(goal);
    for (const [flow, { actor }] of before.flows) if (actor.getSnapshot().status === 'done') this.#finished.add(flow);
    this.edges.add(frontSite(before.layout), frontSite(run.engine.reading.layout), trail.moves.at(-1));
    this.#checkErrors(traces.at(-1)!, trail);
    return [];
  }

  onState(state: State, trail: Trail): void {
    const { engine } = this.#stepper.thaw(state);
    const { layout, flows } = engine.reading;
    this.#fronts.set(trail, frontSite(layout)?.name);
    for (const flow of flows.keys()) if (!this.#started.has(flow)) this.#started.set(flow, trail);
    this.#checkInvariants(engine, trail);
    const wrong = findUrlFault(this.#fresh, layout);
    if (wrong) this.faults.add('url', wrong.subject, wrong.message, trail);
    if (engine.actor.getSnapshot().status === 'active') this.#checkReload(state, engine, trail);
  }

  /** The checks that need the whole graph. */
  conclude(search: Search<Checker>): void {
    for (const name of this.goals.coverage(this.met).screens.missed) {
      const message = `"${name}" cannot be reached. Give it a transition, a \`url\` or one of the \`requests\`, and samples that pass its guards.`;
      this.faults.add('unreachable', name, message, { moves: [], length: 0 });
    }
    for (const { trail, region } of findDeadEnds(search)) {
      const name = this.#fronts.get(trail) ?? region.name;
      this.faults.add('dead-end', name, `There is no way back to a root from "${name}".`, trail);
    }
    for (const [flow, trail] of this.#started) {
      if (this.#finished.has(flow) || !isMeantToFinish(flow)) continue;
      const { id } = machineOf(flow);
      this.faults.add('unfinishable', id, `The flow "${id}" starts here, and can never finish.`, trail);
    }
  }

  #checkErrors({ errors, navigations }: Trace, trail: Trail): void {
    const invalid = navigations.flatMap(({ outcome }) => (outcome.status === 'invalid' ? outcome.reason : []));
    // An error that made a request invalid is one fault, not two.
    for (const text of errors.length ? errors.map(messageOf) : invalid)
      this.faults.add(
        'error',
        text,
        `${errors.length ? 'Nothing handles this error' : 'A request is invalid'}: ${text}`,
        trail,
      );
  }

  #checkInvariants(engine: Engine, trail: Trail): void {
    const { regions } = this.#stepper;
    for (const [name, holds] of Object.entries(this.#options.invariants ?? {})) {
      const seen = new Set<Region>();
      const verdict: unknown = holds(factsOf(engine, regions, seen));
      if (typeof verdict !== 'boolean') throw new Error(`The invariant "${name}" must return true or false.`);
      if (regions.join(seen)) throw new Entangled();
      if (!verdict) this.faults.add('invariant', name, `This does not hold: ${name}`, trail);
    }
  }

  #checkReload(state: State, engine: Engine, from: Trail): void {
    const saved = savePlace(engine.reading);
    const { inputAfterReload } = this.#options;
    const move: Move = {
      type: 'reload',
      ...(inputAfterReload && { input: inputAfterReload(engine.actor.getSnapshot().context) }),
    };
    const key = spell([saved, engine.url(), move]);
    if (this.#saves.has(key)) return;
    this.#saves.add(key);
    const trail = extend(from, [move]);
    const run = new Run(this.#stepper.samples, state.frozen);
    try {
      run.make(move);
    } catch (error) {
      return this.faults.add('restore', saved.name, `This state cannot be saved: ${messageOf(error)}`, trail);
    }
    const losses = lossesOf(saved, savePlace(run.engine.reading), this.#options.lostOnReload ?? []);
    const causes = run.trace.errors.map((error) => ` ${messageOf(error)}`).join('');
    for (const { subject, message } of losses) this.faults.add('restore', subject, message + causes, trail);
    if (!losses.length)
      for (const error of run.trace.errors.map(messageOf))
        this.faults.add('restore', error, `A reload causes an error: ${error}`, trail);
    this.#checkInvariants(run.engine, trail);
  }
}
