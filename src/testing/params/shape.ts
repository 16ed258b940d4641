import { isRecord } from '../../core/internal.ts';

/** The part of JSON Schema that samples are made from. */
export interface Shape {
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly examples?: readonly unknown[];
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly allOf?: readonly Shape[];
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly items?: Shape;
  readonly prefixItems?: readonly Shape[];
  readonly minItems?: number;
  readonly format?: string;
  readonly pattern?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly $ref?: string;
}

interface Described {
  readonly '~standard': {
    readonly vendor?: string;
    readonly jsonSchema?: { readonly input: (options: object) => Shape };
  };
}

/** A Valibot schema or action. Valibot keeps its JSON Schema in another package, but its schemas are plain data. */
interface ValibotNode {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly ValibotNode[];
  readonly entries?: Readonly<Record<string, ValibotNode>>;
  readonly options?: readonly unknown[];
  readonly wrapped?: ValibotNode;
  readonly item?: ValibotNode;
  readonly items?: readonly ValibotNode[];
  readonly literal?: unknown;
  readonly requirement?: unknown;
  readonly examples?: readonly unknown[];
}

const quote = (text: unknown): string => String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

function readAction({ type, requirement, examples }: ValibotNode): Shape {
  if (examples) return { examples };
  if (requirement instanceof RegExp) return { format: type, pattern: requirement.source };
  const limit = requirement as number;
  const known: Record<string, Shape> = {
    non_empty: { minLength: 1 },
    min_length: { minLength: limit, minItems: limit },
    max_length: { maxLength: limit },
    length: { minLength: limit, maxLength: limit, minItems: limit },
    min_value: { minimum: limit },
    max_value: { maximum: limit },
    gt_value: { exclusiveMinimum: limit },
    lt_value: { exclusiveMaximum: limit },
    multiple_of: { multipleOf: limit },
    value: { const: requirement },
    values: { enum: requirement as unknown[] },
    starts_with: { pattern: `${quote(requirement)}.+` },
    includes: { pattern: `${quote(requirement)}.+` },
    ends_with: { pattern: `.+${quote(requirement)}` },
    url: { format: type },
  };
  return known[type] ?? {};
}

function readValibotType({ type, entries, options = [], wrapped, item, items, literal }: ValibotNode): Shape {
  if (wrapped) return readValibot(wrapped);
  if (entries) {
    const keys = Object.keys(entries);
    return {
      type: 'object',
      properties: Object.fromEntries(keys.map((key) => [key, readValibot(entries[key]!)])),
      required: keys.filter((key) => !/^((exact_)?optional|nullish)$/.test(entries[key]!.type)),
    };
  }
  if (item || items) return { type: 'array', items: item && readValibot(item), prefixItems: items?.map(readValibot) };
  if (type === 'literal') return { const: literal };
  if (type === 'picklist' || type === 'enum') return { enum: options };
  if (type === 'union' || type === 'variant') return { anyOf: (options as ValibotNode[]).map(readValibot) };
  if (type === 'intersect') return { allOf: (options as ValibotNode[]).map(readValibot) };
  return { type: type === 'record' ? 'object' : type };
}

function readValibot(node: ValibotNode): Shape {
  const [first, ...actions] = node.pipe ?? [];
  if (!first) return readValibotType(node);
  // What follows a transformation is about its result, not about the input.
  const end = actions.findIndex(({ kind }) => kind === 'transformation');
  return { allOf: [readValibot(first), ...actions.slice(0, end < 0 ? undefined : end).map(readAction)] };
}

/** Puts each definition in place of the references to it. One that refers to itself ends as an empty shape. */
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
  return open.includes($ref) ? {} : inline(target ?? {}, root, [...open, $ref]);
}

/** Zod's and ArkType's ways to leave out what JSON Schema cannot say, such as a refinement, in place of throwing. */
const LENIENT: Readonly<Record<string, object>> = {
  zod: { unrepresentable: 'any' },
  arktype: { fallback: ({ base }: { base: Shape }) => base },
};

/** What a schema tells of its input. It is empty when the library has no way to tell. */
export function shapeOf(schema: object): Shape {
  const { vendor = '', jsonSchema } = (schema as Described)['~standard'];
  if (vendor === 'valibot') return readValibot(schema as ValibotNode);
  try {
    const shape = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LENIENT[vendor] }) ?? {};
    return inline(shape, shape) as Shape;
  } catch {
    // The standard lets a library throw for a schema that it cannot describe. Its issues still guide the search.
    return {};
  }
}

function merge(a: Shape, b: Shape): Shape {
  const [properties, required] = [{ ...a.properties, ...b.properties }, [...(a.required ?? []), ...(b.required ?? [])]];
  return { ...a, ...b, ...((a.properties ?? b.properties) && { properties, required }) };
}

/** The plain shapes that a shape allows: one for each member of a union, with intersections merged. */
export function branchesOf({ anyOf, oneOf, allOf = [], ...own }: Shape): Shape[] {
  const members = anyOf ?? oneOf;
  return [...allOf.map(branchesOf), ...(members ? [members.flatMap(branchesOf)] : [])].reduce(
    (branches, choices) => branches.flatMap((branch) => choices.map((choice) => merge(branch, choice))),
    [own as Shape],
  );
}
