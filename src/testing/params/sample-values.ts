import { textsInFormat, textsMatchingAll } from './sample-text.ts';
import { branchesOf, type Shape } from './shape.ts';

function numbersFor({ minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf = 1 }: Shape): number[] {
  const [least, most] = [minimum ?? exclusiveMinimum ?? -Infinity, maximum ?? exclusiveMaximum ?? Infinity];
  const nearest = Math.ceil(Math.max(least, Math.min(1, most)) / multipleOf) * multipleOf;
  return [nearest, nearest + multipleOf, nearest - multipleOf, (least + most) / 2].filter(
    (value) => value >= least && value <= most && value !== exclusiveMinimum && value !== exclusiveMaximum,
  );
}

function textsFor({ format, patterns = [], minLength = 1, maxLength }: Shape, key: string): string[] {
  return [
    ...textsInFormat(format ?? ''),
    ...(patterns.length ? textsMatchingAll(patterns, minLength, maxLength) : []),
    `${key}1`.padEnd(minLength, '1').slice(0, maxLength),
  ];
}

function listFor({ prefixItems, items = {}, minItems = 1 }: Shape, key: string): unknown[] {
  const shapes = prefixItems ?? Array.from({ length: Math.max(minItems, 1) }, () => items);
  return shapes.flatMap((shape) => valuesFor(shape, key).slice(0, 1));
}

function plainValues(shape: Shape, key: string): unknown[] {
  if ('const' in shape) return [shape.const];
  if (shape.enum) return [...shape.enum];
  const isBounded = [
    shape.minimum,
    shape.maximum,
    shape.exclusiveMinimum,
    shape.exclusiveMaximum,
    shape.multipleOf,
  ].some((bound) => typeof bound === 'number');
  const { type = isBounded ? 'number' : 'string', properties = {}, required = [] } = shape;
  return [type].flat().flatMap((each): unknown[] => {
    if (each === 'number' || each === 'integer') return numbersFor(shape);
    if (each === 'boolean') return [true, false];
    if (each === 'null') return [null];
    if (each === 'array') return [listFor(shape, key), []];
    if (each !== 'object') return textsFor(shape, key);
    const choices = required.map((name) => [name, valuesFor(properties[name] ?? {}, name)] as const);
    // The last choice of a list is the empty one, which ends a tree.
    return [0, -1].map((at) => Object.fromEntries(choices.map(([name, values]) => [name, values.at(at)])));
  });
}

/** Values that the param `key` of this shape is likely to accept, the most likely first. */
export function valuesFor(shape: Shape, key: string): unknown[] {
  return branchesOf(shape).flatMap((branch) => [...(branch.examples ?? []), ...plainValues(branch, key)]);
}

const SCALARS = [1, '1', true, 'a', 2, 0, 10, 100, 2024, '2024', 'abcdefgh', 'ABC', false];

/** For a param whose shape is unknown, or that a refinement narrows. */
export const COMMON_VALUES: readonly unknown[] = [...SCALARS, ...textsInFormat(undefined), ['a'], [1], [], {}, null];
