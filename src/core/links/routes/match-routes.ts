import { bySite, type App, type Site } from '../../flow/sites.ts';
import { tolerant, validate, without, type Params, type Schema } from '../../params.ts';
import { choicesAfter } from '../choices.ts';
import { claim, complete, readLink, type Link, type Match } from '../match.ts';
import type { Parts } from '../spelling.ts';
import { readValues } from '../values.ts';
import { matchSegments, rankOf } from './match-segments.ts';
import { routeOf } from './read-route.ts';
import { overlaysOf, routesFor } from './route-index.ts';

/** A route's schema is shown this many query keys at most. */
const MAX_KEYS = 100;

/** The sites that a link can begin with. A screen that several paths share is there once, unless pieces can follow it. */
function candidatesFor(app: App, link: Link): Site[] {
  const sites = routesFor(app, link).sort((a, b) => +routeOf(a)!.isLoose - +routeOf(b)!.isLoose || bySite(a, b));
  return sites.filter((site) => sites.find(({ name }) => name === site.name) === site || choicesAfter(site).length);
}

/** ArkType passes on the keys that it does not declare, such as tracking params. They are known by taking any value. */
function declaredIn(schema: Schema, params: Params, named: readonly string[]): Params {
  if (schema['~standard'].vendor !== 'arktype') return params;
  return without(params, (key) => !named.includes(key) && !validate(schema, { ...params, [key]: Symbol() }).issues);
}

/** Adds the query to what a route's segments say. A whole URL takes whichever other keys its schema knows. */
function matchQuery(site: Site, raw: Map<string, Parts>, offset: number, { values }: Link): Match | undefined {
  const { kind, query, keys } = site.pattern!;
  const schema = site.options.params;
  const uses = new Map(query.map((key) => [key, 1]));
  if (!schema) return { site, params: {}, offset, uses };
  for (const key of query) if (values.has(key)) raw.set(key, values.get(key)!);
  const offered = kind === 'route' ? [...values.keys()].filter((key) => !raw.has(key)).slice(0, MAX_KEYS) : [];
  for (const key of offered) raw.set(key, values.get(key)!);
  const read = readValues(tolerant(schema), raw);
  if (!read) return undefined;
  const params = offered.length ? declaredIn(schema, read, keys) : read;
  for (const key of offered) if (Object.hasOwn(params, key) || raw.get(key)![0] === '') uses.set(key, 1);
  return { site, params, offset, uses };
}

/** The presentations that a query opens, bottom first, and the parts of it that they leave. */
export function matchOverlays(app: App, query: readonly string[]): { overlays: Match[]; rest: readonly string[] } {
  const link = readLink([], query);
  const overlays: Match[] = [];
  let rest = query;
  for (const key of link.values.keys()) {
    const site = overlaysOf(app).find(({ pattern }) => pattern!.kind === 'overlay' && pattern!.query[0] === key);
    const match = site && matchQuery(site, new Map(), 0, link);
    if (!match) continue;
    overlays.push(match);
    rest = claim(link, match, rest);
  }
  return { overlays, rest };
}

function rankOfPieces(pieces: readonly Match[]): string {
  return pieces.flatMap(({ site }) => site.pattern!.segments.map(({ fixed }) => rankOf(fixed))).join('');
}

/**
 * The screens that a URL spells out, outermost first. Nothing when no screen has the URL. Of the routes that fit and of
 * its reading as `url` pieces alone, the one that has a fixed segment soonest wins.
 */
export function matchLink(app: App, link: Link): Match[] | undefined {
  const pieces = complete({ site: app.root, params: {}, offset: 0, uses: new Map() }, link)?.slice(1);
  let best: { readonly matches: Match[]; readonly rank: string } | undefined;
  const consider = (matches: Match[], rank: string): void => {
    if (!best || rank > best.rank) best = { matches, rank };
  };
  /** The rank of a route that is all fixed and has the whole path, but not this query. No lesser match may take its URL. */
  let floor = '';
  for (const site of candidatesFor(app, link)) {
    const { kind, forms } = routeOf(site)!;
    for (const form of kind === 'route' ? forms : []) {
      const fit = matchSegments(form, link);
      if (!fit) continue;
      const first = matchQuery(site, fit.raw, fit.rank.length, link);
      const matches = first && complete(first, link);
      if (matches) consider(matches, fit.rank + rankOfPieces(matches.slice(1)));
      if (!first && form.length === link.segments.length && form.every(({ fixed }) => fixed)) floor = fit.rank;
    }
  }
  if (pieces) consider(pieces, rankOfPieces(pieces));
  return best && best.rank >= floor ? best.matches : undefined;
}
