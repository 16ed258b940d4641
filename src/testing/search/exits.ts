import type { Offer } from '../model/offers.ts';
import type { Edge, Graph, Vertex } from './graph.ts';

/** The fewest moves by which a presented flow ends in one particular way. */
export interface Exit {
  readonly offers: readonly Offer[];
  /** True when some moves that a person can count on end it that way. */
  readonly isDependable: boolean;
  /** Set when it only takes a link to get sooner to where another exit does. */
  readonly shortcutTo?: string | undefined;
}

function shortest(graph: Graph, entry: Vertex, isUsable: (edge: Edge) => boolean): Map<string, Offer[]> {
  const reached = new Map<Vertex, { readonly from: Vertex; readonly edge: Edge } | undefined>([[entry, undefined]]);
  const exits = new Map<string, Offer[]>();
  const wayTo = (vertex: Vertex): Offer[] => {
    const step = reached.get(vertex);
    return step ? [...wayTo(step.from), ...step.edge.offers] : [];
  };
  for (const from of reached.keys()) {
    for (const edge of from.edges ?? []) {
      if (!isUsable(edge)) continue;
      const to = graph.afterCover(edge.to);
      if (edge.exit === undefined) {
        if (to && !reached.has(to)) reached.set(to, { from, edge });
      } else if (!exits.has(edge.exit)) exits.set(edge.exit, [...wayTo(from), ...edge.offers]);
    }
  }
  return exits;
}

/**
 * The ways in which a presented flow is known to end, from one of its states. The rest of the app meets each ending in
 * each of its own states, without walking the whole flow again.
 */
export function exitsFrom(graph: Graph, entry: Vertex): Map<string, Exit> {
  const dependable = shortest(graph, entry, ({ isDependable }) => isDependable);
  const plain = shortest(graph, entry, ({ offers }) => !offers[0]!.link);
  const exits = new Map<string, Exit>();
  // A link also closes whatever lies under the flow, so it cannot stand for the moves inside.
  for (const [exit, offers] of plain) exits.set(exit, { offers, isDependable: dependable.has(exit) });
  for (const [exit, offers] of shortest(graph, entry, () => true))
    if (offers.length < (plain.get(exit)?.length ?? Infinity))
      exits.set(`link ${exit}`, { offers, isDependable: false, shortcutTo: plain.has(exit) ? exit : undefined });
  return exits;
}
