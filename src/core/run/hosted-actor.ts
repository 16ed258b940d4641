import {
  createActor,
  type ActorOptions,
  type AnyActor,
  type AnyActorScope,
  type AnyStateMachine,
  type Snapshot,
} from 'xstate';
import type { FlowMachine } from '../flow/flow-machine.ts';
import { hosts, type Host } from '../flow/host.ts';

/** The root flow's actor. The flows look for their host while it is being built, so the host is set from inside. */
export function createHostedActor(flow: FlowMachine, host: Host, options: ActorOptions<AnyStateMachine>): AnyActor {
  const hosted = (scope: AnyActorScope): AnyActorScope => (hosts.set(scope.system, host), scope);
  const logic = Object.assign(Object.create(flow) as AnyStateMachine, {
    getInitialSnapshot: (scope: AnyActorScope, input: unknown) => flow.getInitialSnapshot(hosted(scope), input),
    restoreSnapshot: (snapshot: Snapshot<unknown>, scope: AnyActorScope) =>
      flow.restoreSnapshot(snapshot, hosted(scope)),
  });
  const actor = createActor<AnyStateMachine>(logic, { id: flow.id, ...options });
  const { status, error } = actor.getSnapshot();
  if (status === 'error') throw error;
  return actor;
}
