import {
  createCoordinator,
  defineFlow,
  frontEntry,
  type Coordinator,
  type ParamsOf,
  type Result,
  type ScreenName,
  type TabName,
} from 'navchart';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { setup } from 'xstate';
import { app, editor } from './sample-app.ts';

const nav = createCoordinator(app.provide({ actors: { editor: editor.provide({}) } }));

test('names are inferred, through child flows and through provide', () => {
  expectTypeOf<ScreenName<typeof editor>>().toEqualTypeOf<'month' | 'edit' | 'colour'>();
  expectTypeOf<TabName<typeof app>>().toEqualTypeOf<'home' | 'calendar' | 'library' | 'more'>();
  expectTypeOf<Extract<ScreenName<typeof app>, 'colour' | 'signUp' | 'main'>>().toEqualTypeOf<'colour'>();
  // @ts-expect-error no such screen
  nav.push('nope');
  // @ts-expect-error no such tab
  nav.select('nope');
  // @ts-expect-error no such screen
  nav.request([{ type: 'dismiss' }, { type: 'push', screen: 'nope' }]);
});

test('params are inferred from the schema', () => {
  expectTypeOf<ParamsOf<typeof app, 'folder'>>().toEqualTypeOf<{ name: string }>();
  nav.push('search');
  // @ts-expect-error params are missing
  nav.push('folder');
  // @ts-expect-error the wrong type
  nav.url('folder', { name: 1 });
  // @ts-expect-error it takes none
  nav.push('edit', { a: 1 });
});

test('only a presentation can be presented, and it cannot be pushed', () => {
  nav.present('menu');
  nav.push('about');
  // @ts-expect-error its row has no `present`
  nav.present('search');
  // @ts-expect-error it is a sheet
  nav.push('signUp');
  // @ts-expect-error nor as a step
  nav.request([{ type: 'push', screen: 'signUp' }]);
});

test('the tree and the navigation events know the names, and the params of each', () => {
  const front = frontEntry(nav.getTree());
  if (front?.name === 'folder') expectTypeOf(front.params.name).toEqualTypeOf<string>();
  // @ts-expect-error no such screen
  expectTypeOf(front?.name === 'foldr').toBeBoolean();
  nav.onNavigate(({ to }) => to?.name === 'note' && expectTypeOf(to.params.note).toEqualTypeOf<number>());
  expectTypeOf(nav).toExtend<Pick<Coordinator, 'getTree' | 'subscribe' | 'onNavigate'>>();
});

test('results and events are inferred', () => {
  expectTypeOf(nav.present('signUp').result).toEqualTypeOf<Promise<Result<{ name: string }>>>();
  // @ts-expect-error no such event
  nav.actorOf(editor)?.send({ type: 'nope' });
});

test('a table can only name what the machine has', () => {
  const machine = setup({ types: { context: {} as { count: number } }, guards: { isOpen: () => true } }).createMachine({
    context: { count: 0 },
    initial: 'a',
    states: { a: {}, b: {} },
  });
  defineFlow(machine, {
    a: { path: ['item'], enter: { guard: 'isOpen', redirect: 'b' } },
    b: { title: ({ context }) => context.count.toFixed() },
    item: { params: v.object({ id: v.number() }), title: ({ params }) => params.id.toFixed() },
  });
  defineFlow(machine, { a: { enter: { redirect: () => ({ screen: 'b' }) } }, b: {} });
  // @ts-expect-error not a screen
  defineFlow(machine, { a: { enter: { redirect: () => ({ screen: 'c' }) } }, b: {} });
  // @ts-expect-error not a kind of presentation
  defineFlow(machine, { a: {}, b: { present: 'popup' } });
  // @ts-expect-error not a state
  defineFlow(machine, { a: {}, c: {} });
  // @ts-expect-error not a guard
  defineFlow(machine, { a: { leave: 'isShut' } });
  // @ts-expect-error not a screen
  defineFlow(machine, { a: { enter: { redirect: 'c' } } });
  // @ts-expect-error not an option
  defineFlow(machine, { a: { titel: 'A' } });
  // @ts-expect-error not an actor
  defineFlow(machine, { a: { flow: 'child' } });
});

test("a flow's input is required when it has one", () => {
  const flow = defineFlow(setup({ types: { input: {} as { id: number } } }).createMachine({ id: 'a' }), { a: {} });
  createCoordinator(flow, { input: { id: 1 } });
  // @ts-expect-error input is missing
  createCoordinator(flow);
});
