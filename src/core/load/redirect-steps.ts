import { plan, type Scene } from '../decide/plan.ts';
import { isWithin, type Site } from '../flow/sites.ts';
import { formatUrl } from '../links/format.ts';
import { Draft } from '../plan/draft.ts';
import { withFullNames } from '../plan/full-names.ts';
import { entryAt, findKey, frontStack, siteAt, topOf, type Layout } from '../plan/layout.ts';
import type { Step } from '../request.ts';
import { relativeTo } from '../run/signals.ts';

/** What some steps would do to a layout. Its new entries have keys that no real one has. */
export function sketchFrom(scene: Scene, layout: Layout, steps: readonly Step[]): Draft {
  let key = Number.MAX_SAFE_INTEGER / 2;
  return plan(scene, { kind: 'call', steps }, new Draft(layout, () => ++key));
}

/** The steps from a layout that shows `screen` to where its load has redirected. Back must not return to that screen. */
export function redirectSteps(scene: Scene, layout: Layout, screen: Site, to: Step): Step[] {
  const named = withFullNames(screen.owner, relativeTo(formatUrl(layout, scene.base), to));
  const step = { ...named, history: 'replace' } as Step;
  const top = topOf(layout, frontStack(layout));
  if (!top || siteAt(layout, top).name !== screen.name) return [step];
  try {
    const after = sketchFrom(scene, layout, [step]);
    const isGone = !findKey(after.layout, entryAt(layout, top).key);
    const isAncestor = top.index < 0 && !!after.target && isWithin(after.target, top.site);
    if (isGone || isAncestor) return [step];
    const steps: Step[] = [{ type: 'back' }, step];
    sketchFrom(scene, layout, steps);
    return steps;
  } catch {
    // The screen is the root of its stack, or the target is invalid, which the request will say.
    return [step];
  }
}
