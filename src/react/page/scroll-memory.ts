const STORAGE_KEY = 'navchart:scroll';

/** Browsers keep 50 history entries, and each may have had several URLs. */
const MAX_POSITIONS = 200;

/** Sets a value in a map that forgets its oldest, since entries leave without a word. */
export function remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, limit = MAX_POSITIONS): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete(map.keys().next().value!);
}

/** How far the page was scrolled at each history entry, before it was last left. */
export function readPositions(): Map<string, number> {
  try {
    const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as Record<string, unknown>;
    return new Map(Object.entries(stored).filter((each): each is [string, number] => typeof each[1] === 'number'));
  } catch {
    // Every page starts at its top.
    return new Map();
  }
}

export function writePositions(positions: ReadonlyMap<string, number>): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(positions)));
  } catch {
    // Losing them is no loss of work.
  }
}
