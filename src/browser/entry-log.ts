import { isRecord } from '../core/internal.ts';
import type { Change } from './change.ts';
import type { Content, Visit } from './stamp.ts';

/** Browsers keep 50 entries, so anything further back is out of reach. */
const REACH = 48;
const TRAIL = 10;

interface Logged {
  readonly visit: Visit;
  /** Missing for an entry that is known only from a stamp. */
  readonly content?: Content;
  /** An earlier entry has taken its place. Only a push removes entries, so it stays, and Forward passes over it. */
  isReplaced?: boolean;
}

/** What the history's entries should hold, by position. It runs ahead of the browser, and never touches it. */
export class EntryLog {
  /** The entry that stands for what is shown. */
  cursor = 0;
  /** The entries from here up to the cursor have yet to be pushed. */
  unpushed: number | undefined;
  readonly #entries = new Map<number, Logged>();

  has(position: number): boolean {
    return this.#entries.has(position);
  }

  at(position: number): Logged | undefined {
    return this.#entries.get(position);
  }

  /** The entries just before this one, oldest first. */
  trailOf(position: number): Visit[] {
    const trail: Visit[] = [];
    for (let entry; trail.length < TRAIL && (entry = this.at(--position));) trail.push(entry.visit);
    return trail.reverse();
  }

  /** True when the screens that this entry has in common with the cursor's are the same ones, whatever their params. */
  sharesScreens(position: number): boolean {
    let between = Math.max(position, this.cursor);
    while (between > Math.min(position, this.cursor)) if (!this.at(between--)?.visit.isPush) return false;
    return true;
  }

  /** Takes in what a stamp says of the entries that end at `position`. */
  learn(position: number, visits: readonly Visit[]): void {
    position -= visits.length;
    for (const visit of visits) {
      if (this.has(++position) || !isRecord(visit)) continue;
      this.#entries.set(position, { visit: { signature: visit.signature, depth: visit.depth, isPush: visit.isPush } });
    }
  }

  /** Makes the entry at `position` the one that stands for what is shown. */
  adopt(position: number, content: Content, isPush = !!this.at(position)?.visit.isPush): void {
    if (this.unpushed !== undefined) this.forgetFrom(this.unpushed);
    this.unpushed = undefined;
    this.cursor = position;
    this.#put(content, isPush);
  }

  /**
   * Records a navigation. A pop goes back to the entry that shows its result; failing that, it replaces.
   * The entries of a frame outlive its screen, as presses of Back that do nothing, and only a push removes them.
   */
  record(change: Change, content: Content, hasFrameEntries?: boolean): void {
    if (change.type === 'push') {
      this.forgetFrom(++this.cursor);
      this.unpushed ??= this.cursor;
      return this.#put(content, change.isPush);
    }
    const visit = (back: number): Visit | undefined => this.at(this.cursor - back)?.visit;
    const from = this.cursor;
    while (!change.isSingle && visit(0)?.isPush && (visit(1)?.depth ?? 0) > change.keep) this.cursor--;
    const next = visit(-1);
    // It was pushed on the screens that have now gone.
    if (next && change.type === 'replace' && change.keep < Infinity) next.isPush = false;
    if (change.type === 'replace' && this.cursor < from)
      for (const [position, entry] of this.#entries) if (position > this.cursor) entry.isReplaced = true;
    const previous = visit(1);
    const landsOnPrevious = change.type === 'pop' && previous?.signature === content.signature;
    if (landsOnPrevious) this.cursor--;
    else if (hasFrameEntries && previous && change.keep < Infinity) this.unpushed ??= this.cursor;
    this.#put(content, !!visit(0)?.isPush && (landsOnPrevious || change.keep >= (previous?.depth ?? Infinity)));
    if (this.unpushed === undefined) return;
    this.forgetFrom(Math.max(this.cursor + 1, this.unpushed));
    if (this.cursor < this.unpushed) this.unpushed = undefined;
  }

  /** Notes that the first entry that was owed has been pushed. */
  markPushed(): void {
    const position = this.unpushed!;
    this.unpushed = position < this.cursor ? position + 1 : undefined;
    this.#entries.delete(position - REACH - 1);
  }

  /** Makes the entry at `position` hold what is shown, in place of the one that was meant to. */
  settleFor(position: number): void {
    this.adopt(position, this.at(this.cursor)!.content!, false);
  }

  forgetFrom(position: number): void {
    for (const known of this.#entries.keys()) if (known >= position) this.#entries.delete(known);
  }

  #put(content: Content, isPush: boolean): void {
    this.#entries.set(this.cursor, { visit: { signature: content.signature, depth: content.depth, isPush }, content });
  }
}
