import type { Coordinator } from '../../core/index.ts';
import { isInFront } from '../../core/ports/view.ts';
import { ownScreens } from './own-screens.ts';

/** Looks after the audio and video in a view's element, until the function that it returns is called. */
export type MediaPolicy = (coordinator: Coordinator, view: HTMLElement) => () => void;

/**
 * Pauses a screen's audio and video when it leaves the front.
 *
 * @example
 * <NavigationView coordinator={coordinator} screens={screens} media={pauseWhenCovered} />
 */
export const pauseWhenCovered: MediaPolicy = (coordinator, view) =>
  coordinator.subscribe(() => {
    for (const [key, screen] of ownScreens(view)) {
      if (isInFront(coordinator, key!)) continue;
      for (const media of screen.querySelectorAll<HTMLMediaElement>('audio, video')) media.pause();
    }
  });
