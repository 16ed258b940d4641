import { cardsIn, type Card } from './lanes.ts';

/** A card, and those of the screens on it that are in the same column. */
export interface Branch {
  readonly card: Card;
  /** True when the card itself is in an earlier column, and only its name is repeated here. */
  readonly isContinued: boolean;
  readonly children: readonly Branch[];
}

/**
 * Cuts a lane into columns of about equal length, of `longest` cards at most. Each begins with the names of the screens
 * that its first card lies on, so that every line has a parent to start from.
 */
export function columnsOf(cards: readonly Card[], longest: number): Branch[][] {
  const all = cardsIn(cards);
  const count = Math.ceil(all.length / longest);
  const branchesAmong = (own: readonly Card[], level: readonly Card[]): Branch[] =>
    level.flatMap((card) => {
      const children = branchesAmong(own, card.children);
      const isContinued = !own.includes(card);
      return isContinued && !children.length ? [] : { card, isContinued, children };
    });
  const startOf = (column: number): number => Math.ceil((column * all.length) / count);
  return Array.from({ length: count }, (_, i) => branchesAmong(all.slice(startOf(i), startOf(i + 1)), cards));
}
