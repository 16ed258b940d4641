import { Invalid, isEqual } from '../params.ts';
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { contains } from '../flow/marks.ts';
import { isLevel, isWithin, type Site } from '../flow/sites.ts';
import { levelsIn, levelsKey, slotsOf, type FlowHost, type Level, type Slot, type Slots } from '../flow/slots.ts';
import { IMPLIED, isFixed, type Draft } from '../plan/draft.ts';
import { entryAt, levelsOf, siteAt, sitesOf } from '../plan/layout.ts';
import type { ParamsEvent } from '../request.ts';
import { hosts } from '../xstate/host.ts';
import { MOVE, type Move } from '../xstate/hosted-machine.ts';
import { activeStates } from '../xstate/internals.ts';
import { rehearse, tryStep } from '../xstate/transaction.ts';
import { withPlan } from './first-params.ts';
import { childOf, readOwn, type Reading } from './read.ts';

/** The record of the levels on a site's path, if the draft has others than the snapshot. */
function levelsFor(draft: Draft, owner: Site, snapshot: AnyMachineSnapshot, upTo?: Site): Level[] | undefined {
  const sites = levelsOf(draft.layout, owner).filter((site) => !upTo || isWithin(upTo, site));
  if (upTo && !sites.length) return undefined;
  const held = levelsIn(slotsOf(snapshot), owner.id);
  const isSame = sites.length === held.length && sites.every((site, i) => draft.layout.get(site) === held[i]!.slot);
  if (isSame && (!sites.length || draft.isKept(owner))) return undefined;
  return sites.map((site) => ({
    level: site.level!,
    flow: site.child && site.name.slice(site.prefix.length),
    slot: draft.layout.get(site)!,
  }));
}

/**
 * The event that takes one flow from `snapshot` to its part of the draft. With `upTo`, it only enters that site
 * and its ancestors. A flow that the request itself starts keeps whatever it entered on its own.
 */
function moveFor(draft: Draft, flow: Site, snapshot: AnyMachineSnapshot, upTo?: Site): Move | undefined {
  const isNew = !draft.isKept(flow);
  const live = readOwn(flow, snapshot);
  const active = activeStates(snapshot);
  const entered: Slots = {};
  const changed: Record<string, Slot | Level[]> = {};
  const domains = new Map<Site, AnyStateNode>();
  const targets = new Map<AnyStateNode, AnyStateNode[]>();
  let assigned = draft.kept.get(flow);

  const isWanted = (site: Site): boolean => site.owner === flow && !isLevel(site) && (!upTo || isWithin(upTo, site));
  for (const site of sitesOf(draft.layout, isWanted)) {
    const slot = draft.layout.get(site)!;
    const levels = site.listed.length > 0 && levelsFor(draft, site, snapshot, upTo);
    if (levels) changed[levelsKey(site.id)] = levels;
    let domain = domains.get(site.parent!);
    const current = domain ? undefined : live.get(site);
    const hasSameParams = slot.key === IMPLIED || isEqual(current?.params, slot.params);
    if (current && (isNew ? hasSameParams || isFixed(site) : current.key === slot.key)) {
      if (current !== slot && slot.key !== IMPLIED) changed[site.id] = isNew ? { ...slot, key: current.key } : slot;
      const { assign } = site.options;
      if (assign && !hasSameParams)
        assigned = { ...assigned, ...assign({ context: snapshot.context, params: slot.params }) };
      continue;
    }
    if (!domain) for (domain = site.state.parent!; !active.includes(domain);) domain = domain.parent!;
    domains.set(site, domain);
    if (slot.key === IMPLIED) continue;
    entered[site.id] = slot;
    // A target's ancestors are entered on the way; naming them too would enter their initial states as well.
    targets.set(domain, [...(targets.get(domain) ?? []).filter((state) => !contains(state, site.state)), site.state]);
  }

  for (const site of isNew || upTo ? [] : sitesOf(live, (each) => !isLevel(each))) {
    const isLeftAnyway = (): boolean =>
      [...targets.keys()].some((domain) => domain !== site.state && contains(domain, site.state));
    if (!draft.layout.has(site) && site.rest && !isLeftAnyway()) targets.set(site.rest.parent!, [site.rest]);
  }

  if (!targets.size && !assigned && !Object.keys(changed).length) return undefined;
  return {
    type: MOVE,
    targets: [...targets].map(([domain, states]) => [domain.id, states.map(({ id }) => id)]),
    entered,
    changed,
    assigned,
  };
}

/** Moves the flows to match a draft, parents first. Throws when one of them threw and stayed where it was. */
export function commit(draft: Draft, reading: Reading): void {
  const actors = new Map<Site, AnyActorRef | undefined>();
  const changed = draft.changed();
  for (const flow of sitesOf(draft.layout, (site) => !!site.child)) {
    const parent = flow.owner && actors.get(flow.owner)?.getSnapshot();
    const actor = flow.owner ? parent && childOf(parent, flow) : reading.flows.get(flow)!.actor;
    const snapshot = actor?.getSnapshot() as AnyMachineSnapshot | undefined;
    actors.set(flow, actor);
    const isConcerned =
      snapshot !== reading.flows.get(flow)?.snapshot ||
      draft.kept.has(flow) ||
      changed.some((site) => site.owner === flow);
    const move = isConcerned && snapshot?.status === 'active' && moveFor(draft, flow, snapshot);
    if (!move) continue;
    actor!.send(move);
    if (actor!.getSnapshot() === snapshot)
      throw new Invalid(`A flow threw on the way there. The error has been reported.`);
    // Entry actions often reset a draft, so what was kept is written once more after them.
    if (draft.kept.has(flow) && actor!.getSnapshot().status === 'active')
      actor!.send({ ...move, targets: [], entered: {}, changed: {} });
  }
}

/** Tells each flow of its screens whose params a committed draft changed in place. */
export function tellParams({ updated, layout }: Draft, { flows }: Reading): void {
  for (const cursor of updated) {
    const { site, index } = cursor;
    // A later step of the same request may have taken the entry away.
    if (!layout.has(site) || index >= (layout.get(site)!.path?.length ?? 0)) continue;
    const { params } = entryAt(layout, cursor);
    const event: ParamsEvent = {
      type: 'navchart.params',
      screen: siteAt(layout, cursor).name.slice(site.prefix.length),
      params,
    };
    flows.get(site.owner!)?.actor.send(event);
  }
}

/**
 * The snapshot that `flow` would have with the draft entered as far as `upTo`, worked out with no effects. An enter
 * guard judges this, so a link meets the same context as a person who walks there.
 */
export function preview(draft: Draft, reading: Reading, flow: Site, upTo: Site): AnyMachineSnapshot {
  const walk = (flow: Site, upTo: Site): AnyMachineSnapshot => {
    const actor = draft.isKept(flow) ? reading.flows.get(flow)!.actor : childOf(walk(flow.owner!, flow), flow)!;
    let snapshot = actor.getSnapshot() as AnyMachineSnapshot;
    if (snapshot.status === 'error') throw snapshot.error;
    if (draft.isKept(upTo) && !draft.kept.has(flow)) return snapshot;
    const move = moveFor(draft, flow, snapshot, upTo);
    if (move) snapshot = tryStep(actor, snapshot, move);
    return { ...snapshot, context: { ...snapshot.context, ...draft.kept.get(flow) } };
  };
  const root = reading.flows.get(flow.chain[0]!)!.actor;
  return withPlan(hosts.get(root.system) as FlowHost, draft.layout, () =>
    rehearse(root.system, () => walk(flow, upTo)),
  );
}
