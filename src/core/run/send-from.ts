import { transition, type AnyActorRef, type AnyEventObject, type AnyMachineSnapshot } from 'xstate';
import { NAVIGATE } from '../flow/host.ts';
import type { Site } from '../flow/sites.ts';
import { isSameLayout } from '../plan/layout.ts';
import type { Engine } from './engine.ts';
import { positionOf } from './plan-request.ts';
import { findFlow, readOwn } from './read.ts';

function wouldNavigate(flow: Site, snapshot: AnyMachineSnapshot, event: AnyEventObject): boolean {
  try {
    const [next, actions] = transition(snapshot.machine, snapshot, event);
    return (
      !isSameLayout(readOwn(flow, snapshot), readOwn(flow, next)) || actions.some(({ exec }) => exec?.name === NAVIGATE)
    );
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
    const running = flow && engine.reading.flows.get(flow);
    const isStale = key !== undefined && !positionOf(engine, key);
    if (
      engine.isStopped ||
      running?.snapshot.status !== 'active' ||
      (isStale && wouldNavigate(flow!, running.snapshot, event))
    ) {
      engine.announce({ source: 'control' }, { status: 'refused', guard: 'stale' });
    } else actor.send(event);
  });
}
