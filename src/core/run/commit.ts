import { transition, type AnyActorRef, type AnyMachineSnapshot, type AnyStateNode } from 'xstate';
import { MOVE, type Move, type Slots } from '../flow/flow-machine.ts';
import { contains } from '../flow/marks.ts';
import { isWithin, machineOf, type Site } from '../flow/sites.ts';
import { activeStates } from '../flow/xstate-internals.ts';
import { isEqual } from '../params.ts';
import { IMPLIED, type Draft } from '../plan/draft.ts';
import { sitesOf } from '../plan/layout.ts';
import { childOf, readOwn, type Reading } from './read.ts';

/**
 * The event that takes one flow from `snapshot` to its part of the draft. With `upTo`, it only enters that site
 * and its ancestors. A flow that the request itself starts keeps whatever it entered on its own.
 */
function moveFor(draft: Draft, flow: Site, snapshot: AnyMachineSnapshot, upTo?: Site): Move | undefined {
  const isNew = !draft.isKept(flow);
  const live = readOwn(flow, snapshot);
  const active = activeStates(snapshot);
  const entered: Slots = {};
  const changed: Slots = {};
  const domains = new Map<Site, AnyStateNode>();
  const targets = new Map<AnyStateNode, AnyStateNode[]>();

  const isWanted = (site: Site): boolean => site.owner === flow && (!upTo || isWithin(upTo, site));
  for (const site of sitesOf(draft.layout, isWanted)) {
    const slot = draft.layout.get(site)!;
    let domain = domains.get(site.parent!);
    const current = domain ? undefined : live.get(site);
    if (current && (isNew ? slot.key === IMPLIED || isEqual(current.params, slot.params) : current.key === slot.key)) {
      if (current !== slot && slot.key !== IMPLIED) changed[site.id] = isNew ? { ...slot, key: current.key } : slot;
      continue;
    }
    if (!domain) for (domain = site.state.parent!; !active.includes(domain);) domain = domain.parent!;
    domains.set(site, domain);
    if (slot.key === IMPLIED) continue;
    entered[site.id] = slot;
    // A target's ancestors are entered on the way; naming them too would enter their initial states as well.
    targets.set(domain, [...(targets.get(domain) ?? []).filter((state) => !contains(state, site.state)), site.state]);
  }

  for (const site of isNew || upTo ? [] : sitesOf(live)) {
    const isLeftAnyway = (): boolean =>
      [...targets.keys()].some((domain) => domain !== site.state && contains(domain, site.state));
    if (!draft.layout.has(site) && site.rest && !isLeftAnyway()) targets.set(site.rest.parent!, [site.rest]);
  }

  const kept = draft.kept.get(flow);
  if (!targets.size && !kept && !Object.keys(changed).length) return undefined;
  return {
    type: MOVE,
    targets: [...targets].map(([domain, states]) => [domain.id, states.map(({ id }) => id)]),
    entered,
    changed,
    kept,
  };
}

/** Moves the flows to match a draft, parents first. False when one of them threw and stayed where it was. */
export function commit(draft: Draft, reading: Reading): boolean {
  const actors = new Map<Site, AnyActorRef | undefined>();
  const changed = draft.changed();
  for (const flow of sitesOf(draft.layout, (site) => site.child)) {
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
    if (actor!.getSnapshot() === snapshot) return false;
    // Entry actions often reset a draft, so what was kept is written once more after them.
    if (move.kept && actor!.getSnapshot().status === 'active')
      actor!.send({ ...move, targets: [], entered: {}, changed: {} });
  }
  return true;
}

/**
 * The snapshot that `flow` would have with the draft entered as far as `upTo`, worked out with no effects. An enter
 * guard judges this, so a link meets the same context as a person who walks there.
 */
export function preview(draft: Draft, reading: Reading, flow: Site, upTo: Site): AnyMachineSnapshot {
  let snapshot = draft.isKept(flow)
    ? reading.flows.get(flow)!.snapshot
    : (childOf(preview(draft, reading, flow.owner!, flow), flow)!.getSnapshot() as AnyMachineSnapshot);
  if (snapshot.status === 'error') throw snapshot.error;
  if (draft.isKept(upTo) && !draft.kept.has(flow)) return snapshot;
  const move = moveFor(draft, flow, snapshot, upTo);
  if (move) [snapshot] = transition(machineOf(flow), snapshot, move);
  return move?.kept ? { ...snapshot, context: { ...snapshot.context, ...move.kept } } : snapshot;
}
