import type { KeyboardEvent, ReactNode } from 'react';
import type { Presentation, SheetHeight } from '../../core/index.ts';

/** The heights that a presentation rests at, and where it is among them. */
export interface Heights {
  /** As CSS, lowest first. None for the standard height. */
  readonly heights: readonly string[];
  readonly rest: number;
  /** False while the page under it stays usable. */
  readonly isModal: boolean;
}

function toCss(height: SheetHeight): string {
  if (typeof height === 'number') return `${height * 100}%`;
  return height === 'content' ? 'fit-content' : height;
}

/** `moved` is the index of the height that the user has moved it to, if they have. */
export function heightsOf({ appearance = {} }: Presentation, moved: number | undefined): Heights {
  const heights = [appearance.height ?? []].flat();
  const rest = moved ?? Math.max(0, heights.indexOf(appearance.initialHeight!));
  return { heights: heights.map(toCss), rest, isModal: rest > heights.indexOf(appearance.modalAbove!) };
}

interface HandleProps {
  readonly label: string;
  readonly count: number;
  readonly rest: number;
  readonly onRest: (index: number) => void;
}

/** The grabber of a sheet with several heights, for those who cannot drag: a slider, which a tap moves on by one. */
export function SheetHandle({ label, count, rest, onRest }: HandleProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const [up, down] = [Math.min(rest + 1, count - 1), Math.max(rest - 1, 0)];
    const to = { ArrowUp: up, ArrowRight: up, ArrowDown: down, ArrowLeft: down, Home: 0, End: count - 1 }[event.key];
    if (to === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    onRest(to);
  };
  return (
    <div
      className="navchart-handle"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuemin={1}
      aria-valuemax={count}
      aria-valuenow={rest + 1}
      onKeyDown={onKeyDown}
      onClick={() => onRest((rest + 1) % count)}
    />
  );
}
