// Whether an action calls a coordinator, by itself or through the functions that it names, and those that they name.
import { Engine } from '../../core/ports/model.ts';
import { isActor, isFlow } from '../model/work.ts';
import { readSource, unmocked, type ActionSource, type Code } from './action-source.ts';
import { closureOf } from './closures.ts';
import { isVerb, namesCoordinator, namesOwnMember } from './coordinator-words.ts';

/** The app's own helpers come first. Further on lie the insides of libraries, which may be vast. */
const MOST_HELPERS = 200;
/** `enqueueActions` makes a new function for each step, and looking into one takes longer than a move. */
const MOST_COPIES = 100;

/** A function that an action may lead to. */
interface Helper {
  readonly code: Code;
  /** Its `this`. */
  readonly receiver: unknown;
  /** What each function on the way was called where it was named, this one last. */
  readonly through: readonly string[];
}

/** What a name and its members come to: a call of a coordinator, or else the functions that are yet to be read. */
type Lead = 'coordinator' | Helper;

function describeMember(value: unknown, key: string): { value?: unknown; get?: unknown } | undefined {
  if (value === null || value === undefined) return undefined;
  return Object.getOwnPropertyDescriptor(value, key) ?? describeMember(Object.getPrototypeOf(value), key);
}

/** It runs a getter only for an import, which some compilers make one of. Any other is returned in its value's place. */
function memberOf(value: object, key: string): unknown {
  const member = describeMember(value, key);
  const isModule = describeMember(value, '__esModule') ?? Object.prototype.toString.call(value) === '[object Module]';
  return isModule ? (value as Record<string, unknown>)[key] : (member?.get ?? member?.value);
}

/** For a coordinator or a part of one: whether using this member, or with none all of it, can move the app. */
function movesBy(value: object, member: string | undefined): boolean | undefined {
  // This is where a verb that was taken off its coordinator leads.
  if (value instanceof Engine) return member === 'request' || member === 'answer';
  if (isActor(value)) return isFlow(value) && (member === undefined || member === 'send');
  const isNavigation = describeMember(value, 'popToRoot') && describeMember(value, 'linkParams');
  return isNavigation && member !== 'actor' ? member === undefined || isVerb(member) : undefined;
}

/** Reads a mention's members off the value of its name. */
function follow(first: unknown, mention: readonly string[], from: Helper): Lead | undefined {
  let value = first;
  let receiver: unknown;
  for (const [i, name] of mention.entries()) {
    if (!value) return namesOwnMember(mention) ? 'coordinator' : undefined;
    const member = mention[i + 1];
    const moves = movesBy(value, member);
    if (moves !== undefined) return moves ? 'coordinator' : undefined;
    const next = member === undefined || /^(call|apply|bind)$/.test(member) ? undefined : memberOf(value, member);
    // With no such member, what follows is read off the function's result.
    if (typeof value === 'function' && next === undefined)
      return namesOwnMember(mention.slice(i))
        ? 'coordinator'
        : { code: value as Code, receiver, through: [...from.through, name] };
    [value, receiver] = [next, value];
  }
  return undefined;
}

function leadsOf(helper: Helper): Lead[] {
  const code = unmocked(helper.code);
  if (!code) return [];
  const { mentions, free } = readSource(code);
  // A library's own variables have members of every name, so in a helper those say too little.
  const isAction = !helper.through.length;
  if (mentions.some((each) => namesCoordinator(each) || (isAction && namesOwnMember(each)))) return ['coordinator'];

  const { scopes, target, receiver } = closureOf(code);
  if (target)
    return [isActor(receiver) && isFlow(receiver) ? 'coordinator' : { ...helper, code: target as Code, receiver }];
  const visible = helper.receiver ? [{ this: helper.receiver }, ...scopes] : scopes;
  return free.flatMap((mention) => {
    const scope: Record<string, unknown> | undefined = visible.find((each) => Object.hasOwn(each, mention[0]!));
    try {
      return (scope && follow(scope[mention[0]!], mention, helper)) ?? [];
    } catch {
      // A proxy, or an import that is not yet ready, has thrown. There is nothing behind it to call.
      return [];
    }
  });
}

function search(action: Code): readonly string[] | undefined {
  const helpers = new Map<Code, Helper>([[action, { code: action, receiver: undefined, through: [] }]]);
  for (const helper of helpers.values()) {
    for (const lead of leadsOf(helper)) {
      if (lead === 'coordinator') return helper.through;
      if (helpers.size <= MOST_HELPERS && !helpers.has(lead.code)) helpers.set(lead.code, lead);
    }
  }
  return undefined;
}

/** Finds the actions that call a coordinator. */
export class CoordinatorCalls {
  /** For each source: the functions that have it, and what came of each. */
  readonly #known = new Map<ActionSource, Map<Code, readonly string[] | undefined>>();

  /** The functions through which the action calls one, outermost first. Nothing when it calls none. */
  wayFrom(action: Code): readonly string[] | undefined {
    const source = readSource(action);
    const copies = this.#known.get(source) ?? new Map<Code, readonly string[] | undefined>();
    if (!copies.has(action) && copies.size < MOST_COPIES) this.#known.set(source, copies.set(action, search(action)));
    return copies.get(action);
  }
}
