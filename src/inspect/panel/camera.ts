import type { Point, Rectangle, Size } from './layout.ts';

/** A point of the drawing is at `point * scale + (x, y)` in the frame. */
export interface Camera extends Point {
  readonly scale: number;
}

const MIN_SCALE = 0.05;
const MAX_SCALE = 4;
/** Below this, text cannot be read. */
const READABLE_SCALE = 0.7;
/** How much of the drawing a pan leaves in the frame. */
const MARGIN = 40;

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

function lookAt(subject: Rectangle, drawing: Size, frame: Size, scale: number): Camera {
  const offset = (start: number, length: number, whole: number, room: number): number => {
    const slack = room - whole * scale;
    // A subject that is larger than the frame shows its start, where its name is.
    const wanted = Math.max(room / 2 - (start + length / 2) * scale, MARGIN / 4 - start * scale);
    return slack >= 0 ? slack / 2 : clamp(wanted, slack, 0);
  };
  return {
    x: offset(subject.x, subject.width, drawing.width, frame.width),
    y: offset(subject.y, subject.height, drawing.height, frame.height),
    scale,
  };
}

export function fit(drawing: Size, frame: Size): Camera {
  const scale = clamp(Math.min(frame.width / drawing.width, frame.height / drawing.height), MIN_SCALE, 1.2);
  return lookAt({ x: 0, y: 0, ...drawing }, drawing, frame, scale);
}

/** The whole drawing if it can be read at that size, and otherwise the part round `subject`. */
export function follow(subject: Rectangle, drawing: Size, frame: Size): Camera {
  return lookAt(subject, drawing, frame, Math.max(fit(drawing, frame).scale, READABLE_SCALE));
}

export function pan({ x, y, scale }: Camera, by: Point, drawing: Size, frame: Size): Camera {
  return {
    x: clamp(x + by.x, MARGIN - drawing.width * scale, frame.width - MARGIN),
    y: clamp(y + by.y, MARGIN - drawing.height * scale, frame.height - MARGIN),
    scale,
  };
}

/** What is at `around` in the frame stays there. */
export function zoom(camera: Camera, factor: number, around: Point): Camera {
  const scale = clamp(camera.scale * factor, MIN_SCALE, MAX_SCALE);
  const ratio = scale / camera.scale;
  return { x: around.x - (around.x - camera.x) * ratio, y: around.y - (around.y - camera.y) * ratio, scale };
}
