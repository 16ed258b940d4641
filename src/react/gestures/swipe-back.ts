import type { PointerEvent, RefObject } from 'react';
import type { Coordinator, Stack } from '../../core/index.ts';
import { useDrag, type Track } from './drag.ts';

/** How close to a screen's edge a swipe back must begin, in pixels. A mouse there is more likely selecting text. */
const TOUCH_EDGE = 28;
const MOUSE_EDGE = 12;

function edgeSwipe(event: PointerEvent<HTMLElement>, onComplete: () => void): Track | false {
  const screen = (event.target as Element).closest('.navchart-screen');
  if (screen?.parentElement !== event.currentTarget) return false;
  const { left, right, width } = screen.getBoundingClientRect();
  const isRtl = getComputedStyle(screen).direction === 'rtl';
  const inset = isRtl ? right - event.clientX : event.clientX - left;
  return (
    inset <= (event.pointerType === 'mouse' ? MOUSE_EDGE : TOUCH_EDGE) && {
      x: isRtl ? -width : width,
      y: 0,
      onComplete,
    }
  );
}

/** The drag from a stack's edge that pops its top screen. Columns that lie side by side have none. */
export function useSwipeBack(
  coordinator: Coordinator,
  { entries }: Stack,
  hasColumns: boolean,
  _element?: RefObject<HTMLElement | null>,
): ReturnType<typeof useDrag> {
  const top = entries.at(-1);
  return useDrag(
    top?.key,
    (event) =>
      !hasColumns &&
      entries.length > 1 &&
      top?.type === 'screen' &&
      top.back &&
      edgeSwipe(event, () => coordinator.handle(top.key).with({ source: 'gesture' }).back()),
  );
}
