// @vitest-environment happy-dom
import { act, cleanup, configure, fireEvent, getConfig, within } from '@testing-library/react';
import { defineFlow } from 'navchart';
import { Link, NavigationView } from 'navchart/react';
import { generatePaths, runPath } from 'navchart/testing';
import { testingLibraryDriver } from 'navchart/testing-library';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { setup } from 'xstate';
import { mail, mailModel, mailView, screens } from './mail-app.tsx';
import { load, pathIn, pathOf, request } from './mail-paths.ts';

// All of this app happens within a move, so a test of a failure has nothing to wait for.
const { asyncUtilTimeout } = getConfig();
beforeAll(() => configure({ asyncUtilTimeout: 50 }));
afterAll(() => {
  cleanup();
  configure({ asyncUtilTimeout });
});

const options = {
  view: mailView,
  events: {
    send: 'Send',
    write: ({ text }, front) => fireEvent.change(within(front).getByLabelText('Text'), { target: { value: text } }),
  },
  requests: { compose: 'Write', notice: 'What is new', vault: 'Unlock' },
};

test('an app that supplies only its own buttons is driven through every kind of move', async () => {
  const { paths, coverage } = generatePaths(mail, {
    ...mailModel,
    can: (move, screen) => move.type !== 'request' || /inbox|folders/.test(screen!),
  });
  expect([...coverage.screens.missed, ...coverage.transitions.missed]).toEqual([]);
  const all = [
    ...paths,
    pathOf(load('/'), { type: 'open', url: '/message/7' }, { type: 'select', tab: 'folders' }, { type: 'reload' }),
  ];
  for (const path of all) await runPath(path, testingLibraryDriver(mail, options));
  const made = new Set(all.flatMap(({ moves }) => moves.map(({ move }) => move.type)));
  expect([...made].map(String).sort().join(' ')).toBe(
    'answer back check dismiss load open reject reload request resolve select send wait',
  );
});

test('loads are ended in any order and every way, and a reload passes the checks again', async () => {
  const letter = { flow: 'mail', service: 'getLetter', screen: 'letter' };
  const path = pathOf(
    load('/letter/1'),
    { type: 'open', url: '/letter/2' },
    { type: 'resolve', ...letter, output: 'First' },
    { type: 'reject', ...letter, notFound: true },
    { type: 'browserBack' },
    { type: 'open', url: '/folders/vault' },
    { type: 'check', guard: 'lock', passes: true },
    { type: 'reload' },
  );
  await runPath(path, testingLibraryDriver(mail, options));
  expect(path.moves.map(({ expected }) => expected.screen!.title).join()).toBe(
    'Letter,Letter,Letter,Not found,First,First,Vault,Vault',
  );
});

test('a link is followed also when a wrapper passes on only the move and the sight before it', async () => {
  const { make, check } = testingLibraryDriver(mail, options);
  await runPath(pathOf(load('/'), request('push', 'message', { id: 1 })), {
    make: (move, before) => make(move, before),
    check,
  });
  expect(within(document.body).getByRole('heading').textContent).toBe('Message 1');
});

test('translated labels and a move that is taken over are used', async () => {
  const selected: string[] = [];
  const driver = testingLibraryDriver(mail, {
    view: (coordinator) => mailView(coordinator, { labels: { back: 'Zurück' } }),
    labels: { back: 'Zurück' },
    moves: { select: ({ tab }) => selected.push(tab) },
  });
  await runPath(pathOf(load('/message/1'), { type: 'back' }, { type: 'select', tab: 'inbox' }), driver);
  expect(selected).toEqual(['inbox']);
});

test.each([
  [
    'a button that leads elsewhere',
    { requests: { compose: 'What is new' } },
    [request('present', 'compose')],
    'The screen in front is ["notice",{}], not ["draft",{}].',
  ],
  [
    'a view that shows no title',
    { view: (coordinator) => mailView(coordinator, { components: { NavigationBar: () => null } }) },
    [],
    'Unable to find role="heading" and name "Inbox"',
  ],
  [
    'a screen with no link',
    { view: (coordinator) => mailView(coordinator, { screens: { ...screens, inbox: () => null } }) },
    [request('push', 'message', { id: 1 })],
    'No link leads to /message/1, so say how a person does it in `requests.message`',
  ],
  [
    'an event that the driver was not told of',
    { events: {} },
    [request('present', 'compose'), { type: 'send', flow: 'composer', event: { type: 'send' } }],
    'Say how a person does it in `events.send`, or leave the move out with `can`.',
  ],
])('%s fails the path', async (_name, changes, moves, message) => {
  const running = runPath(pathOf(load('/'), ...moves), testingLibraryDriver(mail, { ...options, ...changes }));
  await expect(running).rejects.toThrow(message);
});

test.each(['the coordinator', 'the real store'])('a value outside the chart is changed through %s', async (way) => {
  const store = { user: null as string | null, onChange() {} };
  const machine = setup({ types: { context: {} as { user: string | null } } }).createMachine({
    id: 'home',
    context: { user: null },
    initial: 'idle',
    states: { idle: {}, account: {} },
  });
  const app = defineFlow(
    machine,
    {
      home: { title: 'Home', url: '/' },
      account: { title: 'Account', url: 'account', enter: ({ context }) => !!context.user },
    },
    {
      external: {
        user: { get: () => store.user, subscribe: (onChange) => void (store.onChange = onChange), samples: ['ada'] },
      },
    },
  );
  const driver = testingLibraryDriver(app, {
    view: (coordinator) => (
      <NavigationView
        coordinator={coordinator}
        screens={{ home: () => <Link to="/account">Account</Link>, account: () => null }}
      />
    ),
    ...(way === 'the real store' && {
      moves: { external: ({ value }) => act(() => Object.assign(store, { user: value }).onChange()) },
    }),
  });
  const signIn = (value) => ({ type: 'external', key: 'user', value });
  const path = pathIn(app, load('/'), signIn('ada'), request('go', 'account'), { type: 'reload' }, signIn(null));
  expect(path.moves.map(({ expected }) => expected.url)).toEqual(['/', '/', '/account', '/account', '/']);
  await runPath(path, driver);
});
