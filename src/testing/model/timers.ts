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
  /** Shared by the timers whose times are known from one moment, and how long after that moment it is due. */
  readonly start: symbol;
  readonly due: number;
  /** How many timers in a row have each started the next, up to this one. */
  readonly chain: number;
  /** XState forgets a timer when its id is used again, so that nothing can cancel it, but it still fires. */
  readonly isForgotten?: boolean;
}

/** When a move is made: some time that is known only to itself, or a known time after one. */
export interface Clock {
  readonly start: symbol;
  readonly elapsed: number;
  readonly chain: number;
}

/** A timer that starts itself again beside a long one would have a state for each round. */
const LONGEST_CHAIN = 4;

/** The clock of a move. If that is a timer's firing, the timers that it starts are due at known times too. */
export function clockOf(fired?: Timer): Clock {
  return fired && fired.chain < LONGEST_CHAIN
    ? { start: fired.start, elapsed: fired.due, chain: fired.chain + 1 }
    : { start: Symbol(), elapsed: 0, chain: 0 };
}

/** True when the times of both are known, and the first fires first. Of two that are due together, the older does. */
export function isDueBefore(first: Timer, second: Timer, isOlder: boolean): boolean {
  return first.start === second.start && (first.due < second.due || (first.due === second.due && isOlder));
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
  { start, elapsed, chain }: Clock,
  { actorRef, action }: Extract<InspectionEvent, { type: '@xstate.action' }>,
): readonly Timer[] {
  const source = actorRef as AnyActorRef;
  const params = action.params as Delayed;
  if (action.type === 'xstate.cancel')
    return timers.filter((each) => each.isForgotten || each.source !== source || each.id !== params.sendId);
  if ((action.type !== 'xstate.raise' && action.type !== 'xstate.sendTo') || typeof params.delay !== 'number')
    return timers;
  const { to: target = source, event, delay: milliseconds, id } = params;
  // With no other timer of that moment left, the count of those before this one decides nothing.
  const isAlone = !timers.some((each) => each.start === start);
  const timer = {
    source,
    target,
    event,
    milliseconds,
    id,
    start,
    due: elapsed + milliseconds,
    chain: isAlone ? 0 : chain,
  };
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
