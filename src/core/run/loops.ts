/** Notes one more turn of something that should come to an end. Past `limit` it throws, naming the last lap. */
export function addTurn(turns: readonly string[], turn: string, limit: number, kind: string): string[] {
  const all = [...turns, turn];
  if (all.length <= limit) return all;
  const lap = all.slice(Math.max(0, turns.lastIndexOf(turn)));
  throw new Error(`${kind} loop: ${lap.join(' → ')}. One of them must not lead on to the next.`);
}
