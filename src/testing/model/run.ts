import type { AnyActorRef, AnyTransitionDefinition, InspectionEvent } from 'xstate';
import { frontEntry, type NavigationEvent, type Step } from '../../core/index.ts';
import { machineOf, type Place, type Site } from '../../core/internal.ts';
import {
  activeStates,
  Engine,
  markEnded,
  read,
  restoreRecords,
  saveActors,
  savePlace,
  transitionsOf,
  type Intent,
  type Memory,
  type Request,
  type SavedActors,
} from '../../core/ports/model.ts';
import { describeMove, type Move } from '../move.ts';
import { serviceName } from './charts.ts';
import type { Samples } from './samples.ts';

/** What the flows did during one move. */
export interface Trace {
  readonly transitions: AnyTransitionDefinition[];
  /** Every event that a flow took, those that flows raise or send each other included. */
  readonly events: { readonly actor: unknown; readonly event: { readonly type: string } }[];
  /** The requests that `navigate` actions made. */
  readonly requests: { readonly actor: unknown; readonly steps: readonly Step[] }[];
  readonly navigations: NavigationEvent[];
  readonly errors: unknown[];
}

/** A state of the app, from which any number of runs can go on. */
export interface Frozen {
  readonly actors: SavedActors;
  readonly memory: Memory;
}

export interface Service {
  readonly flow: Site;
  readonly id: string;
  readonly name: string;
  readonly actor: AnyActorRef;
}

export interface Timer {
  readonly flow: Site;
  readonly state: string;
  readonly delay: number | string;
  readonly eventType: string;
}

const emptyTrace = (): Trace => ({ transitions: [], events: [], requests: [], navigations: [], errors: [] });

/**
 * The app's real flows on a real engine whose effects are never started: no service, timer or action runs. Moves
 * stand in for them.
 */
export class Run {
  engine!: Engine;
  /** What happened in the last move, or at the start. */
  trace: Trace = emptyTrace();
  readonly #samples: Samples;
  #memory!: Memory;

  constructor(samples: Samples, from?: Frozen) {
    this.#samples = samples;
    this.#start(samples.input, from);
  }

  #start(input: unknown, from?: Frozen): void {
    const inspect = (event: InspectionEvent): void => {
      if (event.type !== '@xstate.microstep') return;
      this.trace.transitions.push(...transitionsOf(event));
      this.trace.events.push({ actor: event.actorRef, event: event.event });
    };
    const memory = (this.#memory = from ? { ...from.memory } : ({ lastKey: 0, diverts: [] } as Memory));
    this.engine = new Engine(this.#samples.flow, {
      links: {},
      actor: { input, snapshot: from?.actors.snapshot, inspect },
      memory,
      onError: (error, { handled }) => {
        if (!handled) this.trace.errors.push(error);
      },
    });
    if (from) {
      restoreRecords(this.engine.actor, from.actors.records);
      memory.reading = read(this.engine.app.root, this.engine.actor);
    }
    this.engine.begin();
    this.engine.on('navigate', (event) => this.trace.navigations.push(event));
    const navigate = this.engine.navigate.bind(this.engine);
    this.engine.navigate = (actor, steps) => {
      this.trace.requests.push({ actor, steps });
      navigate(actor, steps);
    };
  }

  freeze(): Frozen {
    return { actors: saveActors(this.engine.actor), memory: { ...this.#memory } };
  }

  /** The requests that are held, oldest first. */
  waiting(): Request[] {
    const { diverts, wait } = this.#memory;
    return [...diverts, ...(wait ? [wait] : [])].map(({ request }) => request);
  }

  /** The running flows, in the order of the chart. */
  flows(): Site[] {
    const running = [...this.engine.reading.flows].filter(([, { snapshot }]) => snapshot.status === 'active');
    return running.map(([site]) => site).sort((a, b) => a.order - b.order);
  }

  services(): Service[] {
    return this.flows().flatMap((flow) =>
      Object.entries<AnyActorRef | undefined>(this.engine.reading.flows.get(flow)!.snapshot.children)
        .flatMap(([id, actor]) =>
          actor && isPending(actor) ? { flow, id, actor, name: serviceName(actor.src, id) } : [],
        )
        .sort((a, b) => (a.id < b.id ? -1 : 1)),
    );
  }

  timers(): Timer[] {
    return this.flows().flatMap((flow) =>
      activeStates(this.engine.reading.flows.get(flow)!.snapshot).flatMap(({ id, after }) =>
        [...new Map(after.map(({ eventType, delay }) => [eventType, delay as number | string]))].map(
          ([eventType, delay]) => ({ flow, state: id, delay, eventType }),
        ),
      ),
    );
  }

  /** Makes a move. Throws when there is nothing for it to act on. */
  make(move: Move): Trace {
    this.trace = emptyTrace();
    const { engine } = this;
    const impossible = (why: string): never => {
      throw new Error(`Cannot "${describeMove(move)}": ${why}.`);
    };
    const pick = <T extends { flow: Site }>(candidates: T[], what: string): T => {
      const { flow, nth = 0 } = move as { flow: string; nth?: number };
      return candidates.filter((each) => machineOf(each.flow).id === flow)[nth] ?? impossible(`${what} is not running`);
    };
    const service = (name: string): Service =>
      pick(
        this.services().filter((each) => each.name === name),
        'that service',
      );
    const send = (flow: Site, event: { type: string }): void => engine.reading.flows.get(flow)!.actor.send(event);
    const request = (steps: readonly Step[], source: Intent['source']): void =>
      void engine.request({
        kind: 'call',
        steps,
        source,
        key: source === 'code' ? frontEntry(engine.tree)?.key : undefined,
      });

    switch (move.type) {
      case 'load':
        this.#arrive({ kind: 'start', steps: [{ type: 'open', url: move.url }] });
        break;
      case 'reload':
        this.#reload('input' in move ? move.input : this.#samples.input);
        break;
      case 'open':
        request([move], 'link');
        break;
      case 'back':
      case 'dismiss':
      case 'select':
        request([move as Step], 'control');
        break;
      case 'request':
        request(move.steps, 'code');
        break;
      case 'answer':
      case 'check':
        if (engine.held?.type !== (move.type === 'answer' ? 'question' : 'check'))
          impossible('no such request is held');
        engine.answer(engine.held!.type, move.type === 'answer' ? move.leave : move.passes);
        break;
      case 'send':
        send(
          (move.service
            ? service(move.service)
            : pick(
                this.flows().map((flow) => ({ flow })),
                'that flow',
              )
          ).flow,
          move.event,
        );
        break;
      case 'resolve':
      case 'reject': {
        const { flow, id, actor } = service(move.service);
        markEnded(actor);
        const ending =
          move.type === 'resolve'
            ? { type: `xstate.done.actor.${id}`, output: move.output, actorId: id }
            : { type: `xstate.error.actor.${id}`, error: move.error, actorId: id };
        send(flow, ending);
        break;
      }
      case 'wait': {
        const timers = this.timers().filter(({ state, delay }) => state === move.state && delay === move.delay);
        const { flow, eventType } = pick(timers, 'that timer');
        send(flow, { type: eventType });
        break;
      }
      default:
        throw new Error(`"${(move as Move).type}" is not a move.`);
    }
    return this.trace;
  }

  #arrive(intent: Intent): void {
    this.engine.request({ ...intent, source: 'start' });
  }

  /** What `savedState` and a history do between them: the place goes through JSON, and then the URL is opened. */
  #reload(input: unknown): void {
    const url = this.engine.url();
    const place = JSON.parse(JSON.stringify(savePlace(this.engine.reading))) as Place;
    this.#start(input);
    this.#arrive({ kind: 'restore', place, onProblem: (error) => this.trace.errors.push(error) });
    // The link waits for the place's async guards, which are taken to pass as they did before.
    this.#passChecks();
    this.#arrive({ kind: 'start', steps: [{ type: 'open', url }] });
    this.#passChecks();
  }

  #passChecks(): void {
    const { engine } = this;
    while (engine.held?.type === 'check') engine.answer('check', true);
  }
}

export function isPending(actor: AnyActorRef): boolean {
  return !('marks' in (actor as unknown as { logic: object }).logic) && actor.getSnapshot().status === 'active';
}
