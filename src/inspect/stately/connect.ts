import { isMachineSnapshot, StateMachine } from 'xstate';
import type { AnyActor, AnyActorRef, AnyEventObject, AnyMachineSnapshot, InspectionEvent, Observer } from 'xstate';
import type { Coordinator } from '../../core/index.ts';
import { inspectorPort, parentOf, type InspectorPort } from '../../core/ports/inspector.ts';
import { machineName } from '../chart/names.ts';
import { definitionOf } from './definition.ts';

/** What an app lets the inspector see besides names and states. */
export interface ConnectOptions {
  /** True sends every actor's context. A function is given it with the actor's name, and returns what to send. */
  readonly revealContext?:
    | boolean
    | ((context: Readonly<Record<string, unknown>>, actor: string) => object | undefined);
  /** True sends every event whole. A function is given it with its receiver's name, and returns the payload to send. */
  readonly revealEvent?: boolean | ((event: AnyEventObject, actor: string) => object | undefined);
}

interface StatelyInspector {
  readonly inspect: Observer<InspectionEvent>;
  stop(): void;
}

/** All that `@statelyai/inspect` reads of an actor. It is given this, so that it cannot reach the real one. */
interface StandIn {
  readonly id: string;
  readonly sessionId: string;
  readonly logic: { readonly config: object };
  readonly _parent: StandIn | undefined;
  getSnapshot(): object;
}

// Its own limits cut a chart off four states deep, and forget the charts if 200 events come before its page has loaded.
const LIMITS = { serializationDepthLimit: 100, maxDeferredEvents: 5000 };

function actorName(actor: AnyActor): string {
  const { logic, src } = actor;
  const isNamed = typeof src === 'string' && !src.startsWith('xstate.');
  return machineName(logic) ?? (isNamed ? src : parentOf(actor) ? 'unnamed actor' : 'root');
}

function forward(
  port: InspectorPort,
  { inspect }: StatelyInspector,
  { revealContext, revealEvent }: ConnectOptions,
): () => void {
  const standIns = new WeakMap<object, StandIn>();
  const send = (event: object): void => inspect.next?.({ rootId: port.actor.sessionId, ...event } as InspectionEvent);

  function reveal<T extends object>(
    choice: boolean | ((data: T, actor: string) => object | undefined) | undefined,
    data: T,
    actor: string,
  ): object | undefined {
    try {
      return typeof choice === 'function' ? choice(data, actor) : choice === true ? data : undefined;
    } catch (error) {
      port.report(error, { kind: 'subscriber' });
      return undefined;
    }
  }
  const eventOf = (event: AnyEventObject, actor: string): object => ({
    ...reveal(revealEvent, event, actor),
    type: event.type,
  });
  const snapshotOf = (snapshot: unknown, actor: string): object => {
    const { status, context } = snapshot as Partial<AnyMachineSnapshot>;
    const state = isMachineSnapshot(snapshot) && { value: snapshot.value, tags: [...snapshot.tags] };
    return { status, ...state, context: (context && reveal(revealContext, context, actor)) ?? {}, children: {} };
  };

  // An actor is announced when it is first heard from: one made by a step that then threw never runs.
  function standInFor(actor: AnyActorRef): StandIn {
    if (standIns.has(actor)) return standIns.get(actor)!;
    const id = actorName(actor as AnyActor);
    const { logic } = actor as AnyActor;
    const snapshot = snapshotOf(actor.getSnapshot(), id);
    const standIn = {
      id,
      sessionId: actor.sessionId,
      logic: { config: logic instanceof StateMachine ? definitionOf(logic.root) : { id } },
      _parent: parentOf(actor) && standInFor(parentOf(actor)!),
      getSnapshot: () => snapshot,
    };
    standIns.set(actor, standIn);
    send({ type: '@xstate.actor', actorRef: standIn });
    return standIn;
  }

  function sendSnapshot(actor: AnyActorRef, snapshot: unknown, event: AnyEventObject): void {
    const actorRef = standInFor(actor);
    send({
      type: '@xstate.snapshot',
      actorRef,
      snapshot: snapshotOf(snapshot, actorRef.id),
      event: eventOf(event, actorRef.id),
    });
  }

  function introduce(actor: AnyActorRef): void {
    const snapshot = actor.getSnapshot() as Partial<AnyMachineSnapshot>;
    sendSnapshot(actor, snapshot, { type: 'xstate.init' });
    for (const child of Object.values<AnyActorRef | undefined>(snapshot.children ?? {})) if (child) introduce(child);
  }

  introduce(port.actor);
  const subscription = port.actor.system.inspect((inspected) => {
    const actor = inspected.actorRef as AnyActorRef;
    if (inspected.type === '@xstate.snapshot') sendSnapshot(actor, inspected.snapshot, inspected.event);
    if (inspected.type !== '@xstate.event') return;
    const sourceRef = inspected.sourceRef && standInFor(inspected.sourceRef as AnyActorRef);
    const actorRef = standInFor(actor);
    send({ type: inspected.type, actorRef, sourceRef, event: eventOf(inspected.event, actorRef.id) });
  });
  return () => subscription.unsubscribe();
}

/**
 * Shows a coordinator's flows in XState's inspector. It sends charts, states and the types of events; context and
 * payloads stay in the page unless `options` reveal them. Returns the function that disconnects.
 *
 * @param create `createBrowserInspector` or `createWebSocketInspector` of `@statelyai/inspect`.
 * @param options What to reveal, and the options of `create`.
 * @example
 * connectInspector(coordinator, createBrowserInspector);
 */
export function connectInspector<Options extends object>(
  coordinator: Pick<Coordinator, 'getTree'>,
  create: (options?: Options) => StatelyInspector,
  options?: NoInfer<Options> & ConnectOptions,
): () => void {
  const port = inspectorPort(coordinator);
  if (!port || typeof create !== 'function') {
    throw new TypeError('connectInspector takes a coordinator, then `createBrowserInspector` itself, not its result.');
  }
  const { revealContext, revealEvent, ...own } = options ?? ({} as ConnectOptions);
  const inspector = create({ ...LIMITS, ...own } as Options);
  if (!inspector.inspect)
    throw new Error('The inspector needs a window. Connect in the browser only, or use `createWebSocketInspector`.');
  const unsubscribe = forward(port, inspector, { revealContext, revealEvent });
  return () => {
    unsubscribe();
    inspector.stop();
  };
}
