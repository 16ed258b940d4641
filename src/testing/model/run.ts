import type { AnyEventObject, InspectionEvent } from 'xstate';
import { frontEntry, type Step } from '../../core/index.ts';
import { appOf, Invalid, machineOf, type FlowMachine, type Params, type Site } from '../../core/internal.ts';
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
import { holdsUnknown } from '../serialize.ts';
import { forgiveDraw, USUAL_LUCK, withLuck, withRealRandom, type Luck } from './chance.ts';
import type { GuardAnswers } from './guard-answers.ts';
import { ANY_EVENT } from './charts.ts';
import { Listener } from './listener.ts';
import type { Spy } from './spy.ts';
import { clockOf, liveTimers, withoutFired, type Clock, type Timer } from './timers.ts';
import { Trace } from './trace.ts';
import { UNKNOWN } from './unknown.ts';
import { isFlow, runningFlows, servicesOf, waitsOf, type Service } from './work.ts';

/** A state of the app, to which its run can be rewound any number of times. */
export interface Checkpoint {
  readonly run: Run;
  readonly memory: Memory;
  readonly system: SavedSystem;
  readonly timers: readonly Timer[];
  readonly guesses: Guesses | undefined;
}

/** The answer that each open guard last got, in a run that has rested on a guess. */
type Guesses = Readonly<Record<string, boolean>>;

/** What a run needs of the model. */
export interface World {
  readonly flow: FlowMachine;
  readonly firstExternal: Params | undefined;
  readonly spy: Spy;
  readonly guards: GuardAnswers;
  /** Sample params of the screen with this name. */
  paramsNamed(screen: string): unknown;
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
  clock: Clock = clockOf();
  guesses: Guesses | undefined;
  readonly #world: World;
  readonly #memory: Memory = { lastKey: 0, diverts: [] };
  #loads: Loads | undefined;
  /** The state that it is in, while it is known to be in one that was checkpoint. */
  #at: Checkpoint | undefined;

  constructor(
    world: World,
    input: unknown,
    external: Params | undefined = world.firstExternal,
    luck: Luck = USUAL_LUCK,
  ) {
    this.#world = world;
    this.#memory.external = external;
    world.spy.trace = this.trace;
    world.guards.wanted = {};
    let engine!: Engine;
    this.trace.isLucky = withLuck(luck, () => (engine = this.#begin(input)));
    this.engine = engine;
    this.timers = liveTimers(this.timers);
    this.start = this.checkpoint();
  }

  #begin(input: unknown): Engine {
    const { flow, spy } = this.#world;
    const listener = new Listener(this, spy);
    const inspect = (event: InspectionEvent): void => listener.inspect(event);
    const hasLoads = appOf(flow).sites.some(({ options }) => options.load);
    // A load notes the time as it starts, but only a preload's age ever matters.
    const start = () => (forgiveDraw(), () => {});
    const engine = new Engine(flow, {
      links: {},
      actor: { input, inspect, logger: () => {} },
      memory: this.#memory,
      loader: hasLoads
        ? (own, memory) => (this.#loads = Object.assign(new Loads(own, memory, start), { isLive: true }))
        : undefined,
      onError: (error, { handled }) => handled || this.trace.excused.has(error) || this.trace.errors.push(error),
    });
    eavesdrop(engine.actor, listener, (actor) => !isFlow(actor));
    engine.on('navigate', (event) => this.trace.navigations.push(event));
    // The history code listens, and its ids must differ.
    const [on, request] = [engine.on.bind(engine), engine.request.bind(engine)];
    engine.on = (type, listener) => on(type, withRealRandom(listener));
    engine.request = (intent, onEnd, ...more) => request(intent, onEnd && withRealRandom(onEnd), ...more);
    const navigate = engine.navigate.bind(engine);
    engine.navigate = (actor, asked) => {
      const steps = spy.hasUnknowns ? this.#withSamples(asked) : asked;
      this.trace.isUnfollowed ||= !steps;
      if (!steps) return;
      this.trace.requests.push({ actor, steps });
      navigate(actor, steps);
    };
    engine.begin();
    return engine;
  }

  /** A request with samples in place of params that are unknown. Nothing, if more of it is. */
  #withSamples(steps: readonly Step[]): readonly Step[] | undefined {
    const known = steps.map((step) =>
      'screen' in step && typeof step.screen === 'string' && 'params' in step && holdsUnknown(step.params)
        ? { ...step, params: this.#world.paramsNamed(step.screen) }
        : step,
    );
    return holdsUnknown(known) ? undefined : (known as Step[]);
  }

  /** The present values of the keys that flows declare `external`. */
  get external(): Params | undefined {
    return this.#memory.external;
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
      guesses: this.guesses,
    });
  }

  rewind(checkpoint: Checkpoint): this {
    if (this.#at === checkpoint) return this;
    const memory = this.#memory as unknown as Record<string, unknown>;
    for (const key in memory) memory[key] = undefined;
    Object.assign(memory, checkpoint.memory);
    restoreSystem(this.engine.actor, checkpoint.system);
    this.timers = checkpoint.timers;
    this.guesses = checkpoint.guesses;
    this.#at = checkpoint;
    return this;
  }

  /** Does something to the engine, as one move. Unless `guards` says otherwise, open guards answer as they last did. */
  act(work: () => void, guards: Guesses = this.guesses ?? {}): Trace {
    const { spy, guards: answers } = this.#world;
    this.#at = undefined;
    const trace = (this.trace = spy.trace = new Trace());
    trace.isBehindGuess = !!this.guesses;
    answers.wanted = guards;
    this.clock = clockOf();
    work();
    this.timers = liveTimers(this.timers);
    if (trace.isGuess || (this.guesses && trace.guards.size))
      this.guesses = { ...this.guesses, ...Object.fromEntries(trace.guards) };
    // Whatever runs from now on is no part of this move.
    this.trace = spy.trace = Object.assign(new Trace(), { isBehindGuess: true });
    answers.wanted = this.guesses ?? {};
    return trace;
  }

  /**
   * Makes any move that needs no browser. Throws when there is nothing for it to act on. With `isMadeUp`, its payload,
   * result or error is unknown, and the trace says what was read of that.
   */
  make(move: Move, isMadeUp: boolean = !!move.isGuess, luck: Luck = USUAL_LUCK): Trace {
    let isLucky = false;
    const isUnknown = isMadeUp && this.#world.guards.isGuessing;
    const trace = this.act(() => (isLucky = withLuck(luck, () => this.#make(move, isUnknown))), move.guards ?? {});
    trace.isLucky = isLucky;
    trace.isMadeUp = isMadeUp;
    // The event may well have had the params that a screen it led to was missing.
    if (isMadeUp && move.type === 'send' && trace.errors.some((error) => error instanceof Invalid)) {
      trace.missing.add('params');
      trace.mayBeSpurious = trace.isUnfollowed = true;
    }
    const failure = trace.errors.indexOf(UNKNOWN);
    if (failure >= 0 && move.type === 'reject') trace.errors[failure] = move.error;
    return trace;
  }

  /** With `madeUp`, the event's payload is unknown, and so are these of its keys. */
  #send(flow: Site, event: AnyEventObject, madeUp: readonly string[] | false): void {
    const { actor } = this.engine.reading.flows.get(flow)!;
    actor.send(madeUp ? this.#world.spy.madeUp(event, madeUp) : event);
  }

  #service(move: Move, name: string): Service {
    const services = servicesOf(this.engine.reading).filter((each) => each.name === name);
    return pick(move, services, ({ flow }) => flow, 'that service');
  }

  #endService(move: Ending, isMadeUp: boolean): void {
    const { flow, actor } = this.#service(move, move.service);
    const { id } = actor;
    if (move.type === 'resolve') {
      endActor(actor, { status: 'done', output: move.output });
      this.#send(flow, { type: `xstate.done.actor.${id}`, output: move.output, actorId: id }, isMadeUp && ['output']);
    } else {
      endActor(actor, { status: 'error', error: move.error });
      this.#send(flow, { type: `xstate.error.actor.${id}`, error: move.error, actorId: id }, isMadeUp && ['error']);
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

  #make(move: Move, isMadeUp: boolean): void {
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
        return this.#send(flow, move.event, isMadeUp && (move.event.type.endsWith(ANY_EVENT) ? ['type'] : []));
      }
      case 'resolve':
      case 'reject':
        return move.screen === undefined ? this.#endService(move, isMadeUp) : this.#endLoad(move);
      case 'external':
        this.#world.spy.hasUnknowns ||= isMadeUp;
        if (isMadeUp) this.trace.missing.add(move.key);
        engine.external.feed({ [move.key]: isMadeUp ? UNKNOWN : move.value });
        return engine.schedule(() => {});
      case 'wait': {
        const waits = waitsOf(engine.reading, this.timers).filter(
          ({ state, delay, event }) => state.id === move.state && delay === move.delay && event === move.event,
        );
        const { timer } = pick(move, waits, ({ flow }) => flow, 'that timer');
        this.clock = clockOf(timer);
        this.timers = withoutFired(this.timers, timer);
        return timer.target.send(timer.event);
      }
      default:
        throw new Error(`"${move.type}" is not a move.`);
    }
  }
}
