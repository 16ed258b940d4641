import { isWithin, ownerOf, type App, type Site } from '../flow/sites.ts';
import { Invalid, isRecord } from '../params.ts';
import type { StackChoice, Step, Target } from '../request.ts';
import { paramsFor, type Draft } from './draft.ts';
import {
  depthOf,
  frontStack,
  nestedStacks,
  presentationsOf,
  screensOf,
  selectedTab,
  siteAt,
  sitesOf,
  topOf,
  type Cursor,
} from './layout.ts';
import { isShared, pushShared } from './shared-screens.ts';

/** The stack that a step acts on, and the entry that it acts as: the top one, unless a split's column is the caller. */
export interface Position {
  readonly stack: Site;
  readonly caller: Cursor | undefined;
  /** A layout acts as the screen in front, but its `setParams` is for its own entry. */
  readonly layout?: Cursor;
}

/** Of the sites with one name, the one that shares the most ancestors with `from`, and then the shallowest. */
function nearest(candidates: readonly Site[], from: Site): Site | undefined {
  if (candidates.length < 2) return candidates[0];
  const scope = from.chain.findLast((ancestor) => candidates.some((site) => isWithin(site, ancestor)))!;
  return candidates.filter((site) => isWithin(site, scope)).sort((a, b) => a.chain.length - b.chain.length)[0];
}

export function findSite(app: App, name: string, from: Site): Site {
  const site = nearest(app.named.get(name) ?? [], from);
  if (!site) throw new Invalid(`There is no screen named "${name}".`);
  return site;
}

function findTab(draft: Draft, name: string, from: Site): Site {
  const tab = nearest(
    sitesOf(draft.layout, (site) => site.kind === 'tab' && site.name === name),
    from,
  );
  if (!tab) throw new Invalid(`There is no tab named "${name}" on show.`);
  return tab;
}

export function positionOn(draft: Draft, stack: Site): Position {
  const inner = nestedStacks(draft.layout, stack).at(-1)!;
  return { stack: inner, caller: topOf(draft.layout, inner) };
}

export function positionFor(draft: Draft, { tab, below }: StackChoice, own: Position): Position {
  if (below) {
    if (!presentationsOf(draft.layout).length) throw new Invalid('Nothing is presented, so there is no stack below.');
    return positionOn(draft, frontStack(draft.layout, 1));
  }
  return tab === undefined ? own : positionOn(draft, findTab(draft, tab, own.stack));
}

/** Adds a screen to its parent: on the parent's path after the caller, or as a state. */
export function add(draft: Draft, site: Site, params: unknown, caller: Cursor | undefined): void {
  const parent = site.parent!;
  draft.enterAncestors(site, params);
  if (site.kind === 'path') {
    draft.clearAbove(parent);
    const from = caller?.site === parent ? caller.index + 1 : 0;
    draft.setPath(parent, from, [{ name: site.name, params: paramsFor(site, params) }]);
  } else {
    if (caller && isWithin(site, caller.site)) draft.setPath(caller.site, caller.index + 1, []);
    draft.enter(site, paramsFor(site, params));
  }
  draft.target = site;
}

/** Leaves `site` on top of its stack. A child flow stays at whichever step it is on. */
function uncover(draft: Draft, site: Site): void {
  if (site.kind === 'screen') draft.popTo({ site, index: -1 });
}

function push(draft: Draft, site: Site, params: unknown, { stack, caller }: Position): void {
  const screen = site.name;
  if (site.stack.options.present && !draft.layout.has(site.stack)) {
    throw new Invalid(`"${screen}" is presented, not pushed. Use present().`);
  }
  const owner = ownerOf(site);
  const isAbove = !caller || (owner === caller.site ? site !== owner : owner.order > caller.site.order);
  const isOnStack = site.stack === stack || nestedStacks(draft.layout, site.stack).includes(stack);
  if (isAbove && isOnStack) {
    add(draft, site, params, caller);
    uncover(draft, site);
    if (!caller || draft.layout.has(caller.site)) return;
  }
  throw new Invalid(
    `"${screen}" cannot be pushed on "${(caller?.site ?? stack).name}". Nest it there, list it in a \`path\`, or use go().`,
  );
}

/** Takes away the caller and all above it, and leaves the tidying up to the verb. */
function drop(draft: Draft, { site, index }: Cursor): void {
  draft.popTo({ site, index: Math.max(index - 1, -1) });
  if (index < 0) draft.remove(site);
}

function pop(draft: Draft, count: number, { stack, caller }: Position): void {
  if (!Number.isInteger(count) || count < 1)
    throw new Invalid(`Cannot pop ${count} screens: give a whole number above 0.`);
  if (caller) draft.popTo(caller);
  const depth = depthOf(draft.layout, stack);
  if (count >= depth) throw new Invalid(`Cannot pop ${count} of ${depth}: the root of a stack stays.`);
  while (count > 0) {
    const { site, index } = topOf(draft.layout, stack)!;
    const fromPath = Math.min(count, index + 1);
    drop(draft, { site, index: fromPath ? index + 1 - fromPath : -1 });
    draft.prune(site.parent);
    count -= fromPath || 1;
  }
}

function popTo(draft: Draft, name: string, stack: Site): void {
  for (const site of screensOf(draft.layout, stack).reverse()) {
    const index = draft.layout.get(site)!.path?.findLastIndex((entry) => entry.name === name) ?? -1;
    if (index >= 0 || site.name === name) return draft.popTo({ site, index });
  }
  // The name of a child flow stands for its first screen.
  const first = screensOf(draft.layout, stack).find((site) =>
    site.chain.some((each) => each.child && each.stack === stack && each.id === name),
  );
  if (!first) throw new Invalid(`Cannot pop to "${name}": it is not on the stack.`);
  draft.popTo({ site: first, index: -1 });
}

function replace(draft: Draft, site: Site, params: unknown, { stack, caller }: Position): void {
  if (!caller) return push(draft, site, params, { stack, caller });
  const isRoot = caller.index < 0 && screensOf(draft.layout, stack)[0] === caller.site;
  if (isRoot && stack.options.present && site.options.present) {
    draft.remove(stack);
    return add(draft, site, params, undefined);
  }
  if (caller.index < 0 && site !== caller.site && isWithin(site, caller.site))
    throw new Invalid(`"${site.name}" lies on "${caller.site.name}", so it cannot take its place. Use push().`);
  drop(draft, caller);
  // A child flow stays when one of its own screens takes the place, and starts again when it takes the place itself.
  if (site === caller.site.parent || !isWithin(site, caller.site.parent!)) draft.prune(caller.site.parent);
  push(draft, site, params, { stack, caller: topOf(draft.layout, stack) });
}

/** Makes the stack its root plus `path`. Entries that are already in place keep their keys. */
function setPath(draft: Draft, app: App, path: readonly Target[], stack: Site): void {
  const [root] = screensOf(draft.layout, stack);
  if (!root) throw new Invalid('There is no screen to put a path on.');
  let caller: Cursor = { site: root, index: -1 };
  for (let i = 0; i < path.length;) {
    const site = findSite(app, path[i]!.screen, caller.site);
    if (site.kind === 'path' && site.parent === caller.site) {
      const stops = [];
      for (let next = site; next.kind === 'path' && next.parent === caller.site;) {
        stops.push({ name: next.name, params: paramsFor(next, path[i]!.params) });
        if (++i === path.length) break;
        next = findSite(app, path[i]!.screen, caller.site);
      }
      draft.setPath(caller.site, caller.index + 1, stops);
      caller = { site: caller.site, index: caller.index + stops.length };
    } else {
      if (site.stack !== stack || !isWithin(site, caller.site) || site === caller.site) {
        throw new Invalid(`"${site.name}" cannot follow "${caller.site.name}" on a stack.`);
      }
      add(draft, site, path[i++]!.params, caller);
      const first = screensOf(draft.layout, stack).find((each) => isWithin(each, site));
      caller = site.kind === 'path' ? { site: site.parent!, index: 0 } : { site: first ?? site, index: -1 };
    }
  }
  draft.popTo(caller);
}

/** Brings an active site into view: selects its tabs, and takes away what covers it. */
export function reveal(draft: Draft, site: Site, keepPresentations = false): void {
  const { chain } = site;
  for (const tab of chain.filter(({ kind }) => kind === 'tab')) {
    draft.select(tab);
    draft.clearAbove(tab.parent!);
  }
  if (keepPresentations) return;
  for (const presented of presentationsOf(draft.layout)) if (!chain.includes(presented)) draft.remove(presented);
}

function go(draft: Draft, site: Site, params: unknown, { caller }: Position): void {
  const owner = isShared(site) && pushShared(draft, [{ name: site.name, params: paramsFor(site, params) }], caller);
  if (owner) return reveal(draft, owner);
  const presentsAnew = !!site.stack.options.present && !draft.layout.has(site.stack);
  add(draft, site, params, caller);
  uncover(draft, site);
  reveal(draft, site, presentsAnew);
}

function dismiss(draft: Draft): void {
  const top = presentationsOf(draft.layout).at(-1);
  if (!top) throw new Invalid('Nothing is presented, so there is nothing to dismiss.');
  draft.remove(top);
}

/** One step up: pops, or closes the presentation from its first screen. A screen without Back closes its whole flow. */
function back(draft: Draft, position: Position): void {
  const { stack, caller } = position;
  const top = caller && siteAt(draft.layout, caller);
  const isClosed = !!top && (top.options.back === false || top.isEnd);
  if (isClosed && top.owner!.stack === stack && top.owner!.rest) return draft.remove(top.owner!);
  if (!isClosed && depthOf(draft.layout, stack) > 1) return pop(draft, 1, position);
  const outer = stack.kind === 'tab' && stack.parent!.stack;
  if (outer && depthOf(draft.layout, outer) > 1) return pop(draft, 1, { stack: outer, caller: undefined });
  if (!presentationsOf(draft.layout).length) throw new Invalid('There is nowhere to go back to.');
  dismiss(draft);
}

/** Applies any step but a link to a draft. Throws `Invalid` with the reason when it makes no sense there. */
export function applyVerb(draft: Draft, app: App, step: Step, position: Position): void {
  const { stack, caller } = position;
  const find = (name: string): Site => findSite(app, name, caller?.site ?? stack);
  switch (step.type) {
    case 'push':
      return push(draft, find(step.screen), step.params, position);
    case 'pop':
      return pop(draft, step.count ?? 1, position);
    case 'popTo':
      return popTo(draft, step.screen, stack);
    case 'popToRoot':
      return draft.popToRoot(stack);
    case 'replace':
      return replace(draft, find(step.screen), step.params, position);
    case 'setPath':
      return setPath(draft, app, step.path, stack);
    case 'go':
      return go(draft, find(step.screen), step.params, position);
    case 'setParams':
      if (!caller || !isRecord(step.params)) throw new Invalid('setParams needs a screen, and an object of params.');
      return draft.setParams(position.layout ?? caller, step.params);
    case 'back':
      return back(draft, position);
    case 'dismiss':
      return dismiss(draft);
    case 'dismissAll':
      return presentationsOf(draft.layout).forEach((site) => draft.remove(site));
    case 'select': {
      const tab = findTab(draft, step.tab, stack);
      return selectedTab(draft.layout, tab.parent!) === tab ? draft.popToRoot(tab) : draft.select(tab);
    }
    case 'present': {
      const site = find(step.screen);
      if (!site.options.present)
        throw new Invalid(`"${site.name}" is not a presentation. Give it \`present\`, or use push().`);
      return add(draft, site, step.params, undefined);
    }
    default:
      throw new Invalid(`"${step.type}" is not a verb.`);
  }
}
