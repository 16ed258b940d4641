import { frontEntry, type Coordinator, type Entry, type NavigationEvent } from '../core/index.ts';
import { allowsMotion } from './motion.ts';

/** Entries leave without a word, so only this many of the last to be scrolled are remembered. */
const MAX_SCROLL_TOPS = 1000;

/**
 * Makes focus and scroll position follow the screen in front. Both need layout, so the work waits for the next
 * frame, which lays the page out anyway. Returns the function that stops it.
 */
export function followFront(coordinator: Coordinator, root: HTMLElement): () => void {
  /** For each screen that has been in front, what had focus when it stopped being so. */
  const openers = new WeakMap<Element, Element | null>();
  /** Browsers keep a hidden element's scroll position. These are for screens that are unmounted and built again. */
  const scrollTops = new Map<string | undefined, number>();
  let frame = 0;

  // A view inside one of the screens has keys of its own.
  const isOwn = (element: Element): boolean => element.closest('.navchart, .navchart-overlay') === root;
  const elementOf = (entry: Entry | undefined): HTMLElement | undefined =>
    [...root.querySelectorAll<HTMLElement>(`[data-entry="${entry?.key}"]`)].find(isOwn);

  function moveFocus(screen: HTMLElement): void {
    const active = document.activeElement!;
    // A dialog puts focus on its first control, which says less than the heading. An `autoFocus` is left alone.
    const isChosen = screen.contains(active) && active.closest('.navchart-content');
    if (isChosen) return;
    const opener = openers.get(screen) as HTMLElement | undefined;
    if (opener && root.contains(opener)) opener.focus({ preventScroll: true });
    if (document.activeElement === opener) return;
    const target = screen.querySelector<HTMLElement>('h1, h2, h3, h4, h5, h6') ?? screen;
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }

  function onNavigate({ from, to, steps, outcome, source }: NavigationEvent): void {
    const [step] = steps;
    const tab = step?.type === 'select' && outcome.status === 'done' && step.tab;
    if (from?.key === to?.key) {
      const screen = tab ? elementOf(to) : undefined;
      if (screen?.closest<HTMLElement>('[data-tab]')?.dataset.tab === tab)
        screen!.scrollTo({ top: 0, behavior: allowsMotion() ? 'smooth' : 'instant' });
      return;
    }
    if (frame) return;
    const active = document.activeElement!;
    frame = requestAnimationFrame(() => {
      frame = 0;
      const [left, screen] = [elementOf(from), elementOf(frontEntry(coordinator.getTree()))];
      if (!screen) return;
      const top = scrollTops.get(screen.dataset.entry);
      if (top && !openers.has(screen)) screen.scrollTop = top;
      // Focus stays in the tab bar, and is never taken from the overlay, the host's page or another view.
      const now = document.activeElement!;
      const isFree = now === document.body || (isOwn(now) && !(tab && now.role === 'tab'));
      if (left) openers.set(left, active === document.body || (tab && active.role === 'tab') ? null : active);
      if (isFree && source !== 'start') moveFocus(screen);
    });
  }

  function onScroll({ target }: Event): void {
    const screen = target as HTMLElement;
    const key = screen.dataset.entry;
    if (!key || !isOwn(screen)) return;
    scrollTops.delete(key);
    scrollTops.set(key, screen.scrollTop);
    if (scrollTops.size > MAX_SCROLL_TOPS) scrollTops.delete(scrollTops.keys().next().value);
  }

  const unsubscribe = coordinator.onNavigate(onNavigate);
  root.addEventListener('scroll', onScroll, true);
  return () => {
    unsubscribe();
    root.removeEventListener('scroll', onScroll, true);
    cancelAnimationFrame(frame);
  };
}
