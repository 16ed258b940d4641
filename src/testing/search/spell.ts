const spellings = new WeakMap<object, string>();
let identities = 0;

const members = (value: object, path: readonly object[]): string =>
  Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(key)}:${spell(member, path)}`)
    .sort()
    .join();

function spellObject(value: object, path: readonly object[]): string {
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, path)).join()}]`;
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name}${spell([...value], path)}`;
  if (value instanceof Date || value instanceof Error || value instanceof RegExp || value instanceof URL)
    return `<${value instanceof Date ? +value : String(value)}>{${members(value, path)}}`;
  if ('sessionId' in value && 'send' in value && 'id' in value) return `actor ${String(value.id)}`;
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  // Private fields and closures cannot be read, so such a value equals only itself.
  return isPlain ? `{${members(value, path)}}` : `#${++identities}`;
}

/** Text that two values share only if they are equal. Context is never changed in place, so objects are spelled once. */
export function spell(value: unknown, path: readonly object[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || (typeof value !== 'object' && typeof value !== 'function'))
    return `${String(value as number)}${typeof value === 'bigint' ? 'n' : ''}`;
  if (path.includes(value)) return `^${path.length - path.indexOf(value)}`;
  let text = spellings.get(value);
  if (text === undefined) spellings.set(value, (text = spellObject(value, [...path, value])));
  return text;
}
