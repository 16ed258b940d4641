import { frontEntry, type Coordinator, type NavigationEvent } from '../../core/index.ts';
import { focusHeading, returnFocus } from './focus.ts';
import { listen, together } from '../../core/ports/listen.ts';
import { closeCoveredModals } from '../dialogs/modal.ts';
import { allowsMotion } from '../view/motion.ts';
import { isOwn, ownScreens } from './own-screens.ts';
import { keepScrolling } from './scrolling.ts';

function selectedTab({ steps: [step], outcome }: NavigationEvent): string | false {
  return step?.type === 'select' && outcome.status === 'done' && step.tab;
}

/**
 * Makes focus and scroll position follow the screen in front. Both need layout, so the work waits for the next
 * frame, which lays the page out anyway. Returns the function that stops it.
 */
export function followFront(coordinator: Coordinator, root: HTMLElement): () => void {
  /** For each screen that has been in front, what had focus when it stopped being so. */
  const openers = new WeakMap<Element, Element | null>();
  const scrolling = keepScrolling(coordinator, root);
  const frontKey = (): number | undefined => frontEntry(coordinator.getTree())?.key;
  /** The first change of screen since the last frame, and what had focus then. */
  let move: { readonly event: NavigationEvent; readonly active: Element } | undefined;
  let frame = requestAnimationFrame(onFrame);

  function moveFocus(screen: HTMLElement, left: HTMLElement | undefined, { event, active } = move!): void {
    const isInTabBar = (element: Element): boolean => !!selectedTab(event) && element.role === 'tab';
    if (left) openers.set(left, active === document.body || isInTabBar(active) ? null : active);
    // Focus stays in the tab bar, and is never taken from the overlay, the host's page, another view or an `autoFocus`.
    const now = document.activeElement!;
    const isFree = now === document.body || (isOwn(root, now) && !isInTabBar(now));
    if (!isFree || event.source === 'start' || (screen.contains(now) && now.closest('.navchart-content'))) return;
    const opener = openers.get(screen) as HTMLElement | undefined;
    if (opener && root.contains(opener)) returnFocus(opener);
    if (document.activeElement !== opener) focusHeading(screen);
  }

  function onFrame(): void {
    const screens = ownScreens(root);
    const screen = screens.get(frontKey());
    closeCoveredModals();
    if (move && screen) moveFocus(screen, screens.get(move.event.from?.key));
    screens.forEach(scrolling.restore);
    frame = 0;
    move = undefined;
  }

  function onNavigate(event: NavigationEvent): void {
    const { from, to } = event;
    const tab = selectedTab(event);
    if (from?.key !== to?.key) move ??= { event, active: document.activeElement! };
    else if (tab) {
      const screen = ownScreens(root).get(to?.key);
      if (screen?.closest<HTMLElement>('[data-tab]')?.dataset.tab === tab)
        screen.scrollTo?.({ top: 0, behavior: allowsMotion() ? 'smooth' : 'instant' });
    }
    scrolling.onNavigate(event);
    frame ||= requestAnimationFrame(onFrame);
  }

  // Until something has had focus or a click, the browser aims these keys at the document, which has nothing to scroll.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    const isUnaimed = target === document.body && !getSelection()!.anchorNode;
    if (!isUnaimed || !/^(Page|Arrow|End| )/.test(key) || document.documentElement.scrollHeight > innerHeight) return;
    const screen = ownScreens(root).get(frontKey());
    if (screen) focusHeading(screen);
  }

  return together(
    coordinator.onNavigate(onNavigate),
    listen(window, 'keydown', onKeyDown),
    listen(root, 'scroll', scrolling.onScroll, true),
    listen(root, 'click', scrolling.onClick),
    () => cancelAnimationFrame(frame),
  );
}
