import type { LiveOptions } from '../../testing/index.ts';
import type { Field } from './page/sight.ts';

const BY_TYPE: Readonly<Record<string, string>> = {
  checkbox: 'on',
  radio: 'on',
  color: '#336699',
  date: '2030-06-15',
  'datetime-local': '2030-06-15T10:30',
  email: 'ada@example.com',
  month: '2030-06',
  password: 'Correct-horse-9',
  tel: '2025550123',
  time: '10:30',
  url: 'https://example.com/',
  week: '2030-W24',
};

/** The first that matches a field's label or one of its hints. */
const BY_WORDS: readonly (readonly [RegExp, string])[] = [
  [/e-?mail/i, BY_TYPE.email!],
  [/pass(word|phrase)/i, BY_TYPE.password!],
  [/zip|post(al)?.?code/i, '12345'],
  [/cv[cv]|security.?code|cc-csc/i, '123'],
  [/expir|cc-exp|mm ?\/ ?yy/i, '12/30'],
  [/user.?name|handle|login|slug/i, 'ada'],
  [/name|holder/i, 'Ada Lovelace'],
  [/card|cc-number/i, '4242424242424242'],
  [/phone|mobile/i, BY_TYPE.tel!],
  [/\bpin\b/i, '1234'],
  [/code|otp|2fa|digit/i, '123456'],
  [/\burl\b|website/i, BY_TYPE.url!],
  [/birth/i, '1990-06-15'],
  [/\bdate\b/i, BY_TYPE.date!],
  [/\bage\b/i, '30'],
  [/amount|price|quantity|qty|\bcount\b|number/i, '2'],
  [/address|street/i, '1 Main Street'],
  [/search|filter|query/i, 'a'],
];

const PLAIN_TEXT = 'Hello from a test';

/** Text that a URL must encode, and that is still an ordinary thing to type. */
const AWKWARD_TEXT = 'Q&A: 50% of café/bar?';

function guess({ type, label, hints, options, rules }: Field, isAwkward: boolean): string {
  if (type.startsWith('select')) return options.at(isAwkward ? 0 : -1) ?? '';
  if (type === 'file') return hints.some((hint) => /image|png/.test(hint)) ? 'sample.png' : 'sample.txt';
  const worded = [label, ...hints].map((text) => BY_WORDS.find(([words]) => words.test(text))?.[1]).find(Boolean);
  if (type === 'number' || type === 'range')
    return String(Math.min(Number(rules.max ?? Infinity), Math.max(Number(rules.min ?? 0), Number(worded) || 2)));
  if (Object.hasOwn(BY_TYPE, type)) return type === 'date' && worded?.startsWith('19') ? worded : BY_TYPE[type]!;
  const isFree = !worded || /^(Ada Lovelace|a)$/.test(worded);
  const liked =
    isAwkward && isFree ? AWKWARD_TEXT : (worded ?? (rules.inputmode === 'numeric' ? '123456' : PLAIN_TEXT));
  const fitted = [liked, ...hints, ...BY_WORDS.map(([, value]) => value)].map((value) =>
    value.padEnd(Number(rules.minlength ?? 0), value).slice(0, Number(rules.maxlength ?? Infinity)),
  );
  return fitted.find((value) => fits(value, rules.pattern)) ?? fitted[0]!;
}

function fits(value: string, pattern = '.*'): boolean {
  try {
    return new RegExp(`^(?:${pattern})$`, 'u').test(value);
  } catch {
    return true;
  }
}

/** A value for each field, by its label: the model's, or else one that its type and its words suggest. */
export function valuesFor(
  fields: readonly Field[],
  given: LiveOptions['fields'] = {},
  isAwkward = false,
): Record<string, string> {
  const known = new Map(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]));
  const valueOf = (field: Field): string =>
    [field.label, ...field.hints].map((name) => known.get(name.toLowerCase())).find((value) => value !== undefined) ??
    guess(field, isAwkward);
  const wanted = fields.filter(({ type, isEmpty }) => isEmpty || !/^(checkbox|radio)$/.test(type));
  return Object.fromEntries(wanted.map((field) => [field.label, valueOf(field)]));
}
