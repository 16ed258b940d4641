import { isRecord, type Place } from '../core/internal.ts';
import type { HistoryEntry } from './adapter.ts';

export const STAMP_FORMAT = 1;

/** As much of an entry as is needed to decide whether a pop lands on it. */
export interface Visit {
  /** Equal for equal places. */
  readonly signature: string;
  readonly depth: number;
  /** It only added screens to the entry before it, or changed their params or the fragment. */
  isPush: boolean;
}

/** What one history entry shows. It holds no context, so nothing time-travels. */
export interface Content extends Omit<Visit, 'isPush'> {
  readonly url: string;
  readonly place?: Place | undefined;
  /** The child flows on show: an id for each run of one, by name. */
  readonly flows: Readonly<Record<string, string>>;
  /** It shows a screen that is not returnable, or a job. */
  readonly isFinal: boolean;
  /** With a job or the end of a flow on show: the URL that a reload goes to in its place. */
  readonly before?: string | undefined;
}

/** What navchart keeps under `history.state.navchart`. docs/restoring.md describes it. */
export interface Stamp extends Content, Visit {
  readonly format: typeof STAMP_FORMAT;
  /** Positions compare only within one run: entries that other code made may lie between two runs. */
  readonly run: string;
  readonly position: number;
  /** The entries just before this one, oldest first, so that a pop can travel back after a reload. */
  readonly trail: readonly Visit[];
  /** The ids of the flows that had finished when this was written. */
  readonly finished: readonly string[];
}

/** A host may add a slash to the end of the path, as Next.js does with `trailingSlash`. */
const normal = (url: string): string =>
  url.startsWith('/') ? new URL(`http://app${url}`).href.replace(/\/?(?=[?#]|$)/, '') : url;

/** The entry's stamp, unless other code made the entry; such code often copies the state of the entry before. */
export function stampOf({ url, state }: HistoryEntry): Stamp | undefined {
  const stamp = (isRecord(state) && state.navchart) as Stamp | false | undefined;
  const isWellFormed =
    stamp &&
    stamp.format === STAMP_FORMAT &&
    Number.isInteger(stamp.position) &&
    typeof stamp.url === 'string' &&
    isRecord(stamp.flows) &&
    Array.isArray(stamp.finished) &&
    Array.isArray(stamp.trail);
  return isWellFormed && (stamp.url === url || normal(stamp.url) === normal(url)) ? stamp : undefined;
}
