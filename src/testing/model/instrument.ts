// Puts the spy between XState and the app's guards, actions and titles, for as long as a search runs.
import type { AnyEventObject, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { isRecord, machineOf, statesOf, type App, type FlowMachine, type Params } from '../../core/internal.ts';
import { MOVE, NAVIGATE } from '../../core/ports/model.ts';
import { flowSitesOf, labelOfTransition, logicOfInvoke, transitionsOf } from './charts.ts';
import type { Use } from './context-keys.ts';
import type { GuardAnswers, GuardFunction } from './guard-answers.ts';
import { plainContext, type Spy } from './spy.ts';
import { UNKNOWN } from './unknown.ts';
import { isActor, isFlowLogic } from './work.ts';

interface Args {
  readonly context: unknown;
  readonly event?: unknown;
}

type Code = (args: Args, params?: unknown) => unknown;
type Resolved = [snapshot: AnyMachineSnapshot, params?: unknown, actions?: unknown[]];

/** An action that XState or navchart made, and that runs while a step is worked out. */
interface BuiltIn {
  readonly type: string;
  readonly assignment?: Code | Params;
  readonly resolve: (scope: unknown, snapshot: AnyMachineSnapshot, args: Args, ...more: unknown[]) => Resolved;
}

/** Wraps the functions of one machine. */
class Wrapper {
  readonly #machine: FlowMachine;
  readonly #spy: Spy;
  readonly #guards: GuardAnswers;

  constructor(machine: FlowMachine, spy: Spy, guards: GuardAnswers) {
    this.#machine = machine;
    this.#spy = spy;
    this.#guards = guards;
  }

  #watched(args: Args): Args {
    const spy = this.#spy;
    const own = { ...args, context: spy.watch(this.#machine, args.context) };
    return 'event' in args ? Object.assign(own, { event: spy.watchEvent(args.event) }) : own;
  }

  watchSnapshot(snapshot: AnyMachineSnapshot): AnyMachineSnapshot {
    return Object.assign(snapshot, { context: this.#spy.watch(this.#machine, snapshot.context as unknown) });
  }

  /** Any function of context. With `decides`, what follows from made-up data in it is a guess. */
  code<T>(code: T, reader: string, use: Use): T {
    if (typeof code !== 'function') return code;
    const spy = this.#spy;
    const wrapped: Code = (args, params) => {
      // A title is also tried with arguments that note what it reads of them.
      const call = spy.call(this.#machine, () => (code as Code)('event' in args ? this.#watched(args) : args, params));
      spy.settle(call, reader, () => use);
      if (call.readsUnknown && use === 'decides') spy.relyOnUnknown();
      return call.failure && call.readsUnknown && use === 'carried' ? UNKNOWN : spy.outcome(call);
    };
    Object.defineProperty(wrapped, 'name', { value: code.name });
    return Object.assign(wrapped, { toString: () => String(code) }) as T;
  }

  guard(guard: unknown, label: string): unknown {
    if (isRecord(guard) && typeof guard.params === 'function')
      return { ...guard, params: this.#guards.wrapParams(this.#machine, guard.params as GuardFunction) };
    if (typeof guard !== 'function') return guard;
    if (!('check' in guard)) return this.#guards.wrap(this.#machine, guard as GuardFunction, label);
    const { guards } = guard as { guards?: unknown[] };
    return guards ? Object.assign(() => {}, guard, { guards: guards.map((each) => this.guard(each, label)) }) : guard;
  }

  /** The value of one key. If that depends on made-up data, it is unknown too. */
  #assignOne(name: string, code: Code, args: Args, params: unknown): unknown {
    const spy = this.#spy;
    const own = spy.keys.of(this.#machine, name);
    const call = spy.call(this.#machine, () => code(this.#watched(args), params));
    spy.settle(call, `the \`assign\` of "${name}"`, (key) => (key === own ? 'carried' : 'shown'));
    own.isGrowing ||= call.read.has(own);
    own.isChancy ||= [...call.read.keys()].some(({ isChancy }) => isChancy);
    const isUnknown = call.readsUnknown || (params === UNKNOWN && code.length > 1);
    return isUnknown && !isActor(call.value) ? UNKNOWN : spy.outcome(call);
  }

  /** Which keys one function writes may itself depend on made-up data, so that is a guess. */
  #assignAll(code: Code, args: Args, params: unknown): Params {
    const spy = this.#spy;
    const before = plainContext(args.context);
    const call = spy.call(this.#machine, () => code(this.#watched(args), params) as Params | undefined);
    const changes = plainContext(call.value) ?? {};
    const written = Object.keys(changes).filter((name) => !Object.is(changes[name], before[name]));
    // In `({ ...context, more })`, the keys only pass through.
    if (call.copies === 1 && Object.keys(before).every((name) => name in changes)) call.copied.clear();
    spy.settle(call, 'an `assign`', (key) =>
      written.every((name) => name === key.name) && key.name in changes ? 'carried' : 'shown',
    );
    const isChancy = [...call.read.keys()].some((key) => key.isChancy);
    for (const key of written.map((name) => spy.keys.of(this.#machine, name))) {
      key.isGrowing ||= call.read.has(key);
      key.isChancy ||= isChancy;
    }
    if (!call.readsUnknown) return (spy.outcome(call), changes);
    spy.trace.isGuess = true;
    if (call.value === UNKNOWN) return Object.fromEntries(Object.keys(before).map((name) => [name, UNKNOWN]));
    return Object.fromEntries(written.map((name) => [name, isActor(changes[name]) ? changes[name] : UNKNOWN]));
  }

  #assignment(assignment: Code | Params): Code {
    if (typeof assignment === 'function') return (args, params) => this.#assignAll(assignment, args, params);
    return (args, params) =>
      Object.fromEntries(
        Object.entries(assignment).map(([name, each]) => [
          name,
          typeof each === 'function' && each !== UNKNOWN ? this.#assignOne(name, each as Code, args, params) : each,
        ]),
      );
  }

  #builtIn(action: BuiltIn): unknown {
    const spy = this.#spy;
    const own = action.assignment ? { ...action, assignment: this.#assignment(action.assignment) } : action;
    const isOwn = !!action.assignment || action.type.startsWith('navchart.');
    const use = ['xstate.emit', 'xstate.log'].includes(action.type) ? 'carried' : 'decides';
    const resolve: BuiltIn['resolve'] = (scope, snapshot, args, params, _, extra) => {
      this.watchSnapshot(snapshot);
      const given = isOwn ? args : this.#watched(args);
      const call = spy.call(this.#machine, () => action.resolve(scope, snapshot, given, params, own, extra), isOwn);
      if (isOwn) call.copied.clear();
      spy.settle(call, `an action (${action.type.replace('xstate.', '')})`, () => use);
      if (call.readsUnknown && use === 'decides') spy.relyOnUnknown();
      spy.trace.isUnfollowed ||= call.readsUnknown && (!!call.failure || 'collect' in action);
      const [next, more, actions] = spy.outcome(call);
      return [this.watchSnapshot(next), more, actions?.map((each) => this.action(each))];
    };
    return Object.assign(() => {}, action, { resolve });
  }

  action(action: unknown): unknown {
    if (typeof action === 'function') {
      if ('resolve' in action) return this.#builtIn(action as unknown as BuiltIn);
      return action.name === NAVIGATE ? this.code(action, 'a `navigate`', 'decides') : action;
    }
    if (!isRecord(action) || typeof action.params !== 'function') return action;
    const named: unknown = this.#machine.implementations.actions[action.type as string];
    const isRun = typeof named === 'function' && ('resolve' in named || named.name === NAVIGATE);
    const reader = `the params of "${action.type as string}"`;
    return { ...action, params: this.code(action.params, reader, isRun ? 'decides' : 'carried') };
  }
}

type Replace = <T extends object, Key extends keyof T>(object: T, key: Key, value: unknown) => void;

function instrumentState(state: AnyStateNode, wrap: Wrapper, replace: Replace): void {
  const actions = (list: readonly unknown[]): unknown[] => list.map((action) => wrap.action(action));
  replace(state, 'entry', actions(state.entry));
  replace(state, 'exit', actions(state.exit));
  for (const transition of [state.initial, ...transitionsOf(state)]) {
    replace(transition, 'actions', actions(transition.actions));
    if ('guard' in transition && transition.guard)
      replace(transition, 'guard', wrap.guard(transition.guard, labelOfTransition(transition)));
  }
  if (state.output) replace(state, 'output', wrap.code(state.output, `the output of "${state.id}"`, 'decides'));
  for (const [i, invoke] of state.invoke.entries()) {
    const use = isFlowLogic(logicOfInvoke(state, i)) ? 'decides' : 'carried';
    if (invoke.input) replace(invoke, 'input', wrap.code(invoke.input, `the input of "${invoke.id}"`, use));
  }
}

function instrumentMachine(machine: FlowMachine, wrap: Wrapper, replace: Replace): void {
  for (const state of statesOf(machine.root)) instrumentState(state, wrap, replace);
  const { implementations } = machine;
  const each = (named: object, change: (code: unknown, name: string) => unknown): object =>
    Object.fromEntries(Object.entries(named).map(([name, code]) => [name, change(code, name)]));
  replace(machine, 'implementations', {
    ...implementations,
    guards: each(implementations.guards, (guard, name) => wrap.guard(guard, name)),
    actions: each(implementations.actions, (action) => wrap.action(action)),
  });
  const begin = machine.getInitialSnapshot.bind(machine);
  replace(machine, 'getInitialSnapshot', (...args: Parameters<typeof begin>) => wrap.watchSnapshot(begin(...args)));
  // The transitions of a request are in no chart, and can write context too.
  const select = machine.getTransitionData.bind(machine);
  replace(machine, 'getTransitionData', (snapshot: AnyMachineSnapshot, event: AnyEventObject) => {
    const transitions = select(snapshot, event);
    if (event.type !== MOVE || !event.assigned) return transitions;
    return transitions.map((each) => ({ ...each, actions: each.actions.map((action) => wrap.action(action)) }));
  });
}

/** Returns the function that puts everything back. */
export function instrument(app: App, spy: Spy, guards: GuardAnswers): () => void {
  const undo: (() => void)[] = [];
  const replace: Replace = (object, key, value) => {
    const was = Object.getOwnPropertyDescriptor(object, key);
    if (!Reflect.set(object, key, value)) return;
    undo.push(() => (was ? Object.defineProperty(object, key, was) : Reflect.deleteProperty(object, key)));
  };
  const wrappers = new Map(
    flowSitesOf(app)
      .map(machineOf)
      .map((machine) => [machine, new Wrapper(machine, spy, guards)]),
  );
  for (const [machine, wrap] of wrappers) instrumentMachine(machine, wrap, replace);

  // Rows and their guards are shared by all the sites of one screen.
  const done = new Set<object>();
  const isNew = (object: object): boolean => done.size < done.add(object).size;
  for (const { owner, name, options, enter, leave } of app.sites) {
    const wrap = owner && wrappers.get(machineOf(owner));
    if (!wrap) continue;
    if (isNew(options)) {
      if (options.title) replace(options, 'title', wrap.code(options.title, `the title of "${name}"`, 'shown'));
      if (options.input) replace(options, 'input', wrap.code(options.input, `the input of "${name}"`, 'decides'));
    }
    for (const rule of [...enter, ...leave].filter(isNew)) {
      if (rule.guard) replace(rule, 'guard', wrap.guard(rule.guard, rule.name));
      if (rule.redirect) replace(rule, 'redirect', wrap.code(rule.redirect, `the redirect of "${name}"`, 'decides'));
      if (rule.confirm) replace(rule, 'confirm', wrap.code(rule.confirm, `the question of "${name}"`, 'shown'));
    }
  }
  return () => undo.reverse().forEach((each) => each());
}
