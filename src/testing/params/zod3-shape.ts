import { NO_VALUE, type Shape } from './shape.ts';

/** A schema of Zod 3, which has no JSON Schema. */
export interface Zod3Node {
  readonly _def: {
    readonly shape?: () => Readonly<Record<string, Zod3Node>>;
    readonly innerType?: Zod3Node;
    readonly schema?: Zod3Node;
    readonly in?: Zod3Node;
    readonly getter?: () => Zod3Node;
    readonly options?: readonly Zod3Node[];
    readonly checks?: readonly { readonly regex?: RegExp }[];
    readonly value?: unknown;
  };
  readonly element?: Zod3Node;
  readonly unwrap?: () => Zod3Node;
  readonly isOptional: () => boolean;
}

/** Deeper than this, a schema is taken to refer to itself. */
const DEEPEST = 8;

/** Only what its issues do not tell: its keys, the members of its unions, and its regular expressions. */
export function readZod3(node: Zod3Node, depth = 0): Shape {
  if (depth > DEEPEST) return NO_VALUE;
  const read = (part: Zod3Node): Shape => readZod3(part, depth + 1);
  // oxlint-disable-next-line layout/xstate-internals -- this one is Zod's
  const { shape, innerType, schema, in: first, getter, options, checks = [], value } = node._def;
  const inner = innerType ?? schema ?? first ?? getter?.() ?? node.unwrap?.();
  if (inner) return read(inner);
  if (options) return { anyOf: options.map(read) };
  if (node.element) return { type: 'array', items: read(node.element) };
  if (value !== undefined) return { const: value };
  if (!shape) return { patterns: checks.flatMap(({ regex }) => regex?.source ?? []) };
  const entries = Object.entries(shape());
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, each]) => [key, read(each)])),
    required: entries.flatMap(([key, each]) => (each.isOptional() ? [] : key)),
  };
}
