import { createInspector } from '@statelyai/inspect';
import { createCoordinator, defineFlow } from 'navchart';
import { connectInspector, type ConnectOptions } from 'navchart/inspect';
import * as machines from 'navchart/machines';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { assign, createMachine, fromPromise, fromTransition, setup, StateMachine, type AnyStateNode } from 'xstate';
import { run, wizard } from '../core/sample-app.ts';

const SECRET = 'hunter2';

/** Connects to the package's own inspector, with an adapter that keeps what would be posted. */
function connect(coordinator, options?: ConnectOptions) {
  const posted: any[] = [];
  const adapter = {
    isStopped: false,
    send: (event) => posted.push(JSON.parse(JSON.stringify(event))),
    stop: () => (adapter.isStopped = true),
  };
  const disconnect = connectInspector(coordinator, (own) => createInspector(adapter, own), options);
  // The package posts from timers of no delay, and services that answer at once have answered by the first.
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  const received = async (type = '') => (
    await tick(),
    await tick(),
    posted.filter((event) => event.type.endsWith(type))
  );
  return { received, disconnect, adapter };
}

const child = defineFlow(
  createMachine({
    id: 'child',
    context: ({ input }) => ({ input }),
    initial: 'form',
    states: { form: { on: { finish: 'end' } }, end: { type: 'final', output: { SECRET } } },
    output: { SECRET },
  }),
  { form: {} },
);

const leaky = defineFlow(
  setup({
    actors: {
      child,
      echo: fromPromise(async ({ input }) => input),
      fail: fromPromise(() => Promise.reject({ SECRET })),
      store: fromTransition((state) => state, { SECRET }),
    },
    guards: { matches: (_, _params: string) => true },
    actions: { note: (_, _params: string) => {} },
  }).createMachine({
    id: 'leaky',
    context: { SECRET, typed: '' },
    meta: { SECRET },
    invoke: { src: 'store' },
    initial: 'home',
    states: {
      home: {
        entry: { type: 'note', params: SECRET },
        on: {
          type: {
            guard: { type: 'matches', params: SECRET },
            meta: { SECRET },
            actions: assign({ typed: ({ event }) => event.text }),
          },
        },
        initial: 'idle',
        states: {
          idle: {},
          work: {
            invoke: [
              { src: 'echo', input: { SECRET }, onDone: { actions: { type: 'note', params: SECRET } } },
              { src: 'fail', onError: {} },
            ],
          },
          nested: { invoke: { src: 'child', input: { SECRET }, onDone: 'idle' } },
        },
      },
    },
  }),
  { home: {}, work: { params: v.object({ token: v.string() }) }, nested: { flow: 'child' } },
);

async function exercise(options?: ConnectOptions) {
  const errors: unknown[] = [];
  const nav = createCoordinator(leaky, { input: { SECRET }, paused: true, onError: (error) => errors.push(error) });
  const { received } = connect(nav, options);
  nav.start();
  nav.actor.send({ type: 'type', text: SECRET });
  nav.push('work', { token: SECRET });
  await received();
  nav.go('nested');
  nav.actorOf(child)!.send({ type: 'finish', SECRET });
  return { nav, errors, all: await received(), events: (await received('.event')).map(({ event }) => event) };
}

test('no context, payload, param, input, output, error or meta is posted', async () => {
  const { all, events } = await exercise();
  const kinds = events.map(({ type }) => type.split('.').slice(0, 2).join('.'));
  expect(kinds).toEqual(
    expect.arrayContaining(['type', 'finish', 'navchart.move', 'xstate.init', 'xstate.done', 'xstate.error']),
  );
  expect(JSON.stringify(all)).not.toContain(SECRET);
});

test('an app can reveal events without context, and context without events', async () => {
  const holders = ({ all }, key) => all.filter((each) => JSON.stringify(each[key] ?? '').includes(SECRET)).length;
  const [events, context] = [await exercise({ revealEvent: true }), await exercise({ revealContext: true })];
  expect(events.events).toContainEqual({ type: 'type', text: SECRET });
  expect(holders(events, 'snapshot')).toBe(0);
  expect(holders(context, 'snapshot')).toBeGreaterThan(0);
  expect(holders(context, 'event')).toBe(0);
});

test('functions choose what is revealed, actor by actor', async () => {
  const { all, events } = await exercise({
    revealContext: ({ typed }, actor) => (actor === 'leaky' ? { length: String(typed).length } : undefined),
    revealEvent: ({ text }) => text && { length: text.length },
  });
  expect(events).toContainEqual({ type: 'type', length: 7 });
  const contexts = all.flatMap(({ snapshot }) => (snapshot ? JSON.stringify(snapshot.context) : []));
  expect(new Set(contexts)).toEqual(new Set(['{}', '{"length":0}', '{"length":7}']));
  expect(JSON.stringify(all)).not.toContain(SECRET);
});

test('a function that throws is reported, reveals nothing, and leaves the app running', async () => {
  const error = new Error('no');
  const { all, errors, nav } = await exercise({
    revealContext: () => {
      throw error;
    },
  });
  expect(errors).toContain(error);
  expect(nav.actor.getSnapshot().value).toEqual({ home: 'idle' });
  expect(JSON.stringify(all)).not.toContain(SECRET);
});

test('flows that are running and flows that start later appear by name, under their parents', async () => {
  const { nav, next } = run();
  const { received } = connect(nav);
  nav.present('signUp');
  next();
  const actors = await received('.actor');
  const nameOf = (id) => actors.find(({ sessionId }) => sessionId === id)?.name;
  expect(actors.map(({ name, parentId }) => [name, nameOf(parentId)])).toEqual([
    ['app', undefined],
    ['editor', 'app'],
    ['wizard', 'app'],
  ]);
  const snapshots = (await received('.snapshot')).filter(
    ({ sessionId }) => sessionId === nav.actorOf(wizard)!.sessionId,
  );
  expect(snapshots.at(-1)).toMatchObject({ event: { type: 'next' }, snapshot: { value: { first: 'second' } } });
  expect(JSON.parse(actors[1].definition).states.month.states.edit.description).toBe(
    'screen\nleave if isSaved, else ask',
  );
});

const flows = Object.entries(machines).filter(([, value]) => value instanceof StateMachine);

test.each(flows)('the definition of %s builds the same chart, guards included', async (_, flow: any) => {
  // The package sorts the keys of a definition, so states and events are compared by name and not by position.
  const outline = (state: AnyStateNode) => ({
    id: state.id,
    type: state.type,
    initial: state.initial.target.map(({ id }) => id),
    transitions: new Map(
      [...state.transitions, ['always', state.always ?? []] as const].map(([event, candidates]) => [
        event,
        candidates.map(({ target, guard }: any) => [target?.map(({ id }) => id), guard?.type ?? guard]),
      ]),
    ),
    states: new Map(Object.entries(state.states).map(([key, each]) => [key, outline(each)])),
  });
  const nav = createCoordinator(flow, { paused: true, input: { video: machines.SAMPLE_VIDEO } } as never);
  const [{ definition }] = await connect(nav).received('.actor');
  expect(outline(createMachine(JSON.parse(definition)).root)).toEqual(outline(flow.root));
});

test('after disconnecting, nothing more is posted', async () => {
  const { nav } = run();
  const { received, disconnect, adapter } = connect(nav);
  const before = await received();
  disconnect();
  nav.present('signUp');
  expect(await received()).toEqual(before);
  expect(adapter.isStopped).toBe(true);
});

test('passing an inspector in place of the function that makes one says so', () => {
  expect(() => connectInspector(run().nav, createInspector({ send() {} }) as never)).toThrow('itself, not its result');
});
