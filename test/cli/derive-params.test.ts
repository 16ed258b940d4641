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
const CODE = /^[A-Z]{3}-\d{4}$/;
const vTree = (): v.GenericSchema => v.object({ n: v.number(), children: v.optional(v.array(v.lazy(vTree))) });
const miniTree: mini.ZodMiniType = mini.lazy(() => mini.object({ n: mini.number(), children: mini.array(miniTree) }));
const zTree: z.ZodType = z.lazy(() => z.object({ n: z.number(), children: z.array(zTree) }));

/** Written alike in Zod 3 and 4. */
const zodChains = (zod: any) => [
  zod.string().startsWith('cus_').length(12),
  zod.string().startsWith('a/').includes('@').endsWith('.json').min(20),
  zod.string().regex(CODE).startsWith('INV'),
  zod
    .string()
    .regex(/^[a-f\d]+(-[a-f\d]+)*$/)
    .length(24),
  zod.string().regex(/^(?=.*[A-Z])(?=.*\d).{8,}$/),
  zod.string().trim().toUpperCase().regex(CODE),
  zod.string().email().endsWith('@corp.example'),
  zod.string().url().startsWith('https://git.example/'),
  zod.string().transform(Number).pipe(zod.number().min(3000).max(3010)),
  zod.preprocess((text) => text, zod.string().regex(CODE)),
  zod.string().regex(CODE).brand('Code'),
  zod.lazy(() => zod.string().regex(CODE)),
  zod.object({ range: zod.array(zod.number().gt(500).multipleOf(7)).min(2) }),
];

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
      zTree,
      ...zodChains(z),
    ],
  ],
  'Zod Mini': [
    mini.object,
    [
      mini.number(),
      mini.uuid(),
      mini.enum(['new']),
      mini.string().check(mini.regex(/^x\d{3}$/), mini.minLength(4)),
      mini.string().check(mini.startsWith('cus_'), mini.length(12)),
      mini.array(mini.enum(['s'])),
      miniTree,
    ],
  ],
  'Zod 3': [
    z3.object,
    [z3.string().uuid(), z3.enum(['new']), z3.number().min(3000), z3.string().length(12), ...zodChains(z3)],
  ],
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
      v.pipe(v.string(), v.trim(), v.regex(CODE)),
      v.pipe(v.string(), v.toLowerCase(), v.trim(), v.startsWith('cus_'), v.endsWith('z'), v.length(12)),
      v.pipe(v.string(), v.trim(), v.regex(/^[a-f]+$/i), v.minLength(10), v.maxLength(10)),
      v.pipe(v.string(), v.transform(Number), v.number(), v.minValue(3000)),
      v.lazy(() => v.pipe(v.string(), v.regex(CODE))),
      v.lazy(() => v.picklist(['new'])),
      v.lazy(vTree),
      v.array(v.pipe(v.string(), v.trim(), v.regex(CODE))),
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
      type('string.trim').to(CODE),
      type(/^cus_/).and('string == 12'),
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
  z3.object({ id: z3.number(), q: z3.string().optional() }),
  v.lazy(() => v.object({ id: v.number(), q: v.optional(v.string()) })),
  v.object({ id: v.number(), q: v.optional(v.string()) }),
  type({ id: 'number', 'q?': 'string' }),
])('an optional param is tried both absent and present (%#)', (params) => {
  expect(derive({ url: 'item/:id?q', params })).toEqual([{ id: 1 }, { id: 1, q: 'q1' }]);
});

test.each([
  z.union([z.object({ by: z.literal('id'), id: z.number() }), z.object({ by: z.literal('me') })]),
  z3.discriminatedUnion('by', [
    z3.object({ by: z3.literal('id'), id: z3.number() }),
    z3.object({ by: z3.literal('me') }),
  ]),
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
