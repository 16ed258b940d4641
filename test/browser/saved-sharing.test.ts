import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import * as v from 'valibot';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { assign, createMachine, setup } from 'xstate';
import { fakeStorage } from '../machines/fake-app.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const compose = defineFlow(
  createMachine({
    id: 'letter',
    context: { draft: '' },
    on: { type: { actions: assign({ draft: ({ event }) => event.text }) } },
  }),
  { letter: { route: '/compose' } },
  { keep: { draft: v.string() } },
);

const machine = setup({ actors: { compose } }).createMachine({
  id: 'mail',
  type: 'parallel',
  context: { user: null as string | null, note: '' },
  on: { note: { actions: assign({ note: ({ event }) => event.text }) } },
  states: {
    inbox: { initial: 'idle', states: { idle: {}, about: {}, writing: { invoke: { src: 'compose' } } } },
    sheets: { initial: 'idle', states: { idle: {}, signIn: {} } },
  },
});

const mail = (options) =>
  defineFlow(
    machine,
    {
      inbox: { route: '/' },
      about: { route: '/about' },
      signIn: { route: '/sign-in', present: 'sheet' },
      writing: { flow: 'compose', enter: { guard: ({ context }) => !!context.user, divert: 'signIn' } },
    },
    { external: { user: {} }, ...options },
  );
const owner = ({ context }) => context.user;

function tabOn(storage, url: string, user: string | null = 'ann', options: object = { owner }) {
  const errors: unknown[] = [];
  const nav = createCoordinator(mail(options), {
    history: memoryHistory(url),
    restore: savedState({ storage }),
    external: { user },
    onError: (error) => errors.push(error),
  });
  const act = (work: () => unknown) => (work(), vi.advanceTimersByTime(1000));
  return {
    nav,
    errors,
    open: (link: string) => act(() => nav.open(link)),
    type: (text: string) => act(() => nav.actorOf(compose)!.send({ type: 'type', text })),
    signIn: (name: string) => act(() => (nav.setExternal({ user: name }), nav.dismiss())),
    draft: () => nav.actorOf(compose)?.getSnapshot().context.draft,
  };
}

describe('two tabs on one storage', () => {
  test.each(['before', 'after'])("a tab that was opened %s the typing does not erase the other's draft", (when) => {
    const storage = fakeStorage();
    const early = when === 'before' && tabOn(storage, '/');
    tabOn(storage, '/compose').type('Dear Bob');
    const other = early || tabOn(storage, '/');
    other.open('/about');
    other.nav.stop();
    const reloaded = tabOn(storage, '/compose');
    expect([reloaded.draft(), reloaded.errors]).toEqual(['Dear Bob', []]);
  });

  test('each gets its own draft back at a reload', () => {
    const storage = fakeStorage();
    const tabs = ['One', 'Two'].map((text) => {
      const window = new EventTarget();
      vi.stubGlobal('window', window);
      return { window, text, tab: tabOn(storage, '/compose') };
    });
    for (const { tab, text } of tabs) tab.type(text);
    for (const { window, text } of tabs) {
      window.dispatchEvent(new Event('pagehide'));
      vi.unstubAllGlobals();
      expect(tabOn(storage, '/compose').draft()).toBe(text);
    }
  });

  test('a tab whose copy has thrown the draft away saves it again', () => {
    const storage = fakeStorage();
    const window = new EventTarget();
    vi.stubGlobal('window', window);
    tabOn(storage, '/compose').type('Dear Bob');
    vi.unstubAllGlobals();
    tabOn(storage, '/compose').open('/');
    window.dispatchEvent(Object.assign(new Event('storage'), { key: 'navchart:mail' }));
    vi.advanceTimersByTime(1000);
    expect(tabOn(storage, '/compose').draft()).toBe('Dear Bob');
  });

  test('a draft that was thrown away does not come back', () => {
    const storage = fakeStorage();
    tabOn(storage, '/compose').type('Dear Bob');
    tabOn(storage, '/compose').open('/');
    expect([tabOn(storage, '/compose').draft(), JSON.stringify(storage.items).includes('Bob')]).toEqual(['', false]);
  });
});

describe('the owner of saved state', () => {
  function annsDraft(options?: object) {
    const storage = fakeStorage();
    const tab = tabOn(storage, '/compose', 'ann', options);
    tab.type('Dear Bob');
    tab.nav.stop();
    return storage;
  }

  test('another user does not get the draft, which is there when its owner returns', () => {
    const storage = annsDraft();
    const bob = tabOn(storage, '/compose', 'bob');
    expect(bob.draft()).toBe('');
    bob.type('Dear Ann');
    bob.nav.stop();
    expect([tabOn(storage, '/compose').draft(), tabOn(storage, '/compose', 'bob').draft()]).toEqual([
      'Dear Bob',
      'Dear Ann',
    ]);
  });

  test.each([
    ['ann', 'Dear Bob'],
    ['bob', ''],
  ])('%s signs in through the divert, and has the draft %j', (user, draft) => {
    const tab = tabOn(annsDraft(), '/compose', null);
    expect(frontEntry(tab.nav.getTree())!.name).toBe('signIn');
    tab.signIn(user);
    expect([tab.nav.getUrl(), tab.draft(), tab.errors]).toEqual(['/compose', draft, []]);
  });

  test('what was saved with no owner still opens', () => {
    expect(tabOn(annsDraft({}), '/compose', 'bob').draft()).toBe('Dear Bob');
  });

  test.each([null, 'bob'])("what a user leaves in the root's context is not saved for %s", (next) => {
    const storage = fakeStorage();
    const options = { owner, keep: { note: v.string() } };
    const { nav } = tabOn(storage, '/', 'ann', options);
    nav.actor.send({ type: 'note', text: 'Secret' });
    nav.setExternal({ user: next });
    nav.stop();
    expect(tabOn(storage, '/', 'bob', options).nav.actor.getSnapshot().context.note).toBe('');
  });

  test('must be an id', () => {
    expect(() => tabOn(fakeStorage(), '/', 'ann', { owner: ({ context }) => context })).toThrow('must return an id');
  });
});

test('no entry of a flow on a path leaves its draft to the next user', () => {
  const storage = fakeStorage();
  const flow = defineFlow(
    setup({ actors: { compose } }).createMachine({ id: 'desk', context: { user: null } }),
    { desk: { route: '/', path: ['writing'] }, writing: { flow: 'compose' } },
    { external: { user: {} }, owner },
  );
  const nav = createCoordinator(flow, { restore: savedState({ storage }), external: { user: 'ann' } });
  for (const text of ['Secret one', 'Secret two']) {
    nav.push('writing');
    nav.actorOf(compose)!.send({ type: 'type', text });
  }
  nav.setExternal({ user: 'bob' });
  nav.stop();
  expect(storage.getItem('navchart:desk')).toContain('"owner":"bob"');
  expect(storage.getItem('navchart:desk')).not.toContain('Secret');
});
