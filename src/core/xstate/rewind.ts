// Takes a running system back to where it was, for the checker.
import type { AnyActor, AnyActorRef, AnyMachineSnapshot, Snapshot } from 'xstate';
import { recordsOf, withRecords, type Records } from './records.ts';

interface RecordTree {
  readonly records: Records | undefined;
  readonly children: Readonly<Record<string, RecordTree>>;
}

export interface SavedActors {
  readonly snapshot: Snapshot<unknown>;
  readonly records: RecordTree;
}

function childrenOf(actor: AnyActorRef): [string, AnyActorRef][] {
  const { children = {} } = (actor.getSnapshot() ?? {}) as Partial<AnyMachineSnapshot>;
  return Object.entries<AnyActorRef>(children).filter(([, child]) => child);
}

function recordTreeOf(actor: AnyActorRef): RecordTree {
  const children = Object.fromEntries(childrenOf(actor).map(([id, child]) => [id, recordTreeOf(child)]));
  return { records: recordsOf(actor.getSnapshot()), children };
}

export function saveActors(root: AnyActor): SavedActors {
  const persist = root.getPersistedSnapshot.bind(root) as (options: object) => Snapshot<unknown>;
  return { snapshot: persist({ __unsafeAllowInlineActors: true }), records: recordTreeOf(root) };
}

/** Gives actors that were made from a saved snapshot their records. */
export function restoreRecords(actor: AnyActorRef, { records, children }: RecordTree): void {
  if (records) withRecords(actor.getSnapshot(), records);
  for (const [id, child] of childrenOf(actor)) restoreRecords(child, children[id]!);
}

/** A service stays among its flow's children until its state is left, and must not end twice in that time. */
export function markEnded(actor: AnyActorRef): void {
  (actor as unknown as { _snapshot: object })._snapshot = { ...actor.getSnapshot(), status: 'done' };
}
