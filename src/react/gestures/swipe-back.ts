import { useLayoutEffect, type RefObject } from 'react';
import type { Coordinator, Entry, Stack, Tabs } from '../../core/index.ts';
import { isLayout } from '../view/levels.ts';
import { DRAGGED } from '../view/parts/transitions.ts';
import { slideOut, useDrag, type DragPhase } from './drag.ts';

/** How close to a screen's edge a swipe back must begin, in pixels. A mouse there is more likely selecting text. */
const TOUCH_EDGE = 28;
const MOUSE_EDGE = 12;

/** 1 if the element's text runs towards larger coordinates, and otherwise -1. */
export function forwardOf(element: Element): number {
  return getComputedStyle(element).direction === 'rtl' ? -1 : 1;
}

/** True for a press at an element's leading edge. A finger may also start outside it, as on the rail beside it. */
export function isAtEdge({ clientX, clientY, pointerType }: PointerEvent, element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const [inset, fromWindow] =
    forwardOf(element) > 0 ? [clientX - left, clientX] : [right - clientX, innerWidth - clientX];
  if (clientY < top || clientY > bottom) return false;
  if (pointerType === 'mouse') return inset >= 0 && inset <= MOUSE_EDGE;
  // In landscape, the notch pushes the edge that the user sees inwards.
  const notch = parseFloat(getComputedStyle(element).getPropertyValue('--nc-safe-side')) || 0;
  return inset <= TOUCH_EDGE || fromWindow <= notch + TOUCH_EDGE;
}

/** The screen whose Back would pop this level: the level itself, or the only screen inside its tab or layout. */
function screenThatPops(level: Entry | Tabs | undefined): Entry | undefined {
  if (!level || (level.type === 'screen' && !isLayout(level))) return level;
  const { entries } =
    level.type === 'tabs' ? level.tabs.find(({ name }) => name === level.selected)!.stack : level.inside;
  return entries.length === 1 ? screenThatPops(entries[0]) : undefined;
}

/** The drag from a stack's edge that pops its top screen. Columns that lie side by side have none. */
export function useSwipeBack(
  coordinator: Coordinator,
  { entries }: Stack,
  hasColumns: boolean,
  element: RefObject<HTMLElement | null>,
): { readonly phase: DragPhase | undefined } {
  const screen = screenThatPops(entries.at(-1));
  const key = !hasColumns && entries.length > 1 && !!screen?.back && screen.key;
  useLayoutEffect(() => void element.current!.toggleAttribute('data-swipes', key !== false), [element, key]);
  const phase = useDrag(element, {
    subject: key,
    within: '.navchart-layer',
    findTrack: (press, stack) =>
      isAtEdge(press, stack) &&
      // A view inside a screen has dialogs of its own.
      (press.target as Element).closest('dialog') === stack.closest('dialog') && {
        axis: 'x',
        sign: forwardOf(stack),
        begin: (isOutward) =>
          isOutward &&
          slideOut(stack, stack.clientWidth, () =>
            coordinator
              .handle(key as number)
              .with(DRAGGED)
              .back(),
          ),
      },
  });
  return { phase };
}
