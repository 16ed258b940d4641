import type { Bench } from './page.ts';

/** Runs one of the page's measurements for one subject. */
export type Call = <Name extends keyof Bench>(name: Name, ...args: Parameters<Bench[Name]>) => Promise<any>;

export interface Measure {
  title: string;
  /** Navigations timed in one round. The round's figure is their median. */
  times: number;
  /** Runs once, where setting up again for each round would take too long. It costs Stackflow a longer event log. */
  prepare?(call: Call): Promise<unknown>;
  round(call: Call, times: number): Promise<number>;
}

// A new app for each round, because Stackflow slows with every navigation that an app has ever made.
const atDepth =
  (depth: number, name: 'pushAndPop' | 'pushAndPopThroughLayout') => async (call: Call, times: number) => {
    await call('descend', depth);
    return call(name, times);
  };

export const measures = {
  depth10: { title: 'push plus pop, depth 10', times: 30, round: atDepth(10, 'pushAndPop') },
  depth10Layout: {
    title: 'push plus pop, depth 10, through layout',
    times: 15,
    round: atDepth(10, 'pushAndPopThroughLayout'),
  },
  depth100: { title: 'push plus pop, depth 100', times: 10, round: atDepth(100, 'pushAndPop') },
  depth1000: {
    title: 'push plus pop, depth 1,000',
    times: 10,
    prepare: (call) => call('descend', 1000),
    round: (call, times) => call('pushAndPop', times),
  },
  backToList: {
    title: 'Back to a 1,000-row list, through layout',
    times: 3,
    round: (call, times) => call('backToList', times),
  },
  switchTab: { title: 'tab switch', times: 15, round: (call, times) => call('switchTab', times) },
  start20: { title: 'start-up, 20 screens', times: 7, round: (call, times) => call('startUp', times, 20) },
  start200: { title: 'start-up, 200 screens', times: 7, round: (call, times) => call('startUp', times, 200) },
} satisfies Record<string, Measure>;
