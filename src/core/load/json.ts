/** What a value is, if JSON would lose it or turn it into something else. */
function describeLoss(value: unknown, isInList: boolean): string | undefined {
  if (value === undefined) return isInList ? 'undefined' : undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value !== 'object') return ['string', 'boolean'].includes(typeof value) ? undefined : `a ${typeof value}`;
  const prototype = value && (Object.getPrototypeOf(value) as object | null);
  // An instance of a class with no methods is as good as a plain object.
  const isPlain = !prototype || !Object.getPrototypeOf(prototype) || Reflect.ownKeys(prototype).length < 2;
  return isPlain || Array.isArray(value) ? undefined : `of the class ${prototype.constructor.name}`;
}

/** The first field of some data that would not come back from JSON as it is, in words. */
export function findNonJson(value: unknown, field: string, holders: readonly unknown[] = []): string | undefined {
  const loss = holders.includes(value) ? 'a circular reference' : describeLoss(value, Array.isArray(holders.at(-1)));
  if (loss) return `${field} is ${loss}`;
  if (typeof value !== 'object' || !value) return undefined;
  const within = [...holders, value];
  for (const [key, inner] of Object.entries(value)) {
    const found = findNonJson(inner, Array.isArray(value) ? `${field}[${key}]` : `${field}.${key}`, within);
    if (found) return found;
  }
  return undefined;
}
