import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { createCoordinator, defineFlow } from 'navchart';
import { memoryHistory, savedState, type Place, type SavedStateOptions } from 'navchart/browser';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { fromPromise, setup } from 'xstate';
import { editor, run, shown, tabStack, wizard } from '../core/sample-app.ts';
import { lateHistory } from './late-history.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const KEY = 'navchart:app';
const sample = readFileSync(new URL('saved-format-1.json', import.meta.url), 'utf8');

function fakeStorage(text?: string) {
  const items = new Map(text === undefined ? [] : [[KEY, text]]);
  return {
    items,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: vi.fn((key: string, value: string) => void items.set(key, value)),
  };
}

const open = (storage: SavedStateOptions['storage'], url: string, options: SavedStateOptions = {}) =>
  run({ history: memoryHistory(url), restore: savedState({ storage, ...options }) });

const messages = (errors: { error: unknown; kind: string }[]) =>
  errors.map(({ error, kind }) => `${kind}: ${(error as Error).message}`);

describe('a reload', () => {
  test("brings back every tab's stack, the presentations and kept drafts", () => {
    const storage = fakeStorage();
    const before = open(storage, '/calendar/edit/colour');
    before.type('b');
    before.nav.open('/library/a/b');
    before.nav.present('menu');
    before.nav.present('notice');
    before.nav.stop();
    const { nav, errors } = open(storage, '/library/a/b');
    expect([shown(nav), tabStack(nav, 'calendar')]).toEqual([
      'library > folder(a) > folder(b) | menu | notice',
      'month > edit > colour',
    ]);
    expect([nav.actorOf(editor)!.getSnapshot().context.draft, errors]).toEqual(['b', []]);
  });

  test('lets the URL decide its own tab', () => {
    const { nav } = open(fakeStorage(sample), '/library/Other');
    expect([shown(nav), tabStack(nav, 'calendar')]).toEqual(['library > folder(Other)', 'month > edit']);
  });

  test('checks the guards again', () => {
    const storage = fakeStorage();
    const before = open(storage, '/').nav;
    before.actor.send({ type: 'signIn' });
    before.push('account');
    before.select('library');
    before.stop();
    const { nav } = open(storage, '/library');
    expect([shown(nav), tabStack(nav, 'home')]).toEqual(['library', 'home']);
  });

  test('waits for an async guard before it goes on to the URL', async () => {
    const storage = fakeStorage(sample.replace('"name": "search", "params": { "q": "pie" }', '"name": "vault"'));
    const { nav } = open(storage, '/calendar');
    await vi.runAllTimersAsync();
    expect([shown(nav), tabStack(nav, 'home')]).toEqual(['month', 'home > vault']);
  });

  test('on the last screen of a flow closes the flow, and does not open its first step', () => {
    const storage = fakeStorage();
    const fake = lateHistory('/library');
    const start = () => run({ history: fake.plugin(), restore: savedState({ storage }) });
    const before = start();
    before.nav.present('signUp');
    before.next(2);
    fake.settle();
    before.nav.stop();
    expect([shown(start().nav), fake.url]).toEqual(['library', '/library']);
  });

  test('keeps a diverted request, which then resumes', () => {
    const storage = fakeStorage();
    open(storage, '/account').nav.stop();
    const { nav, next } = open(storage, '/sign-up');
    next(3);
    expect(shown(nav)).toBe('home > account');
  });

  test('does not start a job again: its flow returns to the step before', () => {
    const send = vi.fn(() => new Promise(() => {}));
    const flow = defineFlow(
      setup({ actors: { send: fromPromise(send) } }).createMachine({
        id: 'app',
        initial: 'one',
        states: {
          one: { on: { next: 'two' } },
          two: {
            initial: 'idle',
            states: { idle: { on: { next: '#sending', check: 'checking' } }, checking: { invoke: { src: 'send' } } },
          },
          sending: { id: 'sending', invoke: { src: 'send', onDone: 'one' } },
        },
      }),
      { one: {}, two: {}, sending: {} },
    );
    for (const type of ['next', 'check']) {
      const storage = fakeStorage();
      const before = createCoordinator(flow, { restore: savedState({ storage }) });
      before.actor.send({ type: 'next' });
      before.actor.send({ type });
      before.stop();
      send.mockClear();
      const nav = createCoordinator(flow, { restore: savedState({ storage }) });
      expect([nav.actor.getSnapshot().value, send.mock.calls]).toEqual([{ two: 'idle' }, []]);
    }
  });
});

test('context that was not opted in reaches neither storage, history nor the URL', () => {
  const storage = fakeStorage();
  const fake = lateHistory('/sign-up');
  const { nav } = run({ history: fake.plugin(), restore: savedState({ storage }) });
  nav.actorOf(wizard)!.send({ type: 'next', name: 'Grace', password: 'hunter2' });
  nav.stop();
  const written = JSON.stringify([[...storage.items], fake.entries]);
  expect(written).toContain('Grace');
  expect(written).not.toContain('hunter2');
});

test('writes are batched', () => {
  const storage = fakeStorage();
  const { nav } = open(storage, '/library');
  for (const name of 'abcdef') nav.push('folder', { name });
  vi.runAllTimers();
  nav.actor.send({ type: 'signIn' });
  vi.runAllTimers();
  expect(storage.setItem).toHaveBeenCalledTimes(1);
});

test.each([
  ['window', 'pagehide'],
  ['document', 'visibilitychange'],
])('a waiting write is flushed when the %s fires %s', (name, type) => {
  const target = new EventTarget();
  vi.stubGlobal(name, target);
  onTestFinished(() => void vi.unstubAllGlobals());
  const storage = fakeStorage();
  open(storage, '/').nav.select('library');
  expect(storage.items.size).toBe(0);
  target.dispatchEvent(new Event(type));
  expect(JSON.parse(storage.items.get(KEY)!).url).toBe('/library');
});

describe('format 1', () => {
  test.each([sample, `\uFEFF${sample}\r\n`])('of saved state opens whole', (text) => {
    const { nav, errors, next } = open(fakeStorage(text), '/sign-up/second');
    expect([shown(nav), tabStack(nav, 'home'), tabStack(nav, 'calendar')]).toEqual([
      'library > folder(Recipes) > note(7) | first > second',
      'home > search(pie)',
      'month > edit',
    ]);
    expect(nav.actorOf(editor)!.getSnapshot().context.draft).toBe('Holidays');
    next(2);
    expect([shown(nav), errors]).toEqual(['home > account', []]);
  });

  test('of a history entry opens whole', () => {
    const fake = lateHistory('/search');
    fake.entries[0]!.state = JSON.parse(readFileSync(new URL('history-format-1.json', import.meta.url), 'utf8'));
    expect(shown(run({ history: fake.plugin() }).nav)).toBe('home > search | menu > about');
  });
});

describe('data that has aged', () => {
  test('a renamed screen keeps the valid prefix of its stack, and the original is set aside', () => {
    const text = sample.replace('"name": "note"', '"name": "memo"').replace('"name": "edit"', '"name": "change"');
    const storage = fakeStorage(text);
    const { nav, errors } = open(storage, '/');
    expect([tabStack(nav, 'library'), tabStack(nav, 'calendar')]).toEqual(['library > folder(Recipes)', 'month']);
    expect(messages(errors)).toEqual([expect.stringContaining('"change"'), expect.stringContaining('"memo"')]);
    expect([...storage.items.keys(), storage.items.get(`${KEY}:unread:1`)]).toEqual([KEY, `${KEY}:unread:1`, text]);
  });

  test('a path that is no longer allowed keeps its valid prefix', () => {
    const text = sample.replace('{ "note": 7 } }', '{ "note": 7 } }, { "name": "folder", "params": { "name": "x" } }');
    const { nav, errors } = open(fakeStorage(text), '/');
    expect([tabStack(nav, 'library'), messages(errors)]).toEqual([
      'library > folder(Recipes) > note(7)',
      [expect.stringContaining('cannot follow "note"')],
    ]);
  });

  test('migrate upgrades what an earlier version saved', () => {
    const migrate = vi.fn((place: Place) => JSON.parse(JSON.stringify(place).replace('"memo"', '"note"')));
    const { nav, errors } = open(fakeStorage(sample.replace('"name": "note"', '"name": "memo"')), '/', {
      version: 2,
      migrate,
    });
    expect([tabStack(nav, 'library'), errors]).toEqual(['library > folder(Recipes) > note(7)', []]);
    expect(migrate).toHaveBeenCalledWith(expect.anything(), 1);
  });

  test('a kept value that its schema rejects is left out', () => {
    const { nav, errors } = open(fakeStorage(sample.replace('"Holidays"', '5')), '/calendar/edit');
    expect([nav.actorOf(editor)!.getSnapshot().context.draft, messages(errors)]).toEqual([
      'a',
      [expect.stringContaining('"draft"')],
    ]);
  });
});

describe('data that cannot be read', () => {
  test.each([
    ['cut short', sample.slice(0, 99), 'not valid JSON'],
    ['of another shape', 'null', 'lacks its format'],
    ['in a newer format', sample.replace('"format": 1', '"format": 2'), 'newer navchart'],
    ['from a newer app', sample.replace('"version": 1', '"version": 3'), 'version 3 of the app'],
  ])('%s is reported and set aside, and the app starts', (_, text, cause) => {
    const storage = fakeStorage(text);
    storage.items.set(`${KEY}:unread:1`, 'an older one');
    const { nav, errors } = open(storage, '/library');
    vi.runAllTimers();
    expect([shown(nav), messages(errors)]).toEqual(['library', [expect.stringContaining(cause)]]);
    expect([1, 2].map((copy) => storage.items.get(`${KEY}:unread:${copy}`))).toEqual(['an older one', text]);
    expect(JSON.parse(storage.items.get(KEY)!).url).toBe('/library');
  });

  test('is not overwritten when there is no room to set it aside', () => {
    const storage = fakeStorage('{');
    storage.setItem.mockImplementationOnce(() => {
      throw new Error('full');
    });
    const { errors } = open(storage, '/');
    vi.runAllTimers();
    expect([storage.items.get(KEY), messages(errors)[1]]).toEqual([
      '{',
      expect.stringContaining('could not be set aside'),
    ]);
  });

  test.each(['getItem', 'setItem'] as const)(
    'storage whose %s throws is reported once, and the app works',
    (method) => {
      const fail = () => {
        throw new Error('denied');
      };
      const { nav, errors } = open({ ...fakeStorage(), [method]: fail }, '/library');
      for (const name of 'ab') {
        nav.push('folder', { name });
        vi.runAllTimers();
      }
      expect([shown(nav), messages(errors)]).toEqual([
        'library > folder(a) > folder(b)',
        [expect.stringMatching(/^storage: .*denied/)],
      ]);
    },
  );

  test('whatever value takes the place of any part, the app starts at its URL', () => {
    const paths = (value: unknown): string[][] =>
      value && typeof value === 'object'
        ? Object.entries(value).flatMap(([key, inner]) => [[key], ...paths(inner).map((path) => [key, ...path])])
        : [];
    fc.assert(
      fc.property(fc.constantFrom(...paths(JSON.parse(sample))), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
        const data = JSON.parse(sample);
        path.slice(0, -1).reduce((inner, key) => inner[key], data)[path.at(-1)!] = value;
        const { nav, errors } = open(fakeStorage(JSON.stringify(data)), '/calendar');
        expect([shown(nav), errors.filter(({ kind }) => kind !== 'storage')]).toEqual(['month', []]);
        nav.stop();
      }),
      { seed: 20_261_218, numRuns: 400 },
    );
  });
});
