import type { Vertex } from '../search/graph.ts';
import type { Search } from '../search/search.ts';

/**
 * The views from which no moves that a person can count on lead to a root, nearest first. Throws `Restart` if another
 * region might offer a way out of one.
 */
export function findDeadEnds(search: Search): Vertex[] {
  const { graph, stepper } = search;
  const { samples } = stepper;
  const { regions } = stepper.detail;
  const judged = [...graph.vertices.values()].filter((vertex) => vertex.edges && graph.afterCover(vertex) === vertex);
  const sources = new Map<Vertex, Vertex[]>(judged.map((vertex) => [vertex, []]));
  const safe = new Set(judged.filter(({ isAtRoot, isOpen, trail }) => isAtRoot || isOpen || trail.isGuess));
  for (const vertex of judged) {
    for (const { to, isDependable } of vertex.edges!) {
      if (!isDependable) continue;
      // What follows the end of a presented flow is judged in the rest.
      const next = graph.afterCover(to);
      if (next && sources.has(next)) sources.get(next)!.push(vertex);
      else safe.add(vertex);
    }
  }
  for (const vertex of safe) for (const source of sources.get(vertex)!) safe.add(source);
  const dead = judged.filter((vertex) => !safe.has(vertex)).sort((a, b) => a.trail.length - b.trail.length);

  for (const region of new Set(dead.map((vertex) => vertex.region))) {
    const presented = regions.all.filter((each) => regions.isPresented(each));
    const why = 'a dead end in one may have its way out in the other';
    if (regions.disturbed.has(region) || presented.includes(region)) regions.join([regions.rest, region], why);
    // A move inside a presented flow overtakes a request that a load holds.
    if (dead.some((vertex) => vertex.region === region && vertex.isWaiting)) regions.join([region, ...presented], why);
    // The ending that leads out may be one that could not be followed.
    if (region === regions.rest && samples.gaps.list().length) regions.join([region, ...presented], why);
  }
  return dead;
}
