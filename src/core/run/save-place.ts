import { Invalid, isRecord, validate, type Params } from '../params.ts';
import { placeOf, type Place, type Restoring } from '../plan/place.ts';
import { slotsOf } from '../flow/slots.ts';
import { excludes, machineOf, type Site } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import { holdsEnd, sitesOf, type Layout } from '../plan/layout.ts';
import type { Reading } from './read.ts';

/** The layout to return to: a running job is put back to the step before it, and a flow at its end is closed. */
export function layoutToReturnTo({ layout, flows }: Reading): Layout {
  const jobs = sitesOf(layout, (site) => site.isJob);
  const ends = sitesOf(layout, (site) => holdsEnd(layout, site));
  if (!jobs.length && !ends.length) return layout;
  const draft = new Draft(layout, () => Infinity);
  for (const { owner } of ends) draft.remove(owner!);
  for (const site of jobs) {
    if (!draft.layout.has(site)) continue;
    // Slots outlive their states, so the newest one among its siblings is the step that the job replaced.
    const slots = slotsOf(flows.get(site.owner!)!.snapshot);
    const keyOf = ({ id }: Site): number => slots[id]?.key ?? -Infinity;
    const [before] = site
      .parent!.states.filter((other) => other.kind === 'screen' && excludes(site, other) && !other.isJob)
      .filter((other) => !site.rest && keyOf(other) > layout.get(site.parent!)!.key)
      .sort((a, b) => keyOf(b) - keyOf(a));
    if (before) draft.enter(before, slots[before.id]!.params);
    else draft.cut({ site, index: -1 });
  }
  draft.tidy();
  return draft.layout;
}

/** What a reload should bring back: every tab, and the context that each flow opted to keep. */
export function savePlace(reading: Reading): Place {
  const keptBy = (site: Site): Params | undefined => {
    const keys = Object.keys(machineOf(site).flowOptions.keep ?? {});
    const context = reading.flows.get(site)?.snapshot.context as Params | undefined;
    return context && keys.length ? Object.fromEntries(keys.map((key) => [key, context[key]])) : undefined;
  };
  return placeOf(layoutToReturnTo(reading), { includes: () => true, keptBy });
}

/** Restores the saved values that pass the schemas of their flow's `keep`. */
export function keeper(onProblem?: (error: unknown) => void): Restoring['keep'] {
  return (draft, flow, saved) => {
    if (!flow.child || !isRecord(saved)) return;
    const kept: Record<string, unknown> = {};
    for (const [key, schema] of Object.entries(machineOf(flow).flowOptions.keep ?? {})) {
      if (!Object.hasOwn(saved, key)) continue;
      const result = validate(schema!, saved[key]);
      if (result.issues)
        onProblem?.(new Invalid(`The saved "${key}" of "${flow.name}" is invalid: ${result.issues[0]?.message}`));
      else kept[key] = result.value;
    }
    draft.kept.set(flow, kept);
  };
}
