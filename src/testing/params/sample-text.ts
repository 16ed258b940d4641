/** Characters to offer a class, the most readable first. */
const ALPHABET = 'a1A0bcdefghijklmnopqrstuvwxyz23456789BCDEFGHIJKLMNOPQRSTUVWXYZ-_.:@/+=~ !"#$%&\'()*,;<>?[\\]^`{|}é';

const TOKEN =
  /\\[pP]\{[^}]*\}|\\u\{[^}]*\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gisu;

function characterFor(atom: string): string {
  if (atom.length === 1 && atom !== '.') return atom;
  const allowed = new RegExp(`^${atom}$`, /\\[pPu]\{/.test(atom) ? 'u' : '');
  return ALPHABET.split('').find((character) => allowed.test(character)) ?? '';
}

/** How many times a quantifier repeats when it may go up to `wanted`. Undefined for any other token. */
function countOf(token: string | undefined, wanted: number): number | undefined {
  const [, sign, least, comma, most] = /^(?:([*+?])|\{(\d+)(,)?(\d+)?\})/.exec(token ?? '') ?? [];
  if (sign) return { '?': 0, '*': wanted - 1, '+': wanted }[sign];
  if (!least) return undefined;
  return comma ? Math.max(+least, Math.min(wanted, +(most ?? Infinity))) : +least;
}

/**
 * A text that a regular expression is likely to match: the first of each choice, with open repeats `length` long.
 * Lookarounds and back references are passed over, so the caller has to validate the result.
 */
export function textMatching(source: string, length = 1): string {
  const tokens = source.match(TOKEN) ?? [];
  let next = 0;
  const readGroup = (): string => {
    const choices = [''];
    for (let token = tokens[next++]; token !== undefined && token !== ')'; token = tokens[next++]) {
      if (token === '|') {
        choices.push('');
        continue;
      }
      const text = token[0] === '(' ? readGroup() : /^[$^]$/.test(token) ? '' : characterFor(token);
      const count = countOf(tokens[next], token[0] === '(' ? 1 : length);
      if (count !== undefined) next++;
      if (!/^\(.*[=!]$/.test(token)) choices[choices.length - 1] += text.repeat(count ?? 1);
    }
    return choices.find(Boolean) ?? '';
  };
  return readGroup();
}

/** One value of each format, under its names in JSON Schema and Valibot. */
const FORMATS: readonly (readonly [names: RegExp, value: string])[] = [
  [/^[ug]uid$/, '123e4567-e89b-42d3-a456-426614174000'],
  [/email$/, 'ada@example.com'],
  [/^ur[il]$/, 'https://example.com/'],
  [/^(iso_)?date$/, '2024-01-15'],
  [/^(date-time|iso_timestamp)$/, '2024-01-15T09:30:00.000Z'],
  [/^(time|iso_time_second)$/, '09:30:00'],
  [/^duration$/, 'P1D'],
  [/^(hostname|domain)$/, 'example.com'],
  [/^ip(v4)?$/, '192.0.2.1'],
  [/^ipv6$/, '2001:db8::1'],
];

export function textsInFormat(format: string | undefined): string[] {
  return FORMATS.flatMap(([names, value]) => (format === undefined || names.test(format) ? value : []));
}
