import { isPathItem, isWithin, ownerOf, type Site } from '../flow/sites.ts';
import type { Piece } from '../plan/build.ts';
import { choicesAfter } from './choices.ts';
import { fold, queryKey } from './pattern.ts';
import { decode, type Parts } from './spelling.ts';
import { readValues } from './values.ts';

export type { Piece };

/** A URL that is being matched. */
export interface Link {
  readonly segments: readonly string[];
  /** The segments in the form that fixed ones are matched in. */
  readonly folded: readonly string[];
  /** The query, less the keys that have been claimed. */
  readonly values: Map<string, Parts>;
}

/** A URL, matched up to and including one piece. */
export interface Match extends Piece {
  /** How many segments are used up, and how often each query key has been declared. */
  readonly offset: number;
  readonly uses: ReadonlyMap<string, number>;
}

export const nameOfPart = (part: string): string => decode(part.split('=')[0]!);

export function readLink(segments: readonly string[], query: readonly string[]): Link {
  const values = new Map<string, (string | undefined)[]>();
  for (const part of query) {
    const name = nameOfPart(part);
    if (!values.has(name)) values.set(name, []);
    values.get(name)!.push(/=(.*)/.exec(part)?.[1]!.replaceAll('+', ' ').replaceAll('/', '%2F'));
  }
  return { segments, folded: segments.map((segment) => fold(decode(segment))), values };
}

/** Takes the keys that a match has declared out of the link. Returns the parts of the query that are left. */
export function claim({ values }: Link, match: Match | undefined, query: readonly string[]): string[] {
  match?.uses.forEach((count, key) => {
    while (count--) values.delete(queryKey(key, count));
  });
  return query.filter((part) => values.has(nameOfPart(part)));
}

/** True when going on from `previous` to `site` puts an entry on a path. */
function isNewEntry(previous: Site, site: Site): boolean {
  const holder = ownerOf(previous);
  return site === holder || !isWithin(site, holder) || site.chain.slice(holder.chain.length).some(isPathItem);
}

/** Adds pieces until the segments are used up. It keeps its own stack, because a path can be thousands deep. */
export function complete(first: Match, { segments, folded, values }: Link): Match[] | undefined {
  let hasBadQuery = false;
  const extend = (previous: Match, site: Site): Match | undefined => {
    const pattern = site.pattern!;
    const raw = new Map<string, Parts>();
    let { offset } = previous;
    for (const { text, fixed } of pattern.segments) {
      if (offset === segments.length || (fixed && fixed !== folded[offset])) return undefined;
      if (!fixed) raw.set(text, [segments[offset]]);
      offset++;
    }
    const uses = new Map(previous.uses);
    for (const key of pattern.query) {
      const count = uses.get(key) ?? 0;
      const parts = values.get(queryKey(key, count));
      if (parts) raw.set(key, parts);
      uses.set(key, count + 1);
    }
    // A piece with no segments says nothing unless its query is there, or it is the first screen under its parent.
    const isBare = offset === previous.offset;
    if (
      isBare &&
      !raw.size &&
      (isNewEntry(previous.site, site) || (pattern.query.length && previous.site.kind === 'screen'))
    )
      return undefined;
    const params = readValues(site.options.params, raw);
    hasBadQuery ||= !params && isBare && raw.size > 0 && offset === segments.length;
    const id = [site.rank, offset, ...(isBare ? uses.values() : [])].join();
    if (!params || tried.has(id)) return undefined;
    tried.add(id);
    return { site, params, offset, uses };
  };

  const tried = new Set<string>();
  const pending = [{ match: first, next: 0 }];
  while (pending.length) {
    const frame = pending.at(-1)!;
    const choice = choicesAfter(frame.match.site)[frame.next++];
    if (choice) {
      const match = extend(frame.match, choice);
      if (match) pending.push({ match, next: 0 });
    } else if (frame.match.offset < segments.length) pending.pop();
    else return hasBadQuery ? undefined : pending.map(({ match }) => match);
  }
  return undefined;
}
