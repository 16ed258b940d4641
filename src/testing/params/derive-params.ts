import { isEqual, type Params, type Site } from '../../core/internal.ts';
import { paramsFor } from '../../core/ports/model.ts';
import { COMMON_VALUES, valuesFor } from './sample-values.ts';
import { branchesOf, shapeOf, type Shape } from './shape.ts';

type Schema = NonNullable<Site['options']['params']>;

/** An issue, with what Zod adds to it. Zod Mini and Zod 3 have no JSON Schema, so this is all that they tell. */
interface Issue {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  readonly values?: readonly unknown[];
  readonly options?: readonly unknown[];
  readonly pattern?: unknown;
  readonly minimum?: unknown;
  readonly origin?: string;
  readonly type?: string;
}

/** Each sample multiplies the states of a search. */
const MOST_SAMPLES = 4;
const MOST_TRIES = 500;

function issuesOf(schema: Schema | undefined, params: Params): readonly Issue[] {
  try {
    const result = schema?.['~standard'].validate(params);
    return (result && 'issues' in result && result.issues) || [];
  } catch {
    return [{}];
  }
}

function hintsIn({ values, options, pattern, minimum, type, origin = type }: Issue, key: string): unknown[] {
  if (typeof pattern === 'string') return valuesFor({ pattern: pattern.replace(/^\/|\/\w*$/g, '') }, key);
  if (typeof minimum !== 'number') return [...(values ?? options ?? [])];
  return valuesFor(origin === 'string' ? { minLength: minimum } : { type: 'number', minimum }, key);
}

function keyOf({ path: [first] = [] }: Issue): string | undefined {
  return first === undefined ? undefined : String(typeof first === 'object' ? first.key : first);
}

/** Starts with a likely value for each of `keys`, and changes whichever the schema objects to until it agrees. */
function solve(schema: Schema | undefined, { properties = {} }: Shape, keys: readonly string[]): Params | undefined {
  const tried = new Map<string, unknown[]>();
  const params: Record<string, unknown> = {};
  const change = (key: string, issue: Issue = {}): boolean => {
    const before = tried.get(key) ?? [];
    const value = [...valuesFor(properties[key] ?? {}, key), ...hintsIn(issue, key), ...COMMON_VALUES].find(
      (each) => !before.some((other) => isEqual(each, other)),
    );
    if (value === undefined) return false;
    tried.set(key, [...before, value]);
    params[key] = value;
    return true;
  };
  for (const key of keys) change(key);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const [issue] = issuesOf(schema, params);
    if (!issue) return params;
    // An issue of the whole, such as `from < to`, names no param.
    const key = keyOf(issue);
    const suspects = key === undefined ? Object.keys(params).reverse() : [key];
    if (!suspects.some((suspect) => change(suspect, issue))) break;
  }
  return undefined;
}

function isValid(site: Site, params: Params | undefined): params is Params {
  try {
    return !!params && !!paramsFor(site, params);
  } catch {
    return false;
  }
}

/**
 * Sample params for a screen, from its schema and its URL pattern: for each member of a union, one with only what is
 * required and one with everything. It is `[undefined]` for a screen that takes none, and empty when none was found.
 */
export function deriveParams(site: Site): unknown[] {
  const schema = site.options.params;
  const inUrl = site.pattern?.keys ?? [];
  if (!schema && !inUrl.length) return [undefined];
  const branches = branchesOf(schema ? shapeOf(schema) : {});
  const found = [
    ...branches.map((shape) => solve(schema, shape, shape.required ?? [])),
    ...branches.map((shape) => solve(schema, shape, shape.properties ? Object.keys(shape.properties) : inUrl)),
  ].filter((params) => isValid(site, params));
  return found.filter((params, i) => found.findIndex((other) => isEqual(params, other)) === i).slice(0, MOST_SAMPLES);
}
