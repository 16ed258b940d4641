import type { Appearance } from '../../core/index.ts';
import { COMPLETE_AT, showProgress, slideOut, type Follower, type Track } from './drag.ts';
import { canScroll, elementsUpTo, isScroller } from './scrollers.ts';
import { forwardOf, isAtEdge } from './swipe-back.ts';

export interface DraggedDialog {
  readonly kind: 'sheet' | 'cover' | 'alert';
  readonly side: Appearance['side'];
  /** The heights that a sheet rests at, lowest first, as CSS. */
  readonly heights: readonly string[];
  /** The index of the one that it is at. */
  readonly rest: number;
  readonly onRest: (index: number) => void;
  readonly onClose: () => void;
}

/** True for content that has its own use for a finger that moves along the axis: a slider, a map, a drag handle. */
function takesDrags(element: Element, axis: Track['axis']): boolean {
  if (element.matches('input[type=range], canvas, :is(input, textarea, [contenteditable]):focus')) return true;
  return !new RegExp(`auto|manipulation|pan-${axis}`).test(getComputedStyle(element).touchAction);
}

/** Each height in pixels. Trying them may scroll the screens inside, which is undone. */
function measure(dialog: HTMLElement, heights: readonly string[]): number[] {
  const screens = [...dialog.querySelectorAll('.navchart-screen')].map((each) => [each, each.scrollTop] as const);
  const { style } = dialog;
  style.transition = 'none';
  const sizes = heights.map((height) => {
    style.height = height;
    return dialog.offsetHeight;
  });
  style.height = style.transition = '';
  for (const [screen, top] of screens) screen.scrollTop = top;
  return sizes;
}

/** Between its heights a sheet is resized, so that its end stays in sight. Below the lowest it slides away. */
function resize(dialog: HTMLElement, { heights, onRest, onClose }: DraggedDialog): Follower {
  const start = dialog.offsetHeight;
  const sizes = measure(dialog, heights);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  return {
    onMove(distance) {
      dialog.style.height = `${Math.max(least, Math.min(most, start - distance))}px`;
      showProgress(dialog, 1 - (start - distance) / least);
    },
    onRelease(distance) {
      const gaps = sizes.map((size) => Math.abs(start - distance - size));
      if (start - distance < least * (1 - COMPLETE_AT)) onClose();
      else onRest(gaps.indexOf(Math.min(...gaps)));
    },
  };
}

/**
 * The drag that moves a sheet between its heights, or shuts a sheet, drawer or panel. It may begin on the bar, and with
 * a finger also on content that has nothing to scroll that way.
 */
export function dialogTrack(press: PointerEvent, dialog: HTMLElement, options: DraggedDialog): Track | false {
  const { kind, side, heights, rest, onClose } = options;
  const target = press.target as Element;
  // Anything else in the dialog is a screen's popup. A drawer can also be pushed shut from beside it.
  const part = target.closest(side ? 'dialog > :is(.navchart-layer, .navchart-backdrop)' : 'dialog > .navchart-layer');
  if (part?.parentElement !== dialog) return false;
  const axis = side ? 'x' : 'y';
  const sign = side ? forwardOf(dialog) * (side === 'end' ? 1 : -1) : 1;
  const content = target.closest('.navchart-content');
  const isFromEdge = side === 'end' && isAtEdge(press, dialog);
  if (content && !isFromEdge) {
    if (kind === 'cover' || press.pointerType === 'mouse') return false;
    if (elementsUpTo(target, content).some((each) => takesDrags(each, axis))) return false;
  }
  // The bar is inside the screen, and drags however far that is scrolled.
  const scrollers = isFromEdge
    ? []
    : elementsUpTo(target, content ? dialog : target.closest('.navchart-screen, dialog'));
  const scrolls = (way: number): boolean => scrollers.some((each) => canScroll(each, axis, way));
  return {
    axis,
    sign,
    yields: !!content && !isFromEdge && press.pointerType === 'touch',
    begin(isOutward) {
      // Upwards, a sheet grows before its content scrolls.
      if (isOutward ? scrolls(sign) : rest >= heights.length - 1) return false;
      if (heights.length > 1) return resize(dialog, options);
      return slideOut(dialog, side ? dialog.clientWidth : dialog.clientHeight, onClose);
    },
  };
}

/** Keeps a touch that has nothing to scroll in a dialog from scrolling the page behind it. */
export function holdStill(event: TouchEvent): void {
  const path = elementsUpTo(event.target as Element, event.currentTarget as Element);
  const isUsed = (element: Element): boolean => element.matches('input, textarea') || isScroller(element);
  if (event.cancelable && event.touches.length === 1 && !path.some(isUsed)) event.preventDefault();
}
