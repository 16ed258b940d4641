// Values that cross from the page to the command. These functions run on either side.
import type { AnyTransitionDefinition } from 'xstate';

/** JSON that keeps dates, maps and sets. What is not data, or is too much of it, becomes `null`. */
export function encode(value: unknown): string {
  let room = 5000;
  const plain = (each: unknown, around: readonly unknown[]): unknown => {
    if (typeof each === 'bigint') return { $bigint: String(each) };
    if (typeof each !== 'object' || !each) return each;
    if (around.includes(each) || room-- < 0) return null;
    const inner = (part: unknown): unknown => plain(part, [...around, each]);
    if (each instanceof Date) return { $date: each.getTime() };
    if (each instanceof Error) return { $error: each.message };
    if (each instanceof Map) return { $map: [...each].map(inner) };
    if (each instanceof Set) return { $set: [...each].map(inner) };
    if (Array.isArray(each)) return each.map(inner);
    if (each instanceof Node || each instanceof Event || ('sessionId' in each && 'send' in each)) return null;
    return Object.fromEntries(Object.entries(each).map(([key, part]) => [key, inner(part)]));
  };
  return JSON.stringify([plain(value, [])].filter((each) => each !== undefined));
}

export function decode(text: string): unknown {
  const revive = (_: string, each: Record<string, never> | null): unknown => {
    if (typeof each !== 'object' || !each) return each;
    if ('$bigint' in each) return BigInt(each.$bigint!);
    if ('$date' in each) return new Date(each.$date!);
    if ('$error' in each) return new Error(each.$error);
    if ('$map' in each) return new Map(each.$map);
    return '$set' in each ? new Set(each.$set) : each;
  };
  return (JSON.parse(text, revive) as unknown[])[0];
}

/** The same for a transition in the page and in the chart that the command loaded. */
export function transitionId(transition: AnyTransitionDefinition): string {
  const { source, eventType } = transition;
  const branches = (eventType ? source.transitions.get(eventType) : source.always) ?? [];
  return `${source.machine.id} ${source.id} ${eventType} ${branches.indexOf(transition)}`;
}
