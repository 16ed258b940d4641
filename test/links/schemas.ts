// The same kinds of params in Zod, Valibot and ArkType, each with values to try. `id` goes in a segment.
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';

// oxfmt-ignore
const AWKWARD = [
  '', '.', '..', '%2e', 'new', 'NEW', 'edit', ' a ', '=', '=1', '="a"', '1', '02', '0', 'on', 'true', 'null', '[]', '["a"]', 'a/b', 'a//b',
  'a+b', 'a&b=c', 'a-b', 'a.json', '@a', 'did:plc:a', "'", '\\', '\ud800', '%', '%25', 'e\u0301', '\n', '#', '?',
];
export const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ maxLength: 6 }),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const number = fc
  .oneof(fc.integer({ min: -2, max: 3 }), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((n) => n + 0 || 0);
const list = (item) => fc.array(item, { maxLength: 3 });
const record = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });

export const kinds = {
  text: {
    values: record({ id: text }, { a: text, b: text }),
    zod: z.object({ id: z.string(), a: z.string().optional(), b: z.string().optional() }),
    valibot: v.object({ id: v.string(), a: v.optional(v.string()), b: v.optional(v.string()) }),
    arktype: type({ id: 'string', 'a?': 'string', 'b?': 'string' }),
  },
  scalars: {
    values: record({ id: number, a: fc.boolean() }, { b: fc.oneof(number, fc.constant(null)) }),
    zod: z.strictObject({ id: z.number(), a: z.boolean(), b: z.number().nullish() }),
    valibot: v.strictObject({ id: v.number(), a: v.boolean(), b: v.nullish(v.number()) }),
    arktype: type({ '+': 'reject', id: 'number', a: 'boolean', 'b?': 'number | null' }),
  },
  lists: {
    values: record({ id: list(text), a: list(text) }, { b: list(number) }),
    zod: z.object({ id: z.array(z.string()), a: z.array(z.string()), b: z.array(z.number()).optional() }),
    valibot: v.object({ id: v.array(v.string()), a: v.array(v.string()), b: v.optional(v.array(v.number())) }),
    arktype: type({ id: 'string[]', a: 'string[]', 'b?': 'number[]' }),
  },
  either: {
    values: record({ id: fc.oneof(text, number), a: fc.oneof(text, list(text)) }, { b: fc.oneof(text, fc.boolean()) }),
    zod: z.object({
      id: z.string().or(z.number()),
      a: z.string().or(z.array(z.string())),
      b: z.string().or(z.boolean()).optional(),
    }),
    valibot: v.object({
      id: v.union([v.string(), v.number()]),
      a: v.union([v.string(), v.array(v.string())]),
      b: v.optional(v.union([v.string(), v.boolean()])),
    }),
    arktype: type({ id: 'string | number', a: 'string | string[]', 'b?': 'string | boolean' }),
  },
  defaults: {
    values: record({ id: text, a: number, b: list(text) }),
    zod: z.object({ id: z.string(), a: z.number().catch(1), b: z.array(z.string()).default([]) }),
    valibot: v.object({ id: v.string(), a: v.fallback(v.number(), 1), b: v.optional(v.array(v.string()), []) }),
    arktype: type({ id: 'string', a: 'number = 1', b: type('string[]').default(() => []) }),
  },
  unions: {
    values: fc.oneof(record({ id: number, a: number }), record({ id: text, b: text })),
    zod: z.union([z.object({ id: z.number(), a: z.number() }), z.object({ id: z.string(), b: z.string() })]),
    valibot: v.union([v.object({ id: v.number(), a: v.number() }), v.object({ id: v.string(), b: v.string() })]),
    arktype: type({ id: 'number', a: 'number' }).or({ id: 'string', b: 'string' }),
  },
  nested: {
    values: record({ id: text, a: record({ x: number }) }, { b: list(record({ y: text })) }),
    zod: z.object({
      id: z.string(),
      a: z.object({ x: z.number() }),
      b: z.array(z.object({ y: z.string() })).optional(),
    }),
    valibot: v.object({
      id: v.string(),
      a: v.object({ x: v.number() }),
      b: v.optional(v.array(v.object({ y: v.string() }))),
    }),
    arktype: type({ id: 'string', a: { x: 'number' }, 'b?': type({ y: 'string' }).array() }),
  },
};

export const schemas = Object.entries(kinds).flatMap(([kind, { values, ...libraries }]) =>
  Object.entries(libraries).map(([library, schema]) => ({ name: `${kind} in ${library}`, values, schema })),
);

/** A chart and a table in which `item` has this row, among screens whose fixed segments its values can spell. */
export const chart = { id: 'home', initial: 'idle', states: { idle: {}, create: {}, edit: {} } };
export const tableWith = (item) => ({
  home: { url: '/', path: ['item'] },
  create: { url: 'new' },
  edit: { url: 'new/edit' },
  item,
});
