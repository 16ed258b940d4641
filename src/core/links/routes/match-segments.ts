import type { Link } from '../match.ts';
import type { RouteSegment } from './read-route.ts';
import { decode, type Parts } from '../spelling.ts';

export interface Fit {
  readonly raw: Map<string, Parts>;
  /** One character for each segment that is used up. The more of the segment is fixed, the higher it is. */
  readonly rank: string;
}

/** The rank of one segment, given how much text stands beside its params. */
export function rankOf(fixed: string | undefined, length = 0): string {
  return fixed ? '\uffff' : String.fromCharCode(49 + length);
}

/** The params in a segment that has text beside them. Each ends where the text after it first appears. */
function split(written: string, texts: readonly string[]): string[] | undefined {
  const [first, ...others] = texts.map((text) =>
    text.replace(/\W/g, (char) => (/[%=]/.test(char) ? `(?:${encodeURIComponent(char)}|${char})` : `\\${char}`)),
  );
  // A lookahead never backtracks, which keeps a long segment from taking quadratic time.
  const params = others.map(
    (text, i) => `(?=(=".*?"|.+?)${text}${i + 1 < others.length ? '' : '$'})\\${i + 1}(?:${text})`,
  );
  // `%` and `=` stay encoded, because the params are still to be read.
  const text = decode(written.replace(/%(?=25|3d)/gi, '%25'));
  return new RegExp(`^${first}${params.join('')}`, 'is').exec(text)?.slice(1);
}

/** Fits one form of a route to the first segments of a link. */
export function matchSegments(form: readonly RouteSegment[], { segments, folded }: Link): Fit | undefined {
  const spare = segments.length - form.length;
  if (spare < 0 || (form[0]?.fixed && form[0].fixed !== folded[0])) return undefined;
  const raw = new Map<string, Parts>();
  let rank = '';
  for (const { fixed, keys, texts, isRest } of form) {
    const start = rank.length;
    if (fixed && fixed !== folded[start]) return undefined;
    const { length } = texts.join('');
    // A rest that is quoted is one segment, which is how a piece can follow it.
    const count = segments[start]![0] === '=' ? 1 : spare + 1;
    rank += isRest ? '0'.repeat(count) : rankOf(fixed, length);
    const written = segments.slice(start, rank.length).join('/');
    const parts = length && !fixed ? split(written, texts) : [written];
    if (!parts) return undefined;
    for (const [index, key] of keys.entries())
      raw.set(key, isRest ? Object.assign([written], { isRest }) : [parts[index]]);
  }
  return { raw, rank };
}
