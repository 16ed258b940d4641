// Under a presentation, states that differ only in the selected tab are skipped, and must hide nothing.
import { navigate, routing } from 'navchart';
import { explore } from 'navchart/testing';
import { expect, test } from 'vitest';
import { assign } from 'xstate';
import { check, flowOf, resting } from './small-apps.ts';

const isAt =
  (count: number) =>
  ({ context }) =>
    context.count === count;

/** Two tabs that share the root's context, and a sheet that counts up to `limit`. `last` is what it can do there. */
function appOf({ limit = 3, last = {}, states = {}, table = {}, inbox }: any = {}) {
  const count = {
    guard: ({ context }) => context.count < limit,
    actions: assign({ count: ({ context }) => context.count + 1 }),
  };
  const tab = (screens) => ({ ...resting(screens), on: { touch: { actions: assign({}) } } });
  const compose = { entry: assign({ count: 0 }), on: { count, last: { guard: isAt(limit), ...last } } };
  return flowOf(
    {
      id: 'app',
      type: 'parallel',
      context: { count: 0 },
      states: {
        main: { type: 'parallel', states: { feed: tab({ post: {} }), inbox: inbox ?? tab({}) } },
        sheet: resting({ compose, ...states }, { compose: 'compose' }),
      },
    },
    {
      main: { tabs: { feed: 'Feed', inbox: 'Inbox' } },
      feed: { url: '/' },
      post: { url: 'post' },
      inbox: {},
      compose: { present: 'sheet', url: 'compose' },
      ...table,
    },
    {},
    table.compose?.route && { routing: routing() },
  );
}

const statesPerCount = (table = {}, inbox?) => {
  const [few, many] = [3, 13].map((limit) => check(appOf({ limit, table, inbox })).states);
  return (many! - few!) / 10;
};

test('each state of the sheet is explored over one tab only', () => {
  // Feed has two stacks. Each is met with either tab in front, and once under the sheet.
  expect(statesPerCount()).toBe(2 * 3);
});

test('a sheet that shows the URL of the tab under it is explored over each', () => {
  expect(statesPerCount({ compose: { present: 'sheet' } })).toBe(2 * 4);
});

test('unless that tab is explored apart', () => {
  expect(statesPerCount({ compose: { present: 'sheet' } }, {})).toBe(2 * 3);
});

test('and no link adds a query to its URL', () => {
  const table = { compose: { present: 'sheet', route: '?compose' } };
  // The fifth is the sheet with the params of its link.
  expect(statesPerCount(table, {})).toBe(2 * 5);
});

test('any sheet is explored over a tab that a guard could keep a person from selecting again', () => {
  const tabs = { feed: 'Feed', inbox: { title: 'Inbox', shouldSelect: () => true } };
  expect(statesPerCount({ main: { tabs } })).toBe(2 * 4);
});

// A post can be pushed only on Feed, so each of these is invalid only with Inbox selected.
const push = { type: 'push', screen: 'post' } as const;
const pushBelow = {
  actions: navigate([
    { type: 'popToRoot', tab: 'feed' },
    { ...push, below: true },
  ] as any),
};
const clearFeed = navigate({ type: 'popToRoot', tab: 'feed' } as any);

test.each([
  ['acts on the stack below', { last: { actions: [clearFeed, navigate({ ...push, below: true } as any)] } }],
  ['closes itself and then pushes', { last: { actions: [clearFeed, navigate([{ type: 'dismiss' }, push] as any)] } }],
  [
    'asks for that, and over the first tab a guard keeps it open',
    {
      last: { actions: [clearFeed, navigate([{ type: 'dismiss' }, push] as any)] },
      table: { post: { url: 'post', enter: (args) => !isAt(3)(args) } },
    },
  ],
  [
    'pushes once its transition has closed it',
    { last: { target: 'idle', actions: [clearFeed, navigate(push as any)] } },
  ],
  [
    'gives way to one with no URL, which acts on the stack below',
    {
      last: { target: 'share' },
      states: { share: { on: { post: pushBelow } } },
      table: { share: { present: 'sheet' } },
    },
  ],
])('a fault over the second tab is found when the sheet %s', (_, shape) => {
  const { faults } = check(appOf(shape));
  expect(faults).toHaveLength(1);
  expect(faults[0]![0]).toMatch(/"post" cannot be pushed on "inbox"/);
});

test('so is one over a tab that is explored apart, when a sheet with no URL acts on the stack below', () => {
  const last = { actions: navigate({ ...push, below: true } as any) };
  const table = { compose: { present: 'sheet' }, post: { url: 'post', enter: () => false } };
  const { faults } = check(appOf({ last, table, inbox: {} }));
  expect(faults.map(([subject]) => subject)).toContainEqual(
    expect.stringMatching(/"post" cannot be pushed on "inbox"/),
  );
});

test('the screen that closing the sheet leads to is seen for each tab', () => {
  const { edges } = explore(appOf(), { history: 0 });
  const fronts = edges.filter(({ from, by }) => from === 'compose' && by === 'dismiss').map(({ to }) => to);
  expect(fronts.sort()).toEqual(['feed', 'inbox', 'post']);
});

test('a sheet that cannot be closed is a dead end, and one that can is none', () => {
  const trap = { compose: { present: 'sheet', url: 'compose', leave: (args) => !isAt(3)(args) } };
  expect(check(appOf({ table: trap })).faults).toEqual([
    ['compose', 'send compose to app', ...Array(3).fill('send count to app')],
  ]);
  expect(check(appOf()).ok).toBe(true);
});
