import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Stack } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { observeSize } from './parts/observe-size.ts';
import type { Settings } from './settings.ts';

/** The stack's split, while there is room to show it. The gate is told, since every column on show may act. */
export function useColumns(
  element: RefObject<Element | null>,
  { key, split }: Stack,
  { coordinator, splitWidth }: Settings,
): Stack['split'] {
  const [isWide, setIsWide] = useState(false);
  const hasSplit = !!split;
  useLayoutEffect(() => {
    if (!hasSplit) return undefined;
    // The stack's own width would not do: it shrinks when a wider view moves the tab bar to the side.
    const container = element.current!.closest('.navchart-layer')!;
    const measure = (): void => {
      const hasRoom = container.clientWidth >= splitWidth;
      viewPort(coordinator).setCollapsed(key, !hasRoom);
      setIsWide(hasRoom);
    };
    const stop = observeSize(container, measure);
    measure();
    return () => {
      stop();
      viewPort(coordinator).setCollapsed(key, false);
    };
  }, [element, coordinator, splitWidth, key, hasSplit]);
  return isWide ? split : undefined;
}
