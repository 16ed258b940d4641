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
  /** All the patterns of an intersection. */
  readonly patterns?: readonly string[];
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly $ref?: string;
}

/** Stands where a schema refers to itself, so that a sample ends there. */
export const NO_VALUE: Shape = { enum: [] };

/** As part of a regular expression. */
export const quote = (text: unknown): string => String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

export const startingWith = (text: unknown): Shape => ({ pattern: `^${quote(text)}` });
export const endingWith = (text: unknown): Shape => ({ pattern: `${quote(text)}$` });
export const including = (text: unknown): Shape => ({ pattern: quote(text) });

const both = (a: Shape | undefined, b: Shape | undefined): Shape | undefined => (a && b ? { allOf: [a, b] } : (a ?? b));

function merge(a: Shape, b: Shape): Shape {
  const keys = Object.keys({ ...a.properties, ...b.properties });
  const properties = Object.fromEntries(keys.map((key) => [key, both(a.properties?.[key], b.properties?.[key])!]));
  return {
    ...a,
    ...b,
    items: both(a.items, b.items),
    patterns: [...new Set([a.patterns, b.patterns, b.pattern].flatMap((each) => each ?? []))],
    ...((a.properties ?? b.properties) && { properties, required: [...(a.required ?? []), ...(b.required ?? [])] }),
  };
}

/** The plain shapes that a shape allows: one for each member of a union, with intersections merged. */
export function branchesOf({ anyOf, oneOf, allOf = [], ...own }: Shape): Shape[] {
  const members = anyOf ?? oneOf;
  return [...allOf.map(branchesOf), ...(members ? [members.flatMap(branchesOf)] : [])].reduce(
    (branches, choices) => branches.flatMap((branch) => choices.map((choice) => merge(branch, choice))),
    [merge({}, own)],
  );
}
