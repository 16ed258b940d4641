import { isRecord, type Place } from '../core/internal.ts';

export const SAVED_FORMAT = 1;

/** What is in storage, as JSON. docs/restoring.md describes it. */
export interface Saved {
  readonly format: typeof SAVED_FORMAT;
  /** The app's own version of its screens and kept context. */
  readonly version: number;
  readonly url: string;
  readonly place: Place;
  /** Where a diverted request was going. */
  readonly resume?: Place | undefined;
}

export type Migrate = (place: Place, fromVersion: number) => Place;

/** Throws, naming the cause, when the text cannot be used. */
export function readSaved(text: string, version: number, migrate?: Migrate): Saved {
  let saved: unknown;
  try {
    saved = JSON.parse(text.trim());
  } catch (cause) {
    throw new Error('The saved navigation is not valid JSON.', { cause });
  }
  const { format, version: from, place, resume } = (isRecord(saved) ? saved : {}) as Partial<Saved>;
  if (format! > SAVED_FORMAT) throw new Error(`The saved navigation is in format ${format}, from a newer navchart.`);
  if (format !== SAVED_FORMAT || typeof from !== 'number' || !isRecord(place)) {
    throw new Error('The saved navigation lacks its format, version or place.');
  }
  if (from > version) throw new Error(`The saved navigation is from version ${from} of the app; this is ${version}.`);
  const upgrade = (old: Place): Place => {
    const upgraded = from < version && migrate ? migrate(old, from) : old;
    if (!isRecord(upgraded)) throw new Error('`migrate` must return a place.');
    return upgraded;
  };
  return { ...(saved as Saved), place: upgrade(place), resume: isRecord(resume) ? upgrade(resume) : undefined };
}
