import { defineFlow, type EnterGuard, type LeaveGuard } from 'navchart';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { setup } from 'xstate';

const machine = setup({ types: { context: {} as { user?: string } }, guards: { isSaved: () => true } }).createMachine({
  id: 'home',
  context: {},
});
const home = { path: ['login', 'post'] } as const;
const post = { params: v.object({ id: v.number() }) };

test('a guard in a constant has typed arguments, and fits any row', () => {
  const signedIn = {
    guard: ({ context }) => expectTypeOf(context.user).toEqualTypeOf<string | undefined>(),
    redirect: ({ url }) => ({ screen: 'login', params: { next: url } }),
  } satisfies EnterGuard<typeof machine>;
  const saved = { guard: 'isSaved' } satisfies LeaveGuard<typeof machine>;
  const anywhere = { check: async ({ context }) => !!context.user, redirect: 'login' } satisfies EnterGuard<{
    user?: string;
  }>;
  defineFlow(machine, {
    home: { ...home, enter: signedIn },
    login: {},
    post: { ...post, enter: [signedIn, anywhere], leave: saved },
  });
});

test('the row checks its screen, and the params that it asks for', () => {
  const lost = { redirect: () => ({ screen: 'nope' }) } satisfies EnterGuard<typeof machine>;
  const own = { guard: ({ params }) => params.id > 0 } satisfies EnterGuard<typeof machine, { id: number }>;
  const byText = { guard: ({ params }) => !!params.id } satisfies EnterGuard<typeof machine, { id: string }>;
  defineFlow(machine, { home, login: {}, post: { ...post, enter: own } });
  // @ts-expect-error not a screen
  defineFlow(machine, { home, login: {}, post: { enter: lost } });
  // @ts-expect-error its id is a number
  defineFlow(machine, { home, login: {}, post: { ...post, enter: byText } });
  // @ts-expect-error not a guard
  const _shut: LeaveGuard<typeof machine> = { guard: 'isShut' };
});
