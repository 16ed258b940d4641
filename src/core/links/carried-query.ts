// The query of a set of tabs or a layout is in the URL of every screen inside. A `url` piece gets it by following that
// row's piece. A `route` follows nothing, so these add the keys to it and read them again.
import type { Site } from '../flow/sites.ts';
import { pickParams, without } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { sitesOf, type Layout } from '../plan/layout.ts';
import type { Link } from './match.ts';
import { readValues } from './values.ts';

/** The rows whose query goes with a route: those around it, and the tabs that the app always has, which a panel covers. */
export function carriersOf(layout: Layout, routed: Site): Site[] {
  return sitesOf(layout, (site) => {
    const { kind, options, pattern, chain } = site;
    if (!pattern?.query.length || pattern.kind === 'overlay' || site === routed) return false;
    if (routed.chain.includes(site)) return kind === 'tabs' || !!options.layout;
    return kind === 'tabs' && chain.every(({ isInitial }) => isInitial);
  });
}

/** Gives each of them what the link has for its keys, in place. An invalid value counts as none. Returns those keys. */
export function takeCarried(draft: Draft, routed: Site, { values }: Link): string[] {
  return carriersOf(draft.layout, routed).flatMap((site) => {
    const { query } = site.pattern!;
    const schema = site.options.params!;
    const others = without(draft.layout.get(site)!.params, (key) => query.includes(key));
    const withOthers = {
      '~standard': { validate: (input: unknown) => schema['~standard'].validate({ ...others, ...(input as object) }) },
    };
    const raw = new Map([...values].filter(([key]) => query.includes(key)));
    const params = readValues(withOthers, raw) ?? pickParams(schema, others);
    if (params) draft.setParams({ site, index: -1 }, Object.fromEntries(query.map((key) => [key, params[key]])));
    return query;
  });
}
