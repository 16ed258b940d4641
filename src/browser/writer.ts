import { isRecord } from '../core/internal.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { EntryLog } from './entry-log.ts';
import { randomId, type FinishedFlows } from './finished-flows.ts';
import { STAMP_FORMAT, stampOf, type Content, type Stamp } from './stamp.ts';

/** How long to wait for a traversal that the browser may have dropped, and before trying a refused write again. */
const PATIENCE_MS = 1000;

/** How many writes are made at once, before the adapter's `writeInterval` applies. */
const BURST = 20;

export interface WriterEvents {
  onError(error: unknown): void;
  onTimeout(): void;
}

/** The one place that moves the browser. `sync` makes it match the log, one traversal at a time. */
export class Writer {
  readonly log: EntryLog = new EntryLog();
  /** Where the browser is. */
  position = 0;
  run: string = randomId();
  /** The latest change left the screens in place, so writing it can wait while the history is near its limit. */
  mayWait = false;

  readonly #adapter: HistoryAdapter;
  readonly #finished: FinishedFlows;
  readonly #events: WriterEvents;
  /** The entry at `position`, as it was last read. */
  #seen: HistoryEntry | undefined;
  /** When the writes so far would have ended, had each waited for the `writeInterval`. */
  #busyUntil = 0;
  #flight: { readonly delta: number; readonly target: number } | undefined;
  #written: { readonly content: Content; readonly position: number; readonly finished: unknown } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isFailing = false;

  constructor(adapter: HistoryAdapter, finished: FinishedFlows, events: WriterEvents) {
    this.#adapter = adapter;
    this.#finished = finished;
    this.#events = events;
    const entry = (this.#seen = adapter.read());
    const stamp = entry && stampOf(entry);
    if (!stamp) return;
    this.run = stamp.run;
    this.position = stamp.position;
    this.#learn(stamp);
  }

  get isTravelling(): boolean {
    return !!this.#flight;
  }

  /** Notes where the browser is now, and says who put it there. The writer knows its own arrival by its distance. */
  locate(entry: HistoryEntry): 'nobody' | 'writer' | 'other' {
    const stamp = stampOf(entry);
    const from = this.position;
    const flight = this.#flight;
    const seen = this.#seen;
    const counted = entry.index === undefined || seen?.index === undefined ? undefined : entry.index - seen.index;
    this.#seen = entry;
    if (!this.#holds(stamp, this.#written?.content)) this.#written = undefined;
    // It has no stamp yet, or a host's router has written its own state over the stamp.
    if (!stamp && entry.url === seen?.url && !(counted ?? entry.length !== seen.length)) return 'nobody';
    const isOwn = stamp?.run === this.run;
    // With nothing to count by, a bare entry has just been pushed, and one from another run lies behind.
    this.position = isOwn ? stamp.position : from + (counted ?? (stamp ? -1 : 1));
    if (isOwn && this.position === from) return 'nobody';
    if (stamp) this.#learn(stamp);
    if (!flight || (this.position !== flight.target && this.position - from !== flight.delta)) return 'other';
    this.close();
    return 'writer';
  }

  sync(): void {
    const { log } = this;
    while (!this.#flight) {
      const target = log.unpushed === undefined ? log.cursor : log.unpushed - 1;
      if (this.position !== target) return this.travel(target - this.position);
      const written = this.#written;
      const content = log.at(target)?.content;
      const isCurrent =
        written?.content === content && written?.position === target && written.finished === this.#finished.list;
      if (content && !isCurrent) {
        const wait = this.#busyUntil - performance.now() - BURST * (this.#adapter.writeInterval ?? 0);
        if (this.mayWait && wait > 0) return this.#later(wait);
        if (!this.#write('replace', target)) return;
      }
      if (log.unpushed === undefined || !this.#write('push', log.unpushed)) return;
      this.position = log.unpushed;
      log.markPushed();
    }
  }

  travel(delta: number): void {
    const flight = (this.#flight = { delta, target: this.position + delta });
    try {
      this.#adapter.go(delta);
    } catch (error) {
      this.#events.onError(error);
    }
    // If it never arrives, the browser had no such entry, and the one that it is at has to do.
    if (this.#flight === flight) this.#later(PATIENCE_MS, () => this.log.settleFor(this.position));
  }

  /** Stamps an entry that other code made, keeping its URL, so that its position is known from now on. */
  claim(content: Content): void {
    this.log.adopt(this.position, content);
    this.log.forgetFrom(this.position + 1);
    this.#write('replace', this.position);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#flight = undefined;
  }

  #later(delay: number, giveUp?: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.close();
      giveUp?.();
      this.#events.onTimeout();
    }, delay);
  }

  #learn(stamp: Stamp): void {
    this.#finished.add(stamp.finished);
    if (stamp.run === this.run) this.log.learn(this.position - 1, stamp.trail);
    this.log.learn(this.position, [stamp]);
  }

  #holds(stamp: Stamp | undefined, content: Content | undefined): boolean {
    return stamp?.url === content?.url && stamp?.signature === content?.signature;
  }

  #write(method: 'push' | 'replace', position: number): boolean {
    const { log } = this;
    const adapter = this.#adapter;
    const finished = this.#finished.list;
    const { content, visit } = log.at(position)!;
    const { url, place, flows, isFinal, before, signature, depth } = content!;
    const trail = log.trailOf(position);
    // oxfmt-ignore
    const stamp: Stamp = {
      format: STAMP_FORMAT, run: this.run, position, url, place, flows, finished, isFinal, before,
      signature, depth, isPush: visit.isPush, trail,
    };
    // A host's router keeps its own keys in the state, and expects to find them on every entry.
    const { state } = adapter.read()!;
    const put = (navchart: Stamp): void =>
      adapter[method](url, isRecord(state) ? { ...state, navchart } : { navchart });
    const now = performance.now();
    const interval = adapter.writeInterval ?? 0;
    this.#busyUntil = now + interval + Math.min(Math.max(this.#busyUntil - now, 0), BURST * interval);
    try {
      try {
        put(stamp);
      } catch {
        // The place may be too large, or hold params that cannot be cloned. The URL alone will do.
        put({ ...stamp, place: undefined });
      }
      // Past its limit on writes Safari throws, while Chromium ignores them.
      const found = stampOf((this.#seen = adapter.read()!));
      if (found?.position !== position || !this.#holds(found, content))
        throw new Error('The browser ignored a write to its history.');
      this.#written = { content: content!, position, finished };
      this.#isFailing = false;
      return true;
    } catch (error) {
      if (!this.#isFailing) this.#events.onError(error);
      this.#isFailing = true;
      // Catching up entry by entry would hit the limit again, so the pushes that are owed become one.
      const owed = log.unpushed;
      if (owed !== undefined && owed < log.cursor) {
        log.settleFor(owed);
        log.unpushed = owed;
      }
      this.#later(PATIENCE_MS);
      return false;
    }
  }
}
