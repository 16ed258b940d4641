// Which of the app's actions could send a flow an event.
import type { AnyMachineSnapshot } from 'xstate';
import type { KeptAction } from '../../core/ports/model.ts';
import { isActor, isFlow } from '../model/work.ts';
import { readSource, unmocked, type Code, type Use } from './action-source.ts';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value;

const CALLS_SEND = /\.send\s*(\?\.)?\(/;

/** True for a callback that a flow may have made in order to be told something, as in a child's `input`. */
function isCallback(value: unknown): boolean {
  return typeof value === 'function' && (CALLS_SEND.test(String(value)) || /\b(self|system)\b/.test(String(value)));
}

/** True when a flow's actor, or such a callback, lies anywhere in a value. */
function holdsFlow(value: unknown): boolean {
  const found = new Set([value]);
  for (const each of found) {
    if (isActor(each) ? isFlow(each) : isCallback(each)) return true;
    if (!isObject(each) || isActor(each) || ArrayBuffer.isView(each)) continue;
    const members: unknown[] = each instanceof Map || each instanceof Set ? [...each] : Object.values(each);
    // The methods of an instance, such as a socket, are its own affair.
    const isData = Array.isArray(each) || Object.getPrototypeOf(each) === Object.prototype;
    for (const member of members) if (isData || typeof member !== 'function') found.add(member);
  }
  return false;
}

/** True when code gets hold of a flow's actor, other than to read its name or its data. */
function reachesFlow({ value, members: [member, ...more] }: Use, system: unknown): boolean {
  if (value === system) return true;
  if (member === undefined || !isObject(value)) return holdsFlow(value);
  if (!isActor(value)) {
    const isMethod = typeof value[member] === 'function' && !Object.hasOwn(value, member);
    return isMethod ? holdsFlow(value) : reachesFlow({ value: value[member], members: more }, system);
  }
  if (member === 'id' || member === 'sessionId') return false;
  if (member !== 'getSnapshot' && member !== 'getPersistedSnapshot') return member === 'system' || isFlow(value);
  const { context, children } = value.getSnapshot() as Partial<AnyMachineSnapshot>;
  return reachesFlow({ value: { context, children }, members: more }, system);
}

/** True when the action, with these arguments, has a flow's actor in hand. */
export function holdsActor({ exec, info, params }: KeptAction): boolean {
  const code = unmocked(exec as Code | undefined);
  if (!code) return false;
  return (
    // A bound function has no source.
    code.name.startsWith('bound ') ||
    readSource(code)
      .uses(info, params)
      .some((use) => reachesFlow(use, info.system)) ||
    // A ref may also have come by closure, under any name.
    (CALLS_SEND.test(String(code)) && holdsFlow(info.context))
  );
}
