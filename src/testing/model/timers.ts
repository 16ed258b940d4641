import type { AnyActorRef, AnyEventObject, AnyStateNode, InspectionEvent } from 'xstate';
import { statesOf } from '../../core/internal.ts';
import { isRunning, isStopped } from '../../core/ports/model.ts';

/** A delayed event that has been scheduled, and has neither fired nor been cancelled. */
export interface Timer {
  readonly source: AnyActorRef;
  readonly target: AnyActorRef;
  readonly event: AnyEventObject;
  readonly milliseconds: number;
  readonly id: string | undefined;
  /** XState forgets a timer when its id is used again, so that nothing can cancel it, but it still fires. */
  readonly isForgotten?: boolean;
}

interface Delayed {
  readonly to?: AnyActorRef;
  readonly event: AnyEventObject;
  readonly delay?: unknown;
  readonly id?: string;
  readonly sendId?: string;
}

function forget(timers: readonly Timer[], { source, id }: Timer): readonly Timer[] {
  if (id === undefined) return timers;
  return timers.map((each) => (each.source === source && each.id === id ? { ...each, isForgotten: true } : each));
}

/** The timers after one of a flow's actions, oldest first. The real ones never start, so this follows XState's scheduler. */
export function timersAfter(
  timers: readonly Timer[],
  { actorRef, action }: Extract<InspectionEvent, { type: '@xstate.action' }>,
): readonly Timer[] {
  const source = actorRef as AnyActorRef;
  const params = action.params as Delayed;
  if (action.type === 'xstate.cancel')
    return timers.filter((each) => each.isForgotten || each.source !== source || each.id !== params.sendId);
  if ((action.type !== 'xstate.raise' && action.type !== 'xstate.sendTo') || typeof params.delay !== 'number')
    return timers;
  const timer = { source, target: params.to ?? source, event: params.event, milliseconds: params.delay, id: params.id };
  return [...forget(timers, timer), timer];
}

export function withoutFired(timers: readonly Timer[], fired: Timer): readonly Timer[] {
  return forget(timers.toSpliced(timers.indexOf(fired), 1), fired);
}

/** Those that can still do anything. An actor cancels its timers when it stops. */
export function liveTimers(timers: readonly Timer[]): readonly Timer[] {
  const isLive = ({ source, target, isForgotten }: Timer): boolean =>
    (isForgotten || isRunning(source)) && !isStopped(target);
  return timers.every(isLive) ? timers : timers.filter(isLive);
}

/** An `after`, as its state declares it. */
export interface After {
  readonly state: AnyStateNode;
  readonly delay: number | string;
}

const afters = new WeakMap<AnyStateNode, Map<string, After>>();

export function afterOf(root: AnyStateNode, { event }: Timer): After | undefined {
  if (!afters.has(root)) {
    const all = statesOf(root).flatMap((state) =>
      state.after.map(({ eventType, delay }) => [eventType, { state, delay: delay as number | string }] as const),
    );
    afters.set(root, new Map(all));
  }
  return afters.get(root)!.get(event.type);
}
