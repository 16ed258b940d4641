import { isDependable, offersOf, screenOffers } from '../model/offers.ts';
import type { Vertex } from '../search/graph.ts';
import { keep, type State } from '../search/move-result.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import { wholeKey } from '../state/views.ts';

/** How many states to look at, for one dead end and for them all, in case `depth` alone has kept it from a way out. */
const [MOST_FOR_ONE, MOST_IN_ALL] = [200, 2000];

/** Looks for a way back with paths of any length. `seen` gets the states that it looked at. */
function hasDeeperWayBack(stepper: Stepper, { region }: Vertex, start: State, seen: Set<string>): boolean {
  const { samples, views, detail } = stepper;
  const states = new Map([[wholeKey(start.views), start]]);
  for (const [key, state] of states) {
    seen.add(key);
    const run = stepper.rewind(state);
    for (const offer of offersOf(samples, run, screenOffers(samples, run, true)).filter(isDependable)) {
      const result = stepper.advance(state, detail.regions.rest, [offer]);
      const view = result.views.get(region);
      if (!view || views.isAtRoot(view, result.run.engine.layout)) return true;
      const next = wholeKey(result.views);
      if (states.size < MOST_FOR_ONE && !states.has(next)) states.set(next, keep(result));
    }
  }
  return false;
}

/**
 * The views from which no moves that a person can count on lead to a root, nearest first. One that leads to a state that
 * was not explored is not among them. Throws `Restart` if another region might offer a way out of one.
 */
export function findDeadEnds({ graph, stepper }: Search): Vertex[] {
  const { samples } = stepper;
  const { regions } = stepper.detail;
  const isCut = !!samples.budget.spent;
  const judged = [...graph.vertices.values()].filter((vertex) => vertex.edges && graph.afterCover(vertex) === vertex);
  const sources = new Map<Vertex, Vertex[]>(judged.map((vertex) => [vertex, []]));
  const leadingOut = judged.filter(({ isAtRoot, isOpen, isCovered }) => isAtRoot || isOpen || (isCovered && isCut));
  for (const vertex of judged) {
    for (const { to } of vertex.edges!.filter((edge) => edge.isDependable)) {
      // What follows the end of a presented flow is judged in the rest.
      const next = graph.afterCover(to);
      if (next && sources.has(next)) sources.get(next)!.push(vertex);
      else leadingOut.push(vertex);
    }
  }
  const safe = new Set<Vertex>();
  const save = (vertices: Vertex[]): void => {
    for (const vertex of vertices) if (safe.size < safe.add(vertex).size) vertices.push(...sources.get(vertex)!);
  };
  save(leadingOut);
  const seen = new Set<string>();
  for (const vertex of judged) {
    if (safe.has(vertex) || !vertex.atLimit) continue;
    if (seen.size > MOST_IN_ALL || hasDeeperWayBack(stepper, vertex, vertex.atLimit, seen)) save([vertex]);
  }
  const dead = judged.filter((vertex) => !safe.has(vertex)).sort((a, b) => a.trail.length - b.trail.length);

  const presented = regions.all.filter((each) => regions.isPresented(each));
  const partnersOf = ({ region, isWaiting }: Vertex): Vertex['region'][] => [
    ...(regions.disturbed.has(region) || (region !== regions.rest && region.kind !== 'tab') ? [regions.rest] : []),
    // A move inside a presented flow overtakes a request that a load holds, and its way out may not have been followed.
    ...(isWaiting || (region === regions.rest && (samples.gaps.list().length || isCut)) ? presented : []),
  ];
  const isCertain = (vertex: Vertex): boolean => partnersOf(vertex).every((each) => each === vertex.region);
  // With no time left to begin again, the doubtful ones go unjudged.
  if (isCut) return dead.filter(isCertain);
  for (const vertex of dead)
    regions.join([vertex.region, ...partnersOf(vertex)], 'a dead end in one may have its way out in the other');
  return dead;
}
