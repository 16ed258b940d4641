import { isRecord } from '../core/internal.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import type { Change } from './change.ts';
import { randomId, type FinishedFlows } from './finished-flows.ts';
import { STAMP_FORMAT, stampOf, type Content, type Stamp, type Visit } from './stamp.ts';

/** Browsers keep 50 entries, so anything further back is out of reach. */
const REACH = 48;
const TRAIL = 10;
/** How long to wait for a traversal that the browser may have dropped, and before trying a refused write again. */
const PATIENCE_MS = 1000;

/**
 * The one place that moves the browser. The app says which entry stands for what it shows (`cursor`) and what the
 * entries should hold; `sync` takes the browser there, one traversal at a time.
 */
export class Writer {
  /** Where the browser is. */
  position = 0;
  cursor = 0;

  readonly #adapter: HistoryAdapter;
  readonly #finished: FinishedFlows;
  readonly #onError: (error: unknown) => void;
  readonly #onTimeout: () => void;
  readonly #log = new Map<number, Visit | Content>();
  #run = randomId();
  /** The adapter's own index for `position`. */
  #index: number | undefined;
  /** The URL at `position`, while that entry has no stamp. */
  #unstamped: string | undefined;
  /** The entries from here up to the cursor have yet to be pushed. */
  #unpushed: number | undefined;
  #flight: { readonly delta: number; readonly target: number } | undefined;
  #written: { readonly content: Content; readonly position: number; readonly finished: unknown } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isFailing = false;

  constructor(
    adapter: HistoryAdapter,
    finished: FinishedFlows,
    onError: (error: unknown) => void,
    onTimeout: () => void,
  ) {
    this.#adapter = adapter;
    this.#finished = finished;
    this.#onError = onError;
    this.#onTimeout = onTimeout;
    const entry = adapter.read();
    const stamp = entry && stampOf(entry);
    this.#index = entry?.index;
    this.#unstamped = stamp ? undefined : entry?.url;
    if (!stamp) return;
    this.#run = stamp.run;
    this.position = this.cursor = stamp.position;
    this.#learn(stamp);
  }

  get isTravelling(): boolean {
    return !!this.#flight;
  }

  /** True when there is known to be an entry at this position. */
  knows(position: number): boolean {
    return this.#log.has(position);
  }

  /** Notes where the browser is now, and says who put it there. The writer knows its own arrival by its distance. */
  locate(entry: HistoryEntry): 'nobody' | 'writer' | 'other' {
    const stamp = stampOf(entry);
    const from = this.position;
    const flight = this.#flight;
    const counted = entry.index === undefined || this.#index === undefined ? undefined : entry.index - this.#index;
    if (!stamp && !counted && entry.url === this.#unstamped) return 'nobody';
    this.#unstamped = stamp ? undefined : entry.url;
    const isOwn = stamp?.run === this.#run;
    // With nothing to count by, a bare entry has just been pushed, and one from another run lies behind.
    this.position = isOwn ? stamp.position : from + (counted ?? (stamp ? -1 : 1));
    this.#index = entry.index;
    const written = this.#written?.content;
    if (stamp?.url !== written?.url || stamp?.signature !== written?.signature) this.#written = undefined;
    if (isOwn && this.position === from) return 'nobody';
    if (stamp) this.#learn(stamp);
    if (!flight || (this.position !== flight.target && this.position - from !== flight.delta)) return 'other';
    this.close();
    return 'writer';
  }

  /** Makes the entry at `position` the one that stands for what is shown. */
  adopt(position: number, content: Content, isPush = this.#log.get(position)?.isPush ?? false): void {
    this.#forgetFrom(this.#unpushed ?? Infinity);
    this.#unpushed = undefined;
    this.cursor = position;
    this.#log.set(position, { ...content, isPush });
  }

  /** Records a navigation. A pop goes back to the entry that shows its result; failing that, it replaces. */
  record(change: Change, content: Content): void {
    const log = this.#log;
    if (change.type === 'push') {
      this.#forgetFrom(++this.cursor);
      this.#unpushed ??= this.cursor;
      log.set(this.cursor, { ...content, isPush: change.isPush });
      return;
    }
    while (log.get(this.cursor)?.isPush && (log.get(this.cursor - 1)?.depth ?? 0) > change.keep) this.cursor--;
    const previous = log.get(this.cursor - 1);
    const landsOnPrevious = change.type === 'pop' && previous?.signature === content.signature;
    if (landsOnPrevious) this.cursor--;
    const isPush = !!log.get(this.cursor)?.isPush && (landsOnPrevious || change.keep >= (previous?.depth ?? Infinity));
    log.set(this.cursor, { ...content, isPush });
    if (this.#unpushed === undefined) return;
    this.#forgetFrom(Math.max(this.cursor + 1, this.#unpushed));
    if (this.cursor < this.#unpushed) this.#unpushed = undefined;
  }

  sync(): void {
    while (!this.#flight) {
      const target = this.#unpushed === undefined ? this.cursor : this.#unpushed - 1;
      if (this.position !== target) return this.travel(target - this.position);
      const content = this.#log.get(target);
      const written = this.#written;
      const isCurrent =
        written?.content === content && written?.position === target && written.finished === this.#finished.list;
      if (content && 'url' in content && !isCurrent && !this.#write('replace', target, content)) return;
      if (this.#unpushed === undefined) break;
      if (!this.#write('push', this.#unpushed, this.#log.get(this.#unpushed) as Content)) return;
      this.position = this.#unpushed;
      this.#unpushed = this.position < this.cursor ? this.position + 1 : undefined;
      this.#log.delete(this.position - REACH - 1);
    }
  }

  travel(delta: number): void {
    this.#flight = { delta, target: this.position + delta };
    this.#later(() => {
      // The browser had no such entry, so the one that it is at has to do.
      this.adopt(this.position, this.#log.get(this.cursor) as Content, false);
    });
    try {
      this.#adapter.go(delta);
    } catch (error) {
      this.#onError(error);
    }
  }

  /** Stamps an entry that other code made, keeping its URL, so that its position is known from now on. */
  claim(content: Content): void {
    this.adopt(this.position, content);
    this.#forgetFrom(this.position + 1);
    this.#write('replace', this.position, content);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#flight = undefined;
  }

  #later(giveUp?: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#flight = undefined;
      giveUp?.();
      this.#onTimeout();
    }, PATIENCE_MS);
  }

  #forgetFrom(position: number): void {
    for (const known of this.#log.keys()) if (known >= position) this.#log.delete(known);
  }

  #learn(stamp: Stamp): void {
    this.#finished.add(stamp.finished);
    const visits = [...(stamp.run === this.#run ? stamp.trail : []), stamp];
    for (const [i, visit] of visits.entries()) {
      const position = this.position - visits.length + 1 + i;
      if (isRecord(visit) && !this.#log.has(position)) this.#log.set(position, visitOf(visit));
    }
  }

  #write(method: 'push' | 'replace', position: number, content: Content): boolean {
    const adapter = this.#adapter;
    const finished = this.#finished.list;
    const trail: Visit[] = [];
    while (trail.length < TRAIL && this.#log.has(position - trail.length - 1))
      trail.unshift(visitOf(this.#log.get(position - trail.length - 1)!));
    const stamp: Stamp = { ...content, format: STAMP_FORMAT, run: this.#run, position, trail, finished };
    // A host's router keeps its own keys in the state, and expects to find them on every entry.
    const { state } = adapter.read()!;
    const put = (navchart: Stamp): void => adapter[method](content.url, { ...(isRecord(state) && state), navchart });
    try {
      try {
        put(stamp);
      } catch {
        // The place may be too large, or hold params that cannot be cloned. The URL alone will do.
        put({ ...stamp, place: undefined });
      }
      const entry = adapter.read()!;
      // Past its limit on writes Safari throws, while Chromium ignores them.
      const found = stampOf(entry);
      if (found?.position !== position || found.url !== stamp.url || found.signature !== stamp.signature) {
        throw new Error('The browser ignored a write to its history.');
      }
      this.#index = entry.index;
      this.#unstamped = undefined;
      this.#written = { content, position, finished };
      this.#isFailing = false;
      return true;
    } catch (error) {
      if (!this.#isFailing) this.#onError(error);
      this.#isFailing = true;
      // Catching up entry by entry would hit the limit again, so the pushes that are owed become one.
      if (this.#unpushed !== undefined && this.#unpushed < this.cursor) {
        const owed = this.#unpushed;
        this.adopt(owed, this.#log.get(this.cursor) as Content, false);
        this.#unpushed = owed;
      }
      this.#later();
      return false;
    }
  }
}

function visitOf({ signature, depth, isPush }: Visit): Visit {
  return { signature, depth, isPush };
}
