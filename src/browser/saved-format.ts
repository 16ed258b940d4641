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
  /** The id of the user whom it was saved for. */
  readonly owner?: string | undefined;
  /** It holds kept context, in a storage that browser tabs may share, and its tab had not been closed. */
  readonly isOpen?: true | undefined;
}

export type Migrate = (place: Place, fromVersion: number) => Place;

/** One text holds the latest record and, under `others`, those of other tabs and users that hold kept context. */
export function writeRecords([first, ...others]: readonly Saved[]): string {
  return JSON.stringify(others.length ? { ...first, others } : first);
}

/** Throws, naming the cause, when the text cannot be used. */
export function readRecords(text: string): Saved[] {
  let saved: unknown;
  try {
    saved = JSON.parse(text.trim());
  } catch (cause) {
    throw new Error('The saved navigation is not valid JSON.', { cause });
  }
  const isWhole = ({ format, version, place }: Partial<Saved>): boolean =>
    format === SAVED_FORMAT && typeof version === 'number' && isRecord(place);
  const { others, ...first } = Object(saved) as Saved & { readonly others?: unknown };
  if (first.format > SAVED_FORMAT)
    throw new Error(`The saved navigation is in format ${first.format}, from a newer navchart.`);
  if (!isWhole(first)) throw new Error('The saved navigation lacks its format, version or place.');
  return [first, ...(Array.isArray(others) ? (others.filter(isRecord).filter(isWhole) as unknown as Saved[]) : [])];
}

/** Brings a record up to the app's version. Throws, naming the cause, when it cannot. */
export function upgrade(saved: Saved, version: number, migrate?: Migrate): Saved {
  const { version: from, place, resume } = saved;
  if (from > version) throw new Error(`The saved navigation is from version ${from} of the app; this is ${version}.`);
  const upgradePlace = (old: Place): Place => {
    const upgraded = from < version && migrate ? migrate(old, from) : old;
    if (!isRecord(upgraded)) throw new Error('`migrate` must return a place.');
    return upgraded;
  };
  return { ...saved, place: upgradePlace(place), resume: isRecord(resume) ? upgradePlace(resume) : undefined };
}
