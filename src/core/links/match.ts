import type { App, Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { choicesAfter, routesOf } from './choices.ts';
import { matchSegments } from './match-segments.ts';
import { fold, queryKey } from './pattern.ts';
import { decode } from './spelling.ts';
import { declaredIn, readValues } from './values.ts';

/** A screen that a URL speaks of. */
export interface Piece {
  readonly site: Site;
  readonly params: Params;
}

/** A URL, matched up to and including one piece. */
interface Match extends Piece {
  /** The rank of this piece's segments. */
  readonly rank: string;
  /** How many segments are used up, and how often each query key has been declared. */
  readonly offset: number;
  readonly uses: ReadonlyMap<string, number>;
}

export interface Matched {
  /** Outermost first. There are none when no screen has the URL. */
  readonly pieces: readonly Piece[] | undefined;
  /** The presentations that the query opens, bottom first. */
  readonly overlays: readonly Piece[];
  /** The query parts that no screen declares. */
  readonly unclaimed: readonly string[];
}

/** A route's schema is shown this many query keys at most. */
const MAX_KEYS = 100;

const nameOf = (part: string): string => decode(part.split('=')[0]!);

/** Finds the screens that a URL spells out: of all that fit, the ones that have a fixed segment soonest. */
export function matchAddress(app: App, segments: readonly string[], query: readonly string[]): Matched {
  const path = { segments, folded: segments.map((segment) => fold(decode(segment))) };
  const values = new Map<string, (string | undefined)[]>();
  for (const part of query) {
    const name = nameOf(part);
    if (!values.has(name)) values.set(name, []);
    values.get(name)!.push(/=(.*)/.exec(part)?.[1]!.replaceAll('+', ' ').replaceAll('/', '%2F'));
  }
  const claim = (match: Match | undefined): void =>
    match?.uses.forEach((count, key) => {
      while (count--) values.delete(queryKey(key, count));
    });

  let hasBadQuery = false;
  /** The rank of a route that is all fixed and has the whole path, but not this query. No lesser match may take its URL. */
  let floor = '';
  const extend = (previous: Match, site: Site, form = site.pattern!.segments): Match | undefined => {
    const fit = matchSegments(form, path, previous.offset);
    if (!fit) return undefined;
    const { raw, rank } = fit;
    const { kind, query, keys } = site.pattern!;
    const schema = site.options.params;
    const offset = previous.offset + rank.length;
    const uses = new Map(previous.uses);
    for (const key of query) {
      const parts = values.get(queryKey(key, uses.get(key) ?? 0));
      if (parts) raw.set(key, parts);
      uses.set(key, (uses.get(key) ?? 0) + 1);
    }
    // A route takes whichever other keys its schema knows.
    const offered = kind === 'route' ? [...values.keys()].filter((key) => !raw.has(key)).slice(0, MAX_KEYS) : [];
    for (const key of offered) raw.set(key, values.get(key)!);
    // A piece with no segments says nothing unless its query is there, or it is the first screen under its parent.
    const isBare = kind === 'piece' && !rank;
    if (isBare && !raw.size && (site.kind === 'path' || (query.length && previous.site.kind === 'screen')))
      return undefined;
    let params = readValues(schema, raw);
    hasBadQuery ||= !params && isBare && raw.size > 0 && offset === segments.length;
    if (!params && kind === 'route' && offset === segments.length && form.every(({ fixed }) => fixed)) floor = rank;
    if (!params) return undefined;
    if (offered.length) params = declaredIn(schema, params, keys);
    for (const key of offered) if (Object.hasOwn(params, key) || (schema && raw.get(key)![0] === '')) uses.set(key, 1);
    return { site, params, rank, offset, uses };
  };

  /** Adds pieces until the segments are used up. It keeps its own stack, because a path can be thousands deep. */
  const complete = (first: Match): Match[] | undefined => {
    const tried = new Set<string>();
    const pending = [{ match: first, next: 0 }];
    hasBadQuery = false;
    while (pending.length) {
      const frame = pending.at(-1)!;
      const choice = choicesAfter(frame.match.site)[frame.next++];
      if (choice) {
        const match = extend(frame.match, choice);
        const id = match && [choice.order, match.offset, ...(match.rank ? [] : match.uses.values())].join();
        if (id && !tried.has(id)) pending.push({ match, next: 0 });
        if (id) tried.add(id);
      } else if (frame.match.offset < segments.length) pending.pop();
      else return hasBadQuery ? undefined : pending.map(({ match }) => match);
    }
    return undefined;
  };

  const start: Match = { site: app.root, params: {}, rank: '', offset: 0, uses: new Map() };
  const routes = routesOf(app);
  const overlays: Match[] = [];
  for (const key of values.keys()) {
    const site = routes.find(({ pattern }) => pattern!.kind === 'overlay' && pattern!.query[0] === key);
    const match = site && extend(start, site);
    if (match) overlays.push(match);
    claim(match);
  }

  let best: Match[] | undefined;
  const rankOf = (matches: readonly Match[]): string => matches.map(({ rank }) => rank).join('');
  const consider = (first: Match | undefined): void => {
    const matches = first && complete(first);
    if (matches && (!best || rankOf(matches) > rankOf(best))) best = matches;
  };
  for (const site of routes)
    if (site.pattern!.kind === 'route') for (const form of site.pattern!.forms) consider(extend(start, site, form));
  consider(start);
  if (best && rankOf(best) < floor) best = undefined;
  claim(best?.at(-1));
  return {
    pieces: best?.filter((match) => match !== start),
    overlays,
    unclaimed: query.filter((part) => values.has(nameOf(part))),
  };
}
