import { defineFlow, routing } from 'navchart';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { urlPatternsOf } from '../../src/cli/report/url-patterns.ts';
import { appOf } from '../../src/core/internal.ts';

const over = (states) => ({ initial: 'idle', states: { idle: {}, ...states } });
const flow = defineFlow(
  createMachine({
    id: 'home',
    ...over({ list: over({ item: {}, plain: {} }), user: over({ edit: {} }), photo: {}, lost: {} }),
  }),
  {
    home: { url: '/' },
    list: { url: 'list?q', params: v.object({ q: v.optional(v.string()) }) },
    item: { url: ':id', params: v.object({ id: v.string() }) },
    plain: {},
    user: { route: ['/@:name/:tab?', '/u/:name'] },
    edit: { url: 'edit' },
    photo: { route: '?photo', present: 'cover' },
    lost: { url: '*' },
  } as never,
  { routing: routing() },
);

test.each([
  ['home', ['/']],
  ['item', ['/list/:id?q']],
  ['plain', []],
  ['edit', ['/@:name/:tab?/edit', '/u/:name/edit']],
  ['photo', ['?photo']],
  ['lost', ['*']],
])('the map gives the whole URL of %s', (name, urls) => {
  expect(urlPatternsOf(appOf(flow as never).named.get(name)![0]!)).toEqual(urls);
});
