import type { AnyActorRef, AnyActorScope } from 'xstate';
import type { Step } from '../request.ts';
import type { Effects } from './effects.ts';
import type { System } from './xstate-internals.ts';

/** Where an error that the coordinator survived came from. */
export interface ErrorInfo {
  readonly kind: 'guard' | 'action' | 'service' | 'subscriber' | 'request' | 'history' | 'storage' | 'screen';
  /** True when the flow dealt with it, as with a service's `onError`. */
  readonly handled?: boolean;
}

/** What a running flow needs from its coordinator. */
export interface Host {
  readonly effects: Effects;
  nextKey(): number;
  report(error: unknown, info: ErrorInfo): void;
  navigate(from: AnyActorRef, steps: readonly Step[]): void;
}

export const hosts: WeakMap<System, Host> = new WeakMap();

export const NAVIGATE = 'navchart.navigate';

type Action = Parameters<AnyActorScope['actionExecutor']>[0];

function startsService({ type, params }: Action): boolean {
  const actor = type === 'xstate.spawnChild' && (params as { actorRef?: { logic: object } }).actorRef;
  return !!actor && !('marks' in actor.logic);
}

/** A timer or the app's own action, as opposed to flows talking to each other. */
function isEffect({ type, params, exec }: Action): boolean {
  if (exec?.name === NAVIGATE) return false;
  const { delay } = (params ?? {}) as { delay?: number };
  return type === 'xstate.cancel' || delay !== undefined || !type.startsWith('xstate.');
}

/**
 * Runs one macrostep as a transaction: its actions run only when the whole step has been worked out, so a guard or
 * an `assign` that throws leaves nothing half done. An action that throws is reported, and the rest still run.
 */
export function transact<T>(host: Host, scope: AnyActorScope, step: (scope: AnyActorScope) => T): T {
  const work: (() => void)[] = [];
  let phase: 'resolving' | 'running' | 'over' = 'resolving';

  const execute = (action: Action): void => {
    const exec: Action['exec'] = (info, params) => {
      try {
        action.exec?.(info, params);
      } catch (error) {
        host.report(error, { kind: 'action' });
      }
    };
    scope.actionExecutor({ ...action, exec });
  };
  // An effect that a paused coordinator kept runs outside any transition, where nothing would flush a deferral.
  const defer = (run: () => void): void => (phase === 'running' ? scope.defer(run) : run());

  const result = step({
    ...scope,
    actionExecutor: (action) =>
      work.push(() => {
        if (startsService(action)) host.effects.startService(() => execute(action));
        else if (isEffect(action)) host.effects.run(() => execute(action));
        else execute(action);
      }),
    defer: (run) => (phase === 'resolving' ? work.push(() => host.effects.run(() => defer(run))) : defer(run)),
  });
  phase = 'running';
  for (const run of work) run();
  phase = 'over';
  return result;
}
