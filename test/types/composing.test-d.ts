import {
  createCoordinator,
  defineFlow,
  type AnyFlow,
  type Coordinator,
  type DataOf,
  type Navigation,
  type ParamsOf,
  type Result,
  type ScreenName,
  type TabName,
} from 'navchart';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { setup } from 'xstate';
import * as z3 from 'zod/v3';
import type { IsLayout } from '../../src/core/flow/inference.ts';

const report = defineFlow(
  setup({ types: { input: {} as { id: number }, output: {} as { reason: string } } }).createMachine({
    initial: 'why',
    states: { why: {}, confirm: {} },
    output: { reason: 'spam' },
  }),
  { why: { route: '/why/:post' }, confirm: {} },
);
const id = v.object({ id: v.number() });

const machine = setup({
  types: { context: {} as { user: number }, events: {} as { type: 'reported'; reason: string } },
  actors: { report },
}).createMachine({
  id: 'home',
  context: { user: 1 },
  initial: 'idle',
  states: { idle: {}, panel: {}, sheet: { invoke: { src: 'report', input: { id: 1 } } } },
});

test('a flow on a path has typed params, input and result', () => {
  const app = defineFlow(machine, {
    home: { path: ['reporting'] },
    reporting: {
      flow: 'report',
      params: id,
      input: ({ context, params }) => ({ id: context.user + params.id }),
      onDone: ({ output }) => ({ type: 'reported', reason: output.reason }),
    },
  });
  const { result } = createCoordinator(app).push('reporting', { id: 1 });
  expectTypeOf(result).toEqualTypeOf<Promise<Result<{ reason: string }>>>();
  // @ts-expect-error the wrong input
  defineFlow(machine, { home: { path: ['a'] }, a: { flow: 'report', input: () => ({ id: 'one' }) } });
  // @ts-expect-error no such event
  defineFlow(machine, { home: { path: ['a'] }, a: { flow: 'report', onDone: () => ({ type: 'nope' }) } });
});

test('a panel is no screen, and what it lists are screens', () => {
  const app = defineFlow(machine, {
    home: {},
    panel: { present: 'sheet', stack: ['details'], under: ({ screen }) => (screen ? { screen: 'home' } : undefined) },
    details: { params: id },
  });
  expectTypeOf<ScreenName<typeof app>>().toEqualTypeOf<'home' | 'details' | 'why' | 'confirm'>();
  // @ts-expect-error a panel is opened by one of its screens
  createCoordinator(app).go('panel');
  // @ts-expect-error no such screen
  defineFlow(machine, { panel: { stack: ['nope'] } });
});

test("a child flow's row with no params passes on those of the child's screen", () => {
  const nav = createCoordinator(defineFlow(machine, { home: {}, sheet: { flow: 'report', present: 'sheet' } }));
  nav.present('sheet');
  nav.present('sheet', { post: 'a' });
  // @ts-expect-error none of its screens takes that
  nav.present('sheet', { post: 1 });
});

const start = defineFlow(
  setup({}).createMachine({
    id: 'start',
    type: 'parallel',
    states: { scan: {}, manual: { initial: 'idle', states: { idle: {}, amount: {} } } },
  }),
  {
    start: { route: '/start/:id', tabs: { scan: 'Scan', manual: 'Manual' } },
    scan: { url: 'scan' },
    amount: { url: 'amount/:cents', params: v.object({ cents: v.number() }) },
  },
);

test('a screen may be given the params of what is under it, through child flows too', () => {
  const outer = setup({ actors: { start } }).createMachine({ id: 'team', invoke: { src: 'start' } });
  const nav = createCoordinator(defineFlow(outer, { team: { flow: 'start', route: '/:team' } }));
  nav.url('scan');
  nav.url('scan', { id: 'a', team: 'b' });
  nav.request([{ type: 'go', screen: 'amount', params: { id: 'a', cents: 1 } }]);
  // @ts-expect-error its own are still required
  nav.go('amount', { id: 'a' });
  // @ts-expect-error nothing under it has that
  nav.go('scan', { cents: 1 });
  expectTypeOf<ParamsOf<typeof start, 'amount'>>().toEqualTypeOf<{ cents: number }>();
});

test('a prefix goes before the names of a flow and of its children, but not of tabs', () => {
  const inner = setup({ actors: { start: start.withPrefix('a').provide({}) } }).createMachine({ id: 'own' });
  const flow = defineFlow(inner, { own: {} }).withPrefix('b');
  expectTypeOf<ScreenName<typeof flow>>().toEqualTypeOf<'b.own' | 'b.a.scan' | 'b.a.amount'>();
  expectTypeOf<TabName<typeof flow>>().toEqualTypeOf<'scan' | 'manual'>();
  expectTypeOf<ParamsOf<typeof flow, 'b.a.amount'>>().toEqualTypeOf<{ cents: number }>();
});

test('a function that loads is given typed params, and gives the data its type', () => {
  const fetchUser = async () => ({ name: 'Ada' });
  const app = defineFlow(machine, {
    home: { path: ['post', 'user'], layout: true },
    post: {
      params: id,
      load: async ({ params, context, signal }) => ({ sum: params.id + context.user, isLate: signal.aborted }),
      title: ({ params }) => params.id.toFixed(),
    },
    user: { load: fetchUser, title: ({ data }) => data?.name ?? '' },
  });
  expectTypeOf<DataOf<typeof app, 'post'>>().toEqualTypeOf<{ sum: number; isLate: boolean }>();
  expectTypeOf<DataOf<typeof app, 'user'>>().toEqualTypeOf<{ name: string }>();
  expectTypeOf<DataOf<typeof app, 'home'>>().toBeNever();
  expectTypeOf<[IsLayout<typeof app, 'home'>, IsLayout<typeof app, 'post'>]>().toEqualTypeOf<[true, false]>();
});

test("a param's name is any identifier, and a colon can be escaped", () => {
  const app = defineFlow(machine, {
    home: { path: ['a', 'b', 'c'] },
    a: { route: '/:café/:$id2.json' },
    b: { route: '/at/12\\:30' },
    c: { route: '/:user\\-id' },
  });
  expectTypeOf<ParamsOf<typeof app, 'a'>>().toEqualTypeOf<{ café: string; $id2: string }>();
  expectTypeOf<ParamsOf<typeof app, 'b'>>().toEqualTypeOf<Record<string, never>>();
  expectTypeOf<ParamsOf<typeof app, 'c'>>().toEqualTypeOf<{ user: string }>();
});

test("Zod 3's objects are schemas, and other things are not", () => {
  const app = defineFlow(machine, { home: { params: z3.object({ id: z3.string().default('a') }) } });
  expectTypeOf<ParamsOf<typeof app, 'home'>>().toEqualTypeOf<{ id: string }>();
  // @ts-expect-error not a schema
  defineFlow(machine, { home: { params: { id: z3.string() } } });
});

test('any coordinator, and any handle, is one of AnyFlow', () => {
  const nav = createCoordinator(start);
  expectTypeOf(nav).toExtend<Coordinator<AnyFlow>>();
  expectTypeOf(nav.handle(1)).toExtend<Navigation>();
  expectTypeOf(nav).not.toExtend<Coordinator<typeof report>>();
  expectTypeOf(nav.handle(1)).not.toExtend<Navigation<typeof report>>();
});

test('a helper can pass on a name that it was given', () => {
  const nav = createCoordinator(start);
  const go = (...args: Parameters<typeof nav.go>) => nav.go(...args);
  const url = <Name extends ScreenName<typeof start>>(name: Name, params: unknown) => nav.url(name, params as never);
  go('amount', { cents: 1 });
  // @ts-expect-error no such screen
  go('nope');
  expectTypeOf(url('scan', {})).toBeString();
});
