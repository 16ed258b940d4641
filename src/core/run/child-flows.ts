import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import type { Site } from '../flow/sites.ts';
import type { Result } from '../request.ts';
import type { Reading } from './read.ts';
import { DISMISSED } from './receipt.ts';

export function resultOf(actor: AnyActorRef | undefined): Result<unknown> {
  const snapshot = actor?.getSnapshot() as AnyMachineSnapshot | undefined;
  return snapshot?.status === 'done' ? { status: 'finished', output: snapshot.output } : DISMISSED;
}

/** The actor of the flow at `site`, while it runs. */
export function runningAt({ flows }: Reading, site: Site): AnyActorRef | undefined {
  const flow = flows.get(site);
  return flow?.snapshot.status === 'active' ? flow.actor : undefined;
}

/** The sites of the flows that ran in one reading and no longer do in the next. */
export function endedFlows(before: Reading, now: Reading): Site[] {
  return [...before.flows.keys()].filter(
    (site) => runningAt(before, site) && runningAt(before, site) !== runningAt(now, site),
  );
}
