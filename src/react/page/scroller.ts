import { listen, together } from '../../core/ports/listen.ts';
import { focusQuietly } from './focus.ts';
import { isInDocument } from './own-screens.ts';

/** A distance from the top in pixels, or the `id` of an element. */
export type ScrollGoal = number | string;

/** What moves a screen: itself, or else the layout's box or the document, whichever it overflows. */
export function scrollerOf(screen: Element): Element {
  const scrolls = (box: Element): boolean =>
    box.scrollHeight > box.clientHeight && /auto|scroll/.test(getComputedStyle(box).overflowY);
  if (!isInDocument(screen) && !screen.closest('.navchart-layout')) return screen;
  const page = document.scrollingElement ?? document.documentElement;
  const limit = isInDocument(screen) ? page : screen.closest('.navchart-layer');
  for (let box: Element | null = screen; box && box !== limit; box = box.parentElement) if (scrolls(box)) return box;
  return isInDocument(screen) ? page : screen;
}

/** Goes as far as it can. False while the screen lacks the content for it. */
export function scrollScreen(screen: Element, goal: ScrollGoal): boolean {
  if (typeof goal === 'number') {
    const scroller = scrollerOf(screen);
    // A page with `scroll-behavior: smooth` would otherwise be seen on its way there.
    scroller.scrollTo?.({ top: goal, behavior: 'instant' });
    return scroller.scrollTop > goal - 1;
  }
  const target = [...screen.querySelectorAll<HTMLElement>('[id]')].find(({ id }) => [id, encodeURI(id)].includes(goal));
  if (target) focusQuietly(target);
  target?.scrollIntoView?.();
  return !!target;
}

/** Tries again as a screen's code, data and images come, until it is there or the user takes over. Returns its stop. */
export function scrollWhenReady(screen: Element, goal: ScrollGoal, onEnd: () => void): () => void {
  const attempt = (): unknown => scrollScreen(screen, goal) && stop();
  const observer = new MutationObserver(attempt);
  observer.observe(screen, { childList: true, subtree: true });
  const stop: () => void = together(
    () => observer.disconnect(),
    listen(screen, 'load', attempt, true),
    ...['pointerdown', 'keydown', 'wheel'].map((type) => listen(screen.ownerDocument, type, () => stop(), true)),
    onEnd,
  );
  return stop;
}
