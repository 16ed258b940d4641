import {
  excludes,
  findSite,
  isAfter,
  isLevel,
  isPathItem,
  isWithin,
  ownerOf,
  pathOwnerOf,
  type Site,
} from '../flow/sites.ts';
import { Invalid, isRecord } from '../params.ts';
import type { StackChoice, Step, Target } from '../request.ts';
import { add, coversOf, inNewEntry, routedLayerOf, selectTabsOf } from './add.ts';
import { isOtherRun, isShared, pushShared } from './build.ts';
import type { Draft } from './draft.ts';
import {
  depthOf,
  firstOf,
  frontStack,
  lastOf,
  nestedStacks,
  presentationsOf,
  screensOf,
  selectedTab,
  siteAt,
  sitesOf,
  topOf,
  type Cursor,
} from './layout.ts';
import { entryOn, setPathAfter } from './paths.ts';
import { offeredBy, takerOf, targetParams } from './site-params.ts';

/** The stack that a step acts on, and the entry that it acts as: the top one, unless a split's column is the caller. */
export interface Position {
  readonly stack: Site;
  readonly caller: Cursor | undefined;
  /** A layout acts as the screen in front, but its `setParams` is for its own entry. */
  readonly layout?: Cursor;
}

/** Of the tabs with one name, the one that shares the most ancestors with `from`, and then the shallowest. */
function findTab(draft: Draft, name: string, from: Site): Site {
  const tabs = sitesOf(draft.layout, (site) => site.kind === 'tab' && site.name === name);
  const scope = from.chain.findLast((ancestor) => tabs.some((tab) => isWithin(tab, ancestor)));
  if (!scope) throw new Invalid(`There is no tab named "${name}" on show.`);
  return tabs.filter((tab) => isWithin(tab, scope)).sort((a, b) => a.chain.length - b.chain.length)[0]!;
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

/** Leaves `site` on top of its stack. A child flow stays at whichever step it is on. */
function uncover(draft: Draft, site: Site): void {
  if (site.kind === 'screen') draft.popTo({ site, index: -1 });
}

/** True when the site's panel is closed, so that pushing it opens that. */
function opensPanel({ layout }: Draft, { stack }: Site): boolean {
  return stack.kind === 'stack' && !layout.has(stack);
}

/** True when the site can go on the caller's stack, over the caller and in place of nothing under it. */
function isPushable({ layout }: Draft, site: Site, { stack, caller }: Position): boolean {
  const item = site.chain.find(isPathItem);
  const own = (item ?? site).stack;
  if (own !== stack && !nestedStacks(layout, own).includes(stack)) return false;
  if (!caller || (item && entryOn(pathOwnerOf(item), caller))) return true;
  const isRival = (each: Site): boolean =>
    caller.site.chain.some((held) => held.parent && held.parent === each.parent && excludes(each, held));
  const owner = item ? pathOwnerOf(item) : site;
  return isAfter(owner, caller.site) && !owner.chain.some(isRival);
}

/** A screen of the caller's own flow on a path needs a new entry of that flow when it is for other params. */
function runFor({ layout }: Draft, site: Site, params: unknown): Site {
  const flow = site.chain.findLast((each) => each.child && isLevel(each));
  return (flow && isOtherRun(layout, flow, site, offeredBy(site, params)) && inNewEntry(site)) || site;
}

function push(draft: Draft, named: Site, params: unknown, position: Position): void {
  const { stack, caller } = position;
  const { name } = named;
  if (opensPanel(draft, named)) return uncover(draft, add(draft, named, params, caller));
  if (named.stack.options.present && !draft.layout.has(named.stack)) {
    throw new Invalid(`"${name}" is presented, not pushed. Use present().`);
  }
  const run = runFor(draft, named, params);
  const site = [run, inNewEntry(run)].find((each) => each && isPushable(draft, each, position));
  if (!site) {
    const under = caller ? siteAt(draft.layout, caller) : stack;
    throw new Invalid(
      `"${name}" cannot be pushed on "${under.name}". Nest it there, list it in a \`path\`, or use go().`,
    );
  }
  uncover(draft, add(draft, site, params, caller));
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
    if (index >= 0 || (site.name === name && site.kind !== 'stack')) return draft.popTo({ site, index });
  }
  // The name of a child flow stands for its first screen.
  const flow = sitesOf(draft.layout, (site) => !!site.child && site.stack === stack && site.name === name).at(-1);
  const first = flow && screensOf(draft.layout, stack).find((site) => isWithin(site, flow));
  if (!first) throw new Invalid(`Cannot pop to "${name}": it is not on the stack.`);
  draft.popTo(firstOf(first));
}

function replace(draft: Draft, site: Site, params: unknown, { stack, caller }: Position): void {
  if (!caller) return push(draft, site, params, { stack, caller });
  const isRoot = caller.index === firstOf(caller.site).index && screensOf(draft.layout, stack)[0] === caller.site;
  const presents = site.options.present ?? (site.stack.options.present && !draft.layout.has(site.stack));
  if (isRoot && stack.options.present && presents) {
    draft.remove(stack);
    return void add(draft, site, params, undefined);
  }
  if (caller.index < 0 && site !== caller.site && isWithin(site, caller.site))
    throw new Invalid(`"${site.name}" lies on "${caller.site.name}", so it cannot take its place. Use push().`);
  drop(draft, caller);
  // A child flow stays when one of its own screens takes the place, and starts again when it takes the place itself.
  if (site === caller.site.parent || !isWithin(site, caller.site.parent!)) draft.prune(caller.site.parent);
  push(draft, site, params, { stack, caller: topOf(draft.layout, stack) });
}

/** Makes the stack its root plus `path`. Entries that are already in place keep their keys. */
function setPath(draft: Draft, path: readonly Target[], stack: Site): void {
  const [root] = screensOf(draft.layout, stack);
  if (!root) throw new Invalid('There is no screen to put a path on.');
  let caller = firstOf(root);
  /** The screens and flows for one path, which go on it together. */
  let run: { readonly site: Site; readonly params: unknown }[] = [];
  const moveTo = (site: Site, cursor: Cursor): void => {
    const first = screensOf(draft.layout, stack).find((each) => isWithin(each, site));
    caller = site.kind === 'path' || !first ? cursor : firstOf(first);
  };
  const putRun = (): void => {
    if (!run.length) return;
    const stops = run.map(({ site, params }) => ({ name: site.name, params: targetParams(site, params) }));
    const last = setPathAfter(draft, entryOn(pathOwnerOf(run[0]!.site), caller)!, stops).at(-1)!;
    moveTo(siteAt(draft.layout, last), last);
    run = [];
  };
  for (const { screen, params } of path) {
    // A name inside a flow is looked for in the entry of that flow that has just been put there.
    const find = (): Site => takerOf(findSite(screen, caller.site), params);
    const isOnPath = (site: Site): boolean =>
      site === site.chain.find(isPathItem) && !!entryOn(pathOwnerOf(site), caller);
    if (run[0] && !(isOnPath(find()) && pathOwnerOf(find()) === pathOwnerOf(run[0].site))) putRun();
    const site = find();
    if (isOnPath(site)) {
      run.push({ site, params });
      continue;
    }
    if (site.stack !== stack || !isPushable(draft, site, { stack, caller }))
      throw new Invalid(`"${site.name}" cannot follow "${caller.site.name}" on a stack.`);
    const added = add(draft, site, params, caller);
    moveTo(added, lastOf(draft.layout, ownerOf(added)));
  }
  putRun();
  draft.popTo(caller);
}

function go(draft: Draft, named: Site, params: unknown, { caller }: Position): void {
  const site = runFor(draft, named, params);
  const shared =
    isShared(site) &&
    pushShared(
      draft,
      { pieces: [{ site, params: targetParams(site, params) }], offered: offeredBy(site, params) },
      { caller },
    );
  const target = (draft.target = shared || add(draft, site, params, caller, true));
  if (!shared) uncover(draft, target);
  selectTabsOf(draft, target, draft.isCold ? undefined : routedLayerOf(target));
  for (const cover of coversOf(draft, target)) draft.remove(cover);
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
export function applyVerb(draft: Draft, step: Step, position: Position): void {
  const { stack, caller } = position;
  const find = (name: string): Site => findSite(name, caller?.site ?? stack);
  const aim = (verb: typeof push, site: Site, params: unknown): void => {
    const taker = takerOf(site, params);
    verb(draft, taker, params, position);
    if (taker !== site) draft.target = draft.target!.chain[site.chain.length - 1]!;
  };
  switch (step.type) {
    case 'push':
      return aim(push, find(step.screen), step.params);
    case 'pop':
      return pop(draft, step.count ?? 1, position);
    case 'popTo':
      return popTo(draft, step.screen, stack);
    case 'popToRoot':
      return draft.popToRoot(stack);
    case 'replace':
      return aim(replace, find(step.screen), step.params);
    case 'setPath':
      return setPath(draft, step.path, stack);
    case 'go':
      return aim(go, find(step.screen), step.params);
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
      aim((_, taker) => add(draft, taker, step.params, undefined), site, step.params);
      // It may have been open already, under others.
      return coversOf(draft, draft.target!).forEach((cover) => draft.remove(cover));
    }
    default:
      throw new Invalid(`"${step.type}" is not a verb.`);
  }
}
