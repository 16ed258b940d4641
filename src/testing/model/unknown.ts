// A stand-in for data that the model has no sample of. Code can do almost anything with it, and gets it back.

/** What it reads as in a string, by which text that was made from it is known. */
export const UNKNOWN_TEXT = '‹unknown›';

/** Code that follows links until there are none would never end. */
const MOST_READS = 100_000;
let reads = 0;

function member(key: string | symbol): unknown {
  if (++reads % MOST_READS === 0) throw new RangeError('Data with no sample was read without end.');
  if (key === Symbol.toPrimitive) return (hint: string) => (hint === 'number' ? NaN : UNKNOWN_TEXT);
  if (key === Symbol.iterator) return () => [UNKNOWN].values();
  if (key === 'toJSON') return () => UNKNOWN_TEXT;
  return key === 'then' || typeof key === 'symbol' ? undefined : UNKNOWN;
}

export const UNKNOWN: unknown = new Proxy(() => {}, {
  get: (_, key) => member(key),
  set: () => true,
  apply: () => UNKNOWN,
});
