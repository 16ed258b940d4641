// XState gives out and frees each `systemId` while it is still working a step out. These let that be undone and redone.
import type { AnyActorRef } from 'xstate';
import type { System } from './internals.ts';

export type SystemIds = Readonly<Record<string, AnyActorRef | undefined>>;

interface Registry {
  _set(id: string, actor: AnyActorRef): void;
  _unregister(actor: AnyActorRef): void;
}

/** Makes the changes that lead from one set of ids to another, and leaves all other ids alone. */
export function changeIds(system: System, from: SystemIds, to: SystemIds): void {
  const registry = system as unknown as Registry;
  for (const id in from) if (from[id] !== to[id]) registry._unregister(from[id]!);
  for (const id in to) if (from[id] !== to[id]) registry._set(id, to[id]!);
}

/** Frees the ids of an actor that is about to stop, and those of its descendants. */
export function freeIds(actor: AnyActorRef | undefined): void {
  if (!actor) return;
  for (const child of Object.values<AnyActorRef | undefined>(actor.getSnapshot()?.children ?? {})) freeIds(child);
  if (Object.values(actor.system.getAll()).includes(actor)) (actor.system as unknown as Registry)._unregister(actor);
}
