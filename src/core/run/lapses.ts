// An enter guard is a standing condition. These find the screens that it no longer allows, and take them away.
import { guardsOf, type EntryGuard } from '../decide/guards.ts';
import { plan, type Scene } from '../decide/plan.ts';
import { findSite, type Site } from '../flow/sites.ts';
import type { Draft } from '../plan/draft.ts';
import { isKept, sitesOf, type Layout } from '../plan/layout.ts';
import { add } from '../plan/add.ts';
import type { Report } from '../xstate/host.ts';
import { holds, redirectOf, snapshotsFor } from './evaluate.ts';
import { isSameData, snapshotAt, type Reading } from './read.ts';

/**
 * The outermost enter guard that does not hold. `checked` is the last reading in which all held, and `isUnjudged` says
 * whether a flow's own transition has entered the site just now, so that it never met the gate.
 */
export function findLapse(
  now: Reading,
  checked: Reading | undefined,
  isUnjudged: (site: Site) => boolean,
  report: Report,
): EntryGuard | undefined {
  const isGuarded = (site: Site): boolean =>
    !!site.owner && site.kind !== 'tab' && (site.enter.length > 0 || site.listed.length > 0);
  for (const site of sitesOf(now.layout, isGuarded)) {
    const isAsChecked =
      checked &&
      isKept(checked.layout, now.layout, site) &&
      isSameData(snapshotAt(checked, site), snapshotAt(now, site));
    const lapse =
      !isAsChecked &&
      guardsOf(now.layout, site, -1).find((each) => {
        const { guard, check } = each.rule;
        return ((check ?? !guard) && isUnjudged(site)) || (guard && !holds(each, snapshotsFor(now), report));
      });
    if (lapse) return lapse;
  }
  return undefined;
}

/** True when nothing lies beside the guard's screen for the flow to rest in, so that its redirect must take its place. */
export function needsSuccessor({ site, index, rule }: EntryGuard): boolean {
  return index < 0 && !site.rest && !!rule.redirect;
}

/** Takes a screen away from under its guard. Nothing when no other can take its place, not even one of `earlier`. */
export function evict(
  scene: Scene,
  now: Reading,
  guard: EntryGuard,
  draft: Draft,
  earlier?: Layout,
): Draft | undefined {
  if (needsSuccessor(guard)) {
    const step = redirectOf(guard, snapshotsFor(now), scene, scene.url());
    if (step.type === 'go') add(draft, findSite(step.screen, guard.site), step.params, undefined);
    else plan(scene, { kind: 'call', steps: [step] }, draft);
  }
  return !draft.isKept(guard.site) || draft.cut(guard, earlier) ? draft : undefined;
}
