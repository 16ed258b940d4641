import type { Site } from '../../core/internal.ts';
import type { Move } from '../move.ts';

/** The screen in front before and after a move, and that move in a word or two. */
export interface ScreenEdge {
  readonly from: string;
  readonly to: string;
  readonly by: string;
}

export function labelOf(move: Move): string {
  switch (move.type) {
    case 'request':
      return move.steps.map(({ type }) => type).join(', ');
    case 'send':
      return move.event.type;
    case 'resolve':
    case 'reject':
      return `${move.service} ${move.type}s`;
    case 'wait':
      return `after ${move.delay}`;
    case 'check':
      return move.guard;
    case 'external':
      return move.key;
    default:
      return move.type;
  }
}

const ARRIVALS = ['load', 'open', 'reload'];

/** Collects the distinct edges between screens. */
export class ScreenEdges {
  readonly #found = new Map<string, ScreenEdge>();

  add(from: Site | undefined, to: Site | undefined, move: Move | undefined): void {
    if (!from || !to || !move || from.name === to.name || ARRIVALS.includes(move.type)) return;
    const by = labelOf(move);
    const id = `${from.original.order} ${to.name} ${by}`;
    if (!this.#found.has(id)) this.#found.set(id, { from: from.name, to: to.name, by });
  }

  list(): ScreenEdge[] {
    return [...new Map([...this.#found.values()].map((edge) => [JSON.stringify(edge), edge])).values()];
  }
}
