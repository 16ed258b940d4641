import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { readPattern, type Pattern } from '../links/pattern.ts';
import { readRoute, stringsOf } from '../links/routes/read-route.ts';
import type { Params } from '../params.ts';
import type { AnyOptions, AnyVocabulary, Condition, EnterGuard, LeaveGuard, Table } from './options.ts';

/** A guard of either kind, with its shorthand spelled out. */
export interface Rule extends EnterGuard<AnyVocabulary, Params>, LeaveGuard<AnyVocabulary, Params> {
  readonly name: string;
  /** `defineFlow` has given each function a name. */
  readonly check?: string;
}

/** What one state of one flow stands for. A state can carry several: a tab, and that tab's first screen. */
export interface Mark {
  /** A `path` is a screen on a path. A `stack` has a path and no screen of its own. */
  readonly kind: 'screen' | 'flow' | 'tabs' | 'tab' | 'path' | 'stack';
  readonly name: string;
  /** Its key among the flow's slots. */
  readonly id: string;
  readonly state: AnyStateNode;
  readonly options: AnyOptions;
  readonly pattern: Pattern | undefined;
  readonly enter: readonly Rule[];
  readonly leave: readonly Rule[];
  /** For a child flow: its machine, and its key in the parent's `children`. */
  readonly child?: { readonly flow: AnyStateMachine; readonly id: string } | undefined;
}

type Guard = Condition<AnyVocabulary, Params> | EnterGuard<AnyVocabulary, Params>;

export function rulesOf(guards: Guard | readonly Guard[] | undefined, fallback: string): Rule[] {
  if (!guards) return [];
  return [guards].flat().map((each) => {
    const rule = (typeof each === 'object' ? each : { guard: each }) as Partial<Rule>;
    return { name: typeof rule.guard === 'string' ? rule.guard : (rule.check ?? fallback), ...rule };
  });
}

export function createMark(kind: Mark['kind'], name: string, state: AnyStateNode, options: AnyOptions): Mark {
  const { url, params } = options;
  const route = options.route ? readRoute(options.route) : undefined;
  // On tabs or a layout, a query alone is a piece that needs no schema.
  if (route?.kind === 'overlay' && !options.present) {
    const piece = { ...options, route: undefined, url: String(options.route), params: params ?? stringsOf(route) };
    return createMark(kind, name, state, piece as AnyOptions & { route: never });
  }
  return {
    kind,
    name,
    id: name,
    state,
    options: route?.keys.length && !params ? { ...options, params: stringsOf(route) } : options,
    pattern: route ?? (url === undefined ? undefined : readPattern(url)),
    enter: rulesOf(options.enter, `${name}.${kind === 'tab' ? 'shouldSelect' : 'enter'}`),
    leave: rulesOf(options.leave, `${name}.leave`),
  };
}

/** The name that the table knows a state by: its `id`, or else its key. */
export function nameOf(state: AnyStateNode, table: Table): string | undefined {
  const name = state.config.id ?? state.key;
  return Object.hasOwn(table, name) ? name : undefined;
}

export function statesOf(state: AnyStateNode): AnyStateNode[] {
  const states: AnyStateNode[] = [];
  const visit = (each: AnyStateNode): void => {
    states.push(each);
    for (const key in each.states) visit(each.states[key]!);
  };
  visit(state);
  return states;
}

export function contains(ancestor: AnyStateNode, state: AnyStateNode | undefined): boolean {
  while (state && state !== ancestor) state = state.parent;
  return !!state;
}

/** What can be pushed on a row's path. */
export function listOf({ path, stack }: AnyOptions): readonly string[] {
  return stack ?? path ?? [];
}

export function isFlow(logic: unknown): boolean {
  return !!(logic as { table?: unknown } | undefined)?.table;
}

export function childFlowsOf(state: AnyStateNode): NonNullable<Mark['child']>[] {
  if (!state.config.invoke) return [];
  return state.invoke.flatMap(({ id, src }, index) => {
    const inline: unknown = [state.config.invoke].flat()[index]?.src;
    const logic = (state.machine.implementations.actors[src as string] ?? inline) as AnyStateMachine;
    return isFlow(logic) ? [{ flow: logic, id }] : [];
  });
}

/** The marks of every state that has any, outermost first. */
export function readMarks(machine: AnyStateMachine, table: Table): Map<AnyStateNode, Mark[]> {
  const marks = new Map<AnyStateNode, Mark[]>();
  for (const state of statesOf(machine.root)) {
    const own: Mark[] = [];
    const tabs = state.parent && marks.get(state.parent)?.at(-1)?.options.tabs;
    const tab = tabs && Object.hasOwn(tabs, state.key) && tabs[state.key];
    if (tab) {
      const options = typeof tab === 'string' ? { title: tab } : { ...tab, enter: tab.shouldSelect };
      own.push({ ...createMark('tab', state.key, state, options), id: `tab:${state.id}` });
    }
    const name = nameOf(state, table);
    const options = (name && table[name]) || {};
    const [child] = childFlowsOf(state);
    if (child)
      own.push({ ...createMark('flow', name ?? state.key, state, options), id: name ?? `flow:${state.id}`, child });
    else if (name)
      own.push(createMark(options.tabs ? 'tabs' : options.stack ? 'stack' : 'screen', name, state, options));
    if (own.length) marks.set(state, own);
  }
  return marks;
}
