import { and, not, or, stateIn, type AnyStateNode, type AnyTransitionDefinition } from 'xstate';
import { machineOf, type Site } from '../../core/internal.ts';

interface BuiltInGuard {
  readonly check?: unknown;
  readonly guards?: readonly unknown[];
  readonly stateValue?: unknown;
}

/** The name of a guard, action or actor, however it was given. Its params are never part of it. */
export function nameOf(implementation: unknown, unnamed: string): string {
  if (typeof implementation === 'string') return implementation;
  const { type, name } = implementation as { type?: unknown; name?: unknown };
  if (typeof type === 'string') return type;
  // A function written in place is named after the key that holds it.
  return typeof name === 'string' && !/^(|guard|actions|entry|exit)$/.test(name) ? name : unnamed;
}

/** A guard in words, such as `hasName and not isBusy`. */
export function guardName(guard: unknown, isOperand = false): string {
  const { check, guards = [], stateValue } = guard as BuiltInGuard;
  // Minifiers rename XState's own functions, so each is known by the checker that it carries.
  const is = (sample: unknown): boolean => check === (sample as BuiltInGuard).check;
  if (is(not('' as never))) return `not ${guardName(guards[0], true)}`;
  if (is(stateIn(''))) return `in ${typeof stateValue === 'string' ? stateValue : JSON.stringify(stateValue)}`;
  const operator = is(and([])) ? ' and ' : is(or([])) && ' or ';
  if (!operator) return nameOf(guard, 'unnamed guard');
  const text = guards.map((each) => guardName(each, true)).join(operator);
  return isOperand ? `(${text})` : text;
}

/** What a state invokes, by its name in `setup({ actors })` if it has one. */
export function invokedName(state: AnyStateNode, index: number): string {
  const { src, id } = [state.config.invoke].flat()[index]!;
  return typeof src === 'string' ? src : (id ?? machineName(src) ?? 'service');
}

/** A machine's `id`, unless it was left to XState. */
export function machineName(logic: unknown): string | undefined {
  return (logic as { config?: { id?: string } } | undefined)?.config?.id;
}

export function flowName(site: Site): string {
  return machineName(machineOf(site)) ?? (site.parent ? site.name : 'root');
}

function triggerOf(transition: AnyTransitionDefinition): string {
  const { eventType, source, delay } = transition as AnyTransitionDefinition & { delay?: number | string };
  if (delay !== undefined) return `after ${typeof delay === 'number' ? `${delay} ms` : delay}`;
  if (eventType === `xstate.done.state.${source.id}`) return 'onDone';
  for (const [index, { id }] of source.invoke.entries()) {
    const subject = source.invoke.length > 1 ? `${invokedName(source, index)} ` : '';
    if (eventType === `xstate.done.actor.${id}`) return `${subject}onDone`;
    if (eventType === `xstate.error.actor.${id}`) return `${subject}onError`;
    if (eventType === `xstate.snapshot.${id}`) return `${subject}onSnapshot`;
  }
  return eventType || 'always';
}

/** One of the transitions that a state has for one event: `save [isValid]`, or `save [else]` after that one. */
export function transitionName(transition: AnyTransitionDefinition, isFallback: boolean): string {
  const condition = transition.guard ? guardName(transition.guard) : isFallback && 'else';
  return triggerOf(transition) + (condition ? ` [${condition}]` : '');
}
