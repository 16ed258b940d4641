import type { Page } from '@playwright/test';
import type { signUpFlow, tabsFlow } from 'navchart/machines';
import { playwrightDriver } from 'navchart/playwright';
import type { Driver } from 'navchart/testing';
import { expectTypeOf, test } from 'vitest';

declare const page: Page;

test("a driver's actions are typed from the flow and its child flows", () => {
  playwrightDriver<typeof tabsFlow>(page, {
    events: { signOut: 'Sign out', setEmail: ({ email }) => expectTypeOf(email).toEqualTypeOf<string>() },
    requests: { folder: ({ params }) => expectTypeOf(params.name).toEqualTypeOf<string>() },
    moves: { answer: ({ leave }) => expectTypeOf(leave).toEqualTypeOf<boolean>() },
  });
  // @ts-expect-error The flow has no such event.
  playwrightDriver<typeof signUpFlow>(page, { events: { signOff: 'Sign out' } });
});

test('a driver can be wrapped by one that passes on only the move and the sight before it', () => {
  expectTypeOf<Driver['make']>().toBeCallableWith({ type: 'back' }, undefined);
});
