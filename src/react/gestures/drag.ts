import { useEffectEvent, useLayoutEffect, useState, type RefObject } from 'react';
import { listen, together } from '../../core/ports/listen.ts';
import { afterMotion, keepFixedInPlace } from '../view/motion.ts';

/** What follows a pointer. Distances are in pixels from the press, and positive on the way out. */
export interface Follower {
  readonly onMove: (distance: number) => void;
  /** `distance` is where the pointer was heading. A drag that is cancelled is never released. */
  readonly onRelease: (distance: number) => void;
}

/** The line that a drag runs along. */
export interface Track {
  readonly axis: 'x' | 'y';
  /** 1 if the way out is towards larger coordinates, and otherwise -1. */
  readonly sign: number;
  /** Content that cancels the touch's moves, as a sortable list does, keeps the touch. */
  readonly yields?: boolean;
  /** Called when the press has moved along the line. With no follower, the movement is left to the page. */
  readonly begin: (isOutward: boolean) => Follower | false;
}

export type DragPhase = 'active' | 'settling';

/** How far a pointer moves, in pixels, before it is a drag and no longer a tap. */
const SLOP = 8;
/** A release counts as where the pointer would be this many milliseconds later, so a flick is enough. */
const MOMENTUM = 200;
/** The share of the way out from which a release completes. */
export const COMPLETE_AT = 0.4;

/** Tells the style sheet, which does the moving, what share of the way out a drag has come. */
export function showProgress(element: HTMLElement, share: number): void {
  element.style.setProperty('--navchart-drag', `${share}`);
}

/** Follows a drag over `length` pixels, and calls `onComplete` if it is released far enough along. */
export function slideOut(element: HTMLElement, length: number, onComplete: () => void): Follower {
  return {
    onMove: (distance) => showProgress(element, distance / length),
    onRelease: (distance) => distance > COMPLETE_AT * length && onComplete(),
  };
}

/** A browser takes a listener for `touchmove` on the window to be passive, unless it is told otherwise. */
function listenToTouchMoves(listener: (event: TouchEvent) => void, capture: boolean): () => void {
  addEventListener('touchmove', listener, { capture, passive: false });
  return () => removeEventListener('touchmove', listener, capture);
}

/** Follows one press until it is released, or turns out to be no drag. Returns the function that gives it up. */
function follow(
  element: HTMLElement,
  start: PointerEvent,
  track: Track,
  onPhase: (phase: DragPhase) => void,
): () => void {
  let follower: Follower | false = false;
  let latest = start;
  let distance = 0;
  let speed = 0;
  let time = start.timeStamp;

  function move(): void {
    const x = latest.clientX - start.clientX;
    const y = latest.clientY - start.clientY;
    const along = { x, y }[track.axis] * track.sign;
    if (!follower) {
      if (Math.hypot(x, y) < SLOP) return;
      follower = Math.abs(along) >= Math.hypot(x, y) * Math.SQRT1_2 && track.begin(along > 0);
      if (!follower) return giveUp();
      element.setPointerCapture(start.pointerId);
      onPhase('active');
    }
    speed = (along - distance) / Math.max(1, latest.timeStamp - time);
    distance = along;
    time = latest.timeStamp;
    follower.onMove(distance);
  }

  /** Once it is a drag, the browser does not scroll, and neither a carousel nor a second drag hears of it. */
  function keep(event: Event): void {
    if (!follower) return;
    if (event.cancelable) event.preventDefault();
    event.stopImmediatePropagation();
  }

  function onPointer(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return;
    if (event.type === 'pointermove' && event.buttons) {
      latest = event;
      if (follower || !track.yields) move();
      return keep(event);
    }
    const coast = speed * Math.max(0, MOMENTUM - 2 * (event.timeStamp - time));
    if (event.type === 'pointerup' && follower) follower.onRelease(distance + coast);
    giveUp();
  }

  function afterContent(event: TouchEvent): void {
    if (!track.yields) return;
    if (event.defaultPrevented) return giveUp();
    move();
    keep(event);
  }

  function giveUp(): void {
    unlisten();
    if (follower) onPhase('settling');
    follower = false;
  }

  const unlisten = together(
    ...['pointermove', 'pointerup', 'pointercancel'].map((type) => listen(window, type, onPointer, true)),
    listenToTouchMoves(keep, true),
    listenToTouchMoves(afterContent, false),
  );
  return giveUp;
}

interface Drag {
  /** What is being dragged. When it changes, the drag is over. False for nothing that can be. */
  readonly subject: unknown;
  /** The ancestor of the element that a press may begin in, as a selector. The element itself by default. */
  readonly within?: string;
  readonly findTrack: (press: PointerEvent, element: HTMLElement) => Track | false;
}

/**
 * The `data-drag` of an element whose moving children follow a pointer. Completing only makes a request: if the
 * subject is still there afterwards, it springs back.
 */
export function useDrag(
  ref: RefObject<HTMLElement | null>,
  { subject, within, findTrack }: Drag,
): DragPhase | undefined {
  const [state, setState] = useState<{ readonly phase: DragPhase; readonly subject: unknown }>();
  const phase = state?.subject === subject ? state?.phase : undefined;
  const trackOf = useEffectEvent(findTrack);

  useLayoutEffect(() => {
    if (subject === false) return undefined;
    const element = ref.current!;
    const surface = (within && element.closest(within)) || element;
    let giveUp: (() => void) | undefined;
    const onPress = (event: PointerEvent): void => {
      if (!event.isPrimary || event.button) return;
      // The last drag may never have been released, as when a mouse is pressed during a touch.
      giveUp?.();
      const track = trackOf(event, element);
      if (track) giveUp = follow(element, event, track, (next) => setState({ phase: next, subject }));
    };
    return together(
      // A swipe from the edge comes before whatever lies there. Content may keep any other press to itself.
      listen(surface, 'pointerdown', onPress, !!within),
      // `touch-action` does not reach into a scroller, and cannot depend on how far that is scrolled. A browser lets a
      // script keep a touch from scrolling only if something was listening before the touch began.
      listen(surface, 'touchmove', () => {}),
      () => giveUp?.(),
      () => setState(undefined),
    );
  }, [ref, subject, within]);

  const isMoving = !!phase;
  useLayoutEffect(() => (isMoving ? keepFixedInPlace(ref.current!) : undefined), [ref, isMoving]);
  useLayoutEffect(
    () => (phase === 'settling' ? afterMotion(ref.current!, () => setState(undefined)) : undefined),
    [ref, phase],
  );
  return phase;
}
