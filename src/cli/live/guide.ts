// Chooses the next move: the first on the way to the nearest thing that is new, or that may cover more of the charts.
import { loadsPage, MOST_WORTH, triesOf, type Graph, type State, type Tries } from './graph.ts';
import type { Move } from './moves.ts';
import type { Sight } from './page/sight.ts';
import { pressOf } from './run.ts';

export interface Choice {
  readonly move: Move;
  /** The state that it is made in, which is the graph's `start` when it begins a new visit. */
  readonly state: State;
}

/** A state on a planned way. Where the way is known only from another context, `outline` is the one that it is taken with. */
interface Stop {
  readonly state: State;
  readonly outline: string;
  readonly first?: Choice;
}

/** What is one step further away is worth this much. */
const DISCOUNT = 0.9;
/** A new visit counts as this many steps. */
const RESTART_DISTANCE = 8;
/** How often a move is made at random, so that no wrong belief holds the walk for long. */
const CHANCE = 0.05;
/** A move that was headed for this often, and never reached, is given up. */
const MOST_PURSUITS = 40;
/** A search looks at no more states than this, so that a step stays cheap in a large app. */
const MOST_STOPS = 400;

function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export class Guide {
  /** True while something is known that has not been tried. */
  hasTarget = true;
  readonly #graph: Graph;
  readonly #random: () => number;
  #last: Sight | undefined;

  constructor(graph: Graph, seed: number) {
    this.#graph = graph;
    this.#random = seeded(seed);
  }

  /** With no `sight`, a visit has to begin. */
  choose(sight: Sight | undefined): Choice {
    const graph = this.#graph;
    if (!sight) return this.#plan([]) ?? { state: graph.start, move: graph.start.plainMoves[0]! };
    const state = graph.stateAt(sight);
    const luck = this.#random();
    const pick = (moves: readonly Move[]): Choice => ({
      state,
      move: moves[Math.floor(this.#random() * moves.length)]!,
    });
    // What hangs is let go soon after something else has happened, or every state would be explored again with it hanging.
    const hasHung = this.#last?.pending.length && sight.pending.length;
    const hasOpenedMenu = sight.hasPopup && !this.#last?.hasPopup;
    this.#last = sight;
    if (hasHung && !hasOpenedMenu && luck > 0.2)
      return pick(
        graph
          .movesOf(state)
          .filter(({ steps: [step] }) => 'finish' in step! && !step.hang && (luck < 0.4 || !step.fail)),
      );

    const planned = luck > CHANCE && this.#plan([{ state, outline: state.outline }]);
    if (planned) return planned;
    const rows = sight.controls.map((control) => ({ key: 'row', family: 'row', weight: 1, steps: [pressOf(control)] }));
    return pick([...rows, ...graph.movesOf(state).filter((move) => !loadsPage(move))]);
  }

  /** A breadth-first search, which ends where nothing further away could beat the best so far. */
  #plan(level: Stop[]): Choice | undefined {
    const graph = this.#graph;
    const restartAt = level.length ? RESTART_DISTANCE : 0;
    const seen = new Map(level.map(({ state, outline }) => [state, new Set([outline])]));
    let best: { readonly score: number; readonly first: Choice; readonly tries: Tries } | undefined;
    for (let distance = 0, stops = 0; level.length || distance <= restartAt; distance++) {
      if (best && (best.score > MOST_WORTH * DISCOUNT ** distance || stops > MOST_STOPS)) break;
      if (distance === restartAt) level.push({ state: graph.start, outline: '' });
      stops += level.length;
      level = level.flatMap(({ state, outline, first: begun }) =>
        graph.movesOf(state).flatMap((move): Stop | [] => {
          const first = begun ?? { state, move };
          const tries = triesOf(state, move);
          const isKnown = outline === state.outline;
          const novelty = isKnown || !tries.count ? graph.noveltyOf(state, move) : 0;
          // A cold link's weight has its cost in it already.
          const nearness = state === graph.start ? 1 : DISCOUNT ** distance;
          const worth = novelty + graph.promiseOf(state, move, outline);
          const score = worth && worth * nearness * (1 + this.#random() / 5);
          if (score > (best?.score ?? 0) && tries.pursuits < MOST_PURSUITS) best = { score, first, tries };

          const isTried = isKnown && state.outcomes.has(move.key);
          const to = isTried ? state.outcomes.get(move.key) : tries.to;
          // A move that stayed in its mode changed context, and what it does to another context is not known.
          if (!to || move.isDetour || (!isTried && to.mode === state.mode)) return [];
          const stop = { state: to, outline: isTried ? to.outline : outline, first };
          const outlines = seen.get(to) ?? new Set();
          if (outlines.has(stop.outline)) return [];
          seen.set(to, outlines.add(stop.outline));
          return stop;
        }),
      );
    }
    this.hasTarget = !!best;
    if (best) best.tries.pursuits++;
    return best?.first;
  }
}
