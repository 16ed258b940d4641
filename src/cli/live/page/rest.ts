import type { Timers } from './timers.ts';
import type { Work } from './work.ts';

export interface Rest {
  readonly nextTask: () => Promise<unknown>;
  /** Waits until the page has done all that a step set off. `isFinishing` waits for a slow service too. */
  readonly rest: (isFinishing?: boolean) => Promise<void>;
}

interface Parts {
  readonly timers: Timers;
  readonly work: Work;
  /** The paths of the pages that have no coordinator. */
  readonly bare: string[];
  readonly hasCoordinator: () => boolean;
}

export function watchForRest({ timers, work, bare, hasCoordinator }: Parts): Rest {
  /** How long a step waits, in real time, for a response, for other work of a service, and for a page that seems idle. */
  const PATIENCE_MS = { network: 10_000, service: 1500, finish: 10_000, start: 3000 };

  let changes = 0;
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => changes++).observe(document, everything);
  const { port1, port2 } = new MessageChannel();
  /** React's scheduler takes its turns in the same queue. */
  const nextTask = (): Promise<unknown> =>
    new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });

  /** Waits until requests, services and short timers have ended, and the document has stopped changing. */
  async function settle(servicePatience: number): Promise<void> {
    const began = timers.realNow();
    let [quietTasks, activeAt] = [0, began];
    while (quietTasks < 4 && timers.realNow() - began < 2 * PATIENCE_MS.network) {
      const before = changes;
      await nextTask();
      const awaited = work.awaited();
      // No time passes while a response is on its way, or the app's own timeouts would fire.
      const hasFired = awaited !== 'network' && timers.fireNext(!!awaited);
      quietTasks = hasFired || awaited || changes !== before ? 0 : quietTasks + 1;
      if (!awaited || hasFired) continue;
      const isNetwork = awaited === 'network';
      if (timers.realNow() > (isNetwork ? began + PATIENCE_MS.network : activeAt + servicePatience)) work.giveUp();
      if (isNetwork) activeAt = timers.realNow();
      await timers.realSleep(3);
    }
  }

  // The app's own pops travel through history too, and each arrives some time after it was asked for.
  let [traversals, arrivals] = [0, 0];
  const counted =
    <Args extends unknown[], Result>(travel: (...args: Args) => Result) =>
    (...args: Args): Result => {
      traversals = arrivals + 1;
      return travel(...args);
    };
  history.go = counted(history.go.bind(history));
  history.back = counted(history.back.bind(history));
  navigation.traverseTo = counted(navigation.traverseTo.bind(navigation));
  addEventListener('popstate', () => arrivals++);
  async function traversal(): Promise<void> {
    const began = timers.realNow();
    while (arrivals < traversals && timers.realNow() - began < PATIENCE_MS.start) await timers.realSleep(1);
    traversals = arrivals;
  }

  /** A host's page may still be loading or hydrating, and nothing says whether it will start a coordinator. */
  async function coordinator(): Promise<void> {
    const began = timers.realNow();
    const activity = (): number => changes + performance.getEntriesByType('resource').length;
    let [seen, activeAt] = [activity(), began];
    while (!hasCoordinator() && !bare.includes(location.pathname)) {
      if (work.awaited() || !timers.fireNext(true)) await timers.realSleep(10);
      await nextTask();
      const now = timers.realNow();
      if (seen !== activity()) [seen, activeAt] = [activity(), now];
      if (now > Math.min(activeAt + PATIENCE_MS.start, began + PATIENCE_MS.network)) bare.push(location.pathname);
    }
    if (hasCoordinator() && bare.includes(location.pathname)) bare.splice(bare.indexOf(location.pathname), 1);
  }

  return {
    nextTask,
    async rest(isFinishing) {
      for (let isOver = false; !isOver;) {
        await traversal();
        await settle(isFinishing ? PATIENCE_MS.finish : PATIENCE_MS.service);
        const hadCoordinator = hasCoordinator();
        await coordinator();
        isOver = arrivals >= traversals && (hadCoordinator || !hasCoordinator());
      }
    },
  };
}
