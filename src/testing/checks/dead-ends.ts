import type { Search, Vertex, Watcher } from '../search/search.ts';

/** The views from which no moves that a person can count on lead to a root, nearest first. */
export function findDeadEnds({ vertices, uncovered, stepper }: Search<Watcher>): Vertex[] {
  // A presented flow is explored apart only if Close always closes it.
  const judged = [...vertices.values()].filter(
    ({ edges, isCovered, region }) => edges && !isCovered && !stepper.regions.isPresented(region),
  );
  const sources = new Map<Vertex, Vertex[]>(judged.map((vertex) => [vertex, []]));
  const safe = new Set(judged.filter(({ isAtRoot }) => isAtRoot));
  for (const vertex of judged) {
    for (const { to, isDependable } of vertex.edges!) {
      if (!isDependable) continue;
      // Whether a cover ever lifts is judged in the region that it belongs to.
      const next = to?.isCovered ? uncovered.get(to.local) : to;
      if (next) sources.get(next)!.push(vertex);
      else safe.add(vertex);
    }
  }
  for (const vertex of safe) for (const source of sources.get(vertex)!) safe.add(source);
  return judged.filter((vertex) => !safe.has(vertex)).sort((a, b) => a.trail.length - b.trail.length);
}
