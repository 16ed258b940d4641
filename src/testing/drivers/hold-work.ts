import { createMachine, sendParent, type ActorOptions, type AnyActorLogic, type AnyActorRef } from 'xstate';
import { notFound, type AnyFlow } from '../../core/index.ts';
import { appOf, FlowMachine, isEqual, type Params } from '../../core/internal.ts';
import type { Move } from '../move.ts';

type Clock = NonNullable<ActorOptions<AnyActorLogic>['clock']>;

/** The name of the global through which a driver outside the page calls `endWork`. */
export const END_WORK = 'navchartEndWork';

interface Started {
  readonly flow: string;
  readonly service: string;
  readonly actor: AnyActorRef;
  /** For a load: those of its screen. */
  readonly params: unknown;
}

let started: Started[] = [];
const timers = new Set<{ readonly delay: number; readonly fire: () => void }>();
const flows = new Set<FlowMachine>();

function heldService(flow: string, service: string): AnyActorLogic {
  return createMachine({
    context: ({ input }) => ({ params: (input as { params?: unknown } | undefined)?.params }),
    initial: 'pending',
    states: {
      pending: {
        entry: ({ self, context: { params } }) => void started.push({ flow, service, actor: self, params }),
        on: {
          send: { actions: sendParent(({ event }) => event.event as { type: string }) },
          resolve: 'resolved',
          reject: {
            actions: ({ event }) => {
              throw event.error;
            },
          },
        },
      },
      resolved: { type: 'final', output: ({ event }) => event.output as unknown },
    },
    output: ({ event }) => event.output as unknown,
  });
}

/**
 * The same flow with each service of it and of its child flows pending until a driver ends it. Use it in the build
 * that Playwright drives; the Testing Library driver does so by itself.
 *
 * @example
 * createCoordinator(holdServices(app), { history: browserHistory(), clock: heldClock });
 */
export function holdServices<F extends AnyFlow>(flow: F): F {
  const actors = Object.entries(flow.implementations.actors).map(([name, logic]) => [
    name,
    logic instanceof FlowMachine ? holdServices(logic as unknown as AnyFlow) : heldService(flow.id, name),
  ]);
  const held = flow.provide({ actors: Object.fromEntries(actors) as never });
  flows.add(held as unknown as FlowMachine);
  Object.assign(globalThis, { [END_WORK]: endWork });
  return held as F;
}

/** A `clock` for `createCoordinator`, whose timers fire only when a driver makes a `wait` move. */
export const heldClock: Clock = {
  setTimeout(fire, delay) {
    const timer = { delay, fire };
    timers.add(timer);
    return timer;
  },
  clearTimeout: (timer) => void timers.delete(timer),
};

function tell(isMeant: (each: Started) => boolean, event: { type: string }, nth = 0): boolean {
  started = started.filter(({ actor }) => actor.getSnapshot().status === 'active');
  const meant = started.filter(isMeant).at(nth);
  meant?.actor.send(event);
  return !!meant;
}

function fireTimer(id: string, name: number | string): boolean {
  const delay =
    typeof name === 'number' ? name : [...flows].find((flow) => flow.id === id)?.implementations.delays[name];
  const timer = [...timers].find((each) => typeof delay !== 'number' || each.delay === delay);
  if (!timer) return false;
  timers.delete(timer);
  timer.fire();
  return true;
}

/** Ends the oldest check of the guard with this name, or of any guard. */
function endCheck(output: boolean, guard?: string): boolean {
  const rules = [...flows].flatMap((flow) => appOf(flow).sites).flatMap(({ enter, leave }) => [...enter, ...leave]);
  const ending = { type: 'resolve', output };
  return tell(({ service }) => rules.some(({ name, check }) => check === service && name === (guard ?? name)), ending);
}

/**
 * Makes a move of a service, a load, an async guard or a timer. False when nothing that is held is waiting for it.
 * `params` tells a screen's load from the preloads of links that the pointer has crossed.
 */
export function endWork(move: Move, params?: Params): boolean {
  if (move.type === 'wait') return fireTimer(move.flow, move.delay);
  if (move.type === 'check') return endCheck(move.passes, move.guard);
  // After a reload, the model takes async guards to pass as they did before.
  if (move.type === 'reload') while (endCheck(true));
  if (!('service' in move)) return false;
  const isOfService = ({ flow, service }: Started): boolean => flow === move.flow && service === move.service;
  if (!('screen' in move)) return tell(isOfService, move, move.nth);
  const ending = 'notFound' in move ? { ...move, error: notFound() } : move;
  return tell((each) => isOfService(each) && (!params || isEqual(each.params, params)), ending, -1);
}

/** Forgets the work of earlier apps in the same process. */
export function dropWork(): void {
  started = [];
  timers.clear();
  flows.clear();
}
