import type { AnyOptions } from '../../flow/options.ts';
import { type Params, type Schema } from '../../params.ts';
import { fold, splitPath, type Pattern, type Segment } from '../pattern.ts';
import { decode } from '../spelling.ts';

export interface Route extends Pattern {
  readonly kind: 'route' | 'overlay';
  /** What is written. */
  readonly segments: readonly RouteSegment[];
  /** What is read: each alias, with and without each of its optional segments. */
  readonly forms: readonly (readonly RouteSegment[])[];
  /** The slash that it ends with, if it has one. */
  readonly end: string;
  /** True when it has more than fixed segments and plain params, so that a URL can fit it in more ways than one. */
  readonly isLoose: boolean;
}

export interface RouteSegment extends Segment {
  /** The params in it. */
  readonly keys: readonly string[];
  /** The text before, between and after them. */
  readonly texts: readonly string[];
  readonly isOptional: boolean;
  /** True when it takes any number of segments. */
  readonly isRest: boolean;
}

interface Row {
  readonly options: AnyOptions;
  readonly pattern: Pattern | undefined;
}

export function routeOf({ options, pattern }: Row): Route | undefined {
  return options.route ? (pattern as Route) : undefined;
}

const ASCII_TOKENS = /\\(.)|:([$_a-z][$\w]*)([?*+]$)?/gis;
const TOKENS = /\\(.)|:([$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*)([?*+]$)?/gsu;

/**
 * Finds each character after a backslash, and each param: as in URLPattern, its name is a JavaScript identifier. The
 * expression for all of Unicode takes milliseconds to compile, so it is used only where it is needed.
 */
export function tokensOf(text: string): RegExp {
  return /[^ -~]/.test(text) ? TOKENS : ASCII_TOKENS;
}

const PLAIN = /^(\/[\w-]+|\/:[a-z]\w*\??|\/@:[a-z]\w*)+(\?[a-z]\w*(&[a-z]\w*)*)?$/i;
const REPEATED_NAME = /[:?&](\w+)\b.*[:?&]\1\b/;

/** True for the commonest kind of route, which is sound as it stands: words, params, `@:handles` and query keys, each named once. */
export function isPlainRoute(route: unknown): route is string {
  return typeof route === 'string' && PLAIN.test(route) && !REPEATED_NAME.test(route);
}

function readSegment(text: string): RouteSegment {
  const keys: string[] = [];
  const texts = [''];
  let modifier = '';
  let end = 0;
  for (const match of /[:\\]/.test(text) ? text.matchAll(tokensOf(text)) : []) {
    const [whole, escaped = '', key] = match;
    texts[keys.length] += decode(text.slice(end, match.index)) + escaped;
    end = match.index + whole.length;
    if (key) texts[keys.push(key)] = '';
    modifier = match[3] ?? '';
  }
  texts[keys.length] += decode(text.slice(end));
  return {
    text,
    keys,
    texts,
    fixed: keys.length ? undefined : fold(texts[0]!),
    isOptional: modifier === '?' || modifier === '*',
    isRest: modifier === '*' || modifier === '+',
  };
}

function formsOf([first, ...others]: readonly RouteSegment[]): RouteSegment[][] {
  if (!first) return [[]];
  const tails = formsOf(others);
  return [...tails.map((tail) => [first, ...tail]), ...(first.isOptional ? tails : [])];
}

export function readRoute(source: string | readonly string[]): Route {
  // A `?` that no key follows makes a param optional.
  const aliases = [source].flat().map((text) => String(text).split(/(?<!\\)\?(?=[^/?])/));
  const paths = aliases.map(([path]) => splitPath(path!).map(readSegment));
  const [path = '', search = ''] = aliases[0] ?? [];
  const segments = paths[0] ?? [];
  const query = search.split('&').filter(Boolean).map(decode);
  return {
    kind: path ? 'route' : 'overlay',
    segments,
    forms: paths.flatMap(formsOf),
    query,
    keys: [...segments.flatMap(({ keys }) => keys), ...query],
    end: /.\/$/.test(path) ? '/' : '',
    isLoose: paths
      .flat()
      .some(({ keys, texts, isOptional, isRest }) => isOptional || isRest || (keys[0] && texts.join(''))),
  };
}

/** The schema of a route that is given none: the params that it names, as strings. */
export function stringsOf({ keys, segments }: Route): Schema {
  const validate: Schema['~standard']['validate'] = (input) => {
    const value = { ...(input as Params) };
    const issues = [...new Set([...keys, ...Object.keys(value)])].flatMap((key) => {
      const expected = keys.includes(key) ? 'string' : 'never';
      const isRequired = segments.some((segment) => !segment.isOptional && segment.keys.includes(key));
      const isValid =
        !Object.hasOwn(value, key) || value[key] === undefined ? !isRequired : typeof value[key] === expected;
      return isValid ? [] : { message: `Expected ${expected}`, path: [key], expected };
    });
    return issues.length ? { issues } : { value };
  };
  return { '~standard': { validate } };
}

/** The params in the path of a `url` or a `route`. */
export function keysInPath({ pattern }: Row): readonly string[] {
  return pattern?.keys.slice(0, pattern.keys.length - pattern.query.length) ?? [];
}
