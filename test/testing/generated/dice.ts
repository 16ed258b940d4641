/** A seeded source of choices (mulberry32). */
export function diceOf(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    chance: (odds: number) => fraction() < odds,
    between: (low: number, high: number) => low + Math.floor(fraction() * (high - low + 1)),
    pick: <T>(items: readonly T[]): T => items[Math.floor(fraction() * items.length)]!,
  };
}

export type Dice = ReturnType<typeof diceOf>;
