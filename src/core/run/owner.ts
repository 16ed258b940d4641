import type { AnyActor } from 'xstate';
import { machineOf, type App } from '../flow/sites.ts';
import { isEqual } from '../params.ts';
import type { Report } from '../xstate/host.ts';
import type { Memory } from './memory.ts';

/** Remembers the root flow's `owner`. True when a user has gone, so that what was loaded or checked for them is void. */
export function noteOwner({ root }: App, actor: AnyActor, memory: Memory, report: Report): boolean {
  const former = memory.owner;
  try {
    memory.owner = machineOf(root).flowOptions.owner?.({ context: actor.getSnapshot().context });
  } catch (error) {
    report(error, { kind: 'guard' });
  }
  return former != null && !isEqual(former, memory.owner);
}
