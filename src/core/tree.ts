import type { AnyFlow, Named, ParamsOf, ScreenName } from './flow/inference.ts';
import type { Appearance } from './flow/appearance.ts';
import type { Badge, PresentationKind, Question } from './flow/options.ts';
import type { Params } from './params.ts';

/** What is shown, as plain data. A part that has not changed keeps its identity from one tree to the next. */
export interface Tree<E extends Entry = Entry> {
  readonly stack: Stack<E>;
  /** Bottom first. */
  readonly presentations: readonly Presentation<E>[];
  readonly held?: Held | undefined;
}

export interface Stack<E extends Entry = Entry> {
  readonly key: number;
  /** Outermost first. */
  readonly entries: readonly (E | Tabs<E>)[];
  /** Columns begin with `entries[start]`: one entry each, and the last column holds the rest. */
  readonly split?: { readonly start: number; readonly columns: 2 | 3 } | undefined;
}

export interface Entry<Name extends string = string, P = Params> {
  readonly type: 'screen';
  readonly key: number;
  readonly name: Name;
  readonly params: P;
  readonly title: string;
  /** False when the screen hides Back. */
  readonly back: boolean;
  /** True when it is shown around the entries above it. */
  readonly layout?: true;
  /** How its row, and those of the flows that it was pushed in, say that it looks. */
  readonly appearance?: Appearance | undefined;
  /** For a screen with a `load`. */
  readonly load?: Load | undefined;
}

/** How far an entry's `load` has come. When it finds nothing, the entry takes the not-found screen's name and title. */
export type Load<Data = unknown> =
  | { readonly status: 'loading' }
  /** While it is `reloading`, the data is that of the load before. */
  | { readonly status: 'loaded'; readonly data: Data }
  | { readonly status: 'reloading'; readonly data: Data }
  | { readonly status: 'notFound' }
  /** After a reload or a change of params, the data of the load before is still there. */
  | { readonly status: 'failed'; readonly error: unknown; readonly data?: Data };

/** Any entry of a flow and its children. Comparing its `name` tells the compiler its `params`. */
export type EntryOf<F extends AnyFlow> = Named extends F['~names']
  ? Entry
  : { [Name in ScreenName<F>]: Entry<Name, ParamsOf<F, Name> & Params> }[ScreenName<F>];

export interface Tabs<E extends Entry = Entry> {
  readonly type: 'tabs';
  readonly key: number;
  readonly name: string;
  readonly selected: string;
  readonly appearance?: Appearance | undefined;
  readonly tabs: readonly Tab<E>[];
}

export interface Tab<E extends Entry = Entry> {
  readonly name: string;
  readonly title: string;
  readonly badge?: Badge;
  readonly stack: Stack<E>;
}

export interface Presentation<E extends Entry = Entry> {
  readonly key: number;
  readonly kind: PresentationKind;
  readonly appearance?: Appearance | undefined;
  readonly stack: Stack<E>;
}

/** A request that is waiting: for an answer, for an async guard, for a screen's data, or for the flow that it was diverted through. */
export type Held =
  | { readonly type: 'question'; readonly guard: string; readonly question: Question }
  | { readonly type: 'check' | 'divert'; readonly guard: string }
  /** `guard` is the actor that it waits for, or the screen whose code it does, and `screens` are those that it will show. */
  | { readonly type: 'load'; readonly guard: string; readonly screens: readonly string[] };

function topOf(stack: Stack | undefined): Entry | undefined {
  const top = stack?.entries.at(-1);
  return top?.type === 'tabs' ? topOf(top.tabs.find(({ name }) => name === top.selected)?.stack) : top;
}

/** The screen in front: the top of the top presentation, or of the selected tab. */
export function frontEntry<E extends Entry>(tree: Tree<E>): E | undefined;
export function frontEntry(tree: Tree): Entry | undefined {
  return topOf(tree.presentations.at(-1)?.stack ?? tree.stack);
}
