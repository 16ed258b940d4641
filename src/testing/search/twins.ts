import { topOf, type Site } from '../../core/internal.ts';
import type { Stop, Vertex } from './graph.ts';
import type { Stepper } from './stepper.ts';

/** Finds the states of the rest that differ from a nearer one only in a selection that is out of sight. */
export class Twins {
  readonly #stepper: Stepper;
  /** The nearest explored vertex, by its key less the selection. */
  readonly #nearest = new Map<string, Vertex>();
  readonly #pairs = new Set<string>();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  /** True when it matters to the rest that the URL is this tab's: it has a part in it, or has a link that adds to it. */
  #isUrlAtStake(tab: Site): boolean {
    const { regions, links } = this.#stepper;
    const isOfRest = (site: Site): boolean => regions.hostOf(regions.of(site)) === regions.rest;
    return isOfRest(tab) || links.some(({ isRelative, sites }) => isRelative && sites.some(isOfRest));
  }

  /** The vertex that stands for this one. If there is none, this one must be explored. */
  find({ state, trail }: Stop, vertex: Vertex): Vertex | undefined {
    const { regions, selections, views } = this.#stepper;
    // A request that waits may be from before the presentation, where nothing watched it.
    if (vertex.region !== regions.rest || state.frozen.memory.wait || trail.isGuess) return undefined;
    const run = this.#stepper.thaw(state);
    const { cover } = state.outline;
    const tab = selections.hiddenIn(run.engine.layout, cover);
    if (!tab) return undefined;

    const { key } = views.of(run, state.holders, { ...state.outline, selections: new Map() }).get(regions.rest)!;
    const twin = this.#nearest.get(key);
    const isNearer = !!twin && twin.trail.length < trail.length;
    if (!isNearer) this.#nearest.set(key, vertex);
    // Each screen is still explored once over each other, since browser history is tried after its moves.
    const pair = `${state.outline.front?.order} ${topOf(run.engine.layout, tab)?.site.order}`;
    const isKnownPair = this.#pairs.has(pair);
    this.#pairs.add(pair);
    if (!isNearer || !isKnownPair || (cover === 'bare' && this.#isUrlAtStake(tab))) return undefined;
    selections.rely(cover!);
    return twin;
  }
}
