import { checkRowUrl, checkUrls } from '../links/check-urls.ts';
import { isRecord } from '../params.ts';
import { givesOneResult } from '../xstate/internals.ts';
import { appOf, indexOf, isPathItem, isWithin, machineOf, type App, type Site } from './sites.ts';
import { APPEARANCE_KEYS, checkAppearance, type Appearance } from './appearance.ts';
import type { FlowMachine } from './flow-machine.ts';
import { childFlowsOf, isFlow, listOf, nameOf, statesOf } from './marks.ts';
import { finishEventOf, type AnyOptions } from './options.ts';

/** Written as a record, so that the compiler asks for each new option. */
const OPTIONS = Object.keys({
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
} satisfies Record<Exclude<keyof AnyOptions, keyof Appearance>, true>).concat(APPEARANCE_KEYS);

const NOT_ON_STACK = ['path', 'tabs', 'flow', 'title', 'url', 'route', 'params', 'split'] as const;
const NOT_ON_PATH = ['present', 'split', 'layout', 'stack', 'tabs', 'assign'] as const;
const GUARD_KEYS = ['guard', 'check', 'name', 'confirm', 'redirect', 'divert'];

const orOneOf = (known: object): string =>
  Object.keys(known).length ? `, or use one of: ${Object.keys(known).join(', ')}` : '';

function fault(flow: FlowMachine, name: string, problem: string): never {
  throw new Error(`Flow "${flow.id}", state "${name}": ${problem}`);
}

function checkOptions(flow: FlowMachine, name: string, options: AnyOptions): void {
  const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stray) fault(flow, name, `"${stray}" is not an option. Use one of: ${OPTIONS.join(', ')}.`);
  if (options.params && !options.params['~standard']) fault(flow, name, '`params` must be a Standard Schema.');
  if (options.present && !['sheet', 'cover', 'alert'].includes(options.present)) {
    fault(flow, name, '`present` must be "sheet", "cover" or "alert".');
  }
  if (options.split !== undefined && ![2, 3].includes(options.split)) fault(flow, name, '`split` must be 2 or 3.');
  const appearance = checkAppearance(options);
  if (appearance) fault(flow, name, `it ${appearance}`);
  checkRowUrl(options, (problem) => fault(flow, name, problem));
  for (const screen of listOf(options)) {
    if (!Object.hasOwn(flow.table, screen))
      fault(flow, name, `its ${options.stack ? 'stack' : 'path'} lists "${screen}". Add a row for that screen.`);
  }
  if (options.stack) {
    if (!options.present)
      fault(flow, name, 'a `stack` is for a presentation. Give it `present`, or give a screen a `path`.');
    const misplaced = NOT_ON_STACK.find((key) => options[key] !== undefined);
    if (misplaced)
      fault(flow, name, `it has a \`stack\` and no screen of its own, so it cannot have \`${misplaced}\`.`);
  }
  const notFunction = (['input', 'onDone'] as const).find((key) => options[key] && typeof options[key] !== 'function');
  if (notFunction) fault(flow, name, `\`${notFunction}\` must be a function.`);
}

function checkTable(flow: FlowMachine): void {
  const states = statesOf(flow.root);
  const onPaths = new Set(Object.values(flow.table).flatMap(listOf));
  for (const [name, options] of Object.entries(flow.table)) {
    checkOptions(flow, name, options);
    const [state, namesake] = states.filter((each) => nameOf(each, flow.table) === name);
    if (namesake)
      fault(flow, name, `both "${state!.id}" and "${namesake.id}" have this name. Give one of them an \`id\`.`);
    if (onPaths.has(name)) {
      const fix = options.flow ? 'A flow on a path needs no state: take that away, or rename' : 'Rename';
      if (state) fault(flow, name, `it is a state, so it cannot be on a path too. ${fix} one of them.`);
      const misplaced = NOT_ON_PATH.find((key) => options[key]);
      if (misplaced)
        fault(
          flow,
          name,
          `a ${options.flow ? 'flow' : 'screen'} on a path cannot have \`${misplaced}\`. Make it a state.`,
        );
      if (options.flow && !isFlow(flow.implementations.actors[options.flow]))
        fault(flow, name, `add the flow "${options.flow}", made with defineFlow(), to setup({ actors }).`);
    }
    if ((options.input ?? options.onDone) && !(onPaths.has(name) && options.flow))
      fault(flow, name, '`input` and `onDone` are for a flow on a path. A state has them in its `invoke`.');
    if (onPaths.has(name)) continue;
    if (!state) {
      const hint = flow.config.id ? '' : ` If it is the machine itself, give that \`id: '${name}'\`.`;
      fault(flow, name, `the machine has no state with this id or key, and no path lists it.${hint}`);
    }
    if (state.type === 'history' || (state.type === 'final' && state.parent === flow.root)) {
      fault(flow, name, `a ${state.type} state is left at once, so it cannot be a screen. Add a state before it.`);
    }
    const [child] = childFlowsOf(state);
    const source = state.invoke.find(({ id }) => id === child?.id)?.src;
    if (child && options.flow !== source) {
      const isNamed = Object.hasOwn(flow.implementations.actors, source as string);
      const fix = isNamed
        ? `Its row needs \`flow: '${source as string}'\`.`
        : 'Name that in setup({ actors }), and in `flow`.';
      fault(flow, name, `it invokes the flow "${isNamed ? (source as string) : child.flow.id}". ${fix}`);
    }
    if (!child && options.flow) fault(flow, name, `it must invoke "${options.flow}", made with defineFlow().`);
    if ((child ?? options.tabs) && options.path) fault(flow, name, 'only a screen can have a path.');
    if (options.tabs) {
      if (state.type !== 'parallel') fault(flow, name, "tabs are parallel regions. Give it `type: 'parallel'`.");
      const tabs = Object.keys(options.tabs);
      if (!tabs.length) fault(flow, name, 'it lists no tabs.');
      const stray = tabs.find((tab) => !Object.hasOwn(state.states, tab));
      if (stray) fault(flow, name, `the tab "${stray}" is not one of its regions.`);
    }
  }
  for (const state of states) {
    const children = childFlowsOf(state);
    if (children.length > 1) fault(flow, state.id, 'it invokes two flows. Give each a state of its own.');
    if (children.length && statesOf(state).some((inner) => inner !== state && flow.marks.has(inner))) {
      fault(
        flow,
        state.id,
        'it invokes a flow, so it cannot hold screens too. Move them into that flow, or beside it.',
      );
    }
  }
  if (!flow.marks.size) fault(flow, flow.id, 'it has no screens. List at least one.');
}

function showsAtOnce(site: Site): boolean {
  return site.isInitial && (site.kind === 'flow' ? site.states.some(showsAtOnce) : site.kind !== 'tab');
}

function checkSite(flow: FlowMachine, app: App, site: Site): void {
  const { name, kind, options, parent } = site;
  const fail = (problem: string): never => fault(flow, name, problem);
  const coversSomething =
    options.present ?? (!indexOf(parent!) && (parent!.kind === 'screen' || parent!.kind === 'tabs'));
  if (!isPathItem(site) && kind !== 'tab' && coversSomething && !site.rest) {
    fail('there is no resting state to return to when it is closed. Put an `idle` state beside it.');
  }
  if (options.present && site.isInitial) fail('a presentation cannot be an initial state. Start in `idle`.');
  if (kind === 'stack' && site.states.length)
    fail('it has a `stack`, so it cannot hold screens too. List them in that.');
  if (
    kind === 'tab' &&
    !site.enter.length &&
    !app.sites.some((each) => each.kind === 'screen' && isWithin(each, site))
  ) {
    fail('this tab has no screen. Add a row for it or for a state in it, or give it `shouldSelect`.');
  }
  const [first] = parent!.states.filter(showsAtOnce);
  if (kind !== 'tab' && showsAtOnce(site) && first !== site) {
    fail(
      `it is always shown, and so is "${first!.name}". For tabs, give their parallel state a row with \`tabs\`; otherwise start one region in \`idle\`.`,
    );
  }
  if (options.layout && kind !== 'screen') fail('only a screen can be a layout. Nest this state in one.');
  if (options.path && indexOf(site))
    fail('a layout that starts at a screen cannot have a path. Give it to that screen.');
  if (options.onDismiss && kind !== 'flow') fail('only a child flow has `onDismiss`.');
  if (options.finish && kind !== 'screen' && kind !== 'path') fail('only a screen has `finish`.');
  if (options.finish && typeof finishEventOf(options.finish).type !== 'string')
    fail("its `finish` must be an event, such as { type: 'done' }.");
  const { guards, actors } = flow.implementations;
  if (options.load && kind !== 'screen' && kind !== 'path') fail('only a screen has `load`.');
  if (options.load && !Object.hasOwn(actors, options.load))
    fail(`add the actor "${options.load}" to setup()${orOneOf(actors)}.`);
  for (const actor of [options.load, ...[...site.enter, ...site.leave].map(({ check }) => check)]) {
    if (actor && actors[actor] && !givesOneResult(actors[actor]))
      fail(
        `"${actor}" never gives a result. A \`load\` or a \`check\` is an async function, a promise actor or a machine.`,
      );
  }
  for (const rule of [...site.enter, ...site.leave]) {
    const stray = Object.keys(rule).find((key) => !GUARD_KEYS.includes(key));
    if (stray) fail(`"${stray}" is not part of a guard. Use one of: ${GUARD_KEYS.join(', ')}.`);
    if (typeof rule.guard === 'string' && !guards[rule.guard])
      fail(`add the guard "${rule.guard}" to setup()${orOneOf(guards)}.`);
    if (rule.check && !actors[rule.check]) fail(`add the actor "${rule.check}" to setup()${orOneOf(actors)}.`);
    if (rule.divert && rule.redirect) fail('a guard can divert or redirect, not both.');
    if (rule.divert && !rule.guard && !rule.check)
      fail('a guard that diverts needs a `guard` or a `check` to pass later.');
    if (rule.divert && app.named.get(rule.divert)?.[0]?.kind === 'path') {
      fail(`it diverts to "${rule.divert}", which is on a path. Divert to a state.`);
    }
    for (const target of [rule.divert, rule.redirect]) {
      if (typeof target === 'string' && !app.named.has(target))
        fail(`its guard leads to "${target}", which is not a screen.`);
    }
  }
  if (site.enter.some((rule) => rule.confirm)) fail('only a leave guard can confirm.');
  if (site.leave.some((rule) => rule.divert ?? rule.redirect)) fail('only an enter guard can divert or redirect.');
}

function checkNames(flow: FlowMachine, app: App): void {
  for (const [name, sites] of app.named) {
    const rowOf = ({ owner, id }: Site): unknown => machineOf(owner!).table[id];
    const other = sites.find((site) => rowOf(site) !== rowOf(sites[0]!));
    const flows = [sites[0], other].map((site) => `"${site?.state.machine.id}"`).join(' and ');
    if (other)
      fault(
        flow,
        name,
        `the flows ${flows} both use this name. Give one of the states another \`id\`, or use the child flow as \`flow.withPrefix('name')\`.`,
      );
  }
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

/** Throws on a definition that could not work, naming the state and the fix. */
export function checkFlow(flow: FlowMachine): void {
  checkTable(flow);
  checkExternal(flow);
  const app = appOf(flow);
  for (const site of app.sites) if (site.owner === app.root) checkSite(flow, app, site);
  checkNames(flow, app);
  checkUrls(app, (name, problem) => fault(flow, name, problem));
}

/** What can only be judged once it is known which flow is the root. */
export function checkRoot(flow: FlowMachine): void {
  if (!flow.marks) throw new Error('createCoordinator() needs a flow. Pass the machine to defineFlow() first.');
  for (const site of appOf(flow).sites) {
    const isFixed = site.chain.every((each) => each.order < site.stack.order || each.isInitial);
    if (site.kind !== 'tab' && isFixed && site.enter.some((rule) => !rule.redirect)) {
      fault(
        flow,
        site.name,
        'it is the first screen of the app or of a tab, so nothing can show when its enter guard refuses. Add a `redirect`, or guard the tab with `shouldSelect`.',
      );
    }
  }
}
