import type { AnyStateNode } from 'xstate';
import type { FlowMachine } from './flow-machine.ts';
import { contains, createMark, listOf, type Mark } from './marks.ts';
import { levelId } from './slots.ts';

/** The `level` of the site that stands for a flow in a path's list. It never runs: each entry of the flow is a copy of it. */
export const LISTED = -1;

/** What the children of a site are sorted by: the screens of its path, the flows of its path, and then its states. */
const [ON_PATH, ON_LEVEL, IN_STATE] = [0, 1, 2];

const rankOf = (...numbers: number[]): string => String.fromCharCode(...numbers.map((each) => each + 0x31));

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

/** What a flow's names begin with, given what those of the flow around it do. */
export function prefixWithin(outer: string, { prefix }: FlowMachine): string {
  return prefix ? `${outer}${prefix}.` : outer;
}

/**
 * One mark at its position in the composed app. A flow that is invoked in two places has two sets of sites. The sites
 * of a child flow or a path are made when they are first asked for.
 *
 * A path's first screens are entries in its owner's slot. Each flow on it is a site at a `level` of its own, and so is
 * each run of screens over a flow: a site of the kind `stack`, which has a path and no screen.
 */
export class Site implements Mark {
  readonly kind: Mark['kind'];
  /** With the prefixes of the flows that it is in. */
  readonly name: string;
  readonly id: string;
  /** For what lies on a path: the state that owns the path. */
  readonly state: AnyStateNode;
  readonly options: Mark['options'];
  readonly pattern: Mark['pattern'];
  readonly enter: Mark['enter'];
  readonly leave: Mark['leave'];
  readonly child: Mark['child'];

  readonly parent: Site | undefined;
  /** Its ancestors, outermost first, then itself. */
  readonly chain: readonly Site[];
  /** The site that runs the flow which declares this one. The root has none. */
  readonly owner: Site | undefined;
  /** The site that begins the stack this one is on: the root, a tab or a presentation. */
  readonly stack: Site;
  /** Names it within its app, and sorts it as a depth-first walk would. */
  readonly rank: string;
  /** Its place among the flows of its parent's path and the runs of screens between them. */
  readonly level: number | undefined;
  /** What `withPrefix` has put before the names in its flow's table. */
  readonly prefix: string;
  /** The rows that its path lists, as its flow's table names them. */
  readonly listed: readonly string[];
  /** Where the flow goes when this is popped. Without one, only a sibling can take its place. */
  readonly rest: AnyStateNode | undefined;
  /** True when a verb can name it. */
  readonly isNamed: boolean;
  /** True when entering the parent enters this one too. */
  readonly isInitial: boolean;
  /** True for the last screen of a pushed or presented flow: from there, the only way is out of the flow. */
  readonly isEnd: boolean;
  /** True for a screen that does a job as it is entered and moves on when the job ends. Re-entering would redo it. */
  readonly isJob: boolean;
  /** Those of its children that are its tabs, in the order of the bar. */
  readonly tabs: Site[] = [];

  readonly #states: Site[] = [];
  #inside: Map<AnyStateNode, Site[]> | undefined;
  #onPath: Map<string, Site> | undefined;
  #pathSites: readonly Site[] | undefined;
  #pathScreens: readonly Site[] | undefined;
  #original: Site | undefined;
  #order: number | undefined;
  #end = 0;
  /** On the root: every site that is no copy, and how many sites have an `order`. */
  #all: Site[] | undefined;
  #count = 0;

  constructor(mark: Mark, parent?: Site, rank = '', isInitial = true, level?: number) {
    const { kind, options } = mark;
    const owner = parent?.child ? parent : parent?.owner;
    const flow = owner?.child!.flow as FlowMachine | undefined;
    const state = kind === 'path' || level !== undefined ? parent!.state : mark.state;
    this.prefix = owner ? prefixWithin(owner.prefix, flow!) : '';
    this.kind = kind;
    this.name = kind === 'tab' ? mark.name : this.prefix + mark.name;
    this.id = mark.id;
    this.state = state;
    this.options = options;
    this.pattern = mark.pattern;
    this.enter = mark.enter;
    this.leave = mark.leave;
    this.child = mark.child;
    this.parent = parent;
    this.chain = parent ? [...parent.chain, this] : [this];
    this.owner = owner;
    this.stack = !parent || kind === 'tab' || options.present ? this : parent.stack;
    this.rank = (parent?.rank ?? '') + rank;
    this.level = level;
    this.listed = kind === 'screen' || kind === 'stack' ? listOf(options) : [];
    this.rest = level === undefined ? flow && restOf(state, parent === owner ? undefined : parent!.state, flow) : state;
    this.isNamed = !!parent && mark.id === mark.name;
    this.isInitial = isInitial;
    this.isEnd = options.returnable === false && !!owner?.rest;
    this.isJob = kind === 'screen' && startsJob(state, state);
  }

  /** Those of its children that are states. */
  get states(): readonly Site[] {
    if (this.child && !this.#inside) this.#readFlow();
    return this.#states;
  }

  /** For a site that runs a flow: the sites of each of that flow's states. */
  get inside(): ReadonlyMap<AnyStateNode, readonly Site[]> {
    return this.#inside ?? this.#readFlow();
  }

  /** The screens and flows that its path lists. */
  get pathSites(): readonly Site[] {
    return (this.#pathSites ??= this.listed.map((name) => this.pathSite(this.prefix + name)!));
  }

  get pathScreens(): readonly Site[] {
    return (this.#pathScreens ??= this.pathSites.filter(({ child }) => !child));
  }

  get pathFlows(): readonly Site[] {
    return this.pathSites.filter(({ child }) => child);
  }

  get children(): readonly Site[] {
    return this.listed.length ? [...this.pathScreens, ...this.pathFlows, ...this.states] : this.states;
  }

  /** The site that this is a copy of, in the flow as a path lists it. Any other is its own original. */
  get original(): Site {
    return (this.#original ??= this.#findOriginal());
  }

  /** Every site of the app that is no copy, depth first. This builds the whole app, so it is for tools. */
  get all(): readonly Site[] {
    const root = this.chain[0]!;
    if (root.#all) return root.#all;
    const all: Site[] = [];
    const visit = (site: Site): void => {
      site.#order = all.push(site) - 1;
      site.children.forEach(visit);
      site.#end = all.length;
    };
    visit(root);
    root.#count = all.length;
    return (root.#all = all);
  }

  /** A number of its own. For an original, that is its index in `all`, and its descendants lie between this and `end`. */
  get order(): number {
    if (this.#order === undefined && this.all) this.#order ??= this.chain[0]!.#count++;
    return this.#order!;
  }

  get end(): number {
    return this.order + 1 > this.#end ? this.order + 1 : this.#end;
  }

  /** The screen or flow with this name, if its path lists one. */
  pathSite(name: string): Site | undefined {
    let site = this.#onPath?.get(name);
    if (site?.name === name) return site;
    const own = name.slice(this.prefix.length);
    const index = name.startsWith(this.prefix) ? this.listed.indexOf(own) : -1;
    if (index < 0) return undefined;
    const mark = (this.state.machine as FlowMachine).pathMark(own);
    // Every flow of a path is a child of its owner, also when it lies over a run of screens.
    if (mark.child && this.level !== undefined) return this.parent!.pathSite(name);
    site = mark.child
      ? new Site(mark, this, rankOf(ON_LEVEL, LISTED, index), false, LISTED)
      : new Site(mark, this, rankOf(ON_PATH, index), false);
    (this.#onPath ??= new Map()).set(name, site);
    return site;
  }

  /** The site at one level of its path: for the listed flow with this `id`, or without one for a run of screens. */
  levelSite(level: number, flow?: string): Site {
    const id = levelId(this.id, level, flow);
    let site = this.#onPath?.get(id);
    if (site) return site;
    const listed = flow === undefined ? undefined : (this.state.machine as FlowMachine).pathMark(flow);
    const mark = listed
      ? { ...listed, id, child: { flow: listed.child!.flow, id } }
      : { ...createMark('stack', this.id, this.state, { path: this.listed }), id };
    site = new Site(mark, this, rankOf(ON_LEVEL, level, this.listed.indexOf(flow!)), false, level);
    (this.#onPath ??= new Map()).set(id, site);
    return site;
  }

  /** The child of this site that stands where `other` does under its own parent, which is a copy or original of this. */
  childLike(other: Site): Site {
    if (other.kind === 'path' || other.level === LISTED) return this.pathSite(other.name)!;
    if (other.level === undefined) return this.states[other.parent!.states.indexOf(other)]!;
    return this.levelSite(other.level, other.child && other.name.slice(other.prefix.length));
  }

  #findOriginal(): Site {
    const parent = this.parent?.original;
    if (!parent) return this;
    if (this.level === undefined) return parent === this.parent ? this : parent.childLike(this);
    return this.child ? parent.pathSite(this.name)! : parent;
  }

  /** Makes the sites that its flow declares, and none of those inside its child flows. */
  #readFlow(): Map<AnyStateNode, Site[]> {
    const inside = (this.#inside = new Map<AnyStateNode, Site[]>());
    const flow = this.child?.flow as FlowMachine | undefined;
    const visit = (state: AnyStateNode, parent: Site, isInitial: boolean): void => {
      for (const mark of flow!.marks.get(state) ?? []) {
        const site = new Site(mark, parent, rankOf(IN_STATE, parent.#states.length), isInitial);
        parent.#states.push(site);
        if (mark.kind === 'tab') parent.tabs[Object.keys(parent.options.tabs!).indexOf(mark.name)] = site;
        inside.set(state, [...(inside.get(state) ?? []), site]);
        if (mark.child) return;
        [parent, isInitial] = [site, true];
      }
      for (const child of Object.values(state.states))
        visit(child, parent, isInitial && (state.type === 'parallel' || state.initial.target[0] === child));
    };
    if (flow) visit(flow.root, this, true);
    return inside;
  }
}
