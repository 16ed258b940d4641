import { createCoordinator, defineFlow } from 'navchart';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { setup } from 'xstate';
import { run } from './sample-app.ts';

test('a link that a guard cuts back to where the path already is, is refused', () => {
  const flow = defineFlow(setup({}).createMachine({ id: 'root' }), {
    root: { url: '/', path: ['folder'] },
    folder: { url: ':name', params: v.object({ name: v.string() }), enter: ({ params }) => params.name !== 'private' },
  });
  const nav = createCoordinator(flow, { url: '/a' });
  expect(nav.open('/a/private').outcome).toEqual({ status: 'refused', guard: 'folder.enter' });
});

test('steps that undo each other do not supersede a diverted request', () => {
  const { nav } = run();
  const diverted = nav.open('/account');
  nav.request([
    { type: 'select', tab: 'library' },
    { type: 'select', tab: 'home' },
  ]);
  expect(diverted.outcome).toBeUndefined();
});
