import { endingWith, including, NO_VALUE, startingWith, type Shape } from './shape.ts';

/** A Valibot schema or action. Valibot keeps its JSON Schema in another package, but its schemas are plain data. */
export interface ValibotNode {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly ValibotNode[];
  readonly entries?: Readonly<Record<string, ValibotNode>>;
  readonly options?: readonly unknown[];
  readonly wrapped?: ValibotNode;
  readonly item?: ValibotNode;
  readonly items?: readonly ValibotNode[];
  readonly getter?: (input: unknown) => ValibotNode;
  readonly literal?: unknown;
  readonly requirement?: unknown;
  readonly examples?: readonly unknown[];
}

/** An issue has the `type` and the `requirement` of the action that raised it, so this reads those too. */
export function readValibotAction({ type, requirement, examples }: Partial<ValibotNode>): Shape {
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
    starts_with: startingWith(requirement),
    includes: including(requirement),
    ends_with: endingWith(requirement),
    url: { format: type },
  };
  return known[type!] ?? {};
}

function readType(node: ValibotNode, open: readonly string[]): Shape {
  const { type, entries, options = [], wrapped, item, items, literal, getter } = node;
  const read = (part: ValibotNode): Shape => readValibot(part, open);
  // A getter may make a new schema, with a new getter, at each call. Its text stays the same.
  if (getter)
    return open.includes(String(getter)) ? NO_VALUE : readValibot(getter(undefined), [...open, String(getter)]);
  if (wrapped) return read(wrapped);
  if (entries) {
    const keys = Object.keys(entries);
    return {
      type: 'object',
      properties: Object.fromEntries(keys.map((key) => [key, read(entries[key]!)])),
      required: keys.filter((key) => !/^((exact_)?optional|nullish)$/.test(entries[key]!.type)),
    };
  }
  if (item || items) return { type: 'array', items: item && read(item), prefixItems: items?.map(read) };
  if (type === 'literal') return { const: literal };
  if (type === 'picklist' || type === 'enum') return { enum: options };
  if (type === 'union' || type === 'variant') return { anyOf: (options as ValibotNode[]).map(read) };
  if (type === 'intersect') return { allOf: (options as ValibotNode[]).map(read) };
  return { type: type === 'record' ? 'object' : type };
}

export function readValibot(node: ValibotNode, open: readonly string[] = []): Shape {
  const [first, ...actions] = node.pipe ?? [];
  if (!first) return readType(node, open);
  // What follows a transformation is about its result, not about the input. Its issues tell of it.
  const end = actions.findIndex(({ kind }) => kind === 'transformation');
  return { allOf: [readValibot(first, open), ...actions.slice(0, end < 0 ? undefined : end).map(readValibotAction)] };
}
