// A URL holds text, and a Standard Schema does not say what it wants. So readings are tried until it agrees.
import { isEqual, keyOf, validate, type Issue, type Params, type Schema } from '../params.ts';
import type { Pattern } from './pattern.ts';
import { quote, readingsOf, textOf, type Parts } from './spelling.ts';

interface Attempt {
  readonly input: Params;
  /** What the schema made of it, unless it refused. */
  readonly params?: Params;
  /** The keys that the schema refused or, as a fallback does, changed. */
  readonly doubts: readonly string[];
  readonly cost: number;
}

function without(params: Params, isDropped: (key: string) => boolean): Params {
  return Object.fromEntries(Object.entries(params).filter(([key, value]) => value !== undefined && !isDropped(key)));
}

/** The keys that a strict schema does not know. Zod lists them; Valibot and ArkType say what they expected. */
function strayKeys(issue: Issue & { readonly keys?: string[]; readonly expected?: string }): string[] {
  if (!issue.path?.length) return issue.keys ?? [];
  return issue.path.length < 2 && /^(never|removed)$/.test(issue.expected!) ? [keyOf(issue)] : [];
}

function attempt(schema: Schema, readings: Params, strays: readonly string[] = []): Attempt {
  const input = without(readings, (key) => strays.includes(key));
  const result = validate(schema, input);
  if (result.issues) {
    strays = result.issues.flatMap(strayKeys).filter((key) => Object.hasOwn(input, key));
    if (strays.length) return attempt(schema, input, strays);
    return { input, doubts: result.issues.map(keyOf), cost: 1e6 + result.issues.length };
  }
  const params = result.value as Params;
  const doubts = Object.keys(input).filter((key) => !isEqual(input[key], params[key]));
  return { input, params, doubts, cost: doubts.length };
}

/** The params that these parts of a URL stand for: the reading that the schema accepts with the fewest changes. */
export function readValues(schema: Schema | undefined, raw: ReadonlyMap<string, Parts>): Params | undefined {
  if (!schema) return {};
  const all = [...raw];
  let best = attempt(schema, Object.fromEntries(all.map(([key, parts]) => [key, readingsOf(parts).next().value])));
  const consider = (readings: Params): void => {
    const next = attempt(schema, readings);
    if (next.cost < best.cost) best = next;
  };
  // Twice over, because what a fallback changes shows only once the rest is valid.
  for (const [key, parts] of [...all, ...all]) {
    if (!best.doubts.includes(key)) continue;
    for (const reading of readingsOf(parts)) {
      consider({ ...best.input, [key]: reading });
      if (!best.doubts.includes(key)) break;
    }
  }
  if (!best.cost) return best.params;
  // A union blames no key, or the wrong one. Combinations are counted through, fewer of them for a longer link.
  const choices = all.map(([key, parts]) => [key, [...readingsOf(parts)]] as const);
  const count = choices.reduce((product, [, { length }]) => product * length, 1);
  for (let n = 1, limit = Math.min(count, 3e4 / String(all).length); best.cost && n < limit; n++) {
    let digits = n;
    const next = (readings: readonly unknown[]): unknown => {
      const digit = digits % readings.length;
      digits = (digits - digit) / readings.length;
      return readings[digit];
    };
    consider(Object.fromEntries(choices.map(([key, readings]) => [key, next(readings)])));
  }
  return best.params;
}

/** ArkType passes on the keys that it does not declare, such as tracking params. They are known by taking any value. */
export function declaredIn(schema: Schema | undefined, params: Params, named: readonly string[]): Params {
  if (schema?.['~standard'].vendor !== 'arktype') return params;
  return without(params, (key) => !named.includes(key) && !validate(schema, { ...params, [key]: Symbol() }).issues);
}

/** The parts of the URL for each param that goes in it. `isTaken` says which texts a segment cannot hold as they are. */
export function writeValues(
  schema: Schema | undefined,
  params: Params,
  { kind, keys, segments }: Pattern,
  isTaken: (text: string) => boolean,
): Map<string, string[]> {
  const isRoute = kind === 'route';
  const raw = new Map<string, string[]>();
  const others: string[] = [];
  for (const key of isRoute ? new Set([...keys, ...Object.keys(params)]) : keys) {
    const value = params[key];
    const segment = segments.find((each) => each.keys.includes(key));
    const isDefault = (): boolean => isEqual(attempt(schema!, params, [key]).params?.[key], value);
    if (value === undefined || (isRoute && (segment?.isOptional ?? true) && isDefault())) continue;
    if (typeof value !== 'string') others.push(key);
    const isList = Array.isArray(value) && value.length && (segment ? segment.isRest : kind !== 'piece');
    const texts = isList ? value.map(textOf) : segment?.isRest ? textOf(value).split('/') : [textOf(value)];
    const isLost = (text: string): unknown =>
      !text?.isWellFormed() || (segment && (/^\.?\.?$/.test(text) || isTaken(text)));
    const parts = texts.some(isLost) ? [quote(value)] : texts.map(encodeURIComponent);
    raw.set(key, segment ? [parts.join('/').replace(/%3A|%40/g, decodeURIComponent)] : parts);
  }
  const read = others.length ? readBack(() => readValues(schema, raw)) : undefined;
  for (const key of others) if (!isEqual(read?.[key], params[key])) raw.set(key, [quote(params[key])]);
  return raw;
}

/** Reads what has just been written. What a link would be refused for reads as nothing, because writing never fails. */
export function readBack<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
