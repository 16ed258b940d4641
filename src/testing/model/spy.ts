// Sees what the app's own functions read as they run: which keys of context, and whether data that has no sample.
import type { AnyActorRef, AnyEventObject, AnyStateMachine } from 'xstate';
import { isRecord, type FlowMachine, type Params } from '../../core/internal.ts';
import { holdsUnknown } from '../serialize.ts';
import { drawCount } from './chance.ts';
import { ContextKeys, type ContextKey, type Use } from './context-keys.ts';
import { Trace } from './trace.ts';
import { UNKNOWN } from './unknown.ts';

/** One run of one of the app's functions. */
export class Call<T = unknown> {
  readonly machine: AnyStateMachine;
  /** True for one of XState's or the coordinator's own actions. */
  readonly isBuiltIn: boolean;
  /** The keys that it read by name, and those that it only copied, as a spread does. */
  readonly read: Map<ContextKey, unknown> = new Map();
  readonly copied: Map<ContextKey, unknown> = new Map();
  copies = 0;
  readsEvent = false;
  readsUnknown = false;
  readsFlow = false;
  /** True when it read the snapshot of an actor that the search does not run. */
  readsService = false;
  readsLuck = false;
  /** Set when it threw. */
  failure: { readonly error: unknown } | undefined;
  value: T | undefined;

  constructor(machine: AnyStateMachine, isBuiltIn: boolean) {
    this.machine = machine;
    this.isBuiltIn = isBuiltIn;
  }

  /** Takes on what another call has read in order to give this one its params. */
  include(other: Call): void {
    for (const [key, value] of [...other.read, ...other.copied]) this.read.set(key, value);
    for (const flag of ['readsEvent', 'readsUnknown', 'readsFlow', 'readsService', 'readsLuck'] as const)
      this[flag] ||= other[flag];
  }
}

const plainContexts = new WeakMap<object, Params>();

/** The context itself, which can be read without being seen. */
export function plainContext(context: unknown): Params {
  return plainContexts.get(context as object) ?? (context as Params);
}

export class Spy {
  readonly keys: ContextKeys = new ContextKeys();
  /** That of the move under way. */
  trace: Trace = new Trace();
  /** True once any made-up data has been read, so that context may hold some. */
  hasUnknowns = false;
  #call: Call | undefined;
  /** A spread asks for each key's descriptor just before its value. */
  #described: string | symbol | undefined;
  readonly #watched = new WeakMap<object, object>();

  /** The machine whose function is running, if any. */
  get caller(): AnyStateMachine | undefined {
    return this.#call?.machine;
  }

  /** Runs a function of the app. What it reads counts only once it is given to `settle`. */
  call<T>(machine: AnyStateMachine, work: () => T, isBuiltIn = false): Call<T> {
    const outer = this.#call;
    const call = (this.#call = new Call<T>(machine, isBuiltIn));
    const draws = drawCount();
    try {
      call.value = work();
    } catch (error) {
      call.failure = { error };
    }
    this.#call = outer;
    call.readsLuck = drawCount() > draws;
    return call;
  }

  /** Notes how a call has used each key that it read. */
  settle(call: Call, reader: string, howUsed: (key: ContextKey) => Use): void {
    for (const keys of [call.read, call.copied]) {
      for (const [key, value] of keys) {
        this.keys.noteUse(key, howUsed(key), reader);
        call.readsUnknown ||= this.hasUnknowns && holdsUnknown(value);
      }
    }
  }

  /** What a call returned. An error that made-up data may have caused is marked as no fault of the app's. */
  outcome<T>({ failure, value, readsUnknown }: Call<T>): T {
    if (!failure) return value as T;
    if (readsUnknown) this.trace.excused.add(failure.error);
    throw failure.error;
  }

  /** Notes that made-up data has decided more than a value. */
  relyOnUnknown(): void {
    this.trace.isGuess = this.trace.mayBeSpurious = true;
  }

  onSnapshot(actor: AnyActorRef, isFlow: boolean): void {
    if (!this.#call || this.#call.isBuiltIn) return;
    this.#call[isFlow ? 'readsFlow' : 'readsService'] = true;
    if (!isFlow) this.trace.servicesRead.add(actor);
  }

  #onRead(machine: AnyStateMachine, name: string, value: unknown): void {
    const key = this.keys.of(machine, name);
    const isCopy = this.#described === name;
    this.#described = undefined;
    if (this.#call) return void this.#call[isCopy ? 'copied' : 'read'].set(key, value);
    // The coordinator copies context in order to change it.
    if (isCopy) return;
    const isKept = Object.hasOwn((machine as FlowMachine).flowOptions.keep ?? {}, name);
    this.keys.noteUse(key, isKept ? 'carried' : 'decides', 'its chart');
    if (this.hasUnknowns && holdsUnknown(value)) this.relyOnUnknown();
  }

  /** A context whose reads are seen, wherever it goes. */
  watch<T>(machine: AnyStateMachine, context: T): T {
    if (typeof context !== 'object' || !context || plainContexts.has(context)) return context;
    let watched = this.#watched.get(context);
    if (watched) return watched as T;
    watched = new Proxy(context as Params, {
      get: (target, name) => {
        if (typeof name === 'string' && !(name in Object.prototype)) this.#onRead(machine, name, target[name]);
        return Reflect.get(target, name) as unknown;
      },
      has: (target, name) => {
        if (typeof name === 'string') this.#onRead(machine, name, target[name]);
        return Reflect.has(target, name);
      },
      ownKeys: (target) => {
        if (this.#call) this.#call.copies++;
        return Reflect.ownKeys(target);
      },
      getOwnPropertyDescriptor: (target, name) => {
        this.#described = name;
        return Reflect.getOwnPropertyDescriptor(target, name);
      },
    });
    plainContexts.set(watched, context as Params);
    this.#watched.set(context, watched);
    return watched as T;
  }

  /** An event for one call, which notes that it is read. Another flow may have put made-up data in it. */
  watchEvent<T>(event: T): T {
    if (!isRecord(event)) return event;
    return new Proxy(event, {
      get: (target, name) => {
        const value = Reflect.get(target, name) as unknown;
        if (!this.#call) return value;
        this.#call.readsEvent = true;
        this.#call.readsUnknown ||= this.hasUnknowns && holdsUnknown(value);
        return value;
      },
    });
  }

  /** An event with every key that it lacks, and those in `madeUp`, unknown. The trace says which were read. */
  madeUp(event: AnyEventObject, madeUp: readonly string[]): AnyEventObject {
    const { trace } = this;
    const note = (name: string): unknown => {
      this.hasUnknowns = true;
      if (this.#call) this.#call.readsUnknown = true;
      // The coordinator reads a service's error only to report it.
      else if (name === 'error') return UNKNOWN;
      else this.relyOnUnknown();
      trace.missing.add(name);
      return UNKNOWN;
    };
    const isUnknown = (name: string | symbol): name is string =>
      // Once its move is over, only the app's own functions find anything in it.
      (trace === this.trace || !!this.#call) && typeof name === 'string' && (madeUp.includes(name) || !(name in event));
    return new Proxy(event, {
      get: (target, name) => {
        // The coordinator looks for `params` in any event that enters a screen.
        if ((name === 'params' || name === 'type') && (this.#call?.isBuiltIn ?? true)) return target[name] as unknown;
        return isUnknown(name) ? note(name) : (Reflect.get(target, name) as unknown);
      },
      has: (target, name) => (isUnknown(name) ? !!note(name) : Reflect.has(target, name)),
      ownKeys: (target) => (this.#call?.isBuiltIn === false && note('*'), Reflect.ownKeys(target)),
    });
  }
}
