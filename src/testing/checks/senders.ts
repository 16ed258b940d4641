// Which of the app's actions could send a flow an event, by themselves or through any function that they call.
import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import type { KeptAction } from '../../core/ports/model.ts';
import { isFlow } from '../model/work.ts';
import { ActionSource, type Use } from './action-source.ts';

type Code = (...args: never[]) => unknown;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value;
const isActor = (value: unknown): value is AnyActorRef => isObject(value) && 'sessionId' in value && 'send' in value;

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

/** What a coordinator and its handles can do, in words that other objects have too, and in words of their own. */
const SHARED_MEMBERS =
  /^(push|pop|replace|present|go|back|select|dismiss|open|request|with|handle|answer|set(Path|Params))$/;
const OWN_MEMBERS = /^(popTo|popToRoot|dismissAll|actorOf)$/;
const COORDINATOR = /(nav|navigation|coordinator)$/i;

/** A coordinator that an action imports cannot be looked at, so it is known by its name or by what is called on it. */
function callsCoordinator(mention: readonly string[]): boolean {
  return mention.slice(1).some((member, i) => {
    const owner = mention[i]!;
    return (
      OWN_MEMBERS.test(member) ||
      (SHARED_MEMBERS.test(member) && COORDINATOR.test(owner)) ||
      (member === 'send' && owner === 'actor' && i > 0)
    );
  });
}

/** By their text, since `enqueueActions` makes a new function each time. */
const sources = new Map<string, ActionSource>();

/** What the action, with these arguments, has in hand that could move the app. */
export function handleIn({ exec, info, params }: KeptAction): 'actor' | 'coordinator' | undefined {
  // A mock of Jest or Vitest only records its arguments, and calls its implementation.
  const mock = exec as { getMockImplementation?: () => Code | undefined } | undefined;
  const code = mock?.getMockImplementation ? mock.getMockImplementation() : exec;
  if (!code) return undefined;
  // A bound function has no source.
  if (code.name.startsWith('bound ')) return 'actor';
  const text = String(code);
  if (!sources.has(text)) sources.set(text, new ActionSource(text));
  const source = sources.get(text)!;
  if (source.uses(info, params).some((use) => reachesFlow(use, info.system))) return 'actor';
  // A ref may also have come by closure, under any name.
  if (CALLS_SEND.test(text) && holdsFlow(info.context)) return 'actor';
  return source.mentions.some(callsCoordinator) ? 'coordinator' : undefined;
}
