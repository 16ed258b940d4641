/** Characters to offer a class, the most readable first. */
const ALPHABET = 'a1A0bcdefghijklmnopqrstuvwxyz23456789BCDEFGHIJKLMNOPQRSTUVWXYZ-_.:@/+=~ !"#$%&\'()*,;<>?[\\]^`{|}é';

const TOKEN =
  /\\[pP]\{[^}]*\}|\\u\{[^}]*\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gisu;

function characterFor(atom: string): string {
  if (atom.length === 1 && atom !== '.') return atom;
  const allowed = new RegExp(`^${atom}$`, /\\[pPu]\{/.test(atom) ? 'u' : '');
  return ALPHABET.split('').find((character) => allowed.test(character)) ?? '';
}

/** The fewest and the most times that a quantifier repeats. Undefined for any other token. */
function rangeOf(token: string | undefined): readonly [least: number, most: number] | undefined {
  const [, sign, least, comma, most] = /^(?:([*+?])|\{(\d+)(,)?(\d+)?\})/.exec(token ?? '') ?? [];
  if (sign) return [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
  return least ? [+least, comma ? +(most ?? Infinity) : +least] : undefined;
}

/** The shortest text of a pattern's first choices, made up to `extra` characters longer by its earliest repeats. */
function spell(source: string, extra: number): { readonly text: string; readonly lookaheads: readonly string[] } {
  const tokens = source.match(TOKEN) ?? [];
  const lookaheads: string[] = [];
  let next = 0;
  const readGroup = (isUsed: boolean): string => {
    const choices = [''];
    for (let token = tokens[next++]; token !== undefined && token !== ')'; token = tokens[next++]) {
      if (token === '|') {
        choices.push('');
        continue;
      }
      const isLookaround = /^\(.*[=!]$/.test(token);
      const mayGrow = isUsed && !isLookaround && !choices.slice(0, -1).some(Boolean);
      const text = token[0] === '(' ? readGroup(mayGrow) : /^[$^]$/.test(token) ? '' : characterFor(token);
      const range = rangeOf(tokens[next]);
      if (range) next++;
      const [least, most] = range ?? [1, 1];
      const more = mayGrow && text ? Math.min(most - least, Math.floor(extra / text.length)) : 0;
      extra -= more * text.length;
      if (token === '(?=') lookaheads.push(text);
      if (!isLookaround) choices[choices.length - 1] += text.repeat(least + more);
    }
    return choices.find(Boolean) ?? '';
  };
  return { text: readGroup(true), lookaheads };
}

/**
 * A text that a regular expression is likely to match, `length` long if its repeats allow that. Lookarounds and back
 * references are passed over, so the caller has to validate the result.
 */
export function textMatching(source: string, length = 1): string {
  return spell(source, Math.max(0, length - spell(source, 0).text.length)).text;
}

/**
 * Texts that may match all of these patterns. Each is made from one that describes a whole text, or from filler. What the
 * others ask for, at the start, at the end or anywhere, is written over that.
 */
export function textsMatchingAll(patterns: readonly string[], least: number, most = Infinity): string[] {
  const placed = (isAtStart: boolean, isAtEnd: boolean): string[] =>
    patterns.filter((each) => each.startsWith('^') === isAtStart && /(?<!\\)\$$/.test(each) === isAtEnd);
  const shortest = (pattern: string): string => textMatching(pattern, 0);
  const [[start = ''], [end = '']] = [placed(true, false).map(shortest), placed(false, true).map(shortest)];
  const inside = [...placed(false, false).map(shortest), ...patterns.flatMap((each) => spell(each, 0).lookaheads)];
  const head = start + inside.join('');
  const fixed = head.length + end.length;
  const lengths = [fixed + 1, fixed, fixed + 3, fixed + 8].map((length) => Math.min(Math.max(length, least), most));
  const overwrite = (text: string): string => head + text.slice(head.length, text.length - end.length) + end;
  return lengths.flatMap((length) => [
    ...[...placed(true, true), 'a+', '1+'].map((body) => overwrite(textMatching(body, length))),
    ...patterns.map((pattern) => textMatching(pattern, length)),
  ]);
}

/** One value of each format, under its names in JSON Schema and Valibot. */
const FORMATS: readonly (readonly [names: RegExp, value: string])[] = [
  [/^[ug]uid$/, '123e4567-e89b-42d3-a456-426614174000'],
  [/email$/, 'ada@example.com'],
  [/^ur[il]$/, 'https://example.com/'],
  [/^(iso_)?date$/, '2024-01-15'],
  [/^(date-?time|iso_timestamp)$/, '2024-01-15T09:30:00.000Z'],
  [/^(time|iso_time_second)$/, '09:30:00'],
  [/^duration$/, 'P1D'],
  [/^(hostname|domain)$/, 'example.com'],
  [/^ip(v4)?$/, '192.0.2.1'],
  [/^ipv6$/, '2001:db8::1'],
];

export function textsInFormat(format: string | undefined): string[] {
  return FORMATS.flatMap(([names, value]) => (format === undefined || names.test(format) ? value : []));
}
