// An issue says what a schema wanted. That covers what its description leaves out, such as all that follows a `trim()`.
import { isRecord } from '../../core/internal.ts';
import { endingWith, including, startingWith, type Shape } from './shape.ts';
import { readValibotAction } from './valibot-shape.ts';

export interface Issue {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What Zod 3 and 4, Valibot and ArkType add to an issue. */
type Details = Readonly<Record<string, unknown>>;

/** A schema that refers to itself would have ever deeper issues. */
const DEEPEST = 4;

const TYPES = ['string', 'number', 'boolean', 'array', 'object'];

function boundsIn({ origin, type, minimum, maximum, inclusive }: Details): Shape {
  const isOpen = inclusive === false;
  const keys = { string: ['minLength', 'maxLength'], array: ['minItems', 'maxItems'] }[String(origin ?? type)];
  const [least, most] = keys ?? (isOpen ? ['exclusiveMinimum', 'exclusiveMaximum'] : ['minimum', 'maximum']);
  return {
    ...(!keys && { type: 'number' }),
    ...(typeof minimum === 'number' && { [least!]: minimum }),
    ...(typeof maximum === 'number' && { [most!]: maximum }),
  };
}

function formatIn({ format, validation, pattern, ...issue }: Details): Shape {
  const {
    prefix,
    startsWith = prefix,
    suffix,
    endsWith = suffix,
    includes,
  } = isRecord(validation) ? validation : issue;
  if (startsWith) return startingWith(startsWith);
  if (endsWith) return endingWith(endsWith);
  if (includes) return including(includes);
  return {
    format: String(format ?? validation),
    ...(typeof pattern === 'string' && { pattern: pattern.replace(/^\/|\/\w*$/g, '') }),
  };
}

function wantedBy(issue: Details): Shape {
  const { kind, code, expected, rule, values = issue.options, divisor = issue.multipleOf } = issue;
  if (kind === 'validation') return readValibotAction(issue);
  if (Array.isArray(values)) return { enum: values };
  if (typeof divisor === 'number') return { multipleOf: divisor };
  if (code === 'too_small' || code === 'too_big') return boundsIn(issue);
  if (code === 'invalid_format' || code === 'invalid_string') return formatIn(issue);
  if (code === 'invalid_type' && TYPES.includes(expected as string)) return { type: expected as string };
  // ArkType's names for its rules.
  if (code === 'pattern' || code === 'minLength' || code === 'maxLength') return { [code]: rule };
  if (code === 'min' || code === 'max') return { [`${code}imum`]: rule };
  return {};
}

export const pathOf = ({ path = [] }: Issue): PropertyKey[] =>
  Array.from(path, (step) => (typeof step === 'object' ? step.key : step));

/** The shape of params that would not have this issue. */
export function shapeOfIssue(issue: Issue): Shape {
  const path = pathOf(issue);
  if (path.length > DEEPEST) return {};
  return path.reduceRight<Shape>(
    (inner, key) =>
      typeof key === 'number'
        ? { type: 'array', items: inner }
        : { type: 'object', properties: { [key]: inner }, required: [String(key)] },
    wantedBy(issue as Details),
  );
}
