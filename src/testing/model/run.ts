import type { AnyEventObject, InspectionEvent } from 'xstate';
import { frontEntry, type Step } from '../../core/index.ts';
import { appOf, machineOf, type FlowMachine, type Site } from '../../core/internal.ts';
import {
  eavesdrop,
  endActor,
  Engine,
  fallbackOf,
  isPending,
  Loads,
  restoreSystem,
  saveSystem,
  type Job,
  type Memory,
  type SavedSystem,
} from '../../core/ports/model.ts';
import { describeMove, type Move } from '../move.ts';
import { forgiveDraw } from './chance.ts';
import { Listener } from './listener.ts';
import { liveTimers, withoutFired, type Timer } from './timers.ts';
import { spyOn, Trace } from './trace.ts';
import { isFlow, runningFlows, servicesOf, waitsOf, type Service } from './work.ts';

/** A state of the app, to which its run can be rewound any number of times. */
export interface Checkpoint {
  readonly run: Run;
  readonly memory: Memory;
  readonly system: SavedSystem;
  readonly timers: readonly Timer[];
}

export class ImpossibleMove extends Error {
  readonly move: Move;

  constructor(move: Move, why: string) {
    super(`Cannot "${describeMove(move)}": ${why}.`);
    this.move = move;
  }
}

type Ending = Extract<Move, { type: 'resolve' | 'reject' }>;

/** The candidate that lies in the flow that a move names. */
function pick<T>(move: Move, candidates: readonly T[], flowOf: (candidate: T) => Site, what: string): T {
  const { flow, nth = 0 } = move as { flow: string; nth?: number };
  const found = candidates.filter((each) => machineOf(flowOf(each)).id === flow)[nth];
  if (!found) throw new ImpossibleMove(move, `${what} is not running`);
  return found;
}

/**
 * The app's real flows on a real engine whose effects are never started: no service, timer or action runs. Moves
 * stand in for them.
 */
export class Run {
  readonly engine: Engine;
  /** The state before any move, and what happened on the way to it. */
  readonly start: Checkpoint;
  readonly startTrace: Trace = new Trace();
  /** What happened in the last move. */
  trace: Trace = this.startTrace;
  timers: readonly Timer[] = [];
  /** With every key from the start: each that came later would make V8 throw away the code that it has optimised. */
  readonly #memory = {
    lastKey: 0,
    diverts: [],
    wait: undefined,
    reading: undefined,
    tree: undefined,
    latest: undefined,
    urlExtras: undefined,
  } as unknown as Memory;
  #loads: Loads | undefined;
  /** The state that it is in, while it is known to be in one that was checkpoint. */
  #at: Checkpoint | undefined;

  constructor(flow: FlowMachine, input: unknown) {
    const listener = new Listener(this);
    const inspect = (event: InspectionEvent): void => listener.inspect(event);
    const hasLoads = appOf(flow).sites.some(({ options }) => options.load);
    // A load notes the time as it starts, but only a preload's age ever matters.
    const start = () => (forgiveDraw(), () => {});
    const engine = (this.engine = new Engine(flow, {
      links: {},
      actor: { input, inspect, logger: () => {} },
      memory: this.#memory,
      loader: hasLoads
        ? (own, memory) => (this.#loads = Object.assign(new Loads(own, memory, start), { isLive: true }))
        : undefined,
      onError: (error, { handled }) => handled || this.trace.errors.push(error),
    }));
    eavesdrop(engine.actor, listener, (actor) => !isFlow(actor));
    engine.on('navigate', (event) => this.trace.navigations.push(event));
    const navigate = engine.navigate.bind(engine);
    engine.navigate = (actor, steps) => {
      this.trace.requests.push({ actor, steps });
      navigate(actor, steps);
    };
    engine.begin();
    this.timers = liveTimers(this.timers);
    this.start = this.checkpoint();
  }

  get jobs(): readonly Job[] {
    return this.#loads?.jobs ?? [];
  }

  /** In the order of the chart. */
  pendingLoads(): Job[] {
    return this.jobs.filter(isPending).sort((a, b) => a.screen.order - b.screen.order);
  }

  checkpoint(): Checkpoint {
    return (this.#at ??= {
      run: this,
      memory: { ...this.#memory },
      system: saveSystem(this.engine.actor),
      timers: this.timers,
    });
  }

  rewind(checkpoint: Checkpoint): this {
    if (this.#at === checkpoint) return this;
    const memory = this.#memory as unknown as Record<string, unknown>;
    for (const key in memory) memory[key] = checkpoint.memory[key as keyof Memory];
    restoreSystem(this.engine.actor, checkpoint.system);
    this.timers = checkpoint.timers;
    this.#at = checkpoint;
    return this;
  }

  /** Does something to the engine, as one move. */
  act(work: () => void): Trace {
    this.#at = undefined;
    const trace = (this.trace = new Trace());
    work();
    this.timers = liveTimers(this.timers);
    return trace;
  }

  /**
   * Makes any move that needs no browser. Throws when there is nothing for it to act on. With `isGuess`, its payload
   * or output is made up, and the trace says what was read of that.
   */
  make(move: Move, isGuess = false): Trace {
    const trace = this.act(() => this.#make(move, isGuess));
    // Whatever reads the event from now on is not the chart.
    if (isGuess) this.trace = new Trace();
    return trace;
  }

  #send(flow: Site, event: AnyEventObject, isGuess: boolean): void {
    const { actor } = this.engine.reading.flows.get(flow)!;
    actor.send(isGuess ? spyOn(event, ['type', 'actorId'], () => this.trace) : event);
  }

  #service(move: Move, name: string): Service {
    const services = servicesOf(this.engine.reading).filter((each) => each.name === name);
    return pick(move, services, ({ flow }) => flow, 'that service');
  }

  #endService(move: Ending, isGuess: boolean): void {
    const { flow, actor } = this.#service(move, move.service);
    const { id } = actor;
    if (move.type === 'resolve') {
      endActor(actor, { status: 'done', output: move.output });
      this.#send(flow, { type: `xstate.done.actor.${id}`, output: move.output, actorId: id }, isGuess);
    } else {
      endActor(actor, { status: 'error', error: move.error });
      this.#send(flow, { type: `xstate.error.actor.${id}`, error: move.error, actorId: id }, isGuess);
    }
  }

  #endLoad(move: Ending): void {
    const jobs = this.pendingLoads().filter(({ screen }) => screen.options.load === move.service);
    const { run } = pick(move, jobs, ({ screen }) => screen.owner!, 'that load');
    if (move.type === 'resolve') return this.#loads!.end(run!, { status: 'loaded', data: move.output });
    const { error, notFound } = move;
    this.#loads!.end(
      run!,
      notFound && fallbackOf(this.engine.app) ? { status: 'notFound' } : { status: 'failed', error },
      error,
    );
    // The view shows a failed load with a way to retry, so it is no fault.
    const { errors } = this.trace;
    if (errors.includes(error)) errors.splice(errors.indexOf(error), 1);
  }

  #make(move: Move, isGuess: boolean): void {
    const { engine } = this;
    switch (move.type) {
      case 'load':
        return void engine.request({ kind: 'start', steps: [{ type: 'open', url: move.url }], source: 'start' });
      case 'open':
        return void engine.request({ kind: 'call', steps: [move], source: 'link' });
      case 'back':
      case 'dismiss':
      case 'select':
        return void engine.request({ kind: 'call', steps: [move as Step], source: 'control' });
      case 'request':
        return void engine.request({
          kind: 'call',
          steps: move.steps,
          source: 'code',
          key: frontEntry(engine.tree)?.key,
        });
      case 'answer':
      case 'check': {
        const type = move.type === 'answer' ? 'question' : 'check';
        if (engine.held?.type !== type) throw new ImpossibleMove(move, 'no such request is held');
        return engine.answer(type, move.type === 'answer' ? move.leave : move.passes);
      }
      case 'send': {
        const flow = move.service
          ? this.#service(move, move.service).flow
          : pick(move, runningFlows(engine.reading), (each) => each, 'that flow');
        return this.#send(flow, move.event, isGuess);
      }
      case 'resolve':
      case 'reject':
        return move.screen === undefined ? this.#endService(move, isGuess) : this.#endLoad(move);
      case 'wait': {
        const waits = waitsOf(engine.reading, this.timers).filter(
          ({ state, delay, event }) => state.id === move.state && delay === move.delay && event === move.event,
        );
        const { timer } = pick(move, waits, ({ flow }) => flow, 'that timer');
        this.timers = withoutFired(this.timers, timer);
        return timer.target.send(timer.event);
      }
      default:
        throw new Error(`"${move.type}" is not a move.`);
    }
  }
}
