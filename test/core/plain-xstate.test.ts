// What XState documents holds in a flow, also where a request is what moves it.
import { createCoordinator, defineFlow, frontEntry, navigate } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { assign, createMachine, fromCallback, sendParent, sendTo, setup, SimulatedClock } from 'xstate';
import { done, shown } from './sample-app.ts';

const id = v.object({ id: v.number() });
const idle = fromCallback(() => {});

function run(flow, options = {}) {
  const errors: string[] = [];
  const nav: any = createCoordinator(flow, { ...options, onError: (error) => errors.push((error as Error).message) });
  return { nav, errors, front: () => frontEntry(nav.getTree())! };
}

const sheetOf = (child, root = {}, invoke = {}, row = {}) =>
  defineFlow(
    setup({ actors: { child } }).createMachine({
      id: 'app',
      ...root,
      initial: 'idle',
      states: { idle: {}, sheet: { invoke: { src: 'child', ...invoke } as never } },
    }),
    { app: { url: '/' }, sheet: { flow: 'child', present: 'sheet', ...row } } as never,
  );

describe('context', () => {
  test("holds only the app's own keys, so a parent can take over all of its child's", () => {
    const form = defineFlow(
      createMachine({
        id: 'form',
        context: { name: 'Ann', navchart: 'a key like any other' },
        initial: 'edit',
        states: { edit: { on: { ok: 'sent' } }, sent: { type: 'final' } },
        output: ({ context }) => context,
      }),
      { edit: {} },
    );
    const onDone = { target: 'idle', actions: assign(({ event }) => event.output) };
    const { nav, errors } = run(sheetOf(form, { context: { name: '' } }, { onDone }));
    nav.present('sheet');
    nav.actorOf(form).send({ type: 'ok' });
    expect([shown(nav), nav.getUrl(), errors]).toEqual(['app', '/', []]);
    expect(nav.actor.getSnapshot().context).toEqual({ name: 'Ann', navchart: 'a key like any other' });
  });

  test('is the very same object after a navigation, and an old copy of it brings back no old screens', () => {
    const machine = createMachine({
      id: 'app',
      context: { n: 0 },
      on: { undo: { actions: assign(({ event }) => event.context) } },
      initial: 'idle',
      states: { idle: {}, post: {} },
    });
    const { nav } = run(defineFlow(machine, { app: {}, post: { params: id, path: ['note'] }, note: {} }));
    const { context } = nav.actor.getSnapshot();
    nav.request([
      { type: 'push', screen: 'post', params: { id: 1 } },
      { type: 'push', screen: 'note' },
    ]);
    expect(nav.actor.getSnapshot().context).toBe(context);
    const tree = nav.getTree();
    nav.actor.send({ type: 'undo', context: structuredClone(context) });
    expect(nav.getTree()).toBe(tree);
  });
});

describe('a system id', () => {
  const chat = (state) =>
    defineFlow(createMachine({ id: 'app', initial: 'idle', states: { idle: {}, chat: state } }), {
      app: { url: '/' },
      chat: { url: 'chat/:id', params: id, path: ['info'] },
      info: { url: 'info', enter: () => true },
    });
  const room = createMachine({ invoke: { src: idle, systemId: 'socket' } });

  test.each([
    ['a service', { src: idle, systemId: 'socket' }],
    ["a child's service", { src: room }],
  ])('of %s is handed on when its screen is entered again, and a guard on the way does not keep it', (_, invoke) => {
    const { nav, errors } = run(chat({ invoke }));
    const sockets = ['/chat/1', '/chat/2', '/chat/3/info', '/'].map((url) => {
      expect(nav.open(url).outcome).toEqual(done);
      return nav.actor.system.get('socket');
    });
    expect([new Set(sockets).size, sockets[3], errors]).toEqual([4, undefined, []]);
  });

  test('stays with its holder when the step that would take it throws', () => {
    const fail = assign(() => {
      throw new Error('No.');
    });
    const { nav } = run(
      chat({ invoke: { src: idle, systemId: 'socket' }, on: { close: { target: 'idle', actions: fail } } }),
    );
    nav.open('/chat/1');
    const socket = nav.actor.system.get('socket');
    nav.actor.send({ type: 'close' });
    expect([shown(nav), !!socket, nav.actor.system.get('socket') === socket]).toEqual(['app > chat(1)', true, true]);
  });
});

test.each([
  ['its parent', sendParent({ type: 'seen' })],
  [
    'an actor that it finds in the system',
    sendTo(({ system }) => system.get('hub').getSnapshot().context.root, { type: 'seen' }),
  ],
])('a link passes through a screen that sends to %s, which hears of it once', (_, entry) => {
  const account = defineFlow(
    createMachine({
      id: 'account',
      initial: 'idle',
      states: { idle: {}, billing: { entry: entry as never, initial: 'idle', states: { idle: {}, card: {} } } },
    }),
    { account: { url: 'account' }, billing: { url: 'billing' }, card: { url: 'card', enter: () => true } },
  );
  const seen = vi.fn();
  const hub = {
    src: createMachine({ context: ({ input }) => input as object }),
    systemId: 'hub',
    input: ({ self }) => ({ root: self }),
  };
  const { nav, errors } = run(sheetOf(account, { invoke: hub, on: { seen: { actions: seen } } }));
  expect([nav.open('/account/billing/card').outcome, errors, seen.mock.calls.length]).toEqual([done, [], 1]);
});

describe('a history state', () => {
  const lockable = (
    history: 'shallow' | 'deep',
    unlock: object = { on: { unlock: 'main.before' } },
    initial = 'idle',
  ) =>
    defineFlow(
      createMachine({
        id: 'app',
        initial: 'main',
        states: {
          main: {
            initial,
            on: { lock: 'locked' },
            states: {
              idle: {},
              post: { initial: 'idle', states: { idle: {}, reply: {} } },
              before: { type: 'history', history, target: 'idle' },
            },
          },
          locked: unlock,
        },
      }),
      { main: {}, post: { params: id, path: ['note'] }, note: { params: id }, reply: { params: id }, locked: {} },
    );
  const paramsAfterUnlock = (flow, event = {}) => {
    const { nav, errors } = run(flow);
    for (const [i, screen] of ['post', 'note', 'reply'].entries()) nav.push(screen, { id: i });
    nav.actor.send({ type: 'lock' });
    nav.actor.send({ type: 'unlock', ...event });
    expect(errors).toEqual([]);
    return nav
      .getTree()
      .stack.entries.slice(1)
      .map(({ name, params }) => name + params.id);
  };

  test('brings a screen back with its params and path, and a deep one also those nested in it', () => {
    expect(paramsAfterUnlock(lockable('shallow'))).toEqual(['post0', 'note1']);
    expect(paramsAfterUnlock(lockable('deep'))).toEqual(['post0', 'note1', 'reply2']);
  });

  test('does so from `always` and as an initial state too', () => {
    expect(paramsAfterUnlock(lockable('shallow', { always: 'main.before' }))).toEqual(['post0', 'note1']);
    expect(paramsAfterUnlock(lockable('shallow', { on: { unlock: 'main' } }, 'before'))).toEqual(['post0', 'note1']);
  });

  test('has no say in a transition that names the screen', () => {
    expect(paramsAfterUnlock(lockable('deep', { on: { unlock: 'main.post' } }), { params: { id: 9 } })).toEqual([
      'post9',
    ]);
  });
});

describe('a loop is cut and named, and the app goes on', () => {
  test('of an onDismiss that starts its flow again', () => {
    const terms = defineFlow(createMachine({ id: 'terms' }), { terms: {} });
    const { nav, errors } = run(sheetOf(terms, { on: { ask: '.sheet' } }, {}, { onDismiss: { type: 'ask' } }));
    nav.actor.send({ type: 'ask' });
    nav.actor.send({ type: 'ask' });
    expect(errors).toEqual([expect.stringContaining('onDismiss loop: sheet → sheet')]);
    expect([nav.dismiss().outcome, shown(nav), errors.length]).toEqual([done, 'app | terms', 1]);
  });

  test('of screens whose `navigate` actions lead to each other', () => {
    const to = (screen: string) => ({ entry: navigate({ type: 'go', screen }) });
    const machine = createMachine({ id: 'app', initial: 'idle', states: { idle: {}, a: to('b'), b: to('a') } });
    const { nav, errors } = run(defineFlow(machine, { app: {}, a: {}, b: {} }));
    vi.spyOn(console, 'warn').mockImplementationOnce(() => {});
    nav.go('a');
    expect(errors).toEqual([expect.stringContaining('Request loop: go a → go b → go a')]);
    expect(nav.pop().outcome).toEqual(done);
  });

  test('of a guarded screen whose service starts it again', () => {
    const again = fromCallback(({ sendBack }) => sendBack({ type: 'again' }));
    const machine = createMachine({
      id: 'app',
      initial: 'idle',
      on: { again: '.job' },
      states: { idle: {}, job: { invoke: { src: again } } },
    });
    const { nav, errors } = run(defineFlow(machine, { app: {}, job: { enter: () => true } }));
    nav.actor.send({ type: 'again' });
    expect(errors[0]).toContain('Service loop: job → job');
  });
});

test("a check runs on the app's clock", () => {
  const slow = createMachine({
    initial: 'w',
    states: { w: { after: { 1000: 'd' } }, d: { type: 'final' } },
    output: true,
  });
  const machine = setup({ actors: { slow } }).createMachine({
    id: 'app',
    initial: 'idle',
    states: { idle: {}, a: {} },
  });
  const clock = new SimulatedClock();
  const receipt = run(defineFlow(machine, { app: {}, a: { enter: { check: 'slow' } } }), { clock }).nav.push('a');
  clock.increment(999);
  expect(receipt.outcome).toBeUndefined();
  clock.increment(1);
  expect(receipt.outcome).toEqual(done);
});
