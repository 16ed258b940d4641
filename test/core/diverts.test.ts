import { createCoordinator, defineFlow } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import { describe, expect, test } from 'vitest';
import { fromCallback, setup } from 'xstate';
import { lateHistory } from '../browser/late-history.ts';
import { fakeStorage } from '../machines/fake-app.ts';
import { lockedApp, pin, transfer } from './locked-app.ts';
import { shown } from './sample-app.ts';

describe.each([
  ['a guarded screen', 'pay', 'pay'],
  ['a guarded child flow', 'read', 'load'],
])('the service of %s that a transition enters', (_, type, service) => {
  test('starts once, after the divert', () => {
    const { nav, started, enterPin } = lockedApp();
    nav.actor.send({ type });
    expect([shown(nav), started]).toEqual(['home | digits', []]);
    enterPin();
    expect(started).toEqual([service]);
  });

  test('never starts if the divert is closed', () => {
    const { nav, started } = lockedApp();
    nav.actor.send({ type });
    nav.dismiss();
    expect([shown(nav), started]).toEqual(['home', []]);
  });

  test('starts at once if the guard holds', () => {
    const { nav, started } = lockedApp({ isOpen: true });
    nav.actor.send({ type });
    expect(started).toEqual([service]);
  });
});

test('what a service sends as it starts belongs to the same tree, although the service waited for a guard', () => {
  const flow = defineFlow(
    setup({ actors: { skip: fromCallback(({ sendBack }) => sendBack({ type: 'skip' })) } }).createMachine({
      id: 'home',
      initial: 'idle',
      states: { idle: { on: { next: 'first' } }, first: { invoke: { src: 'skip' }, on: { skip: 'last' } }, last: {} },
    }),
    { home: {}, first: { enter: () => true }, last: {} },
  );
  const nav = createCoordinator(flow);
  const trees: string[] = [];
  nav.subscribe((tree) => trees.push(shown(tree)));
  nav.actor.send({ type: 'next' });
  expect(trees).toEqual(['home > last']);
});

describe('the result of a diverted request', () => {
  test('is that of the flow which it was for', async () => {
    const { nav, enterPin } = lockedApp();
    const { result } = nav.present('transfer');
    enterPin();
    for (const type of ['type', 'send']) nav.actorOf(transfer)!.send({ type });
    expect(await result).toEqual({ status: 'finished', output: 500 });
  });

  test('is a dismissal when the divert is closed', async () => {
    const { nav } = lockedApp();
    const { result } = nav.present('transfer');
    nav.dismiss();
    expect(await result).toEqual({ status: 'dismissed' });
  });
});

test('a redirected request does not take the result of the flow that was shown in its place', async () => {
  const flow = defineFlow(
    setup({ actors: { pin, transfer } }).createMachine({
      id: 'home',
      initial: 'idle',
      states: { idle: {}, transfer: { invoke: { src: 'transfer' } }, pin: { invoke: { src: 'pin' } } },
    }),
    { home: {}, transfer: { flow: 'transfer', enter: { redirect: 'pin' } }, pin: { flow: 'pin' } },
  );
  const nav = createCoordinator(flow);
  const { result } = nav.push('transfer');
  nav.actorOf(pin)!.send({ type: 'accept' });
  expect(await result).toEqual({ status: 'dismissed' });
});

test('closing the divert of a link leaves the page under it, in a child flow as in the root', () => {
  const tabs = defineFlow(
    setup({}).createMachine({
      type: 'parallel',
      states: {
        main: {
          type: 'parallel',
          states: { settings: {}, accounts: { initial: 'idle', states: { idle: {}, account: {} } } },
        },
        lock: { initial: 'idle', states: { idle: {}, key: {} } },
      },
    }),
    {
      main: { tabs: { settings: 'Settings', accounts: 'Accounts' } },
      settings: { url: '/' },
      accounts: { url: 'accounts' },
      account: { url: 'one', enter: { name: 'isOpen', guard: () => false, divert: 'key' } },
      key: { present: 'cover' },
    },
  );
  const root = defineFlow(
    setup({ actors: { tabs } }).createMachine({ initial: 'inner', states: { inner: { invoke: { src: 'tabs' } } } }),
    { inner: { flow: 'tabs' } },
  );
  for (const nav of [createCoordinator(tabs), createCoordinator(root)]) {
    const receipt = nav.open('/accounts/one');
    nav.dismiss();
    expect([receipt.outcome, shown(nav)]).toEqual([{ status: 'refused', guard: 'isOpen' }, 'settings']);
  }
});

test.each(['cards', 'vault'] as const)(
  'Forward does not reopen the divert of "%s", which would lead nowhere',
  (name) => {
    const history = memoryHistory();
    const { nav } = lockedApp({ history });
    nav.go(name);
    history.back();
    history.forward();
    expect([shown(nav), history.url]).toEqual(['home', '/']);
    nav.go(name);
    expect(nav.getTree().held?.type).toBe('divert');
  },
);

describe.each([
  ['with a URL', 'transfer'],
  ['with no URL', null],
])('a reload that finds a flow %s locked', (_, transferUrl) => {
  function draftAndLeave() {
    const storage = fakeStorage();
    const load = (history, isOpen = false) =>
      lockedApp({ isOpen, transferUrl, history, restore: savedState({ storage }) });
    const history = memoryHistory();
    const { nav } = load(history, true);
    nav.present('transfer');
    nav.actorOf(transfer)!.send({ type: 'type' });
    nav.push('review');
    nav.stop();
    return { load, history };
  }

  test.each([1, 2])('brings back its step and its draft after the divert, also after %i reloads', (reloads) => {
    const { load, history } = draftAndLeave();
    if (reloads > 1) load(history).nav.stop();
    const { nav, enterPin } = load(history);
    expect(shown(nav)).toBe('home | digits');
    enterPin();
    expect(shown(nav)).toBe('home | amount > review');
    expect(nav.actorOf(transfer)!.getSnapshot().context.sum).toBe(500);
    nav.stop();
  });

  test('pushes no history entry as the page loads', () => {
    const fake = lateHistory(transferUrl ? '/transfer' : '/');
    const { nav } = draftAndLeave().load(fake.plugin());
    expect([shown(nav), fake.pushes]).toEqual(['home | digits', 0]);
    nav.stop();
  });

  test('goes on to a link that asks for somewhere else', () => {
    const { nav, enterPin } = draftAndLeave().load(memoryHistory('/cards'));
    enterPin();
    expect(shown(nav)).toBe('home > cards');
    nav.stop();
  });
});
