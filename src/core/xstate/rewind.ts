// Puts a system of actors at rest back as it was, in place, so that the refs that they hold of each other stay valid.
// Only navchart/testing uses this.
import type { AnyActorRef, AnyActorScope, AnyEventObject, AnyMachineSnapshot, InspectionEvent } from 'xstate';
import { hosts } from './host.ts';
import { changeIds, type SystemIds } from './system-ids.ts';

const RUNNING = 1;
const STOPPED = 2;

/** All of an actor that changes as it runs. */
interface Innards {
  _snapshot: object;
  _processingStatus: number;
  /** Empty at rest, but stopping swaps it for one that is shut. */
  mailbox: unknown;
  observers: Set<unknown>;
}

interface SystemInnards {
  _relay(source: AnyActorRef | undefined, target: AnyActorRef, event: AnyEventObject): void;
  _register(sessionId: string): string;
  _unregister(actor: AnyActorRef): void;
  _sendInspectionEvent(event: InspectionEvent): void;
  get(systemId: string): AnyActorRef | undefined;
}

const innardsOf = (actor: AnyActorRef): Innards => actor as unknown as Innards;
const systemOf = (actor: AnyActorRef): SystemInnards => actor.system as unknown as SystemInnards;

export interface SavedSystem {
  readonly actors: readonly (readonly [
    actor: Innards,
    snapshot: object,
    status: number,
    mailbox: unknown,
    observers?: unknown[],
  ])[];
  readonly ids: SystemIds;
}

export function childrenOf(snapshot: object): AnyActorRef[] {
  return Object.values<AnyActorRef | undefined>((snapshot as Partial<AnyMachineSnapshot>).children ?? {}).filter(
    (child) => !!child,
  );
}

export function isRunning(actor: AnyActorRef): boolean {
  return innardsOf(actor)._processingStatus === RUNNING;
}

export function isStopped(actor: AnyActorRef): boolean {
  return innardsOf(actor)._processingStatus === STOPPED;
}

export function saveSystem(root: AnyActorRef): SavedSystem {
  const actors: SavedSystem['actors'][number][] = [];
  const save = (actor: AnyActorRef): void => {
    const innards = innardsOf(actor);
    const { _snapshot, _processingStatus, mailbox, observers } = innards;
    actors.push([innards, _snapshot, _processingStatus, mailbox, observers.size ? [...observers] : undefined]);
    childrenOf(_snapshot).forEach(save);
  };
  save(root);
  return { actors, ids: root.system.getAll() };
}

export function restoreSystem(root: AnyActorRef, { actors, ids }: SavedSystem): void {
  for (const [actor, snapshot, status, mailbox, observers] of actors) {
    actor._snapshot = snapshot;
    actor._processingStatus = status;
    actor.mailbox = mailbox;
    if (observers) actor.observers = new Set(observers);
  }
  changeIds(root.system, root.system.getAll(), ids);
}

/** Ends an actor that was never started, as if it had run. Its parent is yet to be told. */
export function endActor(
  actor: AnyActorRef,
  ending: { status: 'done'; output: unknown } | { status: 'error'; error: unknown },
): void {
  const innards = innardsOf(actor);
  innards._snapshot = { ...innards._snapshot, ...ending };
  innards._processingStatus = STOPPED;
  systemOf(actor)._unregister(actor);
}

/** One of the app's own actions, with the arguments that it would have been called with. */
export type KeptAction = Parameters<AnyActorScope['actionExecutor']>[0];

/** What the actors of a system learn of each other. `from` is the actor whose step is under way, if any. */
export interface Eavesdropper {
  inspect(event: InspectionEvent): void;
  onSend(from: AnyActorRef | undefined, to: AnyActorRef, event: AnyEventObject): void;
  /** `of` is the actor whose snapshot is read, or the system id that is looked up. */
  onRead(from: AnyActorRef | undefined, of: AnyActorRef | string): void;
  onAction(action: KeptAction): void;
}

/**
 * Listens in on a system, in place of its inspectors. Events for actors that have stopped, or that `isInert`, are
 * dropped: they would only fill a mailbox or the console. So are effects.
 */
export function eavesdrop(root: AnyActorRef, listener: Eavesdropper, isInert: (actor: AnyActorRef) => boolean): void {
  const system = systemOf(root);
  const { _relay: relay, get } = system as { _relay: SystemInnards['_relay']; get: SystemInnards['get'] };
  let current: AnyActorRef | undefined;

  const watch = (actor: AnyActorRef): void => {
    const internal = actor as AnyActorRef & { _send(event: AnyEventObject): void };
    const told =
      <Args extends unknown[], Result>(read: (...args: Args) => Result) =>
      (...args: Args): Result => {
        listener.onRead(current, actor);
        return read(...args);
      };
    internal.getSnapshot = told(internal.getSnapshot.bind(actor));
    internal.getPersistedSnapshot = told(internal.getPersistedSnapshot.bind(actor));
    if (isInert(actor)) return;
    const send = internal._send.bind(actor);
    // The engine's own relay goes on to settle the flows, so only the actor's part of it counts as its step.
    internal._send = (event) => {
      const outer = current;
      current = actor;
      try {
        send(event);
      } finally {
        current = outer;
      }
    };
  };
  for (const [actor] of saveSystem(root).actors) watch(actor as unknown as AnyActorRef);

  system._sendInspectionEvent = (event) => {
    if (event.type === '@xstate.actor') watch(event.actorRef as AnyActorRef);
    else listener.inspect(event);
  };
  system.get = (systemId) => {
    listener.onRead(current, systemId);
    return get(systemId);
  };
  // No effect is ever run.
  hosts.get(root.system)!.effects.run = (_, action?: object) => action && listener.onAction(action as KeptAction);
  // The registry is never read, and would keep every actor of every future that was tried.
  system._register = (sessionId) => sessionId;

  system._relay = (source, target, event) => {
    if (isStopped(target) || isInert(target)) return;
    listener.onSend(source ?? current, target, event);
    relay(source, target, event);
  };
}
