const escapeSeparator = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;

function quoted(text: string): string {
  const inside = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${inside.replace(/[\u2028\u2029]/g, escapeSeparator)}'`;
}

/** A key as it is written in an object literal. */
export function keySource(key: string): string {
  if (key === '__proto__') return `['__proto__']`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : quoted(key);
}

/** A copy of all that source text can say of a value. The rest, such as a function or a file, becomes `undefined`. */
export function dataOf(value: unknown, around: readonly unknown[] = []): unknown {
  if (typeof value === 'function' || typeof value === 'symbol' || around.includes(value)) return undefined;
  if (typeof value !== 'object' || !value) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Error) return new Error(value.message);
  const inner = (each: unknown): unknown => dataOf(each, [...around, value]);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [inner(key), inner(each)]));
  if (value instanceof Set) return new Set([...value].map(inner));
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value) as object)) return undefined;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)]));
}

function write(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || !value) return String(value);
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof Error) return `new Error(${quoted(value.message)})`;
  if (Array.isArray(value)) return `[${value.map(write).join(', ')}]`;
  if (value instanceof Map) return `new Map(${write([...value])})`;
  if (value instanceof Set) return `new Set(${write([...value])})`;
  const members = Object.entries(value).map(([key, each]) => `${keySource(key)}: ${write(each)}`);
  return members.length ? `{ ${members.join(', ')} }` : '{}';
}

/** TypeScript that makes the `dataOf` a value again. */
export function sourceOf(value: unknown): string {
  return write(dataOf(value));
}
