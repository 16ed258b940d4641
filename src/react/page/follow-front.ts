import { useLayoutEffect, useRef, type RefObject } from 'react';
import { frontEntry, type Coordinator, type NavigationEvent, type Tree } from '../../core/index.ts';
import { listen, together } from '../../core/ports/listen.ts';
import { closeCoveredModals } from '../dialogs/modal.ts';
import { mainScroller } from '../gestures/scrollers.ts';
import { allowsMotion } from '../view/motion.ts';
import type { Settings } from '../view/settings.ts';
import { focusHeading, returnFocus } from './focus.ts';
import { isOwn, ownScreens } from './own-screens.ts';
import { scrollerOf } from './scroller.ts';
import { keepScrolling } from './scrolling.ts';

interface Follower {
  /** Says which tree is now on the page. */
  readonly onCommit: (tree: Tree) => void;
  readonly stop: () => void;
}

function selectedTab({ steps: [step], outcome }: NavigationEvent): string | false {
  return step?.type === 'select' && outcome.status === 'done' && step.tab;
}

/** A search box in a layout may navigate at each key. */
function isLayoutField(element: Element): boolean {
  return element.matches('input, textarea, select, [contenteditable]') && !element.closest('.navchart-screen');
}

function followFront(coordinator: Coordinator, root: HTMLElement, isDocument: boolean): Follower {
  /** For each screen that has been in front, what had focus when it stopped being so. */
  const openers = new WeakMap<Element, Element | null>();
  const scrolling = keepScrolling(coordinator, isDocument);
  const frontKey = (): number | undefined => frontEntry(coordinator.getTree())?.key;
  /** The first change of screen since the last frame, and what had focus then. */
  let move: { readonly event: NavigationEvent; readonly active: Element } | undefined;
  let frame = requestAnimationFrame(follow);
  let committed: Tree | undefined;
  /** A frame has gone by with the navigation not yet on the page, as in a view transition. */
  let isLate = false;

  function moveFocus(screen: HTMLElement, left: HTMLElement | undefined, { event, active } = move!): void {
    const isInTabBar = (element: Element): boolean => !!selectedTab(event) && element.role === 'tab';
    if (left) openers.set(left, active === document.body || isInTabBar(active) ? null : active);
    // Focus stays in the tab bar, and is never taken from the overlay, the host's page, another view or an `autoFocus`.
    const now = document.activeElement!;
    const isFree = now === document.body || (isOwn(root, now) && !isInTabBar(now) && !isLayoutField(now));
    if (!isFree || event.source === 'start' || (screen.contains(now) && now.closest('.navchart-content'))) return;
    const opener = openers.get(screen) as HTMLElement | undefined;
    if (opener && root.contains(opener)) returnFocus(opener);
    if (document.activeElement !== opener) focusHeading(screen);
  }

  function follow(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    isLate = !!committed && committed !== coordinator.getTree();
    if (isLate) return;
    const screens = ownScreens(root);
    const screen = screens.get(frontKey());
    closeCoveredModals();
    if (move && screen) moveFocus(screen, screens.get(move.event.from?.key));
    scrolling.onShown(screens);
    move = undefined;
  }

  function onNavigate(event: NavigationEvent): void {
    const { from, to } = event;
    const tab = selectedTab(event);
    if (from?.key !== to?.key) move ??= { event, active: document.activeElement! };
    else if (tab) {
      const screen = ownScreens(root).get(to?.key);
      if (screen?.closest<HTMLElement>('[data-tab]')?.dataset.tab === tab)
        for (const scroller of new Set([scrollerOf(screen), mainScroller(screen)]))
          scroller.scrollTo?.({ top: 0, behavior: allowsMotion() ? 'smooth' : 'instant' });
    }
    scrolling.onNavigate(event);
    frame ||= requestAnimationFrame(follow);
  }

  // Until something has had focus or a click, the browser aims these keys at the document, which has nothing to scroll.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    const isUnaimed = target === document.body && !getSelection()!.anchorNode;
    if (!isUnaimed || !/^(Page|Arrow|End| )/.test(key) || document.documentElement.scrollHeight > innerHeight) return;
    const screen = ownScreens(root).get(frontKey());
    if (screen) focusHeading(screen);
  }

  return {
    onCommit(tree) {
      committed = tree;
      if (isLate) follow();
    },
    stop: together(coordinator.onNavigate(onNavigate), listen(window, 'keydown', onKeyDown), scrolling.stop, () =>
      cancelAnimationFrame(frame),
    ),
  };
}

/**
 * Makes focus and scroll position follow the screen in front of the rendered tree. Both need layout, so the work waits
 * for the next frame, which lays the page out anyway.
 */
export function useFollowFront(
  { coordinator, scroll }: Settings,
  root: RefObject<HTMLElement | null>,
  tree: Tree,
): void {
  const follower = useRef<Follower>(undefined);
  useLayoutEffect(() => {
    follower.current = followFront(coordinator, root.current!, scroll === 'document');
    return follower.current.stop;
  }, [coordinator, root, scroll]);
  useLayoutEffect(() => follower.current!.onCommit(tree), [tree]);
}
