import { isEqual, isRecord, type Place } from '../core/internal.ts';
import type { Saved } from './saved-format.ts';

function nodesOf(place: Place | undefined): Place[] {
  if (!isRecord(place)) return [];
  return [place, ...(Array.isArray(place.children) ? (place.children as Place[]).flatMap(nodesOf) : [])];
}

/** The kept context in a record, by the name of each flow. */
export function keptIn({ place, resume }: Pick<Saved, 'place' | 'resume'>): (readonly [string, Place['kept']])[] {
  return [...nodesOf(place), ...nodesOf(resume)].flatMap(({ name, kept }) => (kept ? [[name, kept] as const] : []));
}

/** A place without the kept values that are still as they were in an `earlier` record. */
export function withoutKept(place: Place, earlier: Saved): Place {
  // A flow on a path can be there several times.
  const olds = keptIn(earlier).filter(([name]) => name === place.name);
  const changed = Object.entries(place.kept ?? {}).filter(
    ([key, value]) => !olds.some(([, old]) => isEqual(value, old![key])),
  );
  return {
    ...place,
    kept: changed.length ? Object.fromEntries(changed) : undefined,
    children: place.children?.map((child) => withoutKept(child, earlier)),
  };
}
