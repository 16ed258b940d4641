import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { machineOf, statesOf, type App, type Site } from '../../core/internal.ts';
import { cached } from '../../core/ports/model.ts';

/** The sites that run a flow, the root first. */
export const flowSitesOf: (app: App) => readonly Site[] = cached((app) => app.sites.filter(({ child }) => child));

export function transitionsOf(state: AnyStateNode): AnyTransitionDefinition[] {
  return [...[...state.transitions.values()].flat(), ...(state.always ?? [])];
}

/** What `services` calls an invoked actor: its name in `setup`, or its `id` when it is written inline. */
export function serviceName(src: unknown, id: string): string {
  return typeof src === 'string' && !src.startsWith('xstate.invoke.') ? src : id;
}

/** Ends the type of an event that is made up to match a wildcard. */
export const ANY_EVENT = '(any)';

/** What one of a state's invocations runs, whether it is named or written inline. */
export function logicOfInvoke(state: AnyStateNode, index: number): object | undefined {
  const inline: unknown = [state.config.invoke].flat()[index]?.src;
  const logic: unknown = state.machine.implementations.actors[state.invoke[index]!.src as string] ?? inline;
  return typeof logic === 'object' && logic ? logic : undefined;
}

export function handles(descriptor: string, type: string): boolean {
  return (
    descriptor === type ||
    descriptor === '*' ||
    (descriptor.endsWith('.*') && `${type}.`.startsWith(descriptor.slice(0, -1)))
  );
}

/** True when the state, or one that holds it, has a transition for the event. */
export function hasHandler(state: AnyStateNode | undefined, type: string): boolean {
  if (!state) return false;
  return (
    [...state.transitions.keys()].some((descriptor) => handles(descriptor, type)) || hasHandler(state.parent, type)
  );
}

function triggerOf(state: AnyStateNode, type: string): string {
  const timer = state.after.find(({ eventType }) => eventType === type);
  if (timer) return `after ${timer.delay as string}`;
  for (const { id, src } of state.invoke) {
    const isInvokedTwice = state.invoke.some((other) => other.src === src && other.id !== id);
    const name = isInvokedTwice ? id : serviceName(src, id);
    if (type === `xstate.done.actor.${id}`) return `${name} done`;
    if (type === `xstate.error.actor.${id}`) return `${name} error`;
  }
  return type || 'always';
}

/** A transition as a person would find it in its chart. */
export function labelOfTransition({ source, eventType }: AnyTransitionDefinition): string {
  return `${source.id}: ${triggerOf(source, eventType ?? '')}`;
}

/**
 * A name for every transition of every chart in the app. A chart that runs in two places, or with two sets of
 * implementations, has one set of names.
 */
export function nameTransitions(app: App): Map<AnyTransitionDefinition, string> {
  const names = new Map<AnyTransitionDefinition, string>();
  const titles = new Map<AnyStateMachine['config'], string>();
  for (const machine of new Set(flowSitesOf(app).map(machineOf))) {
    if (!titles.has(machine.config)) {
      const namesakes = [...titles.keys()].filter(({ id }) => id === machine.config.id).length;
      titles.set(machine.config, namesakes ? `${machine.id} (${namesakes + 1})` : machine.id);
    }
    for (const state of statesOf(machine.root)) {
      const from = [titles.get(machine.config), ...state.path].join('.');
      for (const [type, branches] of [...state.transitions, ['', state.always ?? []] as const]) {
        branches.forEach((transition, i) => {
          const branch = branches.length > 1 ? ` [${i + 1}]` : '';
          const target = transition.target?.map(({ key }) => ` → ${key}`).join('') ?? '';
          names.set(transition, `${from}: ${triggerOf(state, type)}${branch}${target}`);
        });
      }
    }
  }
  return names;
}

const invokers = new WeakMap<AnyStateNode, Map<string, AnyStateNode[]>>();

/** The states of a chart that invoke an actor with this id. */
export function invokersOf(root: AnyStateNode, id: string): readonly AnyStateNode[] {
  if (!invokers.has(root)) {
    const byId = new Map<string, AnyStateNode[]>();
    for (const state of statesOf(root))
      for (const each of state.invoke) byId.set(each.id, [...(byId.get(each.id) ?? []), state]);
    invokers.set(root, byId);
  }
  return invokers.get(root)!.get(id) ?? [];
}
