// The one thing that the view and saved state share: how far each entry is scrolled.
import type { Engine } from '../run/engine.ts';
import type { Tree } from '../tree.ts';
import type { HistoryPort } from './plugin.ts';

/** By the entry's key: its position in pixels, or the fragment that it has yet to show. */
export type ScrollGoals = Map<number | undefined, number | string>;

const goals = new WeakMap<HistoryPort, ScrollGoals>();

export function scrollGoalsOf(port: HistoryPort): ScrollGoals {
  if (!goals.has(port)) goals.set(port, new Map());
  return goals.get(port)!;
}

export function treeOf(port: HistoryPort): Tree {
  return (port as Engine).tree;
}
