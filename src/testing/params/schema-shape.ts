import { isRecord } from '../../core/internal.ts';
import { NO_VALUE, type Shape } from './shape.ts';
import { readValibot, type ValibotNode } from './valibot-shape.ts';
import { readZod3, type Zod3Node } from './zod3-shape.ts';

interface Described {
  readonly '~standard': {
    readonly vendor?: string;
    readonly jsonSchema?: { readonly input: (options: object) => Shape };
  };
}

/** Puts each definition in place of the references to it. */
function inline(value: unknown, root: Shape, open: readonly string[] = []): unknown {
  if (Array.isArray(value)) return value.map((each) => inline(each, root, open));
  if (!isRecord(value)) return value;
  const { $ref } = value;
  if (typeof $ref !== 'string')
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inline(each, root, open)]));
  const target = $ref
    .split('/')
    .slice(1)
    .reduce<unknown>((inside, key) => (isRecord(inside) ? inside[key] : undefined), root);
  return open.includes($ref) ? NO_VALUE : inline(target ?? {}, root, [...open, $ref]);
}

/** Zod's and ArkType's ways to leave out what JSON Schema cannot say, such as a refinement, in place of throwing. */
const LENIENT: Readonly<Record<string, object>> = {
  zod: { unrepresentable: 'any' },
  arktype: { fallback: ({ base }: { base: Shape }) => base },
};

/** What a schema tells of its input. It is empty when the library has no way to tell. */
export function shapeOf(schema: object): Shape {
  const { vendor = '', jsonSchema } = (schema as Described)['~standard'];
  try {
    if (vendor === 'valibot') return readValibot(schema as ValibotNode);
    if (vendor === 'zod' && !('_zod' in schema)) return readZod3(schema as Zod3Node);
    const shape = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LENIENT[vendor] }) ?? {};
    return inline(shape, shape) as Shape;
  } catch {
    // The standard lets a library throw for a schema that it cannot describe. Its issues still guide the search.
    return {};
  }
}
