import type { AnyActor, AnyTransitionDefinition } from 'xstate';
import type { LiveHook } from '../../../core/ports/live.ts';
import type { Charts, Port } from './charts.ts';
import type { Timers } from './timers.ts';
import type { Current, Work } from './work.ts';

export interface Listener {
  /** The coordinator of this root flow if it is running, and else the newest. */
  readonly port: (flow: string | undefined) => Port | undefined;
  /** Runs `act`, and takes the events that are sent before anything moves for the control's own. */
  readonly during: (act: () => Promise<void>) => Promise<void>;
}

interface Parts {
  readonly current: Current;
  readonly timers: Timers;
  readonly work: Work;
  readonly charts: Charts;
  readonly encode: (value: unknown) => string;
  readonly transitionId: (transition: AnyTransitionDefinition) => string;
}

/** Puts the hook in the page, and logs what its coordinators do and what goes wrong. */
export function listenToApp({ current, timers, work, charts, encode, transitionId }: Parts): Listener {
  const ports: Port[] = [];
  let isDirect = false;

  function logError(kind: string, error: unknown, handled?: boolean): void {
    const { name = 'Error', message = encode(error).slice(1, -1), stack } = Object(error) as Partial<Error>;
    // Vite's client complains when its socket is on a port of its own, which is blocked.
    if (stack?.includes('@vite/client')) return;
    current.log.errors.push({ kind, name, message: String(message), handled, ...work.originOf(error) });
  }
  // One with no `error` is a notice, as of a ResizeObserver's loop, or comes from another origin's script.
  addEventListener('error', ({ error }) => error != null && logError('uncaught', error));
  addEventListener('unhandledrejection', ({ reason }) => logError('uncaught', reason));
  // This is all that React says when a boundary of the app's own catches what a screen threw.
  const logToConsole = console.error;
  console.error = (...parts: unknown[]) => {
    if (parts.some((part) => typeof part === 'string' && part.startsWith('The above error occurred in')))
      logError(
        'screen',
        parts.find((part) => part instanceof Error),
      );
    logToConsole(...parts);
  };

  function connect(port: Port): void {
    ports.push(port);
    const { scheduler } = (port.coordinator.actor as AnyActor).system;
    const schedule = scheduler.schedule.bind(scheduler);
    scheduler.schedule = (...timer) => timers.ofChart(() => schedule(...timer));
    port.coordinator.subscribe(() => (isDirect = false));
    port.coordinator.onNavigate(({ from, to, source, outcome, steps }) =>
      current.log.requests.push({ from: from?.name, to: to?.name, source, outcome, steps }),
    );
    port.watchActions((action) => current.log.actions.push(action));
    port.watch(
      (actor, { type, ...payload }) => {
        const transitions = !/^(xstate|navchart)\./.test(type) && charts.transitionsFor(port, actor, type);
        const flow = ((actor as AnyActor).logic as { id: string }).id;
        if (transitions) current.log.events.push({ flow, type, payload: encode(payload), isDirect, transitions });
      },
      (transition) => current.log.transitions.push(transitionId(transition)),
    );
  }

  const hook: LiveHook<Port['coordinator']> = {
    connect,
    serve: work.serve,
    report: (error, { kind, handled }) => logError(kind, error, handled),
  };
  Object.assign(window, { __navchartLive: hook });

  return {
    port(flow) {
      const actorOf = (port: Port): AnyActor => port.coordinator.actor as AnyActor;
      const running = ports.filter((port) => actorOf(port).getSnapshot().status === 'active');
      return running.findLast((port) => (actorOf(port).logic as { id: string }).id === flow) ?? running.at(-1);
    },
    async during(act) {
      isDirect = true;
      await act();
      isDirect = false;
    },
  };
}
