import type { Entry, Stack, Tabs } from '../../core/index.ts';
import type { Motion } from './parts/transitions.ts';

export interface LayoutEntry extends Entry {
  /** The entries above it. */
  readonly inside: Stack;
}

export const isLayout = (entry: Entry | Tabs): entry is LayoutEntry => 'inside' in entry;

/** The stack as it is drawn: it ends at its first layout, which holds the rest. */
export function nestLayout(stack: Stack): Stack {
  const { key, entries, split } = stack;
  const at = entries.findIndex((entry) => entry.type === 'screen' && entry.layout);
  if (at < 0) return stack;
  const isSplitInside = split && split.start >= at;
  const inside = {
    key,
    entries: entries.slice(at + 1),
    split: isSplitInside ? { ...split, start: Math.max(split.start - at - 1, 0) } : undefined,
  };
  // A swipe takes the whole layout away only with its last screen.
  const layout: LayoutEntry = { ...(entries[at] as Entry), inside, ...(inside.entries.length > 1 && { back: false }) };
  return { key, entries: [...entries.slice(0, at), layout], split: isSplitInside ? undefined : split };
}

/** One mounted level of a stack: a screen, a layout or a set of tabs. */
export interface Level {
  readonly entry: Entry | Tabs;
  /** For a layout or a set of tabs: what it was before the navigation that is being animated. */
  readonly before: Tabs | undefined;
  readonly motion: Motion | undefined;
  readonly column: number | undefined;
  readonly isShown: boolean;
  /** It has a column of its own, beside the top entry. */
  readonly isBeside: boolean;
  readonly isRoot: boolean;
}

interface Scene {
  readonly stack: Stack;
  /** The same stack before the navigation that is being animated. */
  readonly before: Stack | undefined;
  /** The stack's split, while there is room to show it. */
  readonly split: Stack['split'];
  readonly isSwiping: boolean;
  readonly maxMounted: number;
  readonly pinned: readonly number[];
}

/**
 * The top few entries of a stack, a split's columns, and whatever is on its way out. A level is not built before it is
 * shown, so a covered one is here only if it is among those that are `mounted`.
 */
export function levelsOf(
  { stack, before, split, isSwiping, maxMounted, pinned }: Scene,
  mounted: readonly Level[] = [],
): Level[] {
  const { entries } = stack;
  const last = entries.length - 1;
  const top = entries[last];

  // A swipe shows the two top screens as a push does, and only takes over where they are.
  const from = isSwiping ? entries : before?.key === stack.key ? before.entries : undefined;
  const outIndex = from ? from.length - (isSwiping ? 2 : 1) : -1;
  const out = from?.[outIndex]?.key === top?.key ? undefined : from?.[outIndex];
  const direction = outIndex > last && (!top || from![last]!.key === top.key) ? 'pop' : 'push';

  const levels: Level[] = [];
  const add = (entry: Entry | Tabs, index: number): void => {
    const column = split && index >= split.start ? Math.min(index - split.start, split.columns - 1) : undefined;
    const hasOwnColumn = column !== undefined && column < split!.columns - 1 && entries[index] === entry;
    const isBeside = hasOwnColumn && entry !== top;
    const old = from?.[index]?.key === entry.key ? from[index] : undefined;
    const side = entry === top ? 'in' : entry.key === out?.key && 'out';
    const motion = out && side && !(hasOwnColumn && old) ? (`${direction}-${side}` as const) : undefined;
    const isShown = entry === top || isBeside || !!motion;
    if (!isShown && !mounted.some((level) => level.entry.key === entry.key)) return;
    const before = old && (old.type === 'tabs' || isLayout(old)) ? (old as Tabs) : undefined;
    levels.push({ entry, before, motion, column, isShown, isBeside, isRoot: index === 0 });
  };

  const first = Math.max(0, entries.length - maxMounted);
  // The first columns stay mounted however deep the last one goes, also while collapsed, so resizing loses nothing.
  const { start = first, columns = 1 } = stack.split ?? {};
  for (let index = pinned.length ? 0 : Math.min(start, first); index <= last; index++) {
    const entry = entries[index]!;
    if (index >= first || (index >= start && index < start + columns - 1) || pinned.includes(entry.key))
      add(entry, index);
  }
  if (out && !levels.some(({ entry }) => entry.key === out.key)) add(out, outIndex);
  return levels;
}
