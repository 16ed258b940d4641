// What can be judged from a flow's own table and chart, with none of its sites made.
import type { AnyStateNode } from 'xstate';
import { isRecord } from '../../params.ts';
import { givesOneResult } from '../../xstate/internals.ts';
import { APPEARANCE_KEYS, checkAppearance, type Appearance } from '../appearance.ts';
import type { FlowMachine } from '../flow-machine.ts';
import { childFlowsOf, isFlow, listOf, nameOf, rulesOf, statesOf } from '../marks.ts';
import { finishEventOf, type AnyOptions } from '../options.ts';
import { appOf, findSite } from '../sites.ts';
import { checkRowUrl } from './check-patterns.ts';
import { failFor, type Fail } from './fault.ts';

/** Written as a record, so that the compiler asks for each new option. */
const OPTIONS = new Set(
  Object.keys({
    title: true,
    url: true,
    params: true,
    present: true,
    path: true,
    split: true,
    layout: true,
    enter: true,
    leave: true,
    back: true,
    returnable: true,
    assign: true,
    onDismiss: true,
    load: true,
    hold: true,
    finish: true,
    route: true,
    under: true,
    flow: true,
    tabs: true,
    stack: true,
    input: true,
    onDone: true,
  } satisfies Record<Exclude<keyof AnyOptions, keyof Appearance>, true>).concat(APPEARANCE_KEYS),
);

const NOT_ON_STACK = ['path', 'tabs', 'flow', 'title', 'url', 'route', 'params', 'split'] as const;
const NOT_ON_PATH = ['present', 'split', 'layout', 'stack', 'tabs', 'assign'] as const;
const GUARD_KEYS = ['guard', 'check', 'name', 'confirm', 'redirect', 'divert'];

const orOneOf = (known: object): string =>
  Object.keys(known).length ? `, or use one of: ${Object.keys(known).join(', ')}` : '';

function checkOptions({ table }: FlowMachine, options: AnyOptions, fail: Fail): void {
  let hasAppearance = false;
  for (const key in options) {
    if (!OPTIONS.has(key)) fail(`"${key}" is not an option. Use one of: ${[...OPTIONS].join(', ')}.`);
    hasAppearance ||= APPEARANCE_KEYS.includes(key as keyof Appearance);
  }
  const { params, present, split, stack, input, onDone, finish } = options;
  if (params && !params['~standard']) fail('`params` must be a Standard Schema.');
  if (present && !['sheet', 'cover', 'alert'].includes(present)) fail('`present` must be "sheet", "cover" or "alert".');
  if (split !== undefined && ![2, 3].includes(split)) fail('`split` must be 2 or 3.');
  const appearance = hasAppearance && checkAppearance(options);
  if (appearance) fail(`it ${appearance}`);
  checkRowUrl(options, fail);
  const unknown = (stack ?? options.path)?.find((screen) => !Object.hasOwn(table, screen));
  if (unknown !== undefined) fail(`its ${stack ? 'stack' : 'path'} lists "${unknown}". Add a row for that screen.`);
  if (stack && !present) fail('a `stack` is for a presentation. Give it `present`, or give a screen a `path`.');
  const misplaced = stack && NOT_ON_STACK.find((key) => options[key] !== undefined);
  if (misplaced) fail(`it has a \`stack\` and no screen of its own, so it cannot have \`${misplaced}\`.`);
  if (input && typeof input !== 'function') fail('`input` must be a function.');
  if (onDone && typeof onDone !== 'function')
    fail("`onDone` must be a function that gives an event, such as ({ output }) => ({ type: 'picked', output }).");
  const isScreen = !(options.flow ?? options.tabs ?? stack);
  if (options.layout && !isScreen) fail('only a screen can be a layout. Nest this state in one.');
  if (options.onDismiss && !options.flow) fail('only a child flow has `onDismiss`.');
  if (options.load && !isScreen) fail('only a screen has `load`.');
  if (finish && !isScreen) fail('only a screen has `finish`.');
  if (finish && typeof finishEventOf(finish).type !== 'string')
    fail("its `finish` must be an event, such as { type: 'done' }.");
}

function checkActor({ implementations: { actors } }: FlowMachine, name: string | undefined, fail: Fail): void {
  if (!name) return;
  if (!Object.hasOwn(actors, name)) fail(`add the actor "${name}" to setup()${orOneOf(actors)}.`);
  if (!givesOneResult(actors[name]!))
    fail(
      `"${name}" never gives a result. A \`load\` or a \`check\` is an async function, a promise actor or a machine.`,
    );
}

function checkGuards(
  flow: FlowMachine,
  name: string,
  options: Pick<AnyOptions, 'enter' | 'leave'>,
  rows: ReadonlyMap<string, AnyOptions>,
): void {
  if (!options.enter && !options.leave) return;
  const fail = failFor(flow, name);
  const { guards } = flow.implementations;
  const [enter, leave] = [rulesOf(options.enter, ''), rulesOf(options.leave, '')];
  for (const rule of [...enter, ...leave]) {
    const stray = Object.keys(rule).find((key) => !GUARD_KEYS.includes(key));
    if (stray) fail(`"${stray}" is not part of a guard. Use one of: ${GUARD_KEYS.join(', ')}.`);
    if (typeof rule.guard === 'string' && !guards[rule.guard])
      fail(`add the guard "${rule.guard}" to setup()${orOneOf(guards)}.`);
    checkActor(flow, rule.check, fail);
    if (rule.divert && rule.redirect) fail('a guard can divert or redirect, not both.');
    if (rule.divert && !rule.guard && !rule.check)
      fail('a guard that diverts needs a `guard` or a `check` to pass later.');
    const target = rule.divert ?? rule.redirect;
    if (typeof target === 'string' && !rows.has(target)) fail(`its guard leads to "${target}", which is not a screen.`);
    if (rule.divert && findSite(rule.divert, appOf(flow).root).kind === 'path')
      fail(`it diverts to "${rule.divert}", which is on a path. Divert to a state.`);
  }
  if (enter.some((rule) => rule.confirm)) fail('only a leave guard can confirm.');
  if (leave.some((rule) => rule.divert ?? rule.redirect)) fail('only an enter guard can divert or redirect.');
}

function checkPathRow({ implementations }: FlowMachine, options: AnyOptions, isState: boolean, fail: Fail): void {
  const fix = options.flow ? 'A flow on a path needs no state: take that away, or rename' : 'Rename';
  if (isState) fail(`it is a state, so it cannot be on a path too. ${fix} one of them.`);
  const misplaced = NOT_ON_PATH.find((key) => options[key]);
  if (misplaced) fail(`a ${options.flow ? 'flow' : 'screen'} on a path cannot have \`${misplaced}\`. Make it a state.`);
  if (options.flow && !isFlow(implementations.actors[options.flow]))
    fail(`add the flow "${options.flow}", made with defineFlow(), to setup({ actors }).`);
}

function checkStateRow(flow: FlowMachine, options: AnyOptions, state: AnyStateNode, fail: Fail): void {
  if (state.type === 'history' || (state.type === 'final' && state.parent && !state.parent.parent))
    fail(`a ${state.type} state is left at once, so it cannot be a screen. Add a state before it.`);
  const child = flow.childFlows.length ? childFlowsOf(state)[0] : undefined;
  const source = child && (state.invoke.find(({ id }) => id === child.id)!.src as string);
  if (child && options.flow !== source) {
    const isNamed = Object.hasOwn(flow.implementations.actors, source!);
    const fix = isNamed ? `Its row needs \`flow: '${source}'\`.` : 'Name that in setup({ actors }), and in `flow`.';
    fail(`it invokes the flow "${isNamed ? source : child.flow.id}". ${fix}`);
  }
  if (!child && options.flow) fail(`it must invoke "${options.flow}", made with defineFlow().`);
  if ((child ?? options.tabs) && options.path) fail('only a screen can have a path.');
  if (!options.tabs) return;
  if (state.type !== 'parallel') fail("tabs are parallel regions. Give it `type: 'parallel'`.");
  const tabs = Object.keys(options.tabs);
  if (!tabs.length) fail('it lists no tabs.');
  const stray = tabs.find((tab) => !Object.hasOwn(state.states, tab));
  if (stray) fail(`the tab "${stray}" is not one of its regions.`);
}

/** True when the state invokes a flow. */
function checkInvokes(flow: FlowMachine, state: AnyStateNode): boolean {
  const { length } = childFlowsOf(state);
  const isMarked = (inner: AnyStateNode): boolean =>
    inner !== state && !!(nameOf(inner, flow.table) ?? childFlowsOf(inner)[0]);
  if (length > 1) failFor(flow, state.id)('it invokes two flows. Give each a state of its own.');
  if (length && statesOf(state).some(isMarked))
    failFor(
      flow,
      state.id,
    )('it invokes a flow, so it cannot hold screens too. Move them into that flow, or beside it.');
  return length > 0;
}

function checkExternal({ id, flowOptions: { external = {}, keep = {} } }: FlowMachine): void {
  for (const [key, source] of Object.entries(external)) {
    const fail = (problem: string): never => {
      throw new Error(`Flow "${id}", external value "${key}": ${problem}`);
    };
    if (!isRecord(source) || Object.keys(source).some((each) => !['get', 'subscribe', 'samples'].includes(each)))
      fail('write it as { get, subscribe, samples }.');
    if (source!.subscribe && !source!.get) fail('it has `subscribe`, so it needs `get` too.');
    if (Object.hasOwn(keep, key)) fail('it lives outside the chart, so it is not saved. Take it out of `keep`.');
  }
}

/** `root` is that of any machine with the flow's chart, so that the flow's own need not be built. */
export function checkTable(flow: FlowMachine, root: AnyStateNode): void {
  const { table } = flow;
  const states = statesOf(root);
  const named = new Map<string, AnyStateNode>();
  for (const state of states) {
    const name = nameOf(state, table);
    if (name && named.has(name))
      failFor(
        flow,
        name,
      )(`both "${named.get(name)!.id}" and "${state.id}" have this name. Give one of them an \`id\`.`);
    if (name) named.set(name, state);
  }
  const onPaths = new Set<string>();
  for (const name in table) for (const listed of listOf(table[name]!)) onPaths.add(listed);
  for (const name in table) {
    const options = table[name]!;
    const state = named.get(name);
    const fail = failFor(flow, name);
    if (onPaths.has(name)) checkPathRow(flow, options, !!state, fail);
    else if (state) checkStateRow(flow, options, state, fail);
    checkOptions(flow, options, fail);
    if (!state && !onPaths.has(name)) {
      const hint = flow.config.id ? '' : ` If it is the machine itself, give that \`id: '${name}'\`.`;
      fail(`the machine has no state with this id or key, and no path lists it.${hint}`);
    }
    if ((options.input ?? options.onDone) && (state || !options.flow))
      fail('`input` and `onDone` are for a flow on a path. A state has them in its `invoke`.');
    checkActor(flow, options.load, fail);
  }
  const invoking = flow.childFlows.length ? states.filter((state) => checkInvokes(flow, state)) : [];
  if (!named.size && !invoking.length) failFor(flow, flow.id)('it has no screens. List at least one.');
  if (flow.flowOptions.external) checkExternal(flow);
}

/** The guards of the flow's rows and tabs. `rows` are those of the flow and of its children, which they can lead to. */
export function checkAllGuards(flow: FlowMachine, rows: ReadonlyMap<string, AnyOptions>): void {
  // Many rows share one enter guard.
  const checked = new Set<unknown>();
  for (const name in flow.table) {
    const options = flow.table[name]!;
    if (options.leave ?? !checked.has(options.enter)) checkGuards(flow, name, options, rows);
    checked.add(options.enter);
    for (const tab in options.tabs) {
      const enter = (options.tabs[tab] as { shouldSelect?: AnyOptions['enter'] }).shouldSelect;
      if (enter) checkGuards(flow, tab, { enter }, rows);
    }
  }
}
