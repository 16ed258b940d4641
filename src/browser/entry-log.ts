import { isRecord } from '../core/internal.ts';
import type { Change } from './change.ts';
import type { Content, Visit } from './stamp.ts';

/** Browsers keep 50 entries, so anything further back is out of reach. */
const REACH = 48;
const TRAIL = 10;

/** An entry that is known only from a stamp is just a visit. */
export interface Logged extends Visit, Partial<Omit<Content, keyof Visit>> {
  /** An earlier entry has taken its place. Only a push removes entries, so it stays, and Forward passes over it. */
  isReplaced?: boolean;
}

const visitOf = ({ signature, depth, isPush }: Visit): Visit => ({ signature, depth, isPush });

/** What the history's entries should hold, by position. It runs ahead of the browser, and never touches it. */
export class EntryLog extends Map<number, Logged> {
  /** The entry that stands for what is shown. */
  cursor = 0;
  /** The entries from here up to the cursor have yet to be pushed. */
  unpushed = Infinity;

  /** The entries just before this one, oldest first. */
  trail(position: number): Visit[] {
    const trail: Visit[] = [];
    while (trail.length < TRAIL && this.has(--position)) trail.unshift(visitOf(this.get(position)!));
    return trail;
  }

  /** True when the screens that this entry has in common with the cursor's are the same ones, whatever their params. */
  isInPlace(position: number): boolean {
    let between = Math.max(position, this.cursor);
    while (between > Math.min(position, this.cursor)) if (!this.get(between--)?.isPush) return false;
    return true;
  }

  /** Takes in what a stamp says of the entries that end at `position`. */
  learn(position: number, visits: readonly Visit[]): void {
    position -= visits.length;
    for (const visit of visits) if (!this.has(++position) && isRecord(visit)) this.set(position, visitOf(visit));
  }

  /** Makes the entry at `position` the one that stands for what is shown. */
  adopt(position: number, content: Omit<Logged, 'isPush'>, isPush = !!this.get(position)?.isPush): void {
    this.forgetFrom(this.unpushed);
    this.unpushed = Infinity;
    this.set((this.cursor = position), { ...content, isPush });
  }

  /**
   * Records a navigation. A pop goes back to the entry that shows its result; failing that, it replaces.
   * The entries of a frame outlive its screen, as presses of Back that do nothing, and only a push removes them.
   */
  record(change: Change, content: Content, hasFrameEntries?: boolean): void {
    let { cursor, unpushed } = this;
    let isPush: boolean;
    if (change.type === 'push') {
      unpushed = Math.min(unpushed, ++cursor);
      isPush = change.isPush;
    } else {
      const { type, keep, isSingle } = change;
      const isPushed = (): boolean => !!this.get(cursor)?.isPush;
      while (!isSingle && isPushed() && (this.get(cursor - 1)?.depth ?? 0) > keep) cursor--;
      for (const [position, entry] of this) {
        if (type === 'pop' || keep === Infinity || position <= cursor) continue;
        if (cursor < this.cursor) entry.isReplaced = true;
        // It was pushed on the screens that have now gone.
        if (position === cursor + 1) entry.isPush = false;
      }
      const previous = this.get(cursor - 1);
      const landsOnPrevious = type === 'pop' && previous?.signature === content.signature;
      if (landsOnPrevious) cursor--;
      else if (hasFrameEntries && previous && keep < Infinity) unpushed = Math.min(unpushed, cursor);
      isPush = isPushed() && (landsOnPrevious || keep >= (previous?.depth ?? Infinity));
    }
    this.forgetFrom(Math.max(cursor + 1, unpushed));
    this.set((this.cursor = cursor), { ...content, isPush });
    this.unpushed = cursor < unpushed ? Infinity : unpushed;
  }

  /** Notes that the first entry that was owed has been pushed. */
  markPushed(): void {
    this.delete(this.unpushed - REACH - 1);
    if (++this.unpushed > this.cursor) this.unpushed = Infinity;
  }

  /** Makes the entry at `position` hold what is shown, in place of the one that was meant to. */
  settleFor(position: number): void {
    this.adopt(position, this.get(this.cursor)!, false);
  }

  forgetFrom(position: number): void {
    for (const known of this.keys()) if (known >= position) this.delete(known);
  }
}
