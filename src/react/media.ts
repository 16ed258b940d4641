import type { Coordinator } from '../core/index.ts';
import { isInFront } from '../core/ports/view.ts';
import { ownScreens } from './own-screens.ts';

export function pauseCoveredMedia(coordinator: Coordinator, root: Element): void {
  for (const [key, screen] of ownScreens(root)) {
    if (isInFront(coordinator, key!)) continue;
    for (const media of screen.querySelectorAll<HTMLMediaElement>('audio, video')) media.pause();
  }
}
