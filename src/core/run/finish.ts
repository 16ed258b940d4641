import { finishEventOf } from '../flow/options.ts';
import { pathSite } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import { isKept, sitesOf, type Layout } from '../plan/layout.ts';
import type { Reading } from './read.ts';

/** The same changes, as far as they still apply, on a layout that the flows have since moved to by themselves. */
function rebase(planned: Draft, base: Layout): Draft {
  const draft = new Draft(base, planned.nextKey);
  for (const [flow, kept] of planned.kept) draft.kept.set(flow, kept);
  for (const site of planned.changed()) {
    const slot = planned.layout.get(site);
    if (!planned.isKept(site) && isKept(planned.base, base, site)) draft.remove(site);
    if (slot && draft.layout.has(site.parent!)) draft.put(site, slot);
  }
  return draft;
}

/** Sends each flow that a draft closes its screen's `finish`, innermost first. If there was any, returns what is left of the draft. */
export function finishFlows(draft: Draft, read: () => Reading): Draft | undefined {
  const running = read().flows;
  let isSent = false;
  for (const site of sitesOf(draft.base, ({ owner }) => !!owner && !draft.isKept(owner)).reverse()) {
    const screens = [site, ...(draft.base.get(site)!.path ?? []).map(({ name }) => pathSite(site, name))];
    const finish = screens.findLast(({ options }) => options.finish)?.options.finish;
    const actor = running.get(site.owner!)?.actor;
    if (!finish || actor?.getSnapshot().status !== 'active') continue;
    actor.send(finishEventOf(finish));
    isSent = true;
  }
  return isSent ? rebase(draft, read().layout) : undefined;
}
