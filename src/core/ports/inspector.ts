// What navchart/inspect asks of the core.
import type { AnyActorRef, AnyEventObject } from 'xstate';
import { engineOf, type Coordinator } from '../coordinator.ts';
import type { Intent } from '../decide/intent.ts';
import type { Job } from '../load/job.ts';
import type { Loads } from '../load/loads.ts';
import type { Outcome } from '../request.ts';
import type { Engine } from '../run/engine.ts';
import type { Reading } from '../run/read.ts';
import { sendFrom } from '../run/send-from.ts';

export type { Intent, Job };
export { MOVE } from '../xstate/hosted-machine.ts';
export { activeStates, parentOf, transitionsOf } from '../xstate/internals.ts';

export interface InspectorPort extends Pick<Engine, 'app' | 'actor' | 'base' | 'waiting' | 'on' | 'report'> {
  readonly coordinator: Coordinator;
  /** The active sites, and the flows that run at them. */
  running(): Reading;
  /** Each entry's load, and those of a held request or a preload. */
  loads(): readonly Job[];
  latest(): Engine['latest'];
  send(actor: AnyActorRef, event: AnyEventObject): void;
  /** Tells of each request that is made from now on, once: when it ends or is diverted. Returns the function that stops. */
  watchRequests(listener: (intent: Intent, outcome: Outcome) => void): () => void;
}

/** Only an inspector needs to know what a request asked for, so the engine that every app ships does not tell. */
function watchRequests(engine: Engine, listener: (intent: Intent, outcome: Outcome) => void): () => void {
  const request = engine.request.bind(engine);
  let isWatching = true;
  engine.request = (intent, onEnd, receipt) => {
    const tell = (outcome: Outcome): void => {
      if (isWatching) listener(intent, outcome);
      onEnd?.(outcome);
    };
    return request(intent, tell, receipt);
  };
  return () => void (isWatching = false);
}

/** Nothing when it is given something other than a coordinator. */
export function inspectorPort(coordinator: Pick<Coordinator, 'getTree'>): InspectorPort | undefined {
  const engine = typeof coordinator?.getTree === 'function' ? engineOf(coordinator) : undefined;
  return (
    engine && {
      coordinator: coordinator as Coordinator,
      app: engine.app,
      actor: engine.actor,
      base: engine.base,
      waiting: engine.waiting,
      report: engine.report,
      on: (type, listener) => engine.on(type, listener),
      running: () => engine.reading,
      loads: () => (engine.loader as Loads | undefined)?.jobs ?? [],
      latest: () => engine.latest,
      send: (actor, event) => sendFrom(engine, undefined, actor, event),
      watchRequests: (listener) => watchRequests(engine, listener),
    }
  );
}
