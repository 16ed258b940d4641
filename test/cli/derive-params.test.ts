import { type } from 'arktype';
import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { appOf } from '../../src/core/internal.ts';
import { deriveParams } from '../../src/testing/params/derive-params.ts';
import { textMatching } from '../../src/testing/params/sample-text.ts';

function derive(row) {
  const machine = createMachine({ id: 'home', initial: 'idle', states: { idle: {}, item: {} } });
  const flow = defineFlow(machine, { home: { url: '/' }, item: row });
  return deriveParams(appOf(flow as never).named.get('item')![0]!);
}

const named = z.string().min(4).meta({ id: 'Named' });
const libraries = {
  Zod: [
    z.object,
    [
      z.string(),
      z.number(),
      z.boolean(),
      z.uuid(),
      z.uuidv7(),
      z.email(),
      z.url(),
      z.ulid(),
      z.nanoid(),
      z.iso.date(),
      z.iso.datetime(),
      z.enum(['new', 'top']),
      z.literal(7),
      z.int().min(1900).max(2100),
      z.number().gt(0).lt(1),
      z.number().negative(),
      z.int().multipleOf(25),
      z.coerce.number().int().positive(),
      z.string().length(24),
      z.string().regex(/^[A-Z]{3}-\d{4}$/),
      z.string().startsWith('did:'),
      named,
      z.array(z.enum(['s', 'm'])).min(2),
      z.tuple([z.number(), z.email()]),
      z.object({ lat: z.number() }),
      z.number().refine((n) => n % 2 === 0),
      z.string().regex(/^\d+$/).transform(Number),
      z.string().nullable(),
    ],
  ],
  'Zod Mini': [
    mini.object,
    [mini.number(), mini.uuid(), mini.enum(['new']), mini.string().check(mini.regex(/^x\d{3}$/), mini.minLength(4))],
  ],
  'Zod 3': [z3.object, [z3.string().uuid(), z3.enum(['new']), z3.number().min(3000), z3.string().length(12)]],
  Valibot: [
    v.object,
    [
      v.string(),
      v.number(),
      v.boolean(),
      v.picklist(['new', 'top']),
      v.literal(7),
      v.enum({ a: 'first' }),
      ...[v.uuid(), v.email(), v.url(), v.ulid(), v.slug(), v.digits(), v.isoDate(), v.isoTimestamp(), v.hexColor()]
        .concat(v.length(24), v.regex(/^[A-Z]{3}-\d{4}$/), v.startsWith('did:'), v.endsWith('.json'))
        .map((action) => v.pipe(v.string(), action)),
      v.pipe(v.number(), v.integer(), v.minValue(1900)),
      v.pipe(v.string(), v.transform(Number), v.number()),
      v.pipe(v.array(v.picklist(['s'])), v.minLength(2)),
      v.tuple([v.number(), v.string()]),
      v.object({ lat: v.number() }),
      v.union([v.literal('me'), v.number()]),
      v.nullable(v.number()),
    ],
  ],
  ArkType: [
    type,
    [
      'string',
      'number',
      'boolean',
      'string.uuid',
      'string.email',
      'string.url',
      'string.date.iso',
      '"a" | "b"',
      'number.integer > 1900',
      'string.numeric.parse',
      'string == 24',
      /^[A-Z]{3}-\d{4}$/,
      'number[] >= 2',
      { lat: 'number' },
      type('number').narrow((n) => n % 2 === 0),
    ],
  ],
} as const;

describe.each(Object.entries<any>(libraries))('%s', (_name, [object, members]) => {
  test.each(members.map((member, i) => [i, member]))('a sample of param %i passes its schema', (_i, member) => {
    const params = object({ id: member });
    const samples = derive({ url: 'item/:id', params });
    expect(samples).toHaveLength(1);
    expect(params['~standard'].validate(samples[0]).issues).toBeUndefined();
  });
});

test.each([
  z.object({ id: z.number(), q: z.string().optional() }),
  mini.object({ id: mini.number(), q: mini.optional(mini.string()) }),
  v.object({ id: v.number(), q: v.optional(v.string()) }),
  type({ id: 'number', 'q?': 'string' }),
])('an optional param is tried both absent and present (%#)', (params) => {
  expect(derive({ url: 'item/:id?q', params })).toEqual([{ id: 1 }, { id: 1, q: 'q1' }]);
});

test.each([
  z.union([z.object({ by: z.literal('id'), id: z.number() }), z.object({ by: z.literal('me') })]),
  v.variant('by', [v.object({ by: v.literal('id'), id: v.number() }), v.object({ by: v.literal('me') })]),
  type({ by: '"id"', id: 'number' }).or({ by: '"me"' }),
])('each member of a union has a sample (%#)', (params) => {
  expect(derive({ params })).toEqual([{ by: 'id', id: 1 }, { by: 'me' }]);
});

test('a rule about two params is met', () => {
  const params = z.object({ from: z.number(), to: z.number() }).refine(({ from, to }) => from < to);
  expect(derive({ params })).toEqual([{ from: 1, to: 2 }]);
});

test("a schema's own example comes first", () => {
  const id = z.string().refine((text) => text === 'tea');
  expect(derive({ params: z.object({ id: id.meta({ examples: ['tea'] }) }) })).toEqual([{ id: 'tea' }]);
});

test('a screen with no params has one empty sample, and one that accepts nothing guessable has none', () => {
  expect(derive({ url: 'item' })).toEqual([undefined]);
  expect(derive({ params: z.object({ id: z.string().refine((text) => text === 'tea') }) })).toEqual([]);
});

test.each([/^(?:a|b)+-\d{2,}$/, /^(?<year>\d{4})(?!x)\.[^.]+?$/, /^\p{Lu}\w*(\/\w+)*$/u, /^[\]x]\u0041\x42\b$/])(
  'a text is made to match %s',
  (pattern) => expect(textMatching(pattern.source)).toMatch(pattern),
);
