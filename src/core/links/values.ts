// A URL holds text, and a Standard Schema does not say what it wants. So readings are tried until it agrees.
import { defined, isEqual, keyOf, validate, type Params, type Schema } from '../params.ts';
import { quote, readingsOf, type Parts } from './spelling.ts';

interface Attempt {
  readonly input: Params;
  /** What the schema made of it, unless it refused. */
  readonly params?: Params;
  /** The keys that the schema refused or, as a fallback does, changed. */
  readonly doubts: readonly string[];
  readonly cost: number;
}

function attempt(schema: Schema, readings: Params): Attempt {
  const input = defined(readings);
  const result = validate(schema, input);
  if (result.issues) return { input, doubts: result.issues.map(keyOf), cost: 1e6 + result.issues.length };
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

/** One param that goes in a URL. */
export interface Field {
  readonly key: string;
  /** Several, for a list or a rest. */
  readonly texts: readonly string[];
  /** For one in the path: says which texts a segment cannot hold as they are. */
  readonly isTaken?: ((text: string) => boolean) | false | undefined;
}

/** The parts of the URL for each field. */
export function writeValues(
  schema: Schema | undefined,
  params: Params,
  fields: readonly Field[],
): Map<string, string[]> {
  const raw = new Map<string, string[]>();
  for (const { key, texts, isTaken } of fields) {
    const isLost = (text: string): boolean =>
      !text?.isWellFormed() || (!!isTaken && (/^\.?\.?$/.test(text) || isTaken(text)));
    const parts = texts.some(isLost) ? [quote(params[key])] : texts.map(encodeURIComponent);
    raw.set(key, isTaken ? [parts.join('/').replace(/%3A|%40/g, decodeURIComponent)] : parts);
  }
  const others = [...raw.keys()].filter((key) => typeof params[key] !== 'string');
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
