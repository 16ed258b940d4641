import type { AnyActorRef, AnyActorScope, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import { NAVIGATE, type Host } from './host.ts';
import type { System } from './internals.ts';
import type { Macrostep } from './records.ts';
import { changeIds, freeIds } from './system-ids.ts';

type Work = () => void;
type Action = Parameters<AnyActorScope['actionExecutor']>[0];

/** The scope that XState's steps run in, with their actions handed over in place of being run. */
function intercept(scope: AnyActorScope, onAction: (action: Action) => void, defer: (work: Work) => void): Macrostep {
  const actionExecutor = (action: Action): void => {
    // The next state may give the same id to another actor.
    if (action.type === 'xstate.stopChild') freeIds(action.params as AnyActorRef | undefined);
    onAction(action);
  };
  // A key that is added to a copy after the spread gives each copy a hidden class of its own, which slows V8 down.
  return { records: undefined, ...scope, actionExecutor, defer };
}

/** Runs what a built-in action deferred. A timer or a service is an effect; flows start and talk to each other at once. */
function runDeferred({ effects }: Host, { type, params }: Action, work: Work): void {
  const { delay, actorRef } = (params ?? {}) as { delay?: number; actorRef?: { logic: { marks?: unknown } } };
  if (actorRef && !actorRef.logic.marks) effects.startService(work);
  else if (type === 'xstate.cancel' || delay !== undefined) effects.run(work);
  else work();
}

/**
 * Runs one macrostep as a transaction: its actions run only when the whole step has been worked out, so a guard or
 * an `assign` that throws leaves nothing half done. An action that throws is reported, and the rest still run.
 */
export function transact<T>(host: Host, scope: AnyActorScope, step: (scope: AnyActorScope) => T): T {
  const { system } = scope;
  const first = system.getAll();
  const steps: Work[] = [];
  let ids = first;
  let running: Action | undefined;

  // Each action finds the system as it would have been at its point of the step.
  const later = (work: Work): void => {
    const [from, to] = [ids, (ids = system.getAll())];
    steps.push(() => changeIds(system, from, to), work);
  };
  const execute = (action: Action): void => {
    const run = (): void => {
      try {
        running = action;
        action.exec?.(action.info, action.params);
      } catch (error) {
        host.report(error, { kind: 'action' });
      }
    };
    const isEffect = !action.type.startsWith('xstate.') && action.exec?.name !== NAVIGATE;
    const runAsEffect = (): void => {
      const outer = host.effects.action;
      host.effects.action = action.type;
      run();
      host.effects.action = outer;
    };
    scope.actionExecutor({ ...action, exec: isEffect ? () => host.effects.run(runAsEffect, action) : run });
  };
  const defer = (work: Work): void => {
    const action = running;
    // With no action running, it comes from `spawn` in an `assign`.
    if (action) scope.defer(() => runDeferred(host, action, work));
    else later(() => scope.defer(() => host.effects.startService(work)));
  };

  let result: T;
  try {
    result = step(intercept(scope, (action) => later(() => execute(action)), defer));
  } finally {
    changeIds(system, system.getAll(), first);
  }
  for (const run of steps) run();
  return result;
}

/** Calls `run`, which may try steps with `tryStep`, and leaves no trace of them in the system or in an inspector. */
export function rehearse<T>(system: System, run: () => T): T {
  const internal = system as unknown as { _sendInspectionEvent: unknown };
  const { _sendInspectionEvent } = internal;
  const ids = system.getAll();
  internal._sendInspectionEvent = () => {};
  try {
    return run();
  } finally {
    changeIds(system, system.getAll(), ids);
    internal._sendInspectionEvent = _sendInspectionEvent;
  }
}

/** The snapshot that an event would lead to. The actor's own parent and system are there for it to read, and no action runs. */
export function tryStep(
  actor: AnyActorRef,
  snapshot: AnyMachineSnapshot,
  event: AnyEventObject,
  onAction: (action: Action) => void = () => {},
): AnyMachineSnapshot {
  const scope = (actor as unknown as { _actorScope: AnyActorScope })._actorScope;
  const machine = snapshot.machine as unknown as { step(...args: unknown[]): AnyMachineSnapshot };
  return machine.step(
    snapshot,
    event,
    intercept(scope, onAction, () => {}),
  );
}
