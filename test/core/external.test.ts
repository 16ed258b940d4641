import { QueryClient } from '@tanstack/react-query';
import { createCoordinator, defineFlow, frontEntry, loadPage } from 'navchart';
import { savedState } from 'navchart/browser';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { createMachine, setup } from 'xstate';
import { createStore } from 'zustand/vanilla';
import { fakeStorage } from '../machines/fake-app.ts';

const machine = createMachine({
  id: 'site',
  context: { user: null as string | null },
  initial: 'landing',
  states: { landing: {}, login: {}, app: { initial: 'idle', states: { idle: {}, users: {} } } },
});

const siteWith = (user) =>
  defineFlow(
    machine,
    {
      landing: { route: '/' },
      login: {
        route: '/login?next',
        enter: { guard: ({ context }) => !context.user, redirect: ({ params }) => params.next ?? '/app' },
      },
      app: {
        route: '/app',
        enter: {
          guard: ({ context }) => !!context.user,
          redirect: ({ url }) => ({ screen: 'login', params: { next: url } }),
        },
      },
      users: { route: '/app/users', title: ({ context }) => `Seen by ${context.user}` },
    },
    { external: { user } },
  );

function zustand() {
  const store = createStore(() => ({ user: null }));
  return {
    source: { get: () => store.getState().user, subscribe: store.subscribe },
    set: (user) => store.setState({ user }),
  };
}

function query() {
  const client = new QueryClient();
  const source = {
    get: () => client.getQueryData(['user']) ?? null,
    subscribe: (onChange) => client.getQueryCache().subscribe(onChange),
  };
  return { source, set: (user) => client.setQueryData(['user'], user) };
}

describe.each([zustand, query])('a session in %o', (create) => {
  test('judges the first link, keeps holding, and titles follow it', () => {
    const { source, set } = create();
    set('ann');
    const nav = createCoordinator(siteWith(source), { url: '/app/users' });
    expect(frontEntry(nav.getTree())!.title).toBe('Seen by ann');
    set('bob');
    expect(frontEntry(nav.getTree())!.title).toBe('Seen by bob');
    set(null);
    expect(nav.getUrl()).toBe('/login?next=%2Fapp%2Fusers');
  });

  test('signing in returns to the URL that was asked for', () => {
    const { source, set } = create();
    const nav = createCoordinator(siteWith(source), { url: '/shop/app/users?utm=x#ann', base: '/shop' });
    expect(frontEntry(nav.getTree())!.params).toEqual({ next: '/shop/app/users?utm=x#ann' });
    set('ann');
    expect(nav.getUrl()).toBe('/shop/app/users?utm=x#ann');
  });

  test('is current for a subscriber that is told first', () => {
    const { source, set } = create();
    let outcome;
    source.subscribe(() => (outcome = nav.open('/app/users').outcome));
    const nav = createCoordinator(siteWith(source), { url: '/' });
    set('ann');
    expect(outcome).toEqual({ status: 'done' });
  });
});

test.each([
  'https://elsewhere.test/',
  '//elsewhere.test',
  '/\\elsewhere.test',
  'javascript:alert(1)',
  '\t//elsewhere.test',
])('a `next` of %j stays on the site', async (next) => {
  const url = `/login?next=${encodeURIComponent(next)}`;
  const nav = createCoordinator(siteWith({}), { url });
  nav.setExternal({ user: 'ann' });
  expect(nav.getUrl()).toBe('/');
  expect(await loadPage(siteWith({}), { url, external: { user: 'ann' } })).toEqual({ status: 302, location: '/' });
});

test('a child flow starts with the value, and its first state is chosen by it', () => {
  const child = defineFlow(
    createMachine({
      id: 'child',
      context: { language: 'en' },
      initial: 'choosing',
      states: {
        choosing: { always: [{ guard: ({ context }) => context.language === 'de', target: 'german' }, 'english'] },
        german: {},
        english: {},
      },
    }),
    { german: {}, english: {} },
    { external: { language: { get: () => 'de' } } },
  );
  const root = setup({ actors: { child } }).createMachine({
    id: 'root',
    initial: 'inner',
    states: { inner: { invoke: { src: 'child' } } },
  });
  expect(frontEntry(createCoordinator(defineFlow(root, { inner: { flow: 'child' } })).getTree())!.name).toBe('german');
});

test('it subscribes only while it runs, and saves nothing of the value', () => {
  const unsubscribe = vi.fn();
  const subscribe = vi.fn(() => ({ unsubscribe }));
  const storage = fakeStorage();
  const options = { paused: true, url: '/app', restore: savedState({ storage, key: 'k' }) };
  const nav = createCoordinator(siteWith({ get: () => 'ann', subscribe }), options);
  expect(subscribe).not.toHaveBeenCalled();
  nav.start();
  nav.open('/app/users');
  nav.stop();
  expect([subscribe.mock.calls.length, unsubscribe.mock.calls.length]).toEqual([1, 1]);
  expect(storage.getItem('k')).toContain('users');
  expect(storage.getItem('k')).not.toContain('ann');
});

test('a selector that makes a new object changes nothing, and one that throws is reported', () => {
  const onError = vi.fn();
  const get = vi.fn(() => ({ name: 'ann' }));
  const nav = createCoordinator(siteWith({ get }), { url: '/app', onError });
  const { context } = nav.actor.getSnapshot();
  nav.open('/app/users');
  get.mockImplementationOnce(() => JSON.parse('{'));
  nav.open('/app');
  expect([nav.actor.getSnapshot().context === context, onError.mock.calls.length]).toEqual([true, 1]);
});

test.each([
  [{ external: { user: () => null } }, 'write it as { get, subscribe, samples }'],
  [{ external: { user: { subscribe() {} } } }, 'needs `get`'],
  [{ external: { user: {} }, keep: { user: v.string() } }, 'Take it out of `keep`'],
])('a faulty declaration says what to do: %#', (options, remedy) => {
  expect(() => defineFlow(machine, { landing: {} }, options as never)).toThrow(remedy);
});

test('an action that calls the coordinator is warned of once, by name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const flow = defineFlow(
    setup({ actions: { showHelp: () => void nav.go('help') } }).createMachine({
      id: 'home',
      on: { ask: { actions: 'showHelp' } },
      initial: 'idle',
      states: { idle: {}, help: {} },
    }),
    { home: {}, help: {} },
  );
  const nav = createCoordinator(flow);
  nav.go('home');
  nav.actor.send({ type: 'ask' });
  nav.actor.send({ type: 'ask' });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the action "showHelp" calls the coordinator')]]);
  warn.mockRestore();
});
