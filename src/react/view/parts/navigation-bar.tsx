import { useContext, useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { listen } from '../../../core/ports/listen.ts';
import { SettingsContext } from '../settings.ts';
import { ToolbarSlot } from '../toolbar.tsx';
import type { NavigationBarProps } from './components.ts';

/** True once a large title has scrolled under the bar that comes before it. */
function useIsScrolledAway(title: RefObject<HTMLElement | null>, isLarge: boolean): boolean {
  const [isAway, setIsAway] = useState(false);
  useEffect(() => {
    const element = title.current;
    if (!element) return undefined;
    const follow = (): void => {
      const { top, height } = element.getBoundingClientRect();
      setIsAway(top + height / 2 < element.previousElementSibling!.getBoundingClientRect().bottom);
    };
    // Either the screen scrolls, or the document.
    return listen(window, 'scroll', follow, true);
  }, [title, isLarge]);
  return isLarge && isAway;
}

export function NavigationBar({ entry, labels, onBack, onClose }: NavigationBarProps): ReactNode {
  const Heading = `h${useContext(SettingsContext).headingLevel}` as const;
  const large = useRef<HTMLDivElement>(null);
  const isLarge = entry.appearance?.bar === 'large' && !!entry.title;
  const isScrolledAway = useIsScrolledAway(large, isLarge);
  const heading = (className?: string): ReactNode => (
    <Heading className={className} tabIndex={-1}>
      {entry.title}
    </Heading>
  );
  return (
    <>
      <div className="navchart-bar" data-large={isLarge && !isScrolledAway ? '' : undefined}>
        <div className="navchart-bar-side">
          {onBack && (
            <button type="button" className="navchart-back" onClick={onBack}>
              {labels.back}
            </button>
          )}
          <ToolbarSlot side="start" />
        </div>
        {!!entry.title && !isLarge && heading('navchart-title')}
        {isScrolledAway && (
          <span className="navchart-title" aria-hidden>
            {entry.title}
          </span>
        )}
        <div className="navchart-bar-side">
          <ToolbarSlot />
          {onClose && <button type="button" className="navchart-close" aria-label={labels.close} onClick={onClose} />}
        </div>
      </div>
      {isLarge && (
        <div ref={large} className="navchart-large-title">
          {heading()}
        </div>
      )}
    </>
  );
}
