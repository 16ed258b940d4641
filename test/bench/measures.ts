// What is compared between the subjects.
import type { Contestant } from './contest.ts';
import { LATENCY } from './item-server.ts';
import { socialRoutes } from './social/routes.ts';
import type { Until } from './stage.ts';

export interface Measure {
  title: string;
  /** Those that take part, if not all do. */
  subjects?: string[];
  /** The most rounds that count, where a round is long. */
  rounds?: number;
  /** Runs once, where setting up again for each round would take too long. */
  prepare?(contestant: Contestant): Promise<unknown>;
  /** One round's milliseconds: the median of the navigations in it. */
  round(contestant: Contestant): Promise<number>;
}

// A new app for each round, because Stackflow slows with every navigation that an app has ever made.
const atDepth =
  (depth: number, times: number, until: Until): Measure['round'] =>
  async ({ call }) => {
    await call('descend', depth);
    return call('pushAndPop', times, until);
  };

const coldStart = (url: string, screen: string): Measure => ({
  title: `the social example from definition to \`${url}\`, cold`,
  subjects: ['navchart', 'tanstack-router'],
  async round({ openAnother }) {
    const { page, call } = await openAnother();
    return call('startSocial', socialRoutes, url, screen).finally(() => page.close());
  },
});

const clickToContent = (isPreloaded: boolean): Measure => ({
  title: `click to content, ${LATENCY} ms of latency, ${isPreloaded ? 'preloaded' : 'cold'}`,
  subjects: ['navchart', 'react-router', 'tanstack-router'],
  round: ({ call }) => call('clickToContent', 3, isPreloaded),
});

export const measures: Record<string, Measure> = {
  depth10: { title: 'push plus pop, depth 10', round: atDepth(10, 20, 'commit') },
  depth10Layout: { title: 'the same, through layout', round: atDepth(10, 10, 'layout') },
  switchTab: { title: 'tab switch', round: ({ call }) => call('switchTab', 10, 'commit') },
  switchTabLayout: { title: 'tab switch, through layout', round: ({ call }) => call('switchTab', 7, 'layout') },
  backToList: {
    title: 'Back to a 1,000-row list, through layout',
    rounds: 7,
    round: ({ call }) => call('backToList', 3),
  },
  depth100: {
    title: 'push plus pop, depth 100',
    prepare: ({ call }) => call('descend', 100),
    round: ({ call }) => call('pushAndPop', 5, 'commit'),
  },
  depth1000: {
    title: 'push plus pop, depth 1,000',
    rounds: 7,
    prepare: ({ call }) => call('descend', 1000),
    round: ({ call }) => call('pushAndPop', 3, 'commit'),
  },
  start20: { title: 'start-up, 20 screens', round: ({ call }) => call('startUp', 5, 20) },
  start200: { title: 'start-up, 200 screens', round: ({ call }) => call('startUp', 5, 200) },
  coldHome: coldStart('/', 'Home'),
  coldLink: coldStart('/@ada/post/1', 'Post'),
  load: clickToContent(false),
  preloaded: clickToContent(true),
};
