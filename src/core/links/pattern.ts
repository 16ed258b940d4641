import { decode } from './spelling.ts';

/** One row's `url` or `route`. */
export interface Pattern {
  /**
   * A `piece` follows the URL of what is under it, and a `route` is a whole URL. An `overlay` adds a query to whatever
   * is on show. The `fallback` is `*`, the not-found screen.
   */
  readonly kind: 'piece' | 'route' | 'overlay' | 'fallback';
  readonly segments: readonly Segment[];
  readonly query: readonly string[];
  /** The params that it names: those in its segments, then those in its query. */
  readonly keys: readonly string[];
}

export interface Segment {
  /** Of a `url`: its fixed text, decoded, or its param's name. Of a `route`: as the row has it. */
  readonly text: string;
  /** The form that it is matched in, if it has no params. */
  readonly fixed?: string | undefined;
}

/** Fixed segments match whatever their letter case or Unicode composition. */
export function fold(text: string): string {
  return text.normalize().toLowerCase();
}

export function splitPath(path: string): string[] {
  return path.split('/').filter(Boolean);
}

export function readPattern(url: string): Pattern {
  const [path = '', search = ''] = url === '*' ? [] : url.split('?');
  const segments = splitPath(path).map((text): Segment =>
    text[0] === ':' ? { text: text.slice(1) } : { text: decode(text), fixed: fold(decode(text)) },
  );
  const query = search.split('&').filter(Boolean).map(decode);
  const keys = [...segments.filter(({ fixed }) => !fixed).map(({ text }) => text), ...query];
  return { kind: url === '*' ? 'fallback' : 'piece', segments, query, keys };
}

/** When several screens of a stack use one query key, the second is written `key~2`, and so on. */
export function queryKey(key: string, earlierUses: number): string {
  return earlierUses ? `${key}~${earlierUses + 1}` : key;
}
