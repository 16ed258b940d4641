import type { AnyActorRef } from 'xstate';
import { parentOf } from '../core/ports/model.ts';
import { UNKNOWN, UNKNOWN_TEXT } from './model/unknown.ts';
import { stableId } from './model/work.ts';

interface Serialized {
  readonly text: string;
  /** The actors that it refers to. Whether they still run is not in the text. */
  readonly actors: readonly AnyActorRef[];
}

const cache = new WeakMap<object, Serialized>();
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function addressOf(actor: AnyActorRef | undefined): string {
  return actor ? `${addressOf(parentOf(actor))}/${stableId(actor)}` : '';
}

function identityOf(value: object): string {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return `#${identities.get(value)}`;
}

/** One pass over a value. */
class Serializer {
  readonly actors: AnyActorRef[] = [];
  readonly #path: object[] = [];
  readonly #isCached: boolean;

  constructor(isCached: boolean) {
    this.#isCached = isCached;
  }

  serialize(value: unknown): string {
    if (typeof value === 'string') return `${value.length}"${value}`;
    if (value === UNKNOWN) return UNKNOWN_TEXT;
    if (value === null || (typeof value !== 'object' && typeof value !== 'function'))
      return `${String(value as number)}${typeof value === 'bigint' ? 'n' : ''}`;
    const known = this.#isCached && cache.get(value);
    if (known) return (this.actors.push(...known.actors), known.text);
    const path = this.#path;
    if (path.includes(value)) return `^${path.length - path.indexOf(value)}`;
    const from = this.actors.length;
    path.push(value);
    const text = this.#serializeObject(value);
    path.pop();
    if (this.#isCached) cache.set(value, { text, actors: this.actors.slice(from) });
    return text;
  }

  #items(list: readonly unknown[]): string {
    let text = '';
    for (const item of list) text += `${this.serialize(item)},`;
    return `[${text}]`;
  }

  #members(value: object, keys = Object.keys(value)): string {
    let text = '';
    for (const key of keys.sort()) {
      const member = (value as Record<string, unknown>)[key];
      if (member !== undefined) text += `${key.length}:${key}${this.serialize(member)},`;
    }
    return `{${text}}`;
  }

  #serializeObject(value: object): string {
    if (Array.isArray(value)) return this.#items(value);
    if (value instanceof Map || value instanceof Set) return `${value.constructor.name}${this.serialize([...value])}`;
    if (value instanceof Date) return `<${+value}>`;
    if (value instanceof RegExp || value instanceof URL) return `<${String(value)}>`;
    if (value instanceof Error) {
      // Its `cause` is not enumerable, and its `stack` says only where it was made.
      const names = ['name', 'message', ...Object.getOwnPropertyNames(value).filter((name) => name !== 'stack')];
      return `<${identityOf(value.constructor)}>${this.#members(value, names)}`;
    }
    if ('sessionId' in value && 'send' in value && 'system' in value) {
      this.actors.push(value as AnyActorRef);
      return `actor ${addressOf(value as AnyActorRef)}`;
    }
    if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) return this.#members(value);
    // Private fields and closures cannot be read, so such a value equals only itself.
    return identityOf(value);
  }
}

/** Text that two values share only if they are equal. An object is serialized once, as context is never changed in place. */
export function serialize(value: unknown): string {
  return (typeof value === 'object' && value && cache.get(value)?.text) || new Serializer(true).serialize(value);
}

/** True when made-up data lies anywhere in a value. */
export function holdsUnknown(value: unknown): boolean {
  return serialize(value).includes(UNKNOWN_TEXT);
}

export function actorsIn(value: object): readonly AnyActorRef[] {
  serialize(value);
  return cache.get(value)?.actors ?? [];
}

/** True when a value is no longer what it was when it was first serialized. */
export function hasMutated(value: unknown): boolean {
  return new Serializer(false).serialize(value) !== serialize(value);
}

/** Short stand-ins for texts, since keys are joined, hashed and kept by the thousand. */
export class ShortIds {
  readonly #known = new Map<string, string>();

  of(text: string): string {
    let short = this.#known.get(text);
    if (short === undefined) this.#known.set(text, (short = `${this.#known.size.toString(36)};`));
    return short;
  }
}
