import { machineOf, pathSite, sitesOf } from '../../core/internal.ts';
import { type Engine } from '../../core/ports/model.ts';
import { flowSitesOf } from '../model/charts.ts';
import { isScreen } from '../model/front.ts';
import type { Facts } from '../options.ts';
import type { Region, Regions } from '../search/regions.ts';

/** What an invariant is given. The regions that it looks at are added to `seen`. */
export function factsOf({ app, reading: { layout, flows }, tree }: Engine, regions: Regions, seen: Set<Region>): Facts {
  const paramsOf = (screen: string): unknown[] => {
    const sites = (app.named.get(screen) ?? []).filter(isScreen);
    if (!sites.length) throw new Error(`There is no screen named "${screen}".`);
    for (const site of sites) seen.add(regions.of(site));
    return sitesOf(layout).flatMap((site) => {
      const { params, path = [] } = layout.get(site)!;
      const onPath = path.filter(({ name }) => sites.includes(pathSite(site, name)));
      return [...(sites.includes(site) ? [params] : []), ...onPath.map((entry) => entry.params)];
    });
  };
  return {
    paramsOf,
    has: (screen) => paramsOf(screen).length > 0,
    contextOf: (flow) => {
      const sites = flowSitesOf(app).filter((site) => machineOf(site).config === flow.config);
      if (!sites.length) throw new Error(`The flow "${flow.id}" is not part of this app.`);
      for (const site of sites) seen.add(regions.ofFlow(site));
      const running = sites.find((site) => flows.has(site));
      if (!running) return undefined;
      return flows.get(running)!.snapshot.context as never;
    },
    getTree: () => {
      for (const region of regions.all) seen.add(region);
      return tree;
    },
  };
}
