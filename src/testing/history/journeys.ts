import { frontStack, siteAt, topOf, type Layout } from '../../core/internal.ts';
import { labelOf } from '../model/screen-edges.ts';
import type { Trail } from '../search/graph.ts';
import type { MoveResult } from '../search/move-result.ts';
import type { Pages } from '../state/pages.ts';

function frontOf(pages: Pages, layout: Layout): string {
  const top = topOf(layout, frontStack(layout));
  if (!top || top.index < 0) return `${top?.site.order}`;
  const entry = layout.get(top.site)!.path![top.index]!;
  return `${top.site.order}/${pages.of(top.site, entry)?.token ?? siteAt(layout, top).name}`;
}

/** Collects the shortest way to each kind of move on each screen, and to each kind of move that leads to each screen. */
export class Journeys {
  readonly #pages: Pages;
  readonly #found = new Map<string, Trail>();

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  add({ run: { engine }, from, views, made }: MoveResult, trail: Trail): void {
    const move = trail.moves.at(-1);
    if (!from || !move || trail.isGuess) return;
    if ([...views.values()].every(({ region, key }) => from.views.get(region)?.key === key)) return;
    const kind = `${labelOf(move)} ${move.type === 'answer' && move.leave} ${engine.held?.type}`;
    const ids = [`to ${frontOf(this.#pages, engine.layout)} ${kind}`];
    // A link can arrive anywhere, and where matters little to history.
    if (move.type !== 'open' && move.type !== 'load')
      ids.push(`on ${frontOf(this.#pages, made.at(-1)!.before.layout)} ${kind}`);
    for (const id of ids) if ((this.#found.get(id)?.length ?? Infinity) > trail.length) this.#found.set(id, trail);
  }

  list(): Trail[] {
    return [...new Set(this.#found.values())].sort((a, b) => a.length - b.length);
  }
}
