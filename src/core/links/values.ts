// How a param is spelled in a URL. Text is percent-encoded, and other data is JSON. What would be lost or misread that
// way (an empty segment, `..`, a lone surrogate, a sibling's fixed segment, 1 beside "1") is JSON after a bare `=`.
import { isEqual, keyOf, validate, type Params, type Schema } from '../params.ts';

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

/** False for a number that JavaScript would change, such as a 64-bit id, which would then name something else. */
function isExact(token: string): boolean {
  return token[0] === '"' || (/^\d+$/.test(token) ? String(+token) === token : Number.isFinite(+token));
}

function parseJson(text: string): unknown[] {
  try {
    const value: unknown = JSON.parse(text);
    return (text.match(/"(?:\\.|[^"\\])*"|\d[\d.eE+-]*/g) ?? []).every(isExact) ? [value] : [];
  } catch {
    return [];
  }
}

/** The params that these raw URL parts stand for. Each part's readings are tried in turn until the schema agrees. */
export function readValues(schema: Schema | undefined, raw: Iterable<readonly [string, string]>): Params | undefined {
  if (!schema) return {};
  const readings = new Map<string, unknown[]>();
  for (const [key, part] of raw) {
    const text = decode(part);
    readings.set(key, part[0] === '=' ? [...parseJson(text.slice(1)), text] : [text, ...parseJson(text)]);
  }
  for (;;) {
    const result = validate(schema, Object.fromEntries([...readings].map(([key, [first]]) => [key, first])));
    if (!result.issues) return result.value as Params;
    const retry = result.issues.map((issue) => readings.get(keyOf(issue))).find((each) => each && each.length > 1);
    if (!retry) return undefined;
    retry.shift();
  }
}

/** The raw URL part for each of `keys` that has a value. */
export function writeValues(
  schema: Schema | undefined,
  params: Params,
  keys: readonly string[],
  isTaken: (key: string, text: string) => boolean,
): Map<string, string> {
  const exact = (key: string): string => `=${encodeURIComponent(JSON.stringify(params[key]))}`;
  const raw = new Map<string, string>();
  const others: string[] = [];
  for (const key of keys) {
    const value = params[key];
    if (value === undefined) continue;
    if (typeof value !== 'string') others.push(key);
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    raw.set(key, !text.isWellFormed() || isTaken(key, text) ? exact(key) : encodeURIComponent(text));
  }
  const read = others.length ? readValues(schema, raw) : undefined;
  for (const key of others) if (read && !isEqual(read[key], params[key])) raw.set(key, exact(key));
  return raw;
}
