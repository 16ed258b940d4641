import type { AnyActorRef, AnyEventObject } from 'xstate';
import { positionOf } from '../decide/plan.ts';
import type { Site } from '../flow/sites.ts';
import { isSameLayout } from '../plan/layout.ts';
import { NAVIGATE } from '../xstate/host.ts';
import { rehearse, tryStep } from '../xstate/transaction.ts';
import { runningAt } from './child-flows.ts';
import type { Engine } from './engine.ts';
import { findFlow, readOwn } from './read.ts';

function wouldNavigate(flow: Site, actor: AnyActorRef, event: AnyEventObject): boolean {
  const snapshot = actor.getSnapshot();
  let isRequesting = false;
  try {
    const next = rehearse(actor.system, () =>
      tryStep(actor, snapshot, event, ({ exec }) => (isRequesting ||= exec?.name === NAVIGATE)),
    );
    return isRequesting || !isSameLayout(readOwn(flow, snapshot), readOwn(flow, next));
  } catch {
    // Sending it for real reports the error.
    return false;
  }
}

/**
 * Sends a flow an event from one of the app's screens. From a screen that is covered or gone, an event that would
 * change screens is refused as stale, so Continue fired twice moves on one step. Other events always arrive.
 */
export function sendFrom(engine: Engine, key: number | undefined, actor: AnyActorRef, event: AnyEventObject): void {
  engine.schedule(() => {
    const flow = findFlow(engine.reading, actor);
    const isRunning = flow && !engine.isStopped && runningAt(engine.reading, flow);
    const isStale = key !== undefined && !positionOf(engine, key);
    if (isRunning && !(isStale && wouldNavigate(flow, actor, event))) actor.send(event);
    else engine.announce({ kind: 'call', steps: [], source: 'control' }, { status: 'refused', guard: 'stale' });
  });
}
