import { useLayoutEffect, useRef, useState, type PointerEvent as ReactPointerEvent } from 'react';
import { listen, together } from '../../core/ports/listen.ts';
import { afterMotion } from '../view/motion.ts';

/** The line that a drag runs along: the whole way, in pixels and with its direction, and what ends it. */
export interface Track {
  readonly x: number;
  readonly y: number;
  readonly onComplete: () => void;
}

type Press = ReactPointerEvent<HTMLElement>;

interface Phase {
  readonly name: 'active' | 'settling';
  readonly element: HTMLElement;
  readonly subject: unknown;
}

/** How far a pointer moves, in pixels, before it is a drag and no longer a tap. */
const SLOP = 8;
/** A release counts as where the pointer would be this many milliseconds later, so a flick is enough. */
const MOMENTUM = 200;
const COMPLETE_AT = 0.4;

const EVENTS = ['pointermove', 'pointerup', 'pointercancel'] as const;

/** Follows one press along a track until it is released. Returns the function that gives it up. */
function follow(start: Press, track: Track, onPhase: (name: Phase['name']) => void): () => void {
  const { currentTarget: element, pointerId } = start;
  const length = Math.hypot(track.x, track.y);
  let isActive = false;
  let distance = 0;
  let speed = 0;
  let time = start.timeStamp;

  function move({ clientX, clientY, timeStamp }: PointerEvent): void {
    const x = clientX - start.clientX;
    const y = clientY - start.clientY;
    const along = (x * track.x + y * track.y) / length;
    if (!isActive) {
      if (along < SLOP || along < Math.hypot(x, y) * Math.SQRT1_2) return;
      isActive = true;
      element.setPointerCapture(pointerId);
      onPhase('active');
    }
    speed = (along - distance) / Math.max(1, timeStamp - time);
    distance = along;
    time = timeStamp;
    element.style.setProperty('--navchart-drag', `${distance / length}`);
  }

  function onPointer(event: PointerEvent): void {
    if (event.pointerId !== pointerId) return;
    if (event.type === 'pointermove') return event.buttons ? move(event) : undefined;
    const coast = speed * Math.max(0, MOMENTUM - 2 * (event.timeStamp - time));
    if (event.type === 'pointerup' && distance + coast > COMPLETE_AT * length) track.onComplete();
    stop();
  }

  function stop(): void {
    unlisten();
    if (isActive) onPhase('settling');
    isActive = false;
  }

  const unlisten = together(...EVENTS.map((type) => listen(element, type, onPointer)));
  return stop;
}

/**
 * The `data-drag` and `onPointerDown` of an element whose `subject` follows a pointer. The style sheet does the moving.
 * Completing only makes a request: if the subject is still there afterwards, it springs back.
 */
export function useDrag(
  subject: unknown,
  findTrack: (press: Press) => Track | false,
): { readonly phase: Phase['name'] | undefined; readonly onPointerDown: (press: Press) => void } {
  const giveUp = useRef<() => void>(undefined);
  const [phase, setPhase] = useState<Phase>();
  useLayoutEffect(
    () => (phase?.name === 'settling' ? afterMotion(phase.element, () => setPhase(undefined)) : undefined),
    [phase],
  );
  return {
    phase: phase?.subject === subject ? phase?.name : undefined,
    onPointerDown(press) {
      if (!press.isPrimary || press.button) return;
      // The last drag may never have been released, as when a mouse is pressed during a touch.
      giveUp.current?.();
      const element = press.currentTarget;
      const track = findTrack(press);
      if (track) giveUp.current = follow(press, track, (name) => setPhase({ name, element, subject }));
    },
  };
}
