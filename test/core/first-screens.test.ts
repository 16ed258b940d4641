import { createCoordinator, defineFlow, type AnyFlow, type Coordinator } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { describe, expect, it } from 'vitest';
import { createMachine, setup, type AnyStateMachine } from 'xstate';
import { shown } from './sample-app.ts';

function host(child: AnyFlow, { invoke = {}, present = 'sheet' }: { invoke?: object; present?: string | null } = {}) {
  const errors: string[] = [];
  const machine: AnyStateMachine = setup({ actors: { child } }).createMachine({
    id: 'home',
    initial: 'idle',
    states: { idle: { on: { open: 'panel' } }, panel: { invoke: { src: 'child', ...invoke } } },
  });
  const flow = defineFlow(machine, {
    home: { route: '/' },
    panel: { flow: 'child', ...(present && { present }) },
  } as never);
  const nav = createCoordinator(flow as AnyFlow, { onError: (error) => errors.push(String(error)) }) as Coordinator;
  return { nav, errors };
}

describe.each([
  ['a state', (entry: () => void) => ({ initial: 'details', states: { details: { entry } } })],
  ['the root state', (entry: () => void) => ({ id: 'details', entry })],
])('a child flow whose first screen is %s with a required param', (_, config) => {
  function start(options?: Parameters<typeof host>[1]) {
    const seen: unknown[] = [];
    const entry = (...[args]: unknown[]): void => void seen.push((args as { context: { id: string } }).context.id);
    const child = defineFlow(
      createMachine({ context: { id: '' }, ...config(entry) }) as AnyStateMachine,
      {
        details: { route: '/r/:id/details', assign: ({ params }: { params: object }) => params },
      } as never,
    );
    return { ...host(child, options), seen };
  }

  it.each<[string, (nav: Coordinator) => ReturnType<Coordinator['go']>]>([
    ['a link', (nav) => nav.open('/r/1/details')],
    ['go', (nav) => nav.go('details', { id: '1' })],
    ['present', (nav) => nav.present('panel', { id: '1' })],
  ])('opens by %s, and enters it once', (_, move) => {
    const { nav, errors, seen } = start();
    expect([move(nav).outcome, shown(nav), seen, errors]).toEqual([{ status: 'done' }, 'home | details(1)', ['1'], []]);
    nav.go('details', { id: '2' });
    expect([shown(nav), seen]).toEqual(['home | details(2)', ['1', '2']]);
  });

  it('takes it from its input', () => {
    const { nav } = start({ invoke: { input: { id: '5', other: true } } });
    nav.actor.send({ type: 'open' });
    expect(shown(nav)).toBe('home | details(5)');
  });

  it('is invalid without it', () => {
    const { nav, errors } = start();
    expect(nav.present('panel').outcome).toEqual({
      status: 'invalid',
      reason: expect.stringContaining('starts at "details", which needs "id"'),
    });
    expect([shown(nav), errors]).toEqual(['home', []]);
  });
});

describe('a root flow of one screen with a required param', () => {
  const post = defineFlow(createMachine({ id: 'post' }), { post: { route: '/post/:id' } });

  it.each([
    { url: '/post/1' },
    { history: memoryHistory('/post/1') },
    { url: '/post/1', paused: true },
    { input: { id: '1' } },
  ])('starts with %j', (options) => expect(shown(createCoordinator(post, options))).toBe('post(1)'));

  it('says what is missing', () => {
    expect(() => createCoordinator(post, { url: '/' })).toThrow('starts at "post", which needs "id"');
  });
});

describe('a flow that starts with no screen', () => {
  const late = defineFlow(createMachine({ id: 'late', initial: 'idle', states: { idle: {}, step: {} } }), { step: {} });

  it('cannot be presented or pushed, though its screens can be gone to', () => {
    for (const { nav } of [host(late), host(late, { present: null })]) {
      expect(nav.go('panel').outcome).toEqual({
        status: 'invalid',
        reason: expect.stringContaining('"late" starts with no screen'),
      });
      expect(shown(nav)).toBe('home');
      expect(nav.go('step').outcome).toEqual({ status: 'done' });
    }
  });

  it('is reported and closed when a transition presents it', () => {
    const { nav, errors } = host(late);
    nav.actor.send({ type: 'open' });
    expect([shown(nav), errors]).toEqual(['home', [expect.stringContaining('"late" starts with no screen')]]);
  });
});

it('a request whose target the chart leaves at once is not `done`', () => {
  const app = defineFlow(
    createMachine({ id: 'home', initial: 'idle', states: { idle: {}, old: { always: 'new' }, new: {} } }),
    {
      home: {},
      old: {},
      new: {},
    },
  );
  const nav = createCoordinator(app);
  expect([nav.push('old').outcome, shown(nav)]).toEqual([{ status: 'redirected', guard: 'flow' }, 'home > new']);
});

describe('tabs under a route with a param', () => {
  const start = (manual: object, scan: object): Coordinator =>
    createCoordinator(
      defineFlow(
        createMachine({
          id: 'home',
          initial: 'idle',
          states: { idle: {}, start: { type: 'parallel', states: { manual: {}, scan: {} } } },
        }),
        {
          home: { route: '/' },
          start: { present: 'sheet', route: '/start/:id', tabs: { manual: 'Manual', scan: 'Scan' } },
          manual,
          scan,
        },
      ) as AnyFlow,
      { history: memoryHistory('/') },
    );

  it.each([
    ['pieces', { url: 'manual' }, { url: 'scan' }],
    ['routes', { route: '/start/:id/manual' }, { route: '/start/:id/scan' }],
  ])('take it from a verb or a link, with %s', (_, manual, scan) => {
    const nav = start(manual, scan);
    expect(nav.url('scan', { id: '1' })).toBe('/start/1/scan');
    nav.go('scan', { id: '1' });
    nav.go('scan', { id: '2' });
    nav.select('manual');
    expect(nav.getUrl()).toBe('/start/2/manual');
    nav.open('/start/3/manual');
    nav.select('scan');
    expect(nav.getUrl()).toBe('/start/3/scan');
  });
});
