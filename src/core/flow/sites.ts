import type { AnyStateNode } from 'xstate';
import type { FlowMachine } from './flow-machine.ts';
import { contains, createMark, type Mark } from './marks.ts';

/** One mark at its position in the composed app. A flow that is invoked in two places has two sets of sites. */
export interface Site extends Mark {
  readonly parent?: Site;
  /** Its ancestors, outermost first, then itself. */
  readonly chain: readonly Site[];
  /** The site that runs the flow which declares this one. The root has none. */
  readonly owner?: Site;
  /** The site that begins the stack this one is on: the root, a tab or a presentation. */
  readonly stack: Site;
  readonly children: Site[];
  /** Those of its children that are screens of its path. */
  readonly pathScreens: Site[];
  /** Those of its children that are its tabs, in the order of the bar. */
  readonly tabs: Site[];
  /** Its position in a depth-first walk; its descendants lie between this and `end`. */
  readonly order: number;
  readonly end: number;
  /** Where the flow goes when this is popped. Without one, only a sibling can take its place. */
  readonly rest?: AnyStateNode;
  /** True when entering the parent enters this one too. */
  readonly isInitial: boolean;
  /** True for the last screen of a pushed or presented flow: from there, the only way is out of the flow. */
  readonly isEnd: boolean;
  /** True for a screen that does a job as it is entered and moves on when the job ends. Re-entering would redo it. */
  readonly isJob: boolean;
  /** For a site that runs a flow: the sites of each of that flow's states. */
  readonly inside: Map<AnyStateNode, Site[]>;
  /** The sites whose piece can follow its URL, once a link has needed them. */
  choices?: readonly Site[];
}

export interface App {
  readonly root: Site;
  readonly sites: readonly Site[];
  readonly named: ReadonlyMap<string, readonly Site[]>;
  /** The fixed segments of its URLs. A param that is none of them cannot be misread. */
  readonly words: ReadonlySet<string | undefined>;
}

export function isWithin(site: Site, ancestor: Site): boolean {
  return site.order >= ancestor.order && site.order < ancestor.end;
}

export function machineOf(site: Site): FlowMachine {
  return site.child!.flow as FlowMachine;
}

/** True when two children of one site cannot be active together. */
export function excludes(a: Site, b: Site): boolean {
  let shared = a.state;
  while (!contains(shared, b.state)) shared = shared.parent!;
  return a !== b && shared.type === 'compound';
}

/** The path screens that may come after `previous` on the path of `owner`. */
export function followersOf(owner: Site, previous?: string): readonly Site[] {
  const screens = owner.pathScreens;
  const allowed = previous === undefined ? undefined : pathSite(owner, previous)?.options.path;
  return allowed ? screens.filter(({ name }) => allowed.includes(name)) : screens;
}

/** What a layout shows first. One that has this is never on top by itself: it comes and goes with its screens. */
export function indexOf(site: Site): Site | undefined {
  return site.options.layout ? site.children.find((child) => child.isInitial) : undefined;
}

/** The not-found screen, if the app has one. */
export function fallbackOf(app: App): Site | undefined {
  return app.sites.find(({ pattern }) => pattern?.kind === 'fallback');
}

export function pathSite(owner: Site, name: string): Site {
  return owner.pathScreens.find((screen) => screen.name === name)!;
}

function restOf(state: AnyStateNode, limit: AnyStateNode | undefined, flow: FlowMachine): AnyStateNode | undefined {
  const showsSomething = (candidate: AnyStateNode): boolean =>
    flow.marks.has(candidate) ||
    (candidate.type === 'parallel' ? Object.values(candidate.states) : candidate.initial.target).some(showsSomething);
  for (let inner = state; inner !== limit && inner.parent; inner = inner.parent) {
    const { type, states, initial } = inner.parent;
    if (type !== 'compound') return undefined;
    const rest = [states.idle, initial.target[0]].find((each) => each && each !== inner && !showsSomething(each));
    if (rest) return rest;
  }
  return undefined;
}

/** True when entering `node`, which is `screen` or a mode of it, invokes something whose end leads to another screen. */
function startsJob(screen: AnyStateNode, node: AnyStateNode): boolean {
  const { marks } = screen.machine as FlowMachine;
  const leadsOn = (target: AnyStateNode): boolean => !contains(screen, target) || marks.has(target);
  return (
    node.invoke.some(({ id }) =>
      node.transitions.get(`xstate.done.actor.${id}`)?.some(({ target }) => target?.some(leadsOn)),
    ) ||
    (node.type === 'compound' && node.initial.target.some((mode) => !marks.has(mode) && startsJob(screen, mode)))
  );
}

function buildApp(rootFlow: FlowMachine): App {
  const sites: Site[] = [];
  const named = new Map<string, Site[]>();
  const words = new Set<string | undefined>();
  /** A row is read once, however many paths list it. */
  const pathMarks = new Map<object, Mark>();

  const add = (mark: Mark, parent: Site | undefined, isInitial: boolean, fill?: (site: Site) => void): void => {
    const owner = parent?.child ? parent : parent?.owner;
    const state = mark.kind === 'path' ? parent!.state : mark.state;
    const position = {
      parent,
      chain: [...(parent?.chain ?? [])],
      owner,
      stack: parent?.stack as Site,
      children: [],
      pathScreens: [],
      tabs: [],
      order: sites.length,
      end: 0,
      rest: owner && restOf(state, parent === owner ? undefined : parent!.state, machineOf(owner)),
      isInitial,
      isEnd: mark.options.returnable === false && !!owner?.rest,
      isJob: mark.kind === 'screen' && startsJob(mark.state, mark.state),
      inside: new Map(),
    };
    // A spread is many times slower, and an app can have hundreds of sites.
    const site = Object.assign(position, mark, { state });
    if (!parent || mark.kind === 'tab' || mark.options.present) site.stack = site;
    site.chain.push(site);
    sites.push(site);
    parent?.children.push(site);
    if (mark.kind === 'path') parent!.pathScreens.push(site);
    if (mark.kind === 'tab') parent!.tabs[Object.keys(parent!.options.tabs!).indexOf(mark.name)] = site;
    if (mark.id === mark.name && parent) named.set(mark.name, [...(named.get(mark.name) ?? []), site]);
    if (owner && mark.kind !== 'path') owner.inside.set(mark.state, [...(owner.inside.get(mark.state) ?? []), site]);
    for (const { fixed } of mark.pattern?.segments ?? []) words.add(fixed);
    fill?.(site);
    site.end = sites.length;
  };

  const visit = (state: AnyStateNode, depth: number, parent: Site, isInitial: boolean): void => {
    const flow = state.machine as FlowMachine;
    const mark = flow.marks.get(state)?.[depth];
    if (!mark) {
      for (const child of Object.values(state.states)) {
        visit(child, 0, parent, isInitial && (state.type === 'parallel' || state.initial.target[0] === child));
      }
      return;
    }
    add(mark, parent, isInitial, (site) => {
      for (const name of mark.options.path ?? []) {
        const row = flow.table[name]!;
        const shared = pathMarks.get(row);
        pathMarks.set(row, shared?.name === name ? shared : createMark('path', name, state, row));
        add(pathMarks.get(row)!, site, false);
      }
      if (mark.child) visit(mark.child.flow.root, 0, site, true);
      else visit(state, depth + 1, site, true);
    });
  };

  const root = { ...createMark('flow', rootFlow.id, rootFlow.root, {}), child: { flow: rootFlow, id: '' } };
  add(root, undefined, true, (site) => visit(rootFlow.root, 0, site, true));
  return { root: sites[0]!, sites, named, words };
}

const apps = new WeakMap<FlowMachine, App>();

/** Every place that a root flow and its children can show something. */
export function appOf(flow: FlowMachine): App {
  if (!apps.has(flow)) apps.set(flow, buildApp(flow));
  return apps.get(flow)!;
}

/** The site itself, or for a screen on a path, the state whose path that is. */
export const ownerOf = (site: Site): Site => (site.kind === 'path' ? site.parent! : site);
