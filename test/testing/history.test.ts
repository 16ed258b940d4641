import { defineFlow, routing } from 'navchart';
import { describeMove, explore, replay } from 'navchart/testing';
import * as v from 'valibot';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { assign, setup } from 'xstate';
import { FinishedFlows } from '../../src/browser/finished-flows.ts';
import * as plugin from '../../src/browser/history-plugin.ts';

afterEach(() => vi.restoreAllMocks());

const flowOf = (config, table, actors = {}): any =>
  defineFlow(setup({ actors }).createMachine(config), table, { routing: routing() });
const faultsOf = (flow, options = {}) =>
  explore(flow, options).faults.map(({ kind, moves }) => [kind, ...moves.map(describeMove)]);

test('Forward can bring back a screen without the context that its transition gave it', () => {
  const states = {
    idle: { on: { add: { target: 'cart', actions: assign({ item: 'tea' }) } } },
    cart: { exit: assign({ item: null }) },
  };
  const shop = defineFlow(
    setup({}).createMachine({ id: 'shop', context: { item: null }, initial: 'idle', states } as any),
    { shop: { url: '/' }, cart: {} } as any,
    { keep: { item: v.nullable(v.string()) } } as any,
  ) as any;
  const invariants = { hasItem: ({ has, contextOf }) => !has('cart') || contextOf(shop).item !== null };
  expect(faultsOf(shop, { invariants, history: 0 })).toEqual([]);
  const [fault] = explore(shop, { invariants }).faults;
  expect(fault!.moves.map(describeMove)).toEqual(['send add to shop', 'browser Back', 'browser Forward']);
  expect(replay(shop, fault!.moves).screen?.name).toBe('cart');
});

test('Back after a link can bring back a step whose context was cleared on the way out', () => {
  const add = { target: 'pay', actions: assign({ hasItems: true }) };
  const review = { target: 'review', actions: assign({ card: '4242' }) };
  const pay = { exit: assign({ card: '' }), initial: 'idle', states: { idle: { on: { review } }, review: {} } };
  const shop = flowOf(
    {
      id: 'shop',
      context: { card: '', hasItems: false },
      initial: 'idle',
      states: { idle: { on: { add } }, pay, help: {} },
    },
    {
      shop: { url: '/' },
      help: { url: 'help' },
      pay: { url: 'pay', enter: ({ context }) => context.hasItems },
      review: {},
    },
  );
  const invariants = { hasCard: ({ has, contextOf }) => !has('review') || contextOf(shop).card !== '' };
  expect(faultsOf(shop, { invariants, savedState: false })).toEqual([
    ['invariant', 'send add to shop', 'send review to shop', 'open /help', 'browser Back'],
  ]);
});

test('edits are made between Back and Forward', () => {
  const remove = { actions: assign({ items: ({ context }) => context.items.slice(1) }) };
  const checkout = { guard: ({ context }) => context.items.length > 0, target: 'pay' };
  const cart = flowOf(
    {
      id: 'cart',
      context: { items: ['tea', 'milk'] },
      initial: 'idle',
      states: { idle: { on: { remove, checkout } }, pay: {} },
    },
    { cart: { url: '/' }, pay: { title: ({ context }) => context.items[0].toUpperCase() } },
  );
  const [fault] = explore(cart).faults;
  expect(fault!.moves.map(describeMove).slice(-3)).toEqual([
    expect.any(String),
    'send remove to cart',
    'browser Forward',
  ]);
  expect(replay(cart, fault!.moves).screen?.name).toBe('pay');
});

test('an app with no saved state is reloaded without it, and may lose what it never kept', () => {
  const states = { idle: { on: { pick: { target: 'pay', actions: assign({ item: 'tea' }) } } }, pay: {} };
  const shop = flowOf(
    { id: 'shop', context: { item: null }, initial: 'idle', states },
    { shop: { url: '/' }, pay: { enter: ({ context }) => !!context.item } },
  );
  expect(faultsOf(shop)).toEqual([['restore', 'send pick to shop', 'reload']]);
  expect(explore(shop, { savedState: false }).ok).toBe(true);
  expect(explore(shop, { history: 0 })).toMatchObject({ ok: false, faults: [], unconfirmed: [{ kind: 'restore' }] });
});

test('the search goes on after a reload, and finds the dead end that lost context leaves', () => {
  const app = flowOf(
    {
      id: 'app',
      context: { hasKey: false },
      initial: 'idle',
      states: {
        idle: { on: { enter: { target: 'vault', actions: assign({ hasKey: true }) } } },
        vault: { exit: assign({ hasKey: true }) },
      },
    },
    { app: { url: '/' }, vault: { leave: ({ context }) => context.hasKey } },
  );
  expect(faultsOf(app)).toEqual([['dead-end', 'send enter to app', 'reload']]);
});

describe('with routes, `setParams` and a flow that finishes', () => {
  const wizard = flowOf(
    { id: 'wizard', initial: 'step', states: { step: { on: { done: 'end' } }, end: { type: 'final' } } },
    { step: {} },
  );
  const app = flowOf(
    {
      id: 'app',
      initial: 'idle',
      states: { idle: { on: { start: 'setup' } }, setup: { invoke: { src: 'wizard', onDone: 'idle' } } },
    },
    {
      app: { route: '/', path: ['list'] },
      list: { route: '/list?page', params: v.object({ page: v.optional(v.number()) }) },
      setup: { flow: 'wizard', present: 'sheet', url: 'setup' },
    },
    { wizard },
  );
  const model = {
    depth: 1,
    params: { list: [{}] },
    requests: { list: [{ type: 'setParams', params: { page: 2 }, history: 'push' }] },
  };
  const messagesOf = () => explore(app, model).faults.map(({ kind, message }) => `${kind}: ${message}`);

  test('history keeps its promises', () => {
    expect(explore(app, { ...model, history: 3 })).toMatchObject({
      ok: true,
      summary: expect.stringContaining('up to 3 presses'),
    });
  });

  test('Back over `setParams` keeps the screen', () => {
    const moves: any[] = [
      { type: 'open', url: '/list' },
      { type: 'request', steps: model.requests.list },
      { type: 'browserBack' },
    ];
    expect([2, 3].map((count) => replay(app, moves.slice(0, count)).url)).toEqual(['/list?page=2', '/list']);
  });

  test('history code that forgot finished flows would be caught', () => {
    vi.spyOn(FinishedFlows.prototype, 'bars').mockReturnValue(false);
    expect(messagesOf()).toContain('history: The flow "wizard" has finished, and is entered again.');
  });

  /** Puts a faulty adapter between the history code and the checker's browser. */
  function breakAdapter(changes: (adapter) => object) {
    const { customHistory } = plugin;
    vi.spyOn(plugin, 'customHistory').mockImplementation((adapter) =>
      customHistory({ ...adapter, ...changes(adapter) }),
    );
  }

  test('history code that wrote the wrong URL would be caught', () => {
    breakAdapter((adapter) => ({ push: (_, state) => adapter.push('/', state) }));
    expect(messagesOf()).toContainEqual(
      expect.stringMatching(/^history: The address bar says \/, but "list" is shown/),
    );
  });

  test('history code that undid Back would be caught', () => {
    breakAdapter((adapter) => ({ listen: () => adapter.listen(() => adapter.go(1)) }));
    expect(messagesOf()).toContain(`history: The browser's Back does nothing on "list".`);
  });
});
