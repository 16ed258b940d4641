import { frontEntry, type Coordinator, type NavigationEvent } from '../../core/index.ts';
import { shownFragment, viewPort } from '../../core/ports/view.ts';
import { focusQuietly } from './focus.ts';
import { isOwn } from './own-screens.ts';

/** Entries leave without a word, so only this many of the latest positions are remembered. */
const MAX_GOALS = 1000;

export interface Scrolling {
  /** Scrolls a screen that has just been built, or that a navigation has given a new goal. */
  readonly restore: (screen: HTMLElement, key: number | undefined) => void;
  readonly onNavigate: (event: NavigationEvent) => void;
  readonly onScroll: (event: Event) => void;
  readonly onClick: (event: Event) => void;
}

/** False while the screen lacks the content for it. */
function reach(screen: HTMLElement, goal: number | string): boolean {
  if (typeof goal === 'number') {
    screen.scrollTop = goal;
    return !goal || !!screen.scrollTop;
  }
  const target = [...screen.querySelectorAll<HTMLElement>('[id]')].find(({ id }) => [id, encodeURI(id)].includes(goal));
  if (target) focusQuietly(target);
  target?.scrollIntoView?.();
  return !!target;
}

/** Scrolls each screen as a browser scrolls a page: to a link's fragment, and back to where it was. */
export function keepScrolling(coordinator: Coordinator, root: Element): Scrolling {
  const goals = viewPort(coordinator).page.scrollGoals;
  /** Browsers keep a hidden element's scroll position, so only a new element needs it. */
  const built = new WeakSet<Element>();
  /** Where a screen was when an in-page anchor took it away from a fragment, or from none. */
  const departures = new Map<string, number | string | undefined>();
  let fragment = shownFragment(coordinator);
  let front = frontEntry(coordinator.getTree())?.key;
  let isAimed = false;

  function aim(goal: number | string): void {
    goals.set(front, goal);
    isAimed = true;
  }
  if (fragment && !goals.has(front)) aim(fragment);

  return {
    restore(screen, key) {
      const isDue = !built.has(screen) || (isAimed && key === front);
      built.add(screen);
      if (key === front) isAimed = false;
      if (!isDue || !goals.has(key) || reach(screen, goals.get(key)!)) return;
      // Its code or its data is still on the way.
      const observer = new MutationObserver(() => reach(screen, goals.get(key) ?? 0) && observer.disconnect());
      observer.observe(screen, { childList: true, subtree: true });
    },
    onNavigate({ from, to, steps, source, outcome }) {
      const before = fragment;
      fragment = shownFragment(coordinator);
      front = to?.key;
      const isAnchor = from?.key === front && fragment !== before;
      if (isAnchor) departures.set(`${front}#${before}`, goals.get(front));
      if (source === 'history' && isAnchor) return aim(departures.get(`${front}#${fragment}`) ?? (fragment || 0));
      const isLink = !['history', 'start'].includes(source) && outcome.status === 'done' && steps[0]?.type === 'open';
      if (fragment && (isLink || !goals.has(front))) aim(fragment);
    },
    onScroll({ target }) {
      const screen = target as HTMLElement;
      const key = Number(screen.dataset.entry);
      if (!key || isAimed || !isOwn(root, screen)) return;
      // Scrolling can begin before the first frame, and setting the position then would stop it short.
      built.add(screen);
      goals.delete(key);
      goals.set(key, screen.scrollTop);
      if (goals.size > MAX_GOALS) goals.delete(goals.keys().next().value);
    },
    // A click on an in-page anchor arrives as a move of the browser's, like Back, but leads to the anchor itself.
    onClick: ({ target }) => departures.delete(`${front}${(target as Element).closest('a')?.hash}`),
  };
}
