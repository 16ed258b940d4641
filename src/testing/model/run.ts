import type { AnyActorRef, AnyTransitionDefinition, InspectionEvent, Snapshot } from 'xstate';
import { frontEntry, type NavigationEvent, type Step } from '../../core/index.ts';
import {
  activeStates,
  Engine,
  machineOf,
  OpenReceipt,
  savePlace,
  type Place,
  type Site,
  type Wish,
} from '../../core/internal.ts';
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

type HeldRequests = Pick<Engine['gate'], 'wait' | 'diverts'>;

/** A state of the app, from which any number of runs can go on. */
export interface Frozen {
  readonly snapshot: Snapshot<unknown>;
  readonly lastKey: number;
  readonly held: HeldRequests;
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

function copyHeld({ wait, diverts }: HeldRequests): HeldRequests {
  const copy = <T extends HeldRequests['diverts'][number] | NonNullable<typeof wait>>(held: T): T => {
    const { answers, detours } = held.request;
    const request = { ...held.request, receipt: new OpenReceipt(), answers: new Map(answers), detours: [...detours] };
    return { ...held, request };
  };
  return { wait: wait && copy(wait), diverts: diverts.map(copy) };
}

/**
 * The app's real flows on a real engine whose effects are never started: no service, timer or action runs. Moves
 * stand in for them.
 */
export class Run {
  engine!: Engine;
  /** What happened in the last move, or at the start. */
  trace: Trace = emptyTrace();
  readonly #samples: Samples;

  constructor(samples: Samples, from?: Frozen) {
    this.#samples = samples;
    this.#start(samples.input, from);
  }

  #start(input: unknown, from?: Frozen): void {
    const inspect = (event: InspectionEvent): void => {
      if (event.type !== '@xstate.microstep') return;
      this.trace.transitions.push(...event._transitions);
      this.trace.events.push({ actor: event.actorRef, event: event.event });
    };
    this.engine = new Engine(this.#samples.flow, {
      links: {},
      actor: { input, snapshot: from?.snapshot, inspect },
      lastKey: from?.lastKey,
      onError: (error, { handled }) => {
        if (!handled) this.trace.errors.push(error);
      },
    });
    this.engine.onNavigate.add((event) => this.trace.navigations.push(event));
    const navigate = this.engine.navigate.bind(this.engine);
    this.engine.navigate = (actor, steps) => {
      this.trace.requests.push({ actor, steps });
      navigate(actor, steps);
    };
    if (from) Object.assign(this.engine.gate, copyHeld(from.held));
  }

  freeze(): Frozen {
    const { actor, lastKey, gate } = this.engine;
    const persist = actor.getPersistedSnapshot.bind(actor) as (options: object) => Snapshot<unknown>;
    return { snapshot: persist({ __unsafeAllowInlineActors: true }), lastKey, held: copyHeld(gate) };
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
    const { gate } = engine;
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
    const request = (steps: readonly Step[], source: Wish['source']): void =>
      void engine.request({ steps, source, key: source === 'code' ? frontEntry(engine.tree)?.key : undefined });

    switch (move.type) {
      case 'load':
        this.#arrive({ steps: [{ type: 'open', url: move.url }], isLenient: true });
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
        if (gate.held?.type !== (move.type === 'answer' ? 'question' : 'check')) impossible('no such request is held');
        engine.schedule(() => gate.answer(move.type === 'answer' ? move.leave : move.passes));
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

  #arrive(wish: Wish): void {
    this.engine.request({ ...wish, source: 'start', isCold: true });
  }

  /** What `savedState` and a history do between them: the place goes through JSON, and then the URL is opened. */
  #reload(input: unknown): void {
    const url = this.engine.url();
    const place = JSON.parse(JSON.stringify(savePlace(this.engine))) as Place;
    this.#start(input);
    this.#arrive({ place, isRestoring: true, onProblem: (error) => this.trace.errors.push(error) });
    // The link waits for the place's async guards, which are taken to pass as they did before.
    this.#passChecks();
    this.#arrive({ steps: [{ type: 'open', url }], isLenient: true });
    this.#passChecks();
  }

  #passChecks(): void {
    const { engine } = this;
    while (engine.gate.held?.type === 'check') engine.schedule(() => engine.gate.answer(true));
  }
}

export function isPending(actor: AnyActorRef): boolean {
  return !('marks' in (actor as unknown as { logic: object }).logic) && actor.getSnapshot().status === 'active';
}

/** A service stays among its flow's children until its state is left, and must not end twice in that time. */
function markEnded(actor: AnyActorRef): void {
  (actor as unknown as { _snapshot: object })._snapshot = { ...actor.getSnapshot(), status: 'done' };
}
