/** One screen's piece of the URL. */
export interface Pattern {
  readonly segments: readonly Segment[];
  readonly query: readonly string[];
  /** The params that it spells out: those in its segments, then those in its query. */
  readonly keys: readonly string[];
  /** True for `*`, the not-found screen. */
  readonly isFallback: boolean;
}

export interface Segment {
  /** A param's key, or the segment as it is written in a URL. */
  readonly text: string;
  /** The form that it is matched in, unless it is a param. */
  readonly fixed?: string;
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
    text[0] === ':' ? { text: text.slice(1), fixed: undefined } : { text: encodeURI(text), fixed: fold(text) },
  );
  const query = search.split('&').filter(Boolean);
  const keys = [...segments.filter(({ fixed }) => !fixed).map(({ text }) => text), ...query];
  return { segments, query, keys, isFallback: url === '*' };
}

/** When several screens of a stack use one query key, the second is written `key~2`, and so on. */
export function queryKey(key: string, earlierUses: number): string {
  return earlierUses ? `${key}~${earlierUses + 1}` : key;
}
