import type { AnyStateNode } from 'xstate';
import { roleOf, rulesOf } from '../chart/describe-marks.ts';
import { guardName, invokedName, nameOf } from '../chart/names.ts';

type Config = Readonly<Record<string, unknown>>;

function mapValues<T>(record: object | undefined, map: (value: T) => unknown): Config | undefined {
  return record && Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value as T)]));
}

function actionNames(actions: unknown): string[] | undefined {
  return actions ? [actions].flat().map((action) => nameOf(action, 'unnamed action')) : undefined;
}

function transitions(config: unknown): Config[] | undefined {
  if (config === undefined) return undefined;
  return [config].flat().map((each) => {
    const { target, guard, actions, reenter, description } = (
      typeof each === 'string' ? { target: each } : (each ?? {})
    ) as Config;
    return { target, guard: guard && guardName(guard), actions: actionNames(actions), reenter, description };
  });
}

/**
 * A machine's config with its structure and names only. Whatever is not listed here stays behind, which is how
 * initial context, inputs, outputs, params and `meta` are withheld.
 */
export function definitionOf(state: AnyStateNode): Config {
  const { config } = state;
  const description = [config.description, roleOf(state), ...rulesOf(state)].filter(Boolean).join('\n');
  const invoke = [config.invoke ?? []].flat().map(({ id, onDone, onError, onSnapshot }, index) => ({
    id,
    src: invokedName(state, index),
    onDone: transitions(onDone),
    onError: transitions(onError),
    onSnapshot: transitions(onSnapshot),
  }));
  return {
    id: config.id,
    type: config.type,
    initial: config.initial && state.initial.target[0]?.key,
    history: config.history,
    target: config.target,
    description: description || undefined,
    tags: config.tags,
    entry: actionNames(config.entry),
    exit: actionNames(config.exit),
    invoke: invoke.length ? invoke : undefined,
    on: mapValues(config.on, (each) => transitions(each ?? {})),
    after: mapValues(config.after, transitions),
    always: transitions(config.always),
    onDone: transitions(config.onDone),
    states: config.states && mapValues(state.states, definitionOf),
  };
}
