import { isEqual, type Params, type Site } from '../../core/internal.ts';
import { paramsFor } from '../../core/ports/model.ts';
import { pathOf, shapeOfIssue, type Issue } from './issue-shape.ts';
import { COMMON_VALUES, valuesFor } from './sample-values.ts';
import { shapeOf } from './schema-shape.ts';
import { branchesOf, type Shape } from './shape.ts';

type Schema = NonNullable<Site['options']['params']>;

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

/** Values to try for a param. After a transformation such as `Number`, what the issues ask for has to be given as text. */
function candidatesFor(key: string, declared: Shape = {}, learned: Shape | undefined): unknown[] {
  const hinted = learned ? [...valuesFor({ allOf: [declared, learned] }, key), ...valuesFor(learned, key)] : [];
  const asText = hinted.filter((value) => typeof value === 'number').map(String);
  return [...hinted, ...asText, ...valuesFor(declared, key), ...COMMON_VALUES];
}

/** Starts with a likely value for each of `keys`, and changes whichever the schema objects to until it agrees. */
function solve(schema: Schema | undefined, { properties = {} }: Shape, keys: readonly string[]): Params | undefined {
  const tried = new Map<string, unknown[]>();
  const params: Record<string, unknown> = {};
  /** What the issues so far have told, by its JSON. */
  const lessons = new Map<string, Shape>();
  const change = (key: string): boolean => {
    const before = tried.get(key) ?? [];
    const learned = [...lessons.values()].flatMap((lesson) => lesson.properties?.[key] ?? []);
    const value = candidatesFor(key, properties[key], learned.length ? { allOf: learned } : undefined).find(
      (each) => !before.some((other) => isEqual(each, other)),
    );
    if (value === undefined) return false;
    tried.set(key, [...before, value]);
    params[key] = value;
    return true;
  };
  for (const key of keys) change(key);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const issues = issuesOf(schema, params);
    if (!issues.length) return params;
    for (const lesson of issues.map(shapeOfIssue))
      lessons.set(
        JSON.stringify(lesson, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)),
        lesson,
      );
    // An issue of the whole, such as `from < to`, names no param.
    const [key] = pathOf(issues[0]!);
    const suspects = key === undefined ? Object.keys(params).reverse() : [String(key)];
    if (!suspects.some(change)) break;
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
