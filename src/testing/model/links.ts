import { formatUrl, isListed, type Params, type Site, type Slot } from '../../core/internal.ts';
import { sketch, type Engine } from '../../core/ports/model.ts';
import type { Samples } from './samples.ts';

export interface Link {
  readonly url: string;
  /** Where it can lead: several paths may share a screen that has a route. */
  readonly sites: readonly Site[];
  readonly params: Params | undefined;
  /** True for a bare query, which shows a presentation over whatever is there. */
  readonly isRelative?: boolean;
}

/** A site's chain, with each flow that a path lists as that path's first entry. */
function runningChainOf(site: Site): Site[] {
  if (!site.parent) return [site];
  const chain = runningChainOf(site.parent);
  const parent = chain.at(-1)!;
  return [...chain, isListed(site) ? parent.levelSite(0, site.name.slice(site.prefix.length)) : parent.childLike(site)];
}

/** A layout that holds just `site` and its ancestors, for each combination of their sample params. */
function layoutsFor(samples: Samples, site: Site): Map<Site, Slot>[] {
  let layouts = [new Map<Site, Slot>()];
  for (const each of runningChainOf(site)) {
    const choices = each.parent ? samples.paramsOf(each.original) : [{}];
    layouts = layouts.flatMap((under) =>
      choices.map((params) => {
        const layout = new Map(under);
        const slot = { key: layout.size, params };
        const amend = (changes: Partial<Slot>): unknown =>
          layout.set(each.parent!, { ...layout.get(each.parent!)!, ...changes });
        if (each.kind === 'path') amend({ path: [{ ...slot, name: each.name }] });
        else layout.set(each, slot);
        if (each.kind === 'tab') amend({ selected: each.name });
        return layout;
      }),
    );
  }
  return layouts;
}

function unknownUrls(engine: Engine): string[] {
  const isUnknown = (url: string): boolean => !!sketch(engine, { type: 'open', url }).isNotFound;
  return [['/no-such-page', '/no/such/page'].find(isUnknown) ?? []].flat();
}

/** A URL for every screen that has one, with each of its sample params. */
export function linksOf(samples: Samples): Link[] {
  const links = new Map<string, Link>();
  const add = (url: string, site: Site, params?: Params, isRelative?: boolean): void => {
    const { sites = [] } = links.get(url) ?? {};
    const isShared = sites[0]?.name === site.name && !sites.includes(site);
    if (!sites.length || isShared) links.set(url, { url, sites: [...sites, site], params, isRelative });
  };
  for (const site of samples.app.sites) {
    if (!site.pattern) continue;
    if (site.pattern.kind === 'fallback' && samples.inputsOf(site)[0] === undefined) {
      for (const url of unknownUrls(samples.begin(samples.input).engine)) add(url, site);
      continue;
    }
    for (const layout of layoutsFor(samples, site)) {
      const url = formatUrl(layout);
      const running = runningChainOf(site).at(-1)!;
      const { params } = layout.get(running) ?? layout.get(running.parent!)!.path![0]!;
      add(url, site, params);
      if (site.pattern.kind === 'overlay') add(url.slice(url.indexOf('?')), site, params, true);
    }
  }
  return [...links.values()];
}
