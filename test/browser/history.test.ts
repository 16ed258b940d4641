import { createCoordinator, defineFlow, navigate } from 'navchart';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fromPromise, setup } from 'xstate';
import { editor, run, shown, tabStack } from '../core/sample-app.ts';
import { lateHistory } from './late-history.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function start(url = '/', options = {}, fakeOptions = {}) {
  const fake = lateHistory(url, fakeOptions);
  const running = run({ history: fake.plugin(), ...options });
  const folder = (name: string) => running.nav.push('folder', { name });
  const reload = () => {
    running.nav.stop();
    return run({ history: fake.plugin(), ...options });
  };
  return { fake, folder, reload, ...running };
}

describe('writing', () => {
  test('a deep link is one entry, and in-app Back replaces it', () => {
    const { nav, fake } = start('/calendar/edit/colour');
    nav.pop();
    expect([fake.list, fake.pending]).toEqual(['[/calendar/edit]', []]);
  });

  test('a pop travels back to the entry that it lands on', () => {
    const { nav, fake, folder } = start('/library');
    ['a', 'b', 'c'].forEach(folder);
    nav.pop(2);
    fake.settle();
    expect(fake.list).toBe('/library [/library/a] /library/a/b /library/a/b/c');
  });

  test('it still does after a reload', () => {
    const { fake, folder, reload } = start('/library');
    ['a', 'b'].forEach(folder);
    reload().nav.popToRoot();
    fake.settle();
    expect(fake.list).toBe('[/library] /library/a /library/a/b');
  });

  test('a pop after a tab switch replaces, so that Back still returns to the other tab', () => {
    const { nav, fake, folder } = start('/library');
    folder('a');
    nav.select('home');
    nav.select('library');
    nav.pop();
    fake.settle();
    expect(fake.list).toBe('/library /library/a / [/library]');
  });

  test.each([
    ['push', '/library /library/a [/library/a/x]'],
    ['replace', '/library [/library/x] /library/a/b /library/a/b/c'],
  ] as const)('a pop of several and at once a %s wait for the traversal', (verb, list) => {
    const { nav, fake, folder } = start('/library');
    ['a', 'b', 'c'].forEach(folder);
    nav.pop(2);
    nav[verb]('folder', { name: 'x' });
    fake.settle();
    expect(fake.list).toBe(list);
  });

  test('leaving a sheet for another tab takes the place of its entries', () => {
    const { nav, fake } = start();
    nav.present('menu');
    nav.push('about');
    nav.open('/library');
    fake.settle();
    expect(fake.list).toBe('/ [/library] /');
  });

  test('a navigation out of sight writes no entry', () => {
    const { nav, fake } = start();
    nav.with({ tab: 'calendar' }).push('edit');
    nav.present('menu');
    nav.with({ below: true }).push('search');
    expect(fake.list).toBe('/ [/search]');
  });

  test.each(['throw', 'ignore'] as const)(
    'writes that the browser would %s break nothing, and the URL catches up',
    (fault) => {
      const { nav, fake, folder, errors } = start('/library');
      fake.fault = fault;
      ['a', 'b', 'c'].forEach(folder);
      vi.advanceTimersByTime(3000);
      expect([shown(nav), fake.list, errors.map(({ kind }) => kind)]).toEqual([
        'library > folder(a) > folder(b) > folder(c)',
        '[/library]',
        ['history'],
      ]);
      fake.fault = undefined;
      vi.advanceTimersByTime(1000);
      expect(fake.list).toBe('/library [/library/a/b/c]');
    },
  );

  test('writes that fail from the start do not send the app back to its first URL', () => {
    const fake = lateHistory('/library');
    fake.fault = 'throw';
    const { nav } = run({ history: fake.plugin() });
    nav.select('home');
    vi.advanceTimersByTime(3000);
    expect(shown(nav)).toBe('home');
  });

  test('a traversal that never arrives is given up, and the entry is replaced', () => {
    const { nav, fake, folder } = start('/library');
    folder('a');
    nav.pop();
    fake.pending.length = 0;
    vi.advanceTimersByTime(1000);
    expect(fake.list).toBe('/library [/library]');
  });

  test('stopping leaves no listener or timer', () => {
    const { nav, fake, type } = start('/calendar');
    nav.push('edit');
    type('b');
    fake.pending.push(-1);
    fake.arrive();
    nav.stop();
    expect([fake.listenerCount, vi.getTimerCount(), fake.isUnloadConfirmed]).toEqual([0, 0, false]);
  });
});

describe('Back and Forward', () => {
  test('retrace visits across tabs, leave the other tabs alone, and push nothing', () => {
    const { nav, fake, folder } = start();
    nav.select('library');
    folder('a');
    nav.select('calendar');
    nav.with({ tab: 'home' }).push('search');
    const seen = [-1, -1, 1, 1].map((delta) => (fake.go(delta), shown(nav)));
    expect(seen).toEqual(['library > folder(a)', 'library', 'library > folder(a)', 'month']);
    expect([fake.pushes, tabStack(nav, 'home')]).toEqual([3, 'home > search']);
  });

  test('Back on a draft asks with the URL put back; staying changes nothing, and leaving goes on', () => {
    const { nav, fake, type } = start();
    nav.select('calendar');
    nav.push('edit');
    nav.push('colour');
    type('b');
    fake.go(-2);
    expect([nav.getTree().held?.type, fake.list]).toEqual([
      'question',
      '/ /calendar /calendar/edit [/calendar/edit/colour]',
    ]);
    nav.answer(false);
    expect(fake.pending).toEqual([]);
    fake.go(-2);
    nav.answer(true);
    fake.settle();
    expect([shown(nav), fake.list]).toEqual(['month', '/ [/calendar] /calendar/edit /calendar/edit/colour']);
  });

  test('closing the page asks only while something is unsaved, in any tab', () => {
    const { nav, fake, type } = start('/calendar/edit');
    const seen = [fake.isUnloadConfirmed];
    type('b');
    nav.select('home');
    seen.push(fake.isUnloadConfirmed);
    nav.actorOf(editor)!.send({ type: 'save' });
    expect([...seen, fake.isUnloadConfirmed]).toEqual([false, true, false]);
  });

  test('Back in a sheet pops within it and then closes it, even if a link changed the page under it', () => {
    const { nav, fake } = start('/library');
    nav.request([
      { type: 'select', tab: 'calendar' },
      { type: 'go', screen: 'about' },
    ]);
    const seen = [1, 2, 3].map(() => (fake.go(-1), shown(nav)));
    expect(seen).toEqual(['month | menu', 'month', 'library']);
  });

  test('Back on the last screen of a flow closes it, and neither direction enters it again', () => {
    const { nav, fake, next } = start();
    nav.present('signUp');
    next(2);
    fake.settle();
    fake.go(-1);
    expect(shown(nav)).toBe('home');
    for (const delta of [1, 2]) {
      fake.go(delta);
      expect([shown(nav), fake.index]).toEqual(['home', 0]);
    }
  });

  test('a finished flow stays finished after a reload', () => {
    const { nav, fake, next, reload } = start();
    nav.present('signUp');
    next(3);
    fake.settle();
    const after = reload().nav;
    fake.go(2);
    expect([shown(after), fake.index]).toEqual(['home', 0]);
  });

  test.each([
    ['on a later step, which falls back to the first', 1, 'library'],
    ['on the last screen, which closes the flow', 2, 'month'],
  ])('after a reload %s, the first Back still changes the screen', (_, steps, expected) => {
    const { nav, fake, next, reload } = start('/calendar');
    nav.select('library');
    nav.present('signUp');
    next(steps);
    fake.settle();
    const after = reload().nav;
    fake.go(-1);
    expect([shown(after), fake.url]).toEqual([expected, after.getUrl()]);
  });

  test('Back passes over the entries of a flow that finished later', () => {
    const { nav, fake, next } = start();
    nav.push('inline');
    nav.select('library');
    nav.select('home');
    next(3);
    fake.settle();
    fake.go(-1);
    fake.go(-1);
    expect([shown(nav), fake.index]).toEqual(['home', 0]);
  });

  test('Forward reopens a dismissed flow, as far as its guards allow', () => {
    const { nav, fake, next } = start();
    nav.present('signUp');
    next();
    nav.dismiss();
    fake.settle();
    fake.go(1);
    fake.go(1);
    expect([shown(nav), fake.list]).toEqual(['home | first', '/ [/sign-up] /sign-up/second']);
  });

  test('Forward passes over the entries of screens that a transition replaced', () => {
    const welcome = { initial: 'idle', states: { idle: {}, terms: { on: { accept: '#app.home' } } } };
    const flow = defineFlow(
      setup({}).createMachine({
        id: 'app',
        initial: 'welcome',
        states: { welcome, home: { initial: 'idle', states: { idle: {}, help: {} } } },
      }),
      { welcome: { url: 'welcome' }, terms: { url: 'terms' }, home: { url: 'home' }, help: { url: 'help' } },
    );
    const fake = lateHistory('/welcome');
    const nav = createCoordinator(flow, { history: fake.plugin() });
    nav.push('terms');
    nav.actor.send({ type: 'accept' });
    fake.settle();
    fake.go(1);
    expect([shown(nav), fake.list]).toEqual(['home', '[/home] /welcome/terms']);
    nav.push('help');
    fake.go(-1);
    fake.go(1);
    expect([shown(nav), fake.list]).toEqual(['home > help', '/home [/home/help]']);
  });

  test('who is signed in does not time-travel', () => {
    const { nav, fake } = start();
    nav.actor.send({ type: 'signIn' });
    nav.push('account');
    nav.select('library');
    nav.actor.send({ type: 'signOut' });
    fake.go(-1);
    expect([shown(nav), fake.list, fake.pushes]).toEqual(['library | first', '/ [/sign-up] /library', 2]);
  });

  test('an enter guard that refuses cannot bar the way back', () => {
    let isOpen = true;
    const flow = defineFlow(
      setup({}).createMachine({ id: 'root', initial: 'idle', states: { idle: {}, a: {}, b: {} } }),
      {
        root: { url: '/' },
        a: { url: 'a', enter: () => isOpen },
        b: { url: 'b' },
      },
    );
    const fake = lateHistory();
    const nav = createCoordinator(flow, { history: fake.plugin() });
    nav.go('a');
    nav.go('b');
    isOpen = false;
    fake.go(-1);
    expect([shown(nav), fake.list]).toEqual(['root', '/ [/] /b']);
  });

  test('what a flow does in answer to Forward pushes nothing', () => {
    const flow = defineFlow(
      setup({}).createMachine({
        id: 'root',
        initial: 'idle',
        states: {
          idle: {},
          a: { entry: navigate({ type: 'push', screen: 'b' }), initial: 'idle', states: { idle: {}, b: {} } },
        },
      }),
      { root: { url: '/' }, a: { url: 'a' }, b: { url: 'b' } },
    );
    const fake = lateHistory();
    const nav = createCoordinator(flow, { history: fake.plugin() });
    nav.push('a');
    fake.go(-2);
    fake.go(1);
    expect([shown(nav), fake.url, fake.pushes]).toEqual(['root > a > b', '/a/b', 2]);
  });

  test('a job is not done again by Forward or by a reload', () => {
    const send = vi.fn(() => new Promise(() => {}));
    const flow = defineFlow(
      setup({ actors: { send: fromPromise(send) } }).createMachine({
        id: 'form',
        initial: 'idle',
        states: { idle: {}, sending: { invoke: { src: 'send', onDone: 'idle' } } },
      }),
      { form: { url: '/' }, sending: { url: 'sending' } },
    );
    const fake = lateHistory();
    const nav = createCoordinator(flow, { history: fake.plugin() });
    nav.push('sending');
    fake.go(-1);
    fake.go(1);
    expect([shown(nav), send.mock.calls.length]).toEqual(['form', 1]);
    nav.push('sending');
    nav.stop();
    expect([shown(createCoordinator(flow, { history: fake.plugin() })), fake.url, send.mock.calls.length]).toEqual([
      'form',
      '/',
      2,
    ]);
  });
});

describe.each([true, false])('entries that other code makes (the history knows its index: %s)', (knowsIndex) => {
  test('an in-page anchor keeps the screens, even a sheet with no URL, and a pop travels over it', () => {
    const { nav, fake } = start('/library', {}, { knowsIndex });
    nav.present('menu');
    fake.pushForeign('/library#faq');
    expect([shown(nav), nav.getUrl()]).toEqual(['library | menu', '/library#faq']);
    fake.go(-1);
    expect([shown(nav), nav.getUrl()]).toEqual(['library | menu', '/library']);
    fake.go(1);
    nav.dismiss();
    fake.settle();
    expect(fake.index).toBe(0);
  });

  test("the screen follows such an entry's URL, and its state is kept", () => {
    const { nav, fake } = start('/', {}, { knowsIndex });
    fake.pushForeign('/library/a', { state: { ...(fake.entries[0]!.state as object), theirs: 1 } });
    expect([shown(nav), fake.entries[1]!.state]).toMatchObject(['library > folder(a)', { theirs: 1 }]);
    fake.go(-1);
    expect(shown(nav)).toBe('home');
  });

  test('one that was pushed unheard is counted at the next navigation', () => {
    const { nav, fake, folder } = start('/library', {}, { knowsIndex });
    fake.pushForeign('/library?panel=open', { isHeard: false });
    folder('a');
    fake.go(-1);
    expect([shown(nav), fake.list]).toEqual(['library', '/library [/library?panel=open] /library/a']);
  });

  test("a URL outside the base is the host's: it is neither opened nor overwritten", () => {
    const { nav, fake } = start('/app/library', { base: '/app' }, { knowsIndex });
    fake.pushForeign('/apple');
    nav.actor.send({ type: 'signIn' });
    expect([shown(nav), fake.list]).toEqual(['library', '/app/library [/apple]']);
    fake.go(-1);
    nav.select('home');
    expect(fake.list).toBe('/app/library [/app]');
  });
});
