import { transition, type AnyEventObject, type AnyMachineSnapshot } from 'xstate';
import { isRecord } from '../../core/internal.ts';
import { activeStates } from '../../core/ports/inspector.ts';

export type Payload = Readonly<Record<string, unknown>>;

/** The payload in a text field, or what is wrong with it. */
export function readPayload(text: string): Payload | Error {
  try {
    const value: unknown = text.trim() ? JSON.parse(text) : {};
    return isRecord(value) ? value : new Error('The payload must be an object, such as {"name": "Ada"}.');
  } catch (error) {
    return new Error(`The payload is not JSON: ${(error as Error).message}`);
  }
}

/** Runs `attempt` with an event that notes each field which is read and is not there. */
function probe<T>(
  event: AnyEventObject,
  attempt: (event: AnyEventObject) => T,
): { result?: T; error?: unknown; missing: string[] } {
  const missing = new Set<string>();
  const watched = new Proxy(event, {
    get(target, key) {
      if (typeof key === 'string' && !(key in target)) missing.add(key);
      return Reflect.get(target, key) as unknown;
    },
  });
  try {
    return { result: attempt(watched), missing: [...missing] };
  } catch (error) {
    return { error, missing: [...missing] };
  }
}

/** The events that the active states listen for. One is possible if its guards pass, or might with more payload. */
export function eventsOf(snapshot: AnyMachineSnapshot, payload: Payload): { type: string; isPossible: boolean }[] {
  const states = snapshot.status === 'active' ? activeStates(snapshot).toReversed() : [];
  return [...new Set(states.flatMap(({ transitions }) => [...transitions.keys()]))]
    .filter((type) => !type.startsWith('xstate.') && !type.endsWith('*'))
    .map((type) => {
      const { result, missing } = probe({ ...payload, type }, (event) => snapshot.can(event));
      return { type, isPossible: !!result || missing.length > 0 };
    });
}

/**
 * What speaks against sending an event, found by working out its step with no effects. Types are gone at run time,
 * and an event sent without its payload would write `undefined` into context.
 */
export function objectionTo(snapshot: AnyMachineSnapshot, event: AnyEventObject): string | undefined {
  const { error, missing } = probe(event, (watched) => transition(snapshot.machine, snapshot, watched));
  if (missing.length)
    return `${event.type} reads ${missing.map((key) => `"${key}"`).join(', ')}, which the payload lacks.`;
  return error === undefined
    ? undefined
    : `${event.type} would throw: ${error instanceof Error ? error.message : 'an error'}`;
}
