import { entryAt, findKey, frontStack, siteAt, topOf, type Layout } from '../../core/internal.ts';
import { labelOf } from '../model/screen-edges.ts';
import { distanceOf, isShorter, type Trail } from '../search/graph.ts';
import type { MoveResult } from '../search/move-result.ts';
import type { Pages } from '../state/pages.ts';

function frontOf(pages: Pages, layout: Layout): string {
  const top = topOf(layout, frontStack(layout));
  if (!top || top.index < 0) return `${top?.site.original.order}`;
  const entry = layout.get(top.site)!.path![top.index]!;
  return `${top.site.original.order}/${pages.of(top.site, entry)?.token ?? siteAt(layout, top).name}`;
}

/** True when the screen in front has given way to a new one. Of such links, one will do: Back must bring it back. */
function leadsElsewhere(before: Layout, after: Layout): boolean {
  const [was, is] = [before, after].map((layout) => {
    const top = topOf(layout, frontStack(layout));
    return top && entryAt(layout, top).key;
  });
  return was !== undefined && is !== undefined && !findKey(after, was) && !findKey(before, is);
}

export interface Journey {
  readonly trail: Trail;
  /** Names the screen that it ends on. */
  readonly ahead: string;
}

/** Collects the shortest way to each kind of move on each screen, and to each kind of move that leads to each screen. */
export class Journeys {
  readonly #pages: Pages;
  readonly #found = new Map<string, Journey>();

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  add({ run: { engine }, from, views, made }: MoveResult, trail: Trail): void {
    const move = trail.moves.at(-1);
    if (!from || !move) return;
    if ([...views.values()].every(({ region, key }) => from.views.get(region)?.key === key)) return;
    const kind = `${labelOf(move)} ${move.type === 'answer' && move.leave} ${engine.held?.type}`;
    const journey = { trail, ahead: frontOf(this.#pages, engine.layout) };
    const ids = [`to ${journey.ahead} ${kind}`];
    const { before } = made.at(-1)!;
    if (move.type !== 'load' && (move.type !== 'open' || leadsElsewhere(before.layout, engine.layout)))
      ids.push(`on ${frontOf(this.#pages, before.layout)} ${kind}`);
    for (const id of ids) {
      const known = this.#found.get(id);
      if (!known || isShorter(trail, known.trail)) this.#found.set(id, journey);
    }
  }

  list(): Journey[] {
    return [...new Set(this.#found.values())].sort((a, b) => distanceOf(a.trail) - distanceOf(b.trail));
  }
}
