// Holds up a Back or Forward that would leave the app, in such a way that the host's router never hears of it.
import { listen, together } from '../core/ports/listen.ts';
import { stampOf, type Stamp } from './stamp.ts';
import { navigationApi, traverseTo, windowAdapter } from './window-adapter.ts';

export interface Exits {
  readonly isExit: (href: string) => boolean;
  /** Asks the gate. If it does not agree at once, this is true, and `resume` is called if it agrees later. */
  readonly holds: (resume: () => void) => boolean;
}

/** How long to wait for a traversal before concluding that there is no such entry. */
const PATIENCE_MS = 1000;

/** Chromium calls the window's listeners in order of age, captured or not. Next.js ignores an event with no state. */
function hideNextPopstate(onHidden: () => void): void {
  const { prototype } = PopStateEvent;
  const real = Object.getOwnPropertyDescriptor(prototype, 'state')!;
  Object.defineProperty(prototype, 'state', { ...real, get: () => null });
  const hide = (event: Event): void => {
    Object.defineProperty(prototype, 'state', real);
    event.stopImmediatePropagation();
    onHidden();
  };
  addEventListener('popstate', hide, { capture: true, once: true });
}

/**
 * It lets the browser go and brings it back. Cancelling `navigate` works only once for each thing that the user does in
 * the page, and Chromium then ignores the next traversal.
 */
function guardByKey({ isExit, holds }: Exits, navigation: Navigation): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return together(
    listen(navigation, 'currententrychange', ({ navigationType, from }: NavigationCurrentEntryChangeEvent) => {
      const exit = navigation.currentEntry!;
      const isLeaving = navigationType === 'traverse' && isExit(location.href) && !isExit(from.url!);
      if (isLeaving && holds(() => traverseTo(exit))) hideNextPopstate(() => (timer = setTimeout(traverseTo, 0, from)));
    }),
    () => clearTimeout(timer),
  );
}

/** Without the Navigation API, nothing says how far the browser went, so the way back has to be searched for. */
function guardBySearch({ isExit, holds }: Exits, onNavigate: (listener: () => void) => () => void): () => void {
  const adapter = windowAdapter();
  const here = (): Stamp | undefined => stampOf(adapter.read()!);
  let home = here();
  let onArrival: (() => void) | undefined;

  const go = (delta: number): Promise<boolean> =>
    new Promise((resolve) => {
      onArrival = () => resolve(true);
      setTimeout(resolve, PATIENCE_MS, false);
      history.go(delta);
    });

  /** Returns how far it went. Back is the usual way out, so it looks forward first. */
  async function goHome({ run, position }: Stamp): Promise<number> {
    let distance = 0;
    for (const direction of [1, -1]) {
      for (;;) {
        const stamp = here();
        const delta = stamp?.run === run ? position - stamp.position : direction;
        if (!delta || !(await go(delta))) break;
        distance += delta;
      }
    }
    onArrival = undefined;
    return distance;
  }

  // The writer moves the browser after the listeners have run.
  const noteHome = (): void => void setTimeout(() => (home = (!onArrival && here()) || home));
  const onPopstate = (event: Event): void => {
    let way: Promise<number>;
    if (onArrival) onArrival();
    else if (home && isExit(location.href) && holds(() => void way.then((distance) => history.go(-distance))))
      way = goHome(home);
    else return noteHome();
    event.stopImmediatePropagation();
  };
  noteHome();
  return together(onNavigate(noteHome), listen(window, 'popstate', onPopstate, true));
}

export function guardTraversals(exits: Exits, onNavigate: (listener: () => void) => () => void): () => void {
  const navigation = navigationApi();
  return navigation?.currentEntry ? guardByKey(exits, navigation) : guardBySearch(exits, onNavigate);
}
