// What navchart/react asks of the core, beyond a coordinator's public API. Each function takes the coordinator.
import type { Engine } from '../run/engine.ts';
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import { engineOf, type Coordinator } from '../coordinator.ts';
import { guardsOf } from '../decide/guards.ts';
import { positionOf, sketch } from '../decide/plan.ts';
import { setPredecessor } from '../fast-refresh.ts';
import type { Question } from '../flow/options.ts';
import { isWithin, machineOf } from '../flow/sites.ts';
import { readAddress } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { toHref } from '../navigation.ts';
import { findKey, lastOf, siteAt, sitesOf, visibleSites } from '../plan/layout.ts';
import type { Step } from '../request.ts';
import type { Params } from '../params.ts';
import { holds, type SnapshotFor } from '../run/evaluate.ts';
import { pendingParams } from '../run/param-changes.ts';
import { findFlow, snapshotAt, type Reading } from '../run/read.ts';
import { sendFrom } from '../run/send-from.ts';
import type { Tree } from '../tree.ts';

/** All that the view may do with an engine, besides the functions below. */
export type ViewPort = Pick<
  Engine,
  'base' | 'external' | 'latest' | 'links' | 'loader' | 'page' | 'reading' | 'on' | 'report' | 'setCollapsed'
>;

export const viewPort: (coordinator: Coordinator) => ViewPort = engineOf;

export function hasEntry(coordinator: Coordinator, key: number): boolean {
  return !!findKey(engineOf(coordinator).layout, key);
}

/** True when the entry may act: it is on top, or one of a split's columns on show. */
export function isInFront(coordinator: Coordinator, key: number): boolean {
  return !!positionOf(engineOf(coordinator), key);
}

export function isGuardedTab(coordinator: Coordinator, name: string): boolean {
  return (
    sitesOf(engineOf(coordinator).layout, (site) => site.kind === 'tab' && site.name === name && site.enter.length > 0)
      .length > 0
  );
}

/**
 * Puts a leave guard on an entry, until the returned function is called. `mayLeave` is asked at each request that would
 * remove the entry, and whenever the flows come to rest, for `beforeunload`.
 */
export function guardEntry(
  coordinator: Coordinator,
  key: number,
  guard: { readonly name: string; readonly mayLeave: () => boolean; readonly confirm?: () => Question },
): () => void {
  const engine = engineOf(coordinator);
  const { ownGuards } = engine;
  const rule = { name: guard.name, guard: guard.mayLeave, confirm: guard.confirm };
  const change = (rules: readonly (typeof rule | object)[]): void => {
    if (rules.length) ownGuards.set(key, rules as (typeof rule)[]);
    else ownGuards.delete(key);
    // Coming to rest again lets history see whether there is unsaved work now.
    engine.schedule(() => {});
  };
  change([...(ownGuards.get(key) ?? []), rule]);
  return () => change(ownGuards.get(key)?.filter((each) => each !== rule) ?? []);
}

export type { IsLayout } from '../flow/inference.ts';
export type { Reading };

export function snapshotIn(reading: Reading, actor: AnyActorRef | undefined): AnyMachineSnapshot | undefined {
  return reading.flows.get(findFlow(reading, actor)!)?.snapshot;
}

/** Sends a flow an event from the entry with this key, which is refused if it is stale and would navigate. */
export function sendAs(
  coordinator: Coordinator,
  key: number | undefined,
  actor: AnyActorRef,
  event: AnyEventObject,
): void {
  const engine = engineOf(coordinator);
  const send = (): void => sendFrom(engine, key, actor, event);
  if (engine.page.beforeRequest) engine.page.beforeRequest(send);
  else send();
}

/** The keys of the entries that their guards will take away once the flows have these `external` values. */
export function keysLapsingWith(coordinator: Coordinator, values: Params): number[] {
  const { reading, layout } = engineOf(coordinator);
  const snapshotFor: SnapshotFor = ({ site }) => {
    const snapshot = snapshotAt(reading, site);
    const fed = Object.entries(values).filter(([key]) => key in (machineOf(site.owner!).flowOptions.external ?? {}));
    return { ...snapshot, context: { ...snapshot.context, ...Object.fromEntries(fed) } };
  };
  return sitesOf(layout, (site) => !!site.owner && site.kind !== 'tab')
    .flatMap((site) => guardsOf(layout, site, -1))
    .filter((guard) => guard.rule.guard && !holds(guard, snapshotFor, () => {}))
    .flatMap(({ site, index }) =>
      sitesOf(layout, (each) => isWithin(each, site)).flatMap((each) => {
        const slot = layout.get(each)!;
        return [slot, ...(slot.path ?? [])].slice(each === site ? index + 1 : 0).map(({ key }) => key);
      }),
    );
}

/** What goes in an anchor's `href` for one of the app's URLs. */
export function hrefOf(coordinator: Coordinator, url: string): string {
  return toHref(engineOf(coordinator).links, url);
}

const hrefs = new WeakMap<Tree, string>();

/** The `href` of what is shown, with no tracking params or fragment. Every link on the page asks for it. */
export function shownHref(coordinator: Coordinator): string {
  const { tree, layout, base } = engineOf(coordinator);
  if (!hrefs.has(tree)) hrefs.set(tree, hrefOf(coordinator, formatUrl(layout, base)));
  return hrefs.get(tree)!;
}

/** The fragment of the link that led to what is shown. The URL of no screens has it too, and costs nothing at depth. */
export function shownFragment(coordinator: Coordinator): string {
  return engineOf(coordinator).url([]).split('#')[1] ?? '';
}

/** The params that an entry will have once the `setParams` calls that wait for a check have passed, if there are any. */
export function pendingParamsOf(coordinator: Coordinator, key: number): Params | undefined {
  const engine = engineOf(coordinator);
  return pendingParams(engine, engine.waiting, key);
}

/** For development: when the paused coordinator starts, it stops the old one and takes its place. */
export function succeed(coordinator: Coordinator, old: Coordinator): void {
  setPredecessor(engineOf(coordinator), { engine: engineOf(old), stop: old.stop });
}

/** False for a link of another origin or scheme, or outside the base. */
export function isOwnLink(coordinator: Coordinator, url: string): boolean {
  try {
    return !!readAddress(url, engineOf(coordinator).links, coordinator.getUrl);
  } catch {
    return false;
  }
}

/** False for a URL that is invalid, or would show the not-found screen. */
export function hasScreenAt(coordinator: Coordinator, url: string): boolean {
  try {
    return !sketch(engineOf(coordinator), { type: 'open', url }).isNotFound;
  } catch {
    return false;
  }
}

/** Starts to load the data and the lazy code of what a step from the entry with this key would show. */
export function preloadStep(coordinator: Coordinator, step: Step, key: number | undefined): void {
  const engine = engineOf(coordinator);
  engine.loader?.preload(step, key);
  try {
    const { layout } = sketch(engine, step);
    for (const site of visibleSites(layout))
      for (const { name } of new Set([site, siteAt(layout, lastOf(layout, site))])) void engine.page.loadCode?.(name);
  } catch {
    // It leads nowhere. The request itself will say so, if it is made.
  }
}
