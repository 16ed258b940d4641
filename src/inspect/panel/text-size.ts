import type { Box, Line } from '../chart/chart.ts';

export const DEFAULT_FAMILY = 'system-ui, sans-serif';
export const FONTS = { name: '600 14px', line: '12px' } as const;
export const NAME_HEIGHT = 20;
export const LINE_HEIGHT = 16;
export const PADDING = 10;
/** Above and below a box's text. */
export const INSET = 5;
/** Between a box's name and its role. */
export const GAP = 6;

let canvas: OffscreenCanvasRenderingContext2D | null | undefined;

function widthOf(text: string, font: keyof typeof FONTS, family: string): number {
  canvas ??= typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
  if (!canvas) return text.length * (font === 'name' ? 9 : 7);
  canvas.font = `${FONTS[font]} ${family}`;
  // As in the picture, where hinting would change a text's width with every zoom.
  canvas.textRendering = 'geometricPrecision';
  return Math.ceil(canvas.measureText(text).width);
}

const widest = (lines: readonly Line[], family: string): number =>
  Math.max(0, ...lines.map(({ text }) => widthOf(text, 'line', family)));

export function boxTextSize({ name, role, notes }: Box, family = DEFAULT_FAMILY): { width: number; height: number } {
  const heading = widthOf(name, 'name', family) + (role ? GAP + widthOf(role, 'line', family) : 0);
  return {
    width: Math.max(heading, widest(notes, family)) + 2 * PADDING,
    height: NAME_HEIGHT + notes.length * LINE_HEIGHT + 2 * INSET,
  };
}

export function labelSize(lines: readonly Line[], family: string): { width: number; height: number } {
  return { width: widest(lines, family) + 2 * INSET, height: lines.length * LINE_HEIGHT + 2 };
}
