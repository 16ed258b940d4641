import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createMachine } from 'xstate';
import { app, shown } from '../core/sample-app.ts';
import { defineApp } from '../links/tabbed-app.ts';
import { lateHistory } from './late-history.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const routed = defineApp();

function start(url: string, { flow = routed as any, ...options } = {}) {
  const fake = lateHistory(url, { writeInterval: 400 });
  const create = () => createCoordinator(flow, { history: fake.plugin(), ...options }) as any;
  const world = {
    fake,
    nav: create(),
    key: () => frontEntry(world.nav.getTree())!.key,
    go: (delta: number) => (fake.go(delta), shown(world.nav)),
    reload: () => (world.nav.stop(), (world.nav = create())),
  };
  return world;
}

describe('setParams', () => {
  test.each([
    ["a tab's first screen", routed, '/search?q=a', 'q', '/search?q=b [/search?q=d]'],
    ["a path's screen", routed, '/profile/a', 'name', '/profile/b [/profile/d]'],
    ['a state', app, '/search?q=a', 'q', '/search?q=b [/search?q=d]'],
  ])('on %s replaces or pushes, and Back and Forward keep the screen', (_, flow, url, param, list) => {
    const { nav, fake, key } = start(url, { flow });
    const first = key();
    nav.setParams({ [param]: 'b' });
    nav.setParams({ [param]: 'c' }, { history: 'push' });
    nav.setParams({ [param]: 'd' });
    nav.setParams({ [param]: 'd' }, { history: 'push' });
    expect(fake.list).toBe(list);
    const seen = [-1, 1].map((delta) => (fake.go(delta), [frontEntry(nav.getTree())!.params[param], key()]));
    expect(seen).toEqual([
      ['b', first],
      ['d', first],
    ]);
  });

  test('Back keeps the screen after a reload too, and from a screen pushed on it', () => {
    const world = start('/profile/a');
    world.nav.setParams({ name: 'b' }, { history: 'push' });
    world.reload();
    const list = world.key();
    world.nav.push('likes');
    expect([world.go(-2), world.key()]).toEqual(['home > profile(a)', list]);
  });

  test('Back to another visit of the same screen does not take it for the same one', () => {
    const { nav, key, go } = start('/chat/1');
    nav.open('/chat/2');
    const second = key();
    expect(go(-1)).toBe('inbox > chat(1)');
    expect(key()).not.toBe(second);
  });

  test('nor does Forward, to the next page of a screen that has been replaced', () => {
    const { nav, key, go } = start('/profile/a');
    nav.setParams({ name: 'b' }, { history: 'push' });
    go(-1);
    nav.replace('profile', { name: 'c' });
    const replacement = key();
    expect(go(1)).toBe('home > profile(b)');
    expect(key()).not.toBe(replacement);
  });

  test('a pop travels back over all the pages of a screen', () => {
    const { nav, fake } = start('/');
    nav.push('profile', { name: 'a' });
    nav.setParams({ name: 'b' }, { history: 'push' });
    nav.pop();
    fake.settle();
    expect(fake.list).toBe('[/] /profile/a /profile/b');
  });
});

describe('fast typing', () => {
  /** Ten seconds of it, at thirty keys a second. */
  function type() {
    const world = start('/');
    world.nav.push('profile', { name: 'a' });
    for (let count = 1; count <= 300; count++) {
      vi.advanceTimersByTime(33);
      world.nav.setParams({ name: `n${count}` });
    }
    expect(world.fake.url).not.toBe('/profile/n300');
    return world;
  }

  test("makes under half of Safari's 100 writes in 10 seconds, and the URL is right when it stops", () => {
    const { fake } = type();
    vi.advanceTimersByTime(400);
    expect([fake.list, vi.getTimerCount()]).toEqual(['/ [/profile/n300]', 0]);
    expect(fake.writes).toBeLessThan(50);
  });

  test('is written at once when something else navigates, or the user may be leaving', () => {
    const pushed = type();
    pushed.nav.push('likes');
    const left = type();
    left.fake.flush();
    expect([pushed.fake.list, left.fake.list]).toEqual(['/ /profile/n300 [/profile/n300/likes]', '/ [/profile/n300]']);
  });

  test('is not lost by a Back that comes before the write', () => {
    const { fake, go } = type();
    expect([go(-1), go(1)]).toEqual(['home', 'home > profile(n300)']);
    expect(fake.list).toBe('/ [/profile/n300]');
  });
});

describe('routes', () => {
  test('an alias is replaced in the address bar, with its query and fragment, on a cold link or a later one', () => {
    const { fake, nav } = start('/u/ada?utm_source=mail#top');
    nav.open('/u/bo?ref=1#end');
    fake.pushForeign('/u/cy?ref=2#end');
    expect(fake.list).toBe('/profile/ada?utm_source=mail#top /profile/bo?ref=1#end [/profile/cy?ref=2#end]');
  });

  test('reload, Back and Forward bring back the real tab and stack of a shared screen', () => {
    const world = start('/profile/ada');
    world.nav.select('inbox');
    world.nav.open('/profile/bo/post/1');
    world.nav.open('/profile/ada');
    world.nav.present('menu');
    const seen = [shown(world.reload()), world.go(-1), world.go(-3), world.go(2)];
    expect(seen).toEqual([
      'inbox > post(bo,1) > profile(ada) | menu',
      'inbox > post(bo,1) > profile(ada)',
      'home > profile(ada)',
      'inbox > post(bo,1)',
    ]);
  });

  test.each([
    ['/shop/', '/shop/', '[/shop/] /shop/profile/a'],
    ['/shop/', '/shop', '[/shop/] /shop/profile/a'],
    ['/a[1]', '/a[1]', expect.stringMatching(/^\[\/a(\[1]|%5B1%5D)] .*\/profile\/a$/)],
  ])('the base %s is followed from %s', (base, url, list) => {
    const { nav, fake, go } = start(url, { base } as object);
    nav.push('profile', { name: 'a' });
    expect([go(-1), fake.list]).toEqual(['home', list]);
  });
});

describe('links', () => {
  test('one to a fragment of the screen adds an entry, as an anchor does', () => {
    const { nav, fake, go } = start('/profile/a');
    nav.open('#faq');
    nav.open('#faq');
    go(-1);
    expect([fake.list, nav.getUrl()]).toEqual(['[/profile/a] /profile/a#faq', '/profile/a']);
  });

  test.each(['#faq', '/profile/c', '/inbox'])('one to %s that asks to replace takes the place of one entry', (url) => {
    const { nav, fake } = start('/');
    for (const name of 'ab') nav.push('profile', { name });
    nav.request([{ type: 'open', url, history: 'replace' }]);
    fake.settle();
    expect(fake.list).toBe(`/ /profile/a [${nav.getUrl()}]`);
  });
});

test("a screen that is replaced takes its frames' entries with it, by a push from the entry before", () => {
  const { nav, fake } = start('/');
  nav.push('profile', { name: 'a' });
  fake.hasFrameEntries = true;
  nav.setParams({ name: 'b' });
  expect(fake.pending).toEqual([]);
  nav.replace('profile', { name: 'c' });
  fake.settle();
  expect([fake.list, fake.pushes]).toEqual(['/ [/profile/c]', 2]);
});

test.each([true, false])('a stamp that the host overwrites is put back (known index: %s)', (knowsIndex) => {
  const fake = lateHistory('/', { knowsIndex });
  const nav = createCoordinator(routed, { history: fake.plugin() });
  nav.open('/profile/a');
  const { state } = fake.entries[1]!;
  fake.overwrite({ host: 1 });
  expect(fake.entries[1]!.state).toEqual({ ...(state as object), host: 1 });
});

test('a link to another query of the same screen adds an entry, and Back returns to the first', () => {
  const history = memoryHistory('/?q=a');
  const nav = createCoordinator(defineFlow(createMachine({ id: 'search' }), { search: { route: '/?q' } }), { history });
  nav.open('/?q=b');
  nav.open('/?q=b&from=mail');
  history.back();
  expect(nav.getUrl()).toBe('/?q=b');
  history.back();
  expect(nav.getUrl()).toBe('/?q=a');
});
