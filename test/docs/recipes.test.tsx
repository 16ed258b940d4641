// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanup, fireEvent, render, within } from '@testing-library/react';
import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { NavigationView } from 'navchart/react';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { createMachine, setup } from 'xstate';
import { codeBlocks } from '../package/code-blocks.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

const folder = scratchFolder(join(checkout, '.cache'));
for (const { code } of codeBlocks(readFileSync(join(checkout, 'docs/recipes.md'), 'utf8'))) {
  writeFiles(folder.path, { [/^\/\/ (\S+)/.exec(code)![1]!]: code });
}
const recipe = (name) => import(/* @vite-ignore */ join(folder.path, name));
const front = (coordinator) => frontEntry(coordinator.getTree())?.name;
const press = (name) => fireEvent.click(within(document.body).getByRole('button', { name }));

afterEach(cleanup);
afterAll(folder.remove);

test("the alert deletes only when it is confirmed, and the tab's badge follows", async () => {
  const { notes, screens } = await recipe('notes.tsx');
  const { tabIcons } = await recipe('icons.tsx');
  const machine = setup({ actors: { notes } }).createMachine({
    id: 'app',
    type: 'parallel',
    states: { notesTab: { invoke: { src: 'notes' } } },
  });
  const coordinator = createCoordinator(defineFlow(machine, { app: { tabs: { notesTab: 'Notes' } } }));
  render(<NavigationView coordinator={coordinator} screens={screens} tabIcons={tabIcons} />);

  press('Delete 2 notes');
  press('Cancel');
  expect(within(document.body).getByRole('tab').textContent).toBe('2Notes');
  press('Delete 2 notes');
  press('Delete');
  expect(within(document.body).getByRole('tab').textContent).toBe('Notes');
});

test('a link to the payment lands on the address until there is one', async () => {
  const nav = createCoordinator((await recipe('checkout.ts')).checkout, { url: '/payment' });
  expect(front(nav)).toBe('address');
  nav.actor.send({ type: 'next', address: '1 High Street' });
  expect(nav.getUrl()).toBe('/payment');
});

test("signing out drops the app's screens and context, and Back does not bring them back", async () => {
  const { notes } = await recipe('notes.tsx');
  const { session } = await recipe('session.ts');
  expect(front(createCoordinator(session, { input: { user: null } }))).toBe('welcome');

  const history = memoryHistory('/');
  const nav = createCoordinator(session, { input: { user: 'ann' }, history });
  for (const type of ['clear', 'confirm', 'clear']) nav.actorOf(notes)!.send({ type });
  nav.actor.send({ type: 'signOut' });
  history.back();
  await vi.waitFor(() => expect([front(nav), history.url]).toEqual(['welcome', '/welcome']));
  expect(nav.actorOf(notes)).toBeUndefined();

  nav.actor.send({ type: 'signIn', user: 'bo' });
  expect(front(nav)).toBe('notes');
  expect(nav.actorOf(notes)!.getSnapshot().context.notes).toHaveLength(2);
});

test('each screen that is shown counts once, and a refused request does not', async () => {
  const nav = createCoordinator((await recipe('checkout.ts')).checkout);
  const track = vi.fn();
  (await recipe('page-views.ts')).countViews(nav, track);
  nav.go('payment');
  nav.actor.send({ type: 'next', address: '1 High Street' });
  nav.back();
  expect(track.mock.calls).toEqual([
    ['address', '/'],
    ['payment', '/payment'],
    ['address', '/'],
  ]);
});

test.each([
  [true, [['paid', '/paid']]],
  [false, [['home', '/']]],
])('a cold link whose check says %s counts only the screen that it ends on', async (isAllowed, views) => {
  const flow = defineFlow(createMachine({ id: 'home', initial: 'idle', states: { idle: {}, paid: {} } }), {
    home: { route: '/' },
    paid: { route: '/paid', enter: { check: () => new Promise((resolve) => (answer = resolve)) } },
  });
  let answer;
  const { countViews } = await recipe('page-views.ts');
  const nav = createCoordinator(flow, { history: memoryHistory('/paid') });
  const track = vi.fn();
  countViews(nav, track);
  answer(isAllowed);
  await vi.waitFor(() => expect(nav.getTree().held).toBeUndefined());
  expect(track.mock.calls).toEqual(views);
});
