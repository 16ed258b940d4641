import type { Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import type { Address } from './address.ts';
import { choicesAfter } from './choices.ts';
import { fold, queryKey } from './pattern.ts';
import { decode, readValues } from './values.ts';

/** One piece of a URL, matched. */
export interface Match {
  readonly site: Site;
  readonly params: Params;
  /** How many segments are used up, and how often each query key has been declared. */
  readonly offset: number;
  readonly uses: ReadonlyMap<string, number>;
}

export interface Matched {
  /** Outermost first. */
  readonly pieces: readonly Match[];
  /** The query parts that no screen declares. */
  readonly unclaimed: readonly string[];
}

const nameOf = (part: string): string => decode(part.split('=')[0]!);

/** Finds the screens that a URL spells out. It keeps its own stack, because a path can be thousands deep. */
export function matchAddress(root: Site, { segments, query }: Address): Matched | undefined {
  const values = new Map(
    query.toReversed().map((part) => [nameOf(part), part.replace(/^[^=]*=?/, '').replaceAll('+', ' ')]),
  );

  const extend = (previous: Match, site: Site): Match | undefined => {
    const pattern = site.pattern!;
    const raw: [string, string][] = [];
    let { offset, uses } = previous;
    for (const { text, fixed } of pattern.segments) {
      const segment = segments[offset++];
      if (segment === undefined || (fixed && fixed !== fold(decode(segment)))) return undefined;
      if (!fixed) raw.push([text, segment]);
    }
    for (const key of pattern.query) {
      const value = values.get(queryKey(key, uses.get(key) ?? 0));
      if (value !== undefined) raw.push([key, value]);
      uses = new Map(uses).set(key, (uses.get(key) ?? 0) + 1);
    }
    // A piece with no segments says nothing unless its query is there, or it is the first screen under its parent.
    const isSilent = !pattern.segments.length && !raw.length;
    if (isSilent && (site.kind === 'path' || (pattern.query.length > 0 && previous.site.kind === 'screen')))
      return undefined;
    const params = readValues(site.options.params, raw);
    if (!params && !pattern.segments.length && raw.length && offset === segments.length) hasBadQuery = true;
    return params && { site, params, offset, uses };
  };

  let hasBadQuery = false;
  const tried = new Set<string>();
  const pending: { match: Match; next: number }[] = [
    { match: { site: root, params: {}, offset: 0, uses: new Map() }, next: 0 },
  ];
  while (pending.length) {
    const frame = pending.at(-1)!;
    const choice = choicesAfter(frame.match.site)[frame.next++];
    if (choice) {
      const match = extend(frame.match, choice);
      const id =
        match && [choice.order, match.offset, ...(choice.pattern!.segments.length ? [] : match.uses.values())].join();
      if (id && !tried.has(id)) pending.push({ match, next: 0 });
      if (id) tried.add(id);
    } else if (frame.match.offset < segments.length) pending.pop();
    else if (hasBadQuery) return undefined;
    else {
      const claimed = new Set(
        [...frame.match.uses].flatMap(([key, count]) => Array.from({ length: count }, (_, i) => queryKey(key, i))),
      );
      return {
        pieces: pending.slice(1).map(({ match }) => match),
        unclaimed: query.filter((part) => !claimed.has(nameOf(part))),
      };
    }
  }
  return undefined;
}
