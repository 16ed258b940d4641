// What navchart/inspect asks of the core.
import type { AnyActorRef, AnyEventObject } from 'xstate';
import { engineOf, type Coordinator } from '../coordinator.ts';
import type { Engine } from '../run/engine.ts';
import type { Reading } from '../run/read.ts';
import { sendFrom } from '../run/send-from.ts';

export { MOVE } from '../xstate/hosted-machine.ts';
export { activeStates, parentOf, transitionsOf } from '../xstate/internals.ts';

export interface InspectorPort extends Pick<Engine, 'app' | 'actor' | 'on' | 'report'> {
  readonly coordinator: Coordinator;
  /** The active sites, and the flows that run at them. */
  running(): Reading;
  latest(): Engine['latest'];
  send(actor: AnyActorRef, event: AnyEventObject): void;
}

/** Nothing when it is given something other than a coordinator. */
export function inspectorPort(coordinator: Pick<Coordinator, 'getTree'>): InspectorPort | undefined {
  const engine = engineOf(coordinator) as Engine | undefined;
  return (
    engine && {
      coordinator: coordinator as Coordinator,
      app: engine.app,
      actor: engine.actor,
      report: engine.report,
      on: (type, listener) => engine.on(type, listener),
      running: () => engine.reading,
      latest: () => engine.latest,
      send: (actor, event) => sendFrom(engine, undefined, actor, event),
    }
  );
}
