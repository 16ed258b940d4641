// The services and timers that are under way in a state, as moves name them.
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { machineOf, sitesOf, type Site } from '../../core/internal.ts';
import { activeStates, cached, childrenOf, findFlow, isStopped, type Reading } from '../../core/ports/model.ts';
import { invokersOf, serviceName } from './charts.ts';
import { afterOf, isDueBefore, type Timer } from './timers.ts';

export interface Service {
  readonly flow: Site;
  readonly name: string;
  readonly actor: AnyActorRef;
  /** The state that invokes it, or the flow's root if it was spawned. */
  readonly state: AnyStateNode;
}

export interface Wait {
  readonly flow: Site;
  readonly timer: Timer;
  readonly state: AnyStateNode;
  readonly delay: number | string;
  /** The type of its event, unless it is an `after`. */
  readonly event: string | undefined;
  /** True when another timer is sure to fire before it. */
  readonly isBehind: boolean;
}

export function isActor(value: unknown): value is AnyActorRef {
  return typeof value === 'object' && !!value && 'sessionId' in value && 'send' in value && 'logic' in value;
}

export function isFlowLogic(logic: unknown): boolean {
  return !!(logic as { marks?: unknown } | undefined)?.marks;
}

export function logicOf(actor: AnyActorRef): unknown {
  return (actor as unknown as { logic: unknown }).logic;
}

export function isFlow(actor: AnyActorRef): boolean {
  return isFlowLogic(logicOf(actor));
}

/** True for what `fromPromise` makes, which alone ends when it is told that its promise has resolved. */
export const isPromiseLogic: (logic: object) => boolean = cached((logic) => {
  const { config, transition } = logic as { config?: unknown; transition: (...args: unknown[]) => { status: string } };
  try {
    const ending = { type: 'xstate.promise.resolve' };
    return typeof config === 'function' && transition({ status: 'active' }, ending, {}).status === 'done';
  } catch {
    return false;
  }
});

/** An actor's id, unless XState made it up, in which case it differs each time. */
export function stableId(actor: AnyActorRef): string {
  return actor.id === actor.sessionId ? serviceName(actor.src, 'spawned') : actor.id;
}

/** The running flows, in the order of the chart. */
export function runningFlows({ layout, flows }: Reading): Site[] {
  return sitesOf(layout, (site) => !!site.child && flows.get(site)?.snapshot.status === 'active');
}

/** Those that a flow's snapshot has started, and that may have ended since. */
export function servicesIn(flow: Site, snapshot: AnyMachineSnapshot): Service[] {
  if (snapshot.status !== 'active') return [];
  const { root } = snapshot.machine;
  const services: Service[] = [];
  for (const actor of childrenOf(snapshot)) {
    if (isFlow(actor)) continue;
    const state = invokersOf(root, actor.id).find((each) => activeStates(snapshot).includes(each)) ?? root;
    services.push({ flow, actor, name: serviceName(actor.src, stableId(actor)), state });
  }
  return services.length > 1
    ? services.sort((a, b) => stableId(a.actor).localeCompare(stableId(b.actor), 'en'))
    : services;
}

/** Those that still run. The end of one is an event, so a reading's never change. */
export const servicesOf: (reading: Reading) => readonly Service[] = cached((reading) =>
  runningFlows(reading)
    .flatMap((flow) => servicesIn(flow, reading.flows.get(flow)!.snapshot))
    .filter(({ actor }) => !isStopped(actor)),
);

export interface InFlow {
  readonly flow: string;
  readonly nth?: number;
}

/** How a move names the flow of `items[index]`. */
export function inFlow<T extends { flow: Site }>(
  items: readonly T[],
  index: number,
  isSame: (other: T) => boolean = () => true,
): InFlow {
  const flow = machineOf(items[index]!.flow).id;
  const nth = items.slice(0, index).filter((other) => machineOf(other.flow).id === flow && isSame(other)).length;
  return nth ? { flow, nth } : { flow };
}

/** The innermost site that a state is a mode of. */
export function siteOf(flow: Site, state: AnyStateNode | undefined): Site {
  return state ? (flow.inside.get(state)?.at(-1) ?? siteOf(flow, state.parent)) : flow;
}

/** The innermost tab that a state lies in, or else its flow. */
export function tabOrFlowOf(flow: Site, state: AnyStateNode | undefined): Site {
  const site = state && flow.inside.get(state)?.[0];
  return !state ? flow : site?.kind === 'tab' ? site : tabOrFlowOf(flow, state.parent);
}

/**
 * The timers, by tab or flow and then in the order in which they could fire. Within one of those, a timer cannot
 * overtake an older one that is no longer than itself. Nor can any overtake one that is known to be due sooner.
 */
export function waitsOf(reading: Reading, timers: readonly Timer[]): Wait[] {
  const found = timers.flatMap((timer) => {
    const flow = findFlow(reading, timer.source) ?? findFlow(reading, timer.target);
    if (!flow) return [];
    const { root } = machineOf(flow);
    const after = afterOf(root, timer);
    const { state = root, delay = timer.milliseconds } = after ?? {};
    return { flow, timer, state, delay, event: after ? undefined : timer.event.type, home: tabOrFlowOf(flow, state) };
  });
  return found
    .map((wait, i) => ({
      ...wait,
      isBehind: found.some(
        ({ home, timer }, j) =>
          isDueBefore(timer, wait.timer, j < i) ||
          (j < i &&
            home === wait.home &&
            timer.start !== wait.timer.start &&
            timer.milliseconds <= wait.timer.milliseconds),
      ),
    }))
    .sort((a, b) => a.home.order - b.home.order);
}
