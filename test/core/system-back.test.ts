import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { expect, test } from 'vitest';
import { createMachine } from 'xstate';

const flow = defineFlow(
  createMachine({
    id: 'main',
    type: 'parallel',
    context: { unread: 2 },
    states: { home: { initial: 'idle', states: { idle: {}, form: {}, paying: {}, slow: {}, menu: {} } }, inbox: {} },
  }),
  {
    main: { tabs: { home: 'Home', inbox: { title: 'Inbox', badge: ({ context }) => context.unread } } },
    home: { route: '/' },
    inbox: { route: '/inbox' },
    form: { route: '/form', leave: { confirm: { title: 'Discard changes?', stay: 'Stay', leave: 'Discard' } } },
    paying: { route: '/paying', back: false, tabBar: false },
    slow: { route: '/slow', enter: { check: () => new Promise(() => {}) } },
    menu: { route: '/menu', present: 'sheet', height: 'content' },
  },
);

test.each([
  ['/', false, 'home'],
  ['/menu', true, 'home'],
  ['/inbox', true, 'home'],
  ['/paying', true, 'paying'],
  ['/slow', true, 'home'],
])("after a link to %s, the system's Back says %s and shows %s", (url, isHandled, screen) => {
  const nav = createCoordinator(flow);
  nav.open(url);
  expect([nav.systemBack(), frontEntry(nav.getTree())!.name, nav.getTree().held]).toEqual([
    isHandled,
    screen,
    undefined,
  ]);
});

test.each(['shell', 'history'])('Back from the %s asks, and then answers "stay"', (source) => {
  const history = memoryHistory('/');
  const nav = createCoordinator(flow, { history });
  const back = source === 'shell' ? nav.systemBack : history.back;
  nav.open('/form');
  const held = [1, 2, 3].map(() => (back(), nav.getTree().held?.type));
  expect([held, nav.getUrl()]).toEqual([['question', undefined, 'question'], '/form']);
  nav.answer(true);
  expect(nav.getUrl()).toBe('/');
});

test("the tree has each row's appearance, and each tab's badge", () => {
  const nav = createCoordinator(flow, { url: '/paying' });
  expect(frontEntry(nav.getTree())!.appearance).toEqual({ tabBar: false });
  nav.present('menu');
  expect(nav.getTree()).toMatchObject({
    stack: { entries: [{ tabs: [{ name: 'home' }, { badge: 2 }] }] },
    presentations: [{ appearance: { height: 'content' } }],
  });
});
