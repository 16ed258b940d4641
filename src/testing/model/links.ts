import { formatUrl, type Site, type Slot } from '../../core/internal.ts';
import { sketch, type Engine } from '../../core/ports/model.ts';
import type { Samples } from './samples.ts';

export interface Link {
  readonly url: string;
  readonly site: Site;
}

/** A layout that holds just `site` and its ancestors, for each combination of their sample params. */
function layoutsFor(samples: Samples, site: Site): Map<Site, Slot>[] {
  let layouts = [new Map<Site, Slot>()];
  for (const each of site.chain) {
    layouts = layouts.flatMap((under) =>
      (each.parent ? samples.paramsOf(each) : [{}]).map((params) => {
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
  const isUnknown = (url: string): unknown => sketch(engine, { type: 'open', url }).isNotFound;
  return [['/no-such-page', '/no/such/page'].find(isUnknown) ?? []].flat();
}

/** A URL for every screen that has one, with each of its sample params. */
export function linksOf(samples: Samples, engine: Engine): Link[] {
  const links = new Map<string, Link>();
  for (const site of samples.app.sites) {
    if (!site.pattern) continue;
    const urls =
      site.pattern.isFallback && samples.inputsOf(site)[0] === undefined
        ? unknownUrls(engine)
        : layoutsFor(samples, site).map((layout) => formatUrl(layout));
    for (const url of urls) if (!links.has(url)) links.set(url, { url, site });
  }
  return [...links.values()];
}
