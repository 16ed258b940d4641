import { frontEntry, type Coordinator, type NavigationEvent } from '../../core/index.ts';
import { listen, together } from '../../core/ports/listen.ts';
import { shownFragment, viewPort } from '../../core/ports/view.ts';
import { isInDocument } from './own-screens.ts';
import { readPositions, remember, writePositions } from './scroll-memory.ts';
import { scrollerOf, scrollScreen, scrollWhenReady, type ScrollGoal } from './scroller.ts';

const MAX_GOALS = 1000;

type Key = number | undefined;
type ScreenElements = ReadonlyMap<Key, HTMLElement>;

/** What is on the page, which after a navigation lags behind the coordinator. */
interface Shown {
  readonly screens: ScreenElements;
  readonly front: Key;
  /** The screen in front, or the one under the presentations. */
  readonly page: Key;
  readonly fragment: string;
  /** Its history entry and URL, if there is a history. */
  readonly visit: string | undefined;
}

export interface Scrolling {
  readonly onNavigate: (event: NavigationEvent) => void;
  /** Call it once the navigations so far are on the page. */
  readonly onShown: (screens: ScreenElements) => void;
  readonly stop: () => void;
}

/** The browser would scroll at once on Back, while the page that is being left still waits for the other's data. */
function takeOverRestoration(positions: ReadonlyMap<string, number>): () => void {
  const before = history.scrollRestoration;
  const take = (): unknown => (history.scrollRestoration = 'manual');
  const giveBack = (): void => {
    history.scrollRestoration = before;
    writePositions(positions);
  };
  take();
  return together(
    listen(window, 'pageshow', take),
    listen(window, 'pagehide', giveBack),
    listen(document, 'visibilitychange', () => writePositions(positions)),
    giveBack,
  );
}

/**
 * Scrolls each screen as a browser scrolls a page: to the top or to a link's fragment, and back to where it was. A
 * position is kept by entry, for a screen that is uncovered, and by history entry, for one that Back builds anew.
 */
export function keepScrolling(coordinator: Coordinator, isDocument: boolean): Scrolling {
  const { page: notes, links } = viewPort(coordinator);
  const goals = notes.scrollGoals;
  const ownsPage = isDocument && !!links.origin;
  const positions = ownsPage ? readPositions() : new Map<string, number>();
  /** Browsers keep a hidden element's scroll position, so only a new element needs it. */
  const built = new WeakSet<Element>();
  /** For each screen that is still too short for its goal, the function that gives up. */
  const waiting = new Map<Key, () => void>();
  let shown: Shown | undefined;
  /** The navigations that are not yet on the page. */
  let moves: NavigationEvent[] = [];
  /** A click on an in-page anchor arrives as a move of the browser's, like Back, but leads to the anchor itself. */
  let clickedHash: string | undefined;

  function describe(screens: ScreenElements): Shown {
    const tree = coordinator.getTree();
    const entry = notes.historyEntry?.();
    const fragment = shownFragment(coordinator);
    return {
      screens,
      front: frontEntry(tree)?.key,
      page: frontEntry({ ...tree, presentations: [] })?.key,
      fragment,
      // Only a page that is saved across reloads pays for its whole URL, which grows with the depth of a stack.
      visit: entry && `${entry} ${ownsPage ? coordinator.getUrl() : `${frontEntry(tree)?.name}#${fragment}`}`,
    };
  }

  function note(key: Key, top: number): void {
    remember(goals, key, top, MAX_GOALS);
    if (shown?.visit && key === shown.front) remember(positions, shown.visit, top);
  }

  /** Where the latest navigation wants the screen in front, if not simply where that entry was. */
  function goalOf({ screens, front, fragment, visit }: Shown): ScrollGoal | undefined {
    const { source = 'start', steps = [] } = moves.at(-1) ?? {};
    const isSameEntry = front === shown?.front;
    if (source === 'history' || source === 'start') {
      // An uncovered screen still has its position, even one that it reached too late for a `scroll` event.
      const screen = screens.get(front);
      const isInPlace = !isSameEntry && !!screen && built.has(screen) && scrollerOf(screen) === screen;
      const saved = visit && !isInPlace && clickedHash !== `#${fragment}` ? positions.get(visit) : undefined;
      if (saved !== undefined) return saved;
      if (isSameEntry && fragment !== shown?.fragment) return fragment || 0;
    } else if (steps.some((step) => 'scroll' in step && step.scroll === 'top')) return 0;
    else if (fragment && steps[0]?.type === 'open') return fragment;
    else if (isDocument && isSameEntry && source === 'link' && steps[0]?.type !== 'setParams') return 0;
    return fragment && !goals.has(front) ? fragment : undefined;
  }

  function restore(screen: HTMLElement, key: Key): void {
    const goal = goals.get(key)!;
    waiting.get(key)?.();
    if (!scrollScreen(screen, goal))
      waiting.set(
        key,
        scrollWhenReady(screen, goal, () => waiting.delete(key)),
      );
  }

  function onShown(screens: ScreenElements): void {
    const now = describe(screens);
    const goal = !shown || moves.length ? goalOf(now) : undefined;
    const isNewPage = !!shown && now.page !== shown.page && moves.some(({ source }) => source !== 'start');
    if (goal !== undefined) goals.set(now.front, goal);
    for (const [key, giveUp] of waiting) if (key !== now.front && key !== now.page) giveUp();
    for (const [key, screen] of screens) {
      // A scroller that screens share is still where the last of them left it.
      const inherits = isNewPage && key === now.page && (isInDocument(screen) || scrollerOf(screen) !== screen);
      if (inherits && typeof goals.get(key) !== 'number') scrollScreen(screen, 0);
      const isDue = inherits || !built.has(screen) || (key === now.front && goal !== undefined);
      if (isDue && goals.has(key)) restore(screen, key);
      built.add(screen);
    }
    shown = now;
    moves = [];
    clickedHash = undefined;
    const top = goals.get(now.front) ?? 0;
    if (now.visit && typeof top === 'number') remember(positions, now.visit, top);
  }

  function onScroll({ target }: Event): void {
    // Until the new screen is in its place, what moves is the browser making room for it.
    if (!shown || moves.length) return;
    const scroller = target === document ? document.scrollingElement : (target as Element);
    for (const [key, screen] of shown.screens) {
      if (scroller !== screen && !(key === shown.page && scroller === scrollerOf(screen))) continue;
      const { scrollTop, scrollHeight, clientHeight } = scroller;
      // A screen that waits has been scrolled to its top, or as far as it goes.
      if (waiting.has(key) && (!scrollTop || scrollTop + clientHeight > scrollHeight - 1)) return;
      waiting.get(key)?.();
      note(key, scrollTop);
    }
  }

  return {
    onShown,
    onNavigate(event) {
      if (event.outcome.status !== 'done' && event.outcome.status !== 'redirected') return;
      // The browser tells of scrolling only in the next frame, when the page has been replaced.
      const page = isDocument && !moves.length && !waiting.has(shown?.page) && shown?.screens.get(shown.page);
      if (page && !clickedHash) note(shown!.page, scrollerOf(page).scrollTop);
      moves.push(event);
    },
    stop: together(
      listen(document, 'scroll', onScroll, true),
      listen(document, 'click', ({ target }: Event) => {
        const anchor = (target as Element).closest?.('a');
        clickedHash = anchor?.getAttribute('href')?.startsWith('#') ? anchor.hash : undefined;
      }),
      ownsPage ? takeOverRestoration(positions) : () => {},
      () => waiting.forEach((giveUp) => giveUp()),
    ),
  };
}
