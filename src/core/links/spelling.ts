// How one value is spelled in a URL. Text is percent-encoded, and other data is JSON. What would be lost or misread that
// way (an empty segment, `..`, a lone surrogate, another screen's fixed segment, 1 beside "1") is JSON after a bare `=`.
import { Invalid } from '../params.ts';

/** What a URL says of one param, still percent-encoded: one part for each time its key is there. A bare key says `undefined`. */
export type Parts = readonly (string | undefined)[] & { readonly isRest?: boolean };

/** What forms and people write besides JSON. */
const WORDS = new Map<string, unknown[]>([
  ['', [undefined, []]],
  ['on', [true]],
  ['off', [false]],
  ['1', [true]],
  ['0', [false]],
]);

/** Decodes what can be decoded, so that `100%` stays `100%`. */
export function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** Spells a pattern's fixed text. */
export function encodeText(text: string): string {
  return encodeURI(text).replace(/[/?#]/g, encodeURIComponent);
}

/** A rest param as text. A slash inside a segment stays `%2F`, and text that looks like that stays encoded once more. */
function joinRest(segments: readonly string[]): string {
  return segments.map((text) => text.replace(/%(?=(25)*2F)|\//g, encodeURIComponent)).join('/');
}

export function splitRest(text: string): string[] {
  return text.split('/').map((segment) => segment.replace(/%2F|%25(?=(25)*2F)/g, decodeURIComponent));
}

/** A date loses the quotes that JSON gives it. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value)?.replace(/^"|"$/g, '');
}

/** The spelling that has one reading only. */
export function quote(value: unknown): string {
  return `=${encodeURIComponent(JSON.stringify(value))}`;
}

function parseJson(text: string): unknown[] {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return [];
  }
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|\d[\d.eE+-]*|[[\]{}]/g)) {
    if ('[{'.includes(token) && ++depth > 500) throw new Invalid('The link holds data nested more than 500 deep.');
    if (']}'.includes(token)) depth--;
    // JavaScript would change a number such as a 64-bit id, which would then name something else.
    if (/^\d+$/.test(token) ? String(+token) !== token : +token === Infinity) return [];
  }
  return [value];
}

function* readingsOfPart(part: string | undefined): Generator<unknown, unknown> {
  if (part === undefined) return yield* [true, undefined, ''];
  const text = decode(part);
  if (part[0] === '=') return yield* [...(part === '=' ? [undefined] : parseJson(text.slice(1))), text];
  yield text;
  // `02`, `+2` and `.5` are numbers too.
  yield* parseJson(text.replace(/^[ +]?(-?)0*(\d|(?=\.))/, (_, sign: string, digit: string) => sign + (digit || 0)));
  return yield* WORDS.get(text) ?? [];
}

/** Every value that these parts may stand for, likeliest first. Most params need no more than the first. */
export function* readingsOf(parts: Parts): Generator<unknown, void> {
  const items = parts.flatMap((part = '') => part.split('/'));
  if (parts.isRest && parts[0]![0] !== '=') yield joinRest(items.map(decode));
  if (parts.length < 2) yield* readingsOfPart(parts[0]);
  yield items.map(decode);
  yield items.filter(Boolean).map((item) => [...readingsOfPart(item)].slice(0, 2).at(-1));
  if (parts.length > 1) yield* readingsOfPart(parts[0]);
}
