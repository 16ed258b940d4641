import type { Host } from '../flow/host.ts';
import { isWithin } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import { sitesOf, type Layout } from '../plan/layout.ts';
import { placeOf } from '../plan/place.ts';
import { add, findSite } from '../plan/verbs.ts';
import type { Engine } from './engine.ts';
import { createRequest } from './gate.ts';
import { checkpointsOf, firstChange, passes, redirectOf, type Checkpoint } from './guards.ts';
import { isSameData, type Reading } from './read.ts';

export interface Lapse {
  readonly point: Checkpoint;
  /** The flow's own transition entered the screen just now, so it never met the gate. */
  readonly isUnadmitted: boolean;
}

/**
 * The outermost entry whose enter guard does not hold. `checked` is the last reading in which all held, and `admitted`
 * says whether the gate has just let an entry in.
 */
export function findLapse(
  now: Reading,
  checked: Reading | undefined,
  admitted: (point: Checkpoint) => boolean,
  host: Host,
): Lapse | undefined {
  for (const site of sitesOf(
    now.layout,
    (each) => each.owner && each.kind !== 'tab' && (each.enter.length || each.options.path),
  )) {
    const { snapshot } = now.flows.get(site.owner!)!;
    const isNew = !checked || firstChange(now.layout, checked.layout, site) < 0;
    if (!isNew && isSameData(checked.flows.get(site.owner!)?.snapshot, snapshot)) continue;
    for (const point of checkpointsOf(now.layout, site, -1, false)) {
      const isUnadmitted = isNew && !admitted(point);
      const { guard, check } = point.rule;
      if ((isUnadmitted && (check ?? !guard)) || (guard && !passes(point, () => snapshot, host)))
        return { point, isUnadmitted };
    }
  }
  return undefined;
}

/**
 * Takes a screen away from under its guard, asking no leave guard. One that a transition entered is then requested
 * through the gate, so that its guard can check, divert or redirect. False when nothing could take its place.
 */
export function evict(engine: Engine, { point, isUnadmitted }: Lapse, shown: Layout | undefined): boolean {
  const { layout, flows } = engine.reading;
  const { site, index } = point.cursor;
  const draft = new Draft(layout, engine.nextKey);
  const needsSuccessor = index < 0 && !site.rest && !!point.rule.redirect;
  if (needsSuccessor) {
    const { screen, params } = redirectOf(point, () => flows.get(site.owner!)!.snapshot);
    add(draft, findSite(engine.app, screen, site), params, undefined);
  }
  if (draft.isKept(site) && !draft.cut(point.cursor, isUnadmitted ? shown : undefined)) return false;
  engine.move(draft);
  if (isUnadmitted && !needsSuccessor) {
    const place = placeOf(layout, { includes: (tab) => isWithin(site, tab) });
    engine.gate.run(createRequest({ place, source: 'flow' }));
  }
  return true;
}
