import type { Offer } from '../model/offers.ts';
import type { Edge, Graph, Vertex } from './graph.ts';

/** The fewest moves by which a presented flow ends in one particular way. */
export interface Exit {
  readonly offers: readonly Offer[];
  /** True when some moves that a person can count on end it that way. */
  readonly isDependable: boolean;
  /** True when it takes no link, and ends with the flow still open. */
  readonly staysOpen?: boolean;
  /** Set when it only takes a link to get sooner to where another exit does. */
  readonly shortcutTo?: string | undefined;
}

/** The rest can close a flow only once that has closed what it presents, so getting there counts as an exit. */
const ON_TOP = 'on top';

interface Way {
  readonly offers: readonly Offer[];
  readonly lastWord: string | undefined;
  /** The last exit that it goes on past. */
  readonly past: string | undefined;
}

/** By exit, nearest first. */
function shortest(graph: Graph, entry: Vertex, isUsable: (edge: Edge) => boolean): Map<string, Way> {
  const reached = new Map<Vertex, Omit<Way, 'lastWord'>>([[entry, { offers: [], past: undefined }]]);
  const exits = new Map<string, Way>();
  for (const [from, { offers, past }] of reached) {
    for (const edge of from.edges ?? []) {
      if (!isUsable(edge)) continue;
      const to = graph.afterCover(edge.to);
      const { lastWord, exit = !entry.isAtRoot && to?.isAtRoot ? ON_TOP : undefined } = edge;
      // The rest never stops at this screen if another has the same last word, so the walk goes on past it.
      if ((edge.exit === undefined || lastWord !== undefined) && to && !reached.has(to))
        reached.set(to, { offers: [...offers, ...edge.offers], past: edge.exit ?? past });
      if (exit !== undefined && !exits.has(exit))
        exits.set(exit, { offers: [...offers, ...edge.offers], lastWord, past });
    }
  }
  return exits;
}

/** The ways in which a presented flow is known to end, from one of its states. */
export function exitsFrom(graph: Graph, entry: Vertex): Map<string, Exit> {
  const dependable = shortest(graph, entry, ({ isDependable }) => isDependable);
  const plain = shortest(graph, entry, ({ offers }) => !offers[0]!.link);
  const exits = new Map<string, Exit>();
  const heard = new Set<string>();
  const stopOn = ({ past }: Way): Exit | undefined => (past === undefined ? undefined : exits.get(past));
  const isNews = ({ lastWord }: Way, guardMode: string): boolean =>
    lastWord === undefined || heard.size < heard.add(`${guardMode} ${lastWord}`).size;

  // A link also closes whatever lies under the flow, so it cannot stand for the moves inside.
  for (const [exit, way] of plain) {
    const isDependable = dependable.has(exit);
    // What lies past a screen where the rest stops is played from there.
    const isPlayedLater = !!stopOn(way) && (!isDependable || stopOn(dependable.get(exit)!)?.isDependable);
    const staysOpen = way.lastWord !== undefined && way.offers.every(({ link }) => !link);
    if (!isPlayedLater && isNews(way, `${isDependable}`))
      exits.set(exit, { offers: way.offers, isDependable, staysOpen });
  }
  for (const [exit, way] of shortest(graph, entry, () => true)) {
    const { offers } = way;
    // No link comes before the screen where the rest stops, so this too is played from there, with no more moves.
    if (offers.findIndex(({ link }) => link) >= (stopOn(way)?.offers.length ?? Infinity)) continue;
    if (offers.length < (plain.get(exit)?.offers.length ?? Infinity) && isNews(way, 'link'))
      exits.set(`link ${exit}`, { offers, isDependable: false, shortcutTo: plain.has(exit) ? exit : undefined });
  }
  return exits;
}
