import { listen, together } from '../../core/ports/listen.ts';

/**
 * The first half of a double click may navigate, and put another screen's control under the pointer: a row of the
 * next folder, or the button behind a sheet's Close. This drops a second half that lands outside the screen or dialog
 * of the first. Returns the function that stops it.
 */
export function confineDoubleClicks(root: HTMLElement): () => void {
  let first: Element | null;
  const onPress = (event: MouseEvent): void => {
    const place = (event.target as Element).closest('.navchart-screen, dialog');
    if (event.detail === 1) first = place;
    else if (event.detail === 2 && place !== first) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  // It is the press that would move focus.
  return together(listen(root, 'mousedown', onPress, true), listen(root, 'click', onPress, true));
}
