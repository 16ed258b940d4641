import type { AnyFlow, Coordinator } from '../core/index.ts';
import { isHostPath, setLeaving } from '../core/ports/history.ts';
import { guardTraversals, type Exits } from './exit-traversals.ts';
import { listen, together } from '../core/ports/listen.ts';

function linkFollowedBy(event: MouseEvent): HTMLAnchorElement | undefined {
  const link = event.composedPath().find((each) => each instanceof HTMLAnchorElement);
  const isModified = event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  return link?.href && !isModified && !link.hasAttribute('download') && (link.target || '_self') === '_self'
    ? link
    : undefined;
}

/**
 * Calls `askToLeave()` before a link, Back or Forward leads out of the app's base, for a host's router that has no
 * blocker of its own. Returns the function that stops it.
 *
 * @example
 * useEffect(() => guardExits(coordinator), [coordinator]);
 */
export function guardExits<F extends AnyFlow>(coordinator: Coordinator<F>): () => void;
export function guardExits(coordinator: Coordinator): () => void {
  /** The user has said to leave, and done nothing since, so nobody may ask again. */
  let isLeaving = false;
  const agree = (hasAgreed: boolean): void => {
    if (hasAgreed !== isLeaving) setLeaving(coordinator, (isLeaving = hasAgreed));
  };
  const exits: Exits = {
    isExit(href) {
      const { origin, pathname } = new URL(href);
      return origin === location.origin && isHostPath(coordinator, pathname);
    },
    holds(resume) {
      if (isLeaving) return false;
      const { outcome, settled } = coordinator.askToLeave();
      if (outcome?.status === 'done') return false;
      void settled.then(({ status }) => {
        agree(status === 'done');
        if (isLeaving) resume();
      });
      return true;
    },
  };

  const onClick = (event: MouseEvent): void => {
    const link = linkFollowedBy(event);
    if (!link || !exits.isExit(link.href)) return;
    // A link in a menu may be gone by the time that the question is answered.
    if (!exits.holds(() => (link.isConnected ? link.click() : location.assign(link.href)))) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return together(
    guardTraversals(exits, coordinator.onNavigate),
    listen(window, 'click', onClick, true),
    ...['pointerdown', 'keydown'].map((type) => listen(window, type, () => agree(false), true)),
    () => agree(false),
  );
}
