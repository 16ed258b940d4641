import type { EventObject } from 'xstate';
import type { Finish } from '../flow/options.ts';
import { pathSite } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import { isKept, sitesOf, type Layout } from '../plan/layout.ts';
import type { Finisher, Flows } from './flows.ts';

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

/** Innermost flow first. */
function finishFlows(draft: Draft, flows: Flows): Draft | undefined {
  const running = flows.read().flows;
  let isSent = false;
  for (const site of sitesOf(draft.base, ({ owner }) => owner && !draft.isKept(owner)).reverse()) {
    const screens = [site, ...(draft.base.get(site)!.path ?? []).map(({ name }) => pathSite(site, name))];
    const finish = screens.findLast(({ options }) => options.finish)?.options.finish;
    const actor = running.get(site.owner!)?.actor;
    if (!finish || actor?.getSnapshot().status !== 'active') continue;
    actor.send(finish.event);
    isSent = true;
  }
  return isSent ? rebase(draft, flows.read().layout) : undefined;
}

/**
 * The `finish` of a flow's last screen. A request that closes the flow from there sends it this event first, so that it
 * ends with its result.
 *
 * @example
 * welcome: { back: false, returnable: false, finish: finishWith({ type: 'done' }) }
 */
export function finishWith<const Event extends EventObject>(event: Event): Finish<Event> {
  const finish: Finish<Event> & Finisher = { '~kind': 'finish', event, finishFlows };
  return finish;
}
