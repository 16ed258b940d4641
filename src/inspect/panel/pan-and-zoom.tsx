import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { fit, follow, pan, zoom, type Camera } from './camera.ts';
import type { Point, Rectangle, Size } from './layout.ts';

interface PanAndZoomProps {
  readonly label: string;
  readonly size: Size;
  /** What to keep in view, until the user moves the picture. */
  readonly subject: Rectangle;
  readonly children: ReactNode;
}

const ZOOM_STEP = 1.3;
const PAN_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};
const EVENTS = ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'wheel', 'keydown'];

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y) || 1;

/** An SVG that moves by drag, pinch, wheel, keys and buttons. */
export function PanAndZoom({ label, size, subject, children }: PanAndZoomProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const pointers = useRef(new Map<number, Point>());
  const [frame, setFrame] = useState<Size>(size);
  const [choice, setChoice] = useState<Camera | 'fit' | 'follow'>('follow');

  const resolve = (each: typeof choice): Camera =>
    each === 'fit' ? fit(size, frame) : each === 'follow' ? follow(subject, size, frame) : each;
  const panBy = (by: Point): void => setChoice((now) => pan(resolve(now), by, size, frame));
  const zoomBy = (factor: number, around: Point = { x: frame.width / 2, y: frame.height / 2 }): void =>
    setChoice((now) => zoom(resolve(now), factor, around));

  function onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (Object.hasOwn(PAN_KEYS, key)) panBy(PAN_KEYS[key]!);
    else if (key === '+' || key === '=' || key === '-') zoomBy(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else return;
    event.preventDefault();
  }

  function onPointer({ type, pointerId, button }: PointerEvent, at: Point): void {
    const before = pointers.current.get(pointerId);
    if (type === 'pointerdown' && button === 0) {
      element.current!.setPointerCapture(pointerId);
      pointers.current.set(pointerId, at);
    } else if (type !== 'pointermove') pointers.current.delete(pointerId);
    else if (before) {
      const other = [...pointers.current.values()].find((each) => each !== before);
      pointers.current.set(pointerId, at);
      if (other) zoomBy(distance(at, other) / distance(before, other), other);
      else panBy({ x: at.x - before.x, y: at.y - before.y });
    }
  }

  const onInput = useEffectEvent((event: Event): void => {
    if (event instanceof KeyboardEvent) return onKey(event);
    const { left, top } = element.current!.getBoundingClientRect();
    const { clientX, clientY } = event as MouseEvent;
    const at = { x: clientX - left, y: clientY - top };
    // A drag here is no swipe on the sheet that the panel is in.
    event.stopPropagation();
    if (!(event instanceof WheelEvent)) return onPointer(event as PointerEvent, at);
    event.preventDefault();
    // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
    const speed = event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
    zoomBy(Math.exp(-event.deltaY * speed), at);
  });

  // React's wheel listeners are passive, and so cannot keep the panel from scrolling.
  useEffect(() => {
    const target = element.current!;
    const listener = (event: Event): void => onInput(event);
    for (const type of EVENTS) target.addEventListener(type, listener, { passive: false });
    return () => EVENTS.forEach((type) => target.removeEventListener(type, listener));
  }, []);

  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => {
      if (target.clientWidth) setFrame({ width: target.clientWidth, height: target.clientHeight });
    };
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(target);
    return () => observer.disconnect();
  }, []);

  const { x, y, scale } = resolve(choice);
  return (
    <>
      <div
        ref={element}
        className="nci-frame"
        role="group"
        aria-label="Chart. Arrow keys pan; plus and minus zoom."
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the arrow keys pan it
        tabIndex={0}
      >
        <svg role="img" aria-label={label}>
          <g transform={`translate(${x} ${y}) scale(${scale})`}>{children}</g>
        </svg>
      </div>
      <div className="nci-row nci-zoom">
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button type="button" aria-pressed={choice === 'fit'} onClick={() => setChoice('fit')}>
          Fit
        </button>
        <button type="button" aria-pressed={choice === 'follow'} onClick={() => setChoice('follow')}>
          Follow
        </button>
      </div>
    </>
  );
}
