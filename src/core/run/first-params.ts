// A flow enters its first states as it is made, before any move can reach it. These tell it their params.
import type { AnyActorRef } from 'xstate';
import { isLevel, type App, type Site } from '../flow/sites.ts';
import type { FlowHost, Slot } from '../flow/slots.ts';
import { readAddress, type Links } from '../links/address.ts';
import { openAddress } from '../links/open.ts';
import { defaultParams, NO_PARAMS, type Params } from '../params.ts';
import { Draft, IMPLIED } from '../plan/draft.ts';
import { sitesOf, type Layout } from '../plan/layout.ts';
import { parentOf } from '../xstate/internals.ts';

function siteOf(layout: Layout, actor: AnyActorRef): Site | undefined {
  const parent = parentOf(actor);
  const owner = parent && siteOf(layout, parent);
  const runs = (site: Site): boolean =>
    parent ? !!owner && site.owner === owner && site.child?.id === actor.id : !site.parent;
  return sitesOf(layout, runs)[0];
}

/** Calls `run`, in which the flows that start find the params that the layout has for their states. */
export function withPlan<T>(host: FlowHost, layout: Layout | undefined, run: () => T): T {
  const outer = host.planned;
  const paramsOf = ({ key, params }: Slot): Params | undefined => (key === IMPLIED ? undefined : params);
  host.planned = (actor) => {
    const flow = layout && siteOf(layout, actor);
    const sites = flow && sitesOf(layout, (site) => site.owner === flow && !isLevel(site));
    return sites && Object.fromEntries(sites.map((site) => [site.id, paramsOf(layout!.get(site)!)]));
  };
  try {
    return run();
  } finally {
    host.planned = outer;
  }
}

/** Where the first link leads, if the app cannot start without the params in it. */
export function firstLayout(app: App, links: Links, firstUrl: () => string | undefined): Layout | undefined {
  let lastKey = 0;
  const draft = new Draft(new Map(), () => ++lastKey);
  draft.enter(app.root, NO_PARAMS);
  const url = [...draft.layout.keys()].some(({ options }) => !defaultParams(options.params)) ? firstUrl() : undefined;
  if (url === undefined) return undefined;
  draft.isCold = true;
  try {
    openAddress(
      draft,
      app,
      readAddress(url, links, () => '/'),
    );
  } catch {
    // The flow's `input` may have the params. If not, the flow says which are missing.
    return undefined;
  }
  draft.tidy();
  return draft.layout;
}
