// What a chart's actions and guards say when they are given no data at all.
import { assign, type AnyStateMachine, type AnyStateNode } from 'xstate';
import type { Step } from '../../core/index.ts';
import { isRecord, machineOf, statesOf, type App, type Site } from '../../core/internal.ts';
import { hosts, NAVIGATE } from '../../core/ports/model.ts';
import { flowSitesOf, labelOfTransition, transitionsOf } from './charts.ts';
import type { ContextKeys, Use } from './context-keys.ts';
import { UNKNOWN } from './unknown.ts';

type Code = (args: object, params?: unknown) => unknown;

function attempt(code: unknown, args: object): unknown {
  try {
    return (code as Code)({ context: UNKNOWN, event: UNKNOWN, params: UNKNOWN, ...args }, UNKNOWN);
  } catch {
    // What it did before it threw is all that there is to learn.
    return undefined;
  }
}

/** What a name in a chart stands for. */
function resolve(named: Record<string, unknown>, each: unknown): unknown {
  const name = isRecord(each) ? each.type : each;
  return typeof name === 'string' ? resolve(named, named[name]) : each;
}

/** An action as its function, or those that an `enqueueActions` enqueues when all its conditions hold, and when none does. */
export function actionsIn(machine: AnyStateMachine, action: unknown): Function[] {
  const code = resolve(machine.implementations.actions, action);
  if (typeof code !== 'function') return [];
  if (!('collect' in code)) return [code];
  const enqueued: unknown[] = [];
  const add = (each: unknown): number => enqueued.push(each);
  const enqueue = new Proxy(add, { get: (_, name) => (given: never) => name === 'assign' && add(assign(given)) });
  attempt(code.collect, { enqueue, check: () => true, self: UNKNOWN, system: UNKNOWN });
  attempt(code.collect, { enqueue, check: () => false, self: UNKNOWN, system: UNKNOWN, context: {}, event: {} });
  const isItself = (each: unknown): boolean => resolve(machine.implementations.actions, each) === code;
  return enqueued.flatMap((each) => (isItself(each) ? [] : actionsIn(machine, each)));
}

/** True when an action may write one of these keys of context. */
export function mayWrite(action: Function, keys: readonly string[]): boolean {
  const { assignment } = action as { assignment?: unknown };
  const written = typeof assignment === 'function' ? attempt(assignment, { spawn: UNKNOWN }) : assignment;
  return !!assignment && keys.some((key) => !isRecord(written) || key in written);
}

export function actionsOf(state: AnyStateNode): unknown[] {
  return [...state.entry, ...state.exit, ...[state.initial, ...transitionsOf(state)].flatMap(({ actions }) => actions)];
}

/** The steps of every `navigate` in a flow's chart. What they take from context or an event is unknown. */
export function stepsIn(flow: Site): Step[] {
  const machine = machineOf(flow);
  const found: Step[] = [];
  const system = {};
  hosts.set(system as never, { navigate: (_: unknown, steps: Step[]) => found.push(...steps) } as never);
  const actions = statesOf(machine.root).flatMap(actionsOf);
  for (const code of actions.flatMap((action) => actionsIn(machine, action)))
    if (code.name === NAVIGATE) attempt(code, { self: { system } });
  return found.filter(isRecord);
}

/** The keys of context that a guard or any other function reads when they are all there, and when none is. */
export function keysReadBy(machine: AnyStateMachine, guard: unknown): string[] {
  if (isRecord(guard) && typeof guard.params === 'function')
    return [...keysReadBy(machine, guard.params), ...keysReadBy(machine, guard.type)];
  const code = resolve(machine.implementations.guards, guard);
  if (typeof code !== 'function') return [];
  if ('check' in code)
    return ((code as { guards?: unknown[] }).guards ?? []).flatMap((each) => keysReadBy(machine, each));
  const keys: string[] = [];
  for (const value of [UNKNOWN, undefined]) {
    const context = new Proxy({}, { get: (_, key) => (typeof key === 'string' && keys.push(key), value) });
    attempt(code, { context });
  }
  return keys;
}

/** Knowing these beforehand saves the search from beginning again as it meets each. It still sees every real read. */
export function noteLikelyReads(app: App, keys: ContextKeys): void {
  const note = (machine: AnyStateMachine, code: unknown, reader: string, howUsed: (key: string) => Use): void => {
    for (const key of keysReadBy(machine, code)) keys.noteUse(keys.of(machine, key), howUsed(key), reader);
  };
  for (const { owner, name, options, enter, leave } of app.sites) {
    if (!owner) continue;
    if (typeof options.title === 'function')
      note(machineOf(owner), options.title, `the title of "${name}"`, () => 'shown');
    for (const rule of [...enter, ...leave])
      note(machineOf(owner), rule.guard, `the guard "${rule.name}"`, () => 'decides');
  }
  for (const machine of new Set(flowSitesOf(app).map(machineOf))) {
    for (const state of statesOf(machine.root)) {
      for (const each of transitionsOf(state))
        note(machine, each.guard, `the guard of "${labelOfTransition(each)}"`, () => 'decides');
      note(machine, typeof state.output === 'function' && state.output, 'its output', () => 'decides');
      for (const { input } of state.invoke)
        if (typeof input === 'function') note(machine, input, 'an input', () => 'carried');
      for (const code of actionsOf(state).flatMap((action) => actionsIn(machine, action))) {
        const { assignment = {} } = code as { assignment?: object };
        if (typeof assignment === 'function') note(machine, assignment, 'an `assign`', () => 'carried');
        for (const [name, each] of Object.entries(assignment))
          if (typeof each === 'function')
            note(machine, each, `the \`assign\` of "${name}"`, (key) => (key === name ? 'carried' : 'shown'));
      }
    }
  }
}
