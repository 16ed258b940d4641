import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import { levelsIn, slotsOf, type Slot } from '../flow/slots.ts';
import type { Site } from '../flow/sites.ts';
import { activeStates } from '../xstate/internals.ts';
import type { Load } from '../tree.ts';
import { NO_PARAMS, type Params } from '../params.ts';
import type { Layout } from '../plan/layout.ts';

export interface Running {
  readonly actor: AnyActorRef;
  readonly snapshot: AnyMachineSnapshot;
}

/** The running flows at one moment. */
export interface Reading {
  readonly layout: Layout;
  /** By the site that runs each. */
  readonly flows: ReadonlyMap<Site, Running>;
  /** By the key of each entry that has a `load`. */
  readonly loads?: ReadonlyMap<number, Loaded> | undefined;
}

/** An entry's load and, if that found nothing, the screen and params to show in the entry's place. */
export interface Loaded {
  readonly load: Load;
  readonly screen?: Site;
  readonly params?: Params;
}

const ROOT_SLOT: Slot = { key: -1, params: NO_PARAMS };

/** The active sites that one flow declares itself. */
export function readOwn(flow: Site, snapshot: AnyMachineSnapshot, into: Map<Site, Slot> = new Map()): Map<Site, Slot> {
  if (snapshot.status !== 'active') return into;
  const slots = slotsOf(snapshot);
  for (const state of activeStates(snapshot)) {
    for (const site of flow.inside.get(state) ?? []) {
      into.set(site, slots[site.id]!);
      if (!site.listed.length) continue;
      for (const { level, flow: name, slot } of levelsIn(slots, site.id)) into.set(site.levelSite(level, name), slot);
    }
  }
  return into;
}

/** The snapshot of the flow that declares an active site. */
export function snapshotAt({ flows }: Reading, site: Site): AnyMachineSnapshot {
  return flows.get(site.owner!)!.snapshot;
}

export function childOf(snapshot: AnyMachineSnapshot, site: Site): AnyActorRef | undefined {
  return (snapshot.children as Record<string, AnyActorRef | undefined>)[site.child!.id];
}

export function read(root: Site, rootActor: AnyActorRef): Reading {
  const layout = new Map([[root, ROOT_SLOT]]);
  const flows = new Map<Site, Running>();
  // A Map's iterator also visits what is added on the way, which is how child flows are reached.
  for (const site of layout.keys()) {
    const actor = site.child && (site.owner ? childOf(flows.get(site.owner)!.snapshot, site) : rootActor);
    if (!actor) continue;
    const snapshot = actor.getSnapshot() as AnyMachineSnapshot;
    flows.set(site, { actor, snapshot });
    readOwn(site, snapshot, layout);
  }
  return { layout, flows };
}

/** The site whose flow this actor is. */
export function findFlow({ flows }: Reading, actor: AnyActorRef | undefined): Site | undefined {
  for (const [site, flow] of flows) if (flow.actor === actor) return site;
  return undefined;
}

/** True when two snapshots of a flow differ in their slots at most, so guards and titles still hold. */
export function isSameData(a: AnyMachineSnapshot | undefined, b: AnyMachineSnapshot): boolean {
  return !!a && a.context === b.context && activeStates(a) === activeStates(b);
}
