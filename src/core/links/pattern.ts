import type { Params, Schema } from '../params.ts';

/** One row's `url` or `route`. */
export interface Pattern {
  /**
   * A `piece` follows the URL of what is under it, and a `route` is a whole URL. An `overlay` adds a query to whatever
   * is on show. The `fallback` is `*`, the not-found screen.
   */
  readonly kind: 'piece' | 'route' | 'overlay' | 'fallback';
  /** What is written. */
  readonly segments: readonly Segment[];
  /** What is read: each alias, with and without each of its optional segments. */
  readonly forms: readonly (readonly Segment[])[];
  readonly query: readonly string[];
  /** The params that it names: those in its segments, then those in its query. */
  readonly keys: readonly string[];
  /** The slash that a route ends with, if it has one. */
  readonly end: string;
  /** True when it has more than fixed segments and plain params, so that a URL can fit it in more ways than one. */
  readonly isLoose: boolean;
}

export interface Segment {
  /** The params in it. */
  readonly keys: readonly string[];
  /** The text before, between and after them. */
  readonly texts: readonly string[];
  /** The form that it is matched in, if it has no params. */
  readonly fixed: string | undefined;
  readonly isOptional: boolean;
  /** True when it takes any number of segments. */
  readonly isRest: boolean;
}

/** Fixed segments match whatever their letter case or Unicode composition. */
export function fold(text: string): string {
  return text.normalize().toLowerCase();
}

export function splitPath(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function readSegment(text: string, isRoute: boolean): Segment {
  const modifier = (isRoute && /:\w+([?*+])$/.exec(text)?.[1]) || '';
  const parts = text.slice(0, text.length - modifier.length).split(isRoute ? /:(\w+)/ : /^:(.*)/);
  return {
    keys: parts.filter((_, index) => index % 2),
    texts: parts.filter((_, index) => !(index % 2)),
    fixed: parts.length > 1 ? undefined : fold(text),
    isOptional: /[?*]/.test(modifier),
    isRest: /[*+]/.test(modifier),
  };
}

function formsOf([first, ...others]: readonly Segment[]): Segment[][] {
  if (!first) return [[]];
  const tails = formsOf(others);
  return [...tails.map((tail) => [first, ...tail]), ...(first.isOptional ? tails : [])];
}

export function readPattern(source: string | readonly string[], isRoute: boolean): Pattern {
  // In a route, a `?` that no key follows makes a param optional.
  const aliases = [source].flat().map((text) => (text === '*' ? [''] : text.split(isRoute ? /\?(?=[^/?])/ : '?')));
  const paths = aliases.map(([path]) => splitPath(path!).map((text) => readSegment(text, isRoute)));
  const [path, search = ''] = aliases[0] ?? [];
  const segments = paths[0] ?? [];
  const query = search.split('&').filter(Boolean);
  return {
    kind: source === '*' ? 'fallback' : !isRoute ? 'piece' : path ? 'route' : 'overlay',
    segments,
    forms: paths.flatMap(formsOf),
    query,
    keys: [...segments.flatMap(({ keys }) => keys), ...query],
    end: isRoute && /.\/$/.test(path!) ? '/' : '',
    isLoose: paths
      .flat()
      .some(({ keys, texts, isOptional, isRest }) => isOptional || isRest || (keys[0] && texts.join(''))),
  };
}

/** The schema of a route that is given none: the params that it names, as strings. */
export function stringsOf({ keys, segments }: Pattern): Schema {
  const validate: Schema['~standard']['validate'] = (input) => {
    const value = { ...(input as Params) };
    const issues = [...new Set([...keys, ...Object.keys(value)])].flatMap((key) => {
      const expected = keys.includes(key) ? 'string' : 'never';
      const isRequired = segments.some((segment) => !segment.isOptional && segment.keys.includes(key));
      const isValid = value[key] === undefined ? !isRequired : typeof value[key] === expected;
      return isValid ? [] : { message: `Expected ${expected}`, path: [key], expected };
    });
    return issues.length ? { issues } : { value };
  };
  return { '~standard': { validate } };
}

/** When several screens of a stack use one query key, the second is written `key~2`, and so on. */
export function queryKey(key: string, earlierUses: number): string {
  return earlierUses ? `${key}~${earlierUses + 1}` : key;
}
