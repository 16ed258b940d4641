import { createCoordinator, defineFlow } from 'navchart';
import * as v from 'valibot';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createMachine, setup } from 'xstate';
import { editor, wizard } from './sample-app.ts';

const define = (config: object, table: object) =>
  defineFlow(
    setup({ actors: { editor, wizard } }).createMachine({ id: 'root', ...config } as never) as never,
    table as never,
  );
const nested = (states: object) => ({ initial: 'idle', states: { idle: {}, ...states } });
const params = v.object({ id: v.string() });

test.each([
  ['a root with no id', { id: undefined }, { home: {} }, /give that `id: 'home'`/],
  [
    'a misspelt part of a guard',
    nested({ a: {} }),
    { a: { enter: { gaurd: 'x' } } },
    /"a": "gaurd" is not part of a guard/,
  ],
  [
    'a URL without a required param',
    nested({ a: {} }),
    { a: { url: 'a/:slug', params } },
    /"a": its url "a\/:slug" lacks the required param "id"/,
  ],
  [
    'a tab with no screen',
    { type: 'parallel', states: { a: {}, b: {} } },
    { root: { tabs: { a: 'A', b: 'B' } }, a: {} },
    /"b": this tab has no screen/,
  ],
  [
    'regions with no `tabs` row',
    { type: 'parallel', states: { a: {}, b: {} } },
    { a: {}, b: {} },
    /"b": it is always shown, and so is "a"/,
  ],
  [
    'a misspelt child flow',
    nested({ a: { invoke: { src: 'editor' } } }),
    { a: { flow: 'edtor' } },
    /needs `flow: 'editor'`/,
  ],
  ['no screens', {}, {}, /"root": it has no screens/],
  ['a name that is no state', {}, { root: {}, lost: {} }, /"lost": the machine has no state/],
  [
    'a name that two states have',
    nested({ a: nested({ b: {} }), b: {} }),
    { b: {} },
    /"b": both "root.a.b" and "root.b"/,
  ],
  ['a misspelt option', {}, { root: { titel: 'x' } }, /"root": "titel" is not an option/],
  [
    'a screen with nowhere to pop to',
    { initial: 'a', states: { a: {} } },
    { root: {}, a: {} },
    /"a": there is no resting state/,
  ],
  ['a final state as a screen', nested({ a: { type: 'final' } }), { a: {} }, /"a": a final state/],
  [
    'a presentation that starts open',
    { initial: 'a', states: { a: {}, idle: {} } },
    { a: { present: 'sheet' } },
    /"a": a presentation cannot be an initial/,
  ],
  ['an unknown kind of presentation', nested({ a: {} }), { a: { present: 'popup' } }, /"a": `present` must be/],
  ['tabs that are not parallel', nested({}), { root: { tabs: { idle: 'Idle' } } }, /"root": tabs are parallel regions/],
  [
    'a tab that is no region',
    { type: 'parallel', states: { a: {} } },
    { root: { tabs: { b: 'B' } } },
    /"root": the tab "b"/,
  ],
  ['an unknown guard', nested({ a: {} }), { a: { enter: 'isOpen' } }, /"a": add the guard "isOpen"/],
  ['an unknown check', nested({ a: {} }), { a: { leave: { check: 'ask' } } }, /"a": add the actor "ask"/],
  ['a redirect to nowhere', nested({ a: {} }), { a: { enter: { redirect: 'b' } } }, /"a": its guard leads to "b"/],
  [
    'a divert that could never resume',
    nested({ a: {} }),
    { a: { enter: { divert: 'a' } } },
    /"a": a guard that diverts needs/,
  ],
  ['a child flow that is not invoked', nested({ a: {} }), { a: { flow: 'editor' } }, /"a": it must invoke "editor"/],
  [
    'a child flow taken for a screen',
    nested({ a: { invoke: { src: 'editor' } } }),
    { a: {} },
    /"a": it invokes the flow "editor"/,
  ],
  ['two flows in one state', { invoke: [{ src: 'editor' }, { src: 'wizard' }] }, {}, /"root": it invokes two flows/],
  [
    'a name that a child flow has too',
    nested({ edit: {}, a: { invoke: { src: 'editor' } } }),
    { edit: {} },
    /"edit": the flows "root" and "editor"/,
  ],
  ['a path screen with no row', {}, { root: { path: ['item'] } }, /"root": its path lists "item"/],
  ['a state on a path', nested({ a: {} }), { root: { path: ['a'] }, a: {} }, /"a": it is a state/],
  [
    'params that are no schema',
    nested({ a: {} }),
    { a: { params: { id: 'string' } } },
    /"a": `params` must be a Standard Schema/,
  ],
  ['URL params with no schema', nested({ a: {} }), { a: { url: ':id' } }, /"a": its url ":id" has params/],
  [
    'two screens with one URL',
    nested({ a: {}, b: {} }),
    { a: { url: 'x' }, b: { url: '/X/' } },
    /"b": it claims the URL \/x, and so does "a"/,
  ],
  [
    'one URL spelt in two pieces',
    nested({ a: nested({ b: {} }), c: {} }),
    { a: { url: 'x' }, b: { url: ':id', params }, c: { url: 'x/:id', params } },
    /"c": it claims the URL \/x\/:/,
  ],
  [
    "a child flow's URL that its parent has too",
    nested({ a: { invoke: { src: 'editor' } }, b: {} }),
    { b: { url: 'edit' } },
    /"b": it claims the URL \/edit/,
  ],
  ['a name as `finish`', nested({ a: {} }), { a: { finish: 'done' } }, /"a": .*must be an event/],
  [
    'two not-found screens',
    nested({ a: {}, b: {} }),
    { a: { url: '*' }, b: { url: '*' } },
    /"b": it claims the URL \*/,
  ],
])('%s fails at definition, naming the state', (_, config, table, message) => {
  expect(() => define(config, table)).toThrow(message);
});

test('a root whose first screen could be refused with nothing to show fails when the coordinator is made', () => {
  const flow = define({ initial: 'a', states: { a: {} } }, { a: { enter: () => true } });
  expect(() => createCoordinator(flow)).toThrow(/"a": it is the first screen/);
});

test('a plain machine is not taken for a flow', () => {
  expect(() => createCoordinator(createMachine({}) as never)).toThrow('defineFlow()');
});

describe('in production', () => {
  beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'));
  afterEach(() => void vi.unstubAllEnvs());
  const nested = { id: 'list', initial: 'item', states: { item: {}, other: {} } };
  const host = (child) =>
    defineFlow(setup({ actors: { child } }).createMachine({ id: 'home' }), {
      home: { route: '/', path: ['more'] },
      more: { flow: 'child' },
    });

  test('a fault in a table throws at once', () => {
    expect(() => defineFlow(createMachine(nested), { item: { route: '/a/:id' }, other: { route: '/A/:key' } })).toThrow(
      'claims the URL',
    );
    expect(() => host(defineFlow(createMachine({ id: 'home' }), { home: {} }))).toThrow('both use this name');
  });

  test('a fault in a chart throws when its flow starts', () => {
    const faulty = defineFlow(createMachine(nested), { list: {}, item: {} });
    expect(() => createCoordinator(faulty)).toThrow('no resting state');
    expect(createCoordinator(host(faulty), { onError() {} }).push('more').outcome).toEqual({
      status: 'invalid',
      reason: expect.stringContaining('no resting state'),
    });
  });

  test('a flow is not built until it is shown', () => {
    const child = defineFlow(createMachine({ id: 'item' }), { item: { route: '/items/:id' } });
    const isBuilt = (): boolean => 'value' in Object.getOwnPropertyDescriptor(child, 'root')!;
    const nav = createCoordinator(host(child), { url: '/' });
    expect(isBuilt()).toBe(false);
    nav.open('/items/1');
    expect(isBuilt()).toBe(true);
  });
});
