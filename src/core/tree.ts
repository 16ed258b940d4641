import type { PresentationKind, Question } from './flow/options.ts';
import type { Params } from './params.ts';

/** What is shown, as plain data. A part that has not changed keeps its identity from one tree to the next. */
export interface Tree {
  readonly stack: Stack;
  /** Bottom first. */
  readonly presentations: readonly Presentation[];
  readonly held?: Held | undefined;
}

export interface Stack {
  readonly key: number;
  /** Outermost first. */
  readonly entries: readonly (Entry | Tabs)[];
  /** Columns begin with `entries[start]`: one entry each, and the last column holds the rest. */
  readonly split?: { readonly start: number; readonly columns: 2 | 3 } | undefined;
}

export interface Entry {
  readonly type: 'screen';
  readonly key: number;
  readonly name: string;
  readonly params: Params;
  readonly title: string;
  /** False when the screen hides Back. */
  readonly back: boolean;
}

export interface Tabs {
  readonly type: 'tabs';
  readonly key: number;
  readonly name: string;
  readonly selected: string;
  readonly tabs: readonly Tab[];
}

export interface Tab {
  readonly name: string;
  readonly title: string;
  readonly stack: Stack;
}

export interface Presentation {
  readonly key: number;
  readonly kind: PresentationKind;
  readonly stack: Stack;
}

/** A request that is waiting: for an answer, for an async guard, or for the flow that it was diverted through. */
export type Held =
  | { readonly type: 'question'; readonly guard: string; readonly question: Question }
  | { readonly type: 'check' | 'divert'; readonly guard: string };

function topOf(stack: Stack | undefined): Entry | undefined {
  const top = stack?.entries.at(-1);
  return top?.type === 'tabs' ? topOf(top.tabs.find(({ name }) => name === top.selected)?.stack) : top;
}

/** The screen in front: the top of the top presentation, or of the selected tab. */
export function frontEntry(tree: Tree): Entry | undefined {
  return topOf(tree.presentations.at(-1)?.stack ?? tree.stack);
}
