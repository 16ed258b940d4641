import { isRecord } from '../core/internal.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { looksSame } from './change.ts';
import type { EntryLog, Logged } from './entry-log.ts';
import { randomId, type FinishedFlows } from './finished-flows.ts';
import { STAMP_FORMAT, stampOf, type Content, type Stamp } from './stamp.ts';

/** How long to wait for a traversal that the browser may have dropped, and before trying a refused write again. */
const PATIENCE_MS = 1000;

/** How many writes are made at once, before the adapter's `writeInterval` applies. */
const BURST = 20;

/** The one place that moves the browser. */
export interface Writer {
  readonly run: string;
  /** Where the browser is. */
  readonly position: () => number;
  readonly isTravelling: () => boolean;
  /** Notes where the browser is now. True when someone else has moved it. */
  readonly locate: (entry: HistoryEntry) => boolean;
  /** Makes the browser match the log, one traversal at a time. With `mayWait`, it keeps to the `writeInterval`. */
  readonly sync: (mayWait: boolean) => void;
  readonly travel: (delta: number) => void;
  /** Stamps an entry that other code made, so that its position is known from now on. */
  readonly claim: (content: Content) => void;
  readonly close: () => void;
}

export function createWriter(
  adapter: HistoryAdapter,
  log: EntryLog,
  finished: FinishedFlows,
  onError: (error: unknown) => void,
  onTimeout: () => void,
): Writer {
  const { writeInterval = 0 } = adapter;
  /** The entry at `position`, as it was last read. */
  let seen = adapter.read();
  const first = seen && stampOf(seen);
  const run = first?.run ?? randomId();
  let position = first?.position ?? 0;
  let flight: { readonly delta: number; readonly target: number } | undefined;
  /** What the entry at `position` is known to hold. */
  let written: Logged | undefined;
  let writtenFinished: unknown;
  /** When the next write is due, had each one after a burst waited for the `writeInterval`. */
  let due = -Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isFailing = false;

  function close(): void {
    clearTimeout(timer);
    flight = undefined;
  }

  function later(delay: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // If a traversal never arrives, the browser had no such entry, and the one that it is at has to do.
      if (flight) log.settleFor(position);
      close();
      onTimeout();
    }, delay);
  }

  function learn(stamp: Stamp | undefined): void {
    if (!stamp) return;
    finished.add(stamp.finished);
    log.learn(position, stamp.run === run ? [...stamp.trail, stamp] : [stamp]);
  }

  function locate(entry: HistoryEntry): boolean {
    const stamp = stampOf(entry);
    const from = position;
    const last = seen;
    const counted = entry.index === undefined || last?.index === undefined ? undefined : entry.index - last.index;
    seen = entry;
    if (!looksSame(stamp, written)) written = undefined;
    // It has no stamp yet, or a host's router has written its own state over the stamp.
    if (!stamp && entry.url === last?.url && !(counted ?? entry.length !== last.length)) return false;
    const isOwn = stamp?.run === run;
    // With nothing to count by, a bare entry has just been pushed, and one from another run lies behind.
    position = isOwn ? stamp.position : from + (counted ?? (stamp ? -1 : 1));
    if (isOwn && position === from) return false;
    learn(stamp);
    // The writer knows its own arrival by its distance.
    if (!flight || (position !== flight.target && position - from !== flight.delta)) return true;
    close();
    return false;
  }

  function write(method: 'push' | 'replace', at: number): boolean {
    const entry = log.get(at)!;
    const stamp = { ...entry, format: STAMP_FORMAT, run, position: at, finished: finished.list, trail: log.trail(at) };
    // A host's router keeps its own keys in the state, and expects to find them on every entry.
    const { state } = adapter.read()!;
    const put = (navchart: object): void => adapter[method](entry.url!, { ...(isRecord(state) && state), navchart });
    const now = performance.now();
    due = Math.min(Math.max(due, now - BURST * writeInterval), now) + writeInterval;
    try {
      try {
        put(stamp);
      } catch {
        // The place may be too large, or hold params that cannot be cloned. The URL alone will do.
        put({ ...stamp, place: undefined });
      }
      // Past its limit on writes Safari throws, while Chromium ignores them.
      const found = stampOf((seen = adapter.read()!));
      if (found?.position !== at || !looksSame(found, entry))
        throw new Error('The browser ignored a write to its history.');
      position = at;
      written = entry;
      writtenFinished = finished.list;
      isFailing = false;
    } catch (error) {
      if (!isFailing) onError(error);
      isFailing = true;
      // Catching up entry by entry would hit the limit again, so the pushes that are owed become one.
      const owed = log.unpushed;
      if (owed < log.cursor) {
        log.settleFor(owed);
        log.unpushed = owed;
      }
      later(PATIENCE_MS);
    }
    return !isFailing;
  }

  function travel(delta: number): void {
    flight = { delta, target: position + delta };
    try {
      adapter.go(delta);
    } catch (error) {
      onError(error);
    }
    // A history in memory has arrived by now.
    if (flight) later(PATIENCE_MS);
  }

  function sync(mayWait: boolean): void {
    while (!flight) {
      const target = Math.min(log.cursor, log.unpushed - 1);
      if (position !== target) return travel(target - position);
      const entry = log.get(target);
      if (entry?.url !== undefined && (entry !== written || finished.list !== writtenFinished)) {
        const wait = due - performance.now();
        if (mayWait && wait > 0) return later(wait);
        if (!write('replace', target)) return;
      }
      if (target === log.cursor || !write('push', target + 1)) return;
      log.markPushed();
    }
  }

  function claim(content: Content): void {
    log.adopt(position, content);
    log.forgetFrom(position + 1);
    write('replace', position);
  }

  learn(first);
  return { run, position: () => position, isTravelling: () => !!flight, locate, sync, travel, claim, close };
}
