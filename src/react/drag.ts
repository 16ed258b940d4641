import { useLayoutEffect, useRef, useState, type HTMLAttributes, type PointerEvent } from 'react';
import { afterMotion } from './motion.ts';

/** The line that a drag runs along: the whole way, in pixels and with its direction, and what ends it. */
export interface Track {
  readonly x: number;
  readonly y: number;
  readonly onComplete: () => void;
}

interface Drag {
  readonly track: Track;
  readonly start: PointerEvent;
  isActive?: boolean;
  distance: number;
  time: number;
  speed: number;
}

interface Phase {
  readonly name: 'active' | 'settling';
  readonly element: HTMLElement;
  readonly subject: unknown;
}

export interface DragProps extends HTMLAttributes<HTMLElement> {
  readonly 'data-drag': Phase['name'] | undefined;
}

/** How far a pointer moves, in pixels, before it is a drag and no longer a tap. */
const SLOP = 8;
/** A release counts as where the pointer would be this many milliseconds later, so a flick is enough. */
const MOMENTUM = 200;
const COMPLETE_AT = 0.4;

/**
 * Props for an element whose `subject` follows a pointer. The style sheet does the moving, from `data-drag` and
 * `--navchart-drag`. Completing only makes a request: if the subject is still there afterwards, it springs back.
 */
export function useDrag(subject: unknown, findTrack: (event: PointerEvent<HTMLElement>) => Track | false): DragProps {
  const current = useRef<Drag>(undefined);
  const [phase, setPhase] = useState<Phase>();
  useLayoutEffect(
    () => (phase?.name === 'settling' ? afterMotion(phase.element, () => setPhase(undefined)) : undefined),
    [phase],
  );

  const settle = (): void => setPhase((last) => last && { ...last, name: 'settling' });
  const release = (event: PointerEvent<HTMLElement>): void => {
    const drag = current.current;
    if (drag?.start.pointerId !== event.pointerId) return;
    current.current = undefined;
    if (!drag.isActive) return;
    const { track, distance, speed, time } = drag;
    const coast = speed * Math.max(0, MOMENTUM - 2 * (event.timeStamp - time));
    if (event.type === 'pointerup' && distance + coast > COMPLETE_AT * Math.hypot(track.x, track.y)) track.onComplete();
    settle();
  };

  return {
    'data-drag': phase?.subject === subject ? phase?.name : undefined,
    onPointerDown(start) {
      if (!start.isPrimary || start.button) return;
      // The last drag may never have been released, as when a mouse is pressed during a touch.
      if (current.current?.isActive) settle();
      const track = findTrack(start);
      current.current = track ? { track, start, distance: 0, time: start.timeStamp, speed: 0 } : undefined;
    },
    onPointerMove({ pointerId, buttons, clientX, clientY, timeStamp, currentTarget: element }) {
      const drag = current.current;
      if (drag?.start.pointerId !== pointerId || !buttons) return;
      const { track, start } = drag;
      const [x, y] = [clientX - start.clientX, clientY - start.clientY];
      const length = Math.hypot(track.x, track.y);
      const distance = (x * track.x + y * track.y) / length;
      if (!drag.isActive) {
        if (distance < SLOP || distance < Math.hypot(x, y) * Math.SQRT1_2) return;
        drag.isActive = true;
        element.setPointerCapture(pointerId);
        setPhase({ name: 'active', element, subject });
      }
      drag.speed = (distance - drag.distance) / Math.max(1, timeStamp - drag.time);
      drag.distance = distance;
      drag.time = timeStamp;
      element.style.setProperty('--navchart-drag', `${distance / length}`);
    },
    onPointerUp: release,
    onPointerCancel: release,
  };
}
