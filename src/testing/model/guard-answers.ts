// A guard whose answer the model cannot know is tried with both.
import type { AnyStateMachine } from 'xstate';
import { isRecord } from '../../core/internal.ts';
import { serialize } from '../serialize.ts';
import type { ContextKey } from './context-keys.ts';
import type { Call, Spy } from './spy.ts';
import { UNKNOWN } from './unknown.ts';

export type GuardFunction = (
  args: { context: unknown; event?: unknown; params?: unknown },
  params?: unknown,
) => unknown;

/** Why a guard's answer is open. The last three count only for one that has always given the same answer. */
export type Doubt = 'no-sample' | 'outside' | 'chance' | 'bound' | 'params' | 'client';

/** What has been seen of one guard. */
export interface GuardRecord {
  readonly name: string;
  readonly machine: AnyStateMachine;
  readonly answers: Set<boolean>;
  readonly keys: Set<ContextKey>;
  /** True once it has read a screen's params. */
  readsParams?: boolean;
  /** Why an answer that never changes may not be the whole truth. */
  suspicion?: Doubt | undefined;
  /** Set once it is tried with both answers. */
  doubt?: Doubt | undefined;
  /** True when that is so in every state, and not only where it reads something unknown. */
  isForced?: boolean;
}

/** With a guess for its answer, an `always` can go round for ever. */
const MOST_CALLS = 500;
/** Two guards that are guessed to refuse can redirect to each other. One gives way, as it would in the real app. */
const MOST_REFUSALS = 12;

/** The answer of a guard such as `() => false`, which running it could never show to be constant. */
export function constantOf(guard: unknown): boolean | undefined {
  const literal = /^\(\)\s*=>\s*(true|false|!0|!1)$/.exec(String(guard))?.[1];
  return literal === undefined ? undefined : literal === 'true' || literal === '!0';
}

function isPlain(value: unknown): value is object {
  return isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** True for a store, a client or a getter: what it gives may change while context does not. */
function isClient(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value === 'function';
  if ([Array, Map, Set, Date, Error, URL, RegExp].some((type) => value instanceof type)) return false;
  return !isPlain(value) || Object.values(value).some((each) => typeof each === 'function');
}

export class GuardAnswers {
  readonly records: Map<string, GuardRecord> = new Map();
  /** False gives every guard its own answer, as paths that a UI must follow need. */
  isGuessing = true;
  /** The answers that are wanted in the move under way. */
  wanted: Readonly<Record<string, boolean>> = {};
  readonly #spy: Spy;
  /** What has worked out the params of the guard that is asked next. */
  #paramsCall: Call | undefined;
  readonly #byGuard = new Map<unknown, GuardRecord>();

  constructor(spy: Spy) {
    this.#spy = spy;
  }

  #recordOf(machine: AnyStateMachine, guard: GuardFunction, label: string): GuardRecord {
    if (!this.#byGuard.has(guard)) {
      let name = label;
      for (let count = 2; this.records.has(name); count++) name = `${label} (${count})`;
      this.records.set(name, { name, machine, answers: new Set(), keys: new Set() });
      this.#byGuard.set(guard, this.records.get(name)!);
    }
    return this.#byGuard.get(guard)!;
  }

  /** For the `params` of a guard in a chart. What they read, the guard does. */
  wrapParams(machine: AnyStateMachine, params: GuardFunction): GuardFunction {
    const spy = this.#spy;
    return ({ context, event }) => {
      const call = spy.call(machine, () =>
        params({ context: spy.watch(machine, context), event: spy.watchEvent(event) }),
      );
      spy.settle(call, 'the params of a guard', () => 'decides');
      this.#paramsCall = call;
      return call.failure && call.readsUnknown ? UNKNOWN : spy.outcome(call);
    };
  }

  /** A guard that does what this one does, where that can be known. */
  wrap(machine: AnyStateMachine, guard: GuardFunction, label: string): GuardFunction {
    if (constantOf(guard) !== undefined) return guard;
    const spy = this.#spy;
    const record = this.#recordOf(machine, guard, label);
    const wrapped: GuardFunction = (args, params) => {
      const given = 'params' in args ? args.params : params;
      let readsParams = given !== undefined && !isPlain(given);
      const watched = isPlain(given)
        ? new Proxy(given, { get: (target, name) => ((readsParams = true), Reflect.get(target, name) as unknown) })
        : given;
      const own = { ...args, context: spy.watch(machine, args.context) };
      if ('event' in args) own.event = spy.watchEvent(args.event);
      if ('params' in args) own.params = watched;
      const call = spy.call(machine, () => guard(own, params === undefined ? params : watched));
      if (this.#paramsCall) call.include(this.#paramsCall);
      this.#paramsCall = undefined;
      spy.settle(call, `the guard "${record.name}"`, () => 'decides');
      // A transition's params are part of the question, and a screen's are data.
      const isOfScreen = !('event' in args) || (args.event as { type: string }).type === 'navchart.guard';
      const doubt = this.isGuessing ? this.#doubtOf(record, call, readsParams && isOfScreen) : undefined;
      if (!doubt) return spy.outcome(call);
      record.doubt = record.doubt === 'no-sample' ? doubt : (record.doubt ?? doubt);
      const question =
        readsParams && !isOfScreen && !call.readsUnknown
          ? `${record.name} ${JSON.stringify(given) ?? serialize(given)}`
          : record.name;
      return this.#answer(question, call);
    };
    // Rows are taken to be alike by the text of their guards.
    return Object.assign(wrapped, { toString: () => String(guard) });
  }

  #doubtOf(record: GuardRecord, call: Call, readsParams: boolean): Doubt | undefined {
    record.readsParams ||= readsParams;
    if (call.value instanceof Promise) return undefined;
    if (call.readsUnknown || call.readsService) return 'no-sample';
    if (call.readsLuck) return 'chance';
    const read = [...call.read, ...call.copied];
    if (!read.length && !call.readsEvent && !call.readsFlow) {
      if (!readsParams) return 'outside';
      record.suspicion ??= 'params';
    }
    for (const [key, value] of read) {
      record.keys.add(key);
      if (!call.readsFlow && isClient(value)) record.suspicion = 'client';
    }
    if (!call.failure) record.answers.add(!!call.value);
    return record.isForced ? record.suspicion : undefined;
  }

  #answer(question: string, call: Call): boolean {
    const { trace } = this.#spy;
    const isUnknown = call.readsUnknown || call.readsService;
    const wanted = Object.hasOwn(this.wanted, question) ? this.wanted[question] : undefined;
    // A guard that reads a store may count on another that was only guessed to pass.
    if (call.failure && !isUnknown && !trace.isBehindGuess && !trace.isGuess) throw call.failure.error;
    const real = isUnknown || call.failure ? undefined : !!call.value;
    const answer = wanted ?? real ?? true;
    if (!trace.guards.has(question)) trace.guards.set(question, answer);
    trace.isGuess ||= answer !== real;
    const isLooping = !answer && (trace.isGuess || trace.isBehindGuess) && ++trace.refusals > MOST_REFUSALS;
    if (!isLooping && ++trace.guardCalls < MOST_CALLS) return answer;
    trace.mayBeSpurious = trace.isGuess = true;
    if (isLooping) return true;
    throw new Error(`The guard "${question}" is asked without end.`);
  }

  /** The guards that have never changed their answer, though what they read may have values that were not tried. */
  oneSided(): GuardRecord[] {
    return [...this.records.values()].filter((record) => {
      if (record.answers.size !== 1 || record.isForced) return false;
      const keys = [...record.keys];
      if (keys.some(({ isChancy }) => isChancy)) record.suspicion = 'chance';
      else if (keys.some(({ isMerged }) => isMerged)) record.suspicion = 'bound';
      else if (record.suspicion === 'params') return record.answers.has(false) && !keys.length;
      else return record.suspicion === 'client';
      return true;
    });
  }
}
