import { memo, useContext, useImperativeHandle, useRef, type Ref } from 'react';
import { frontEntry } from '../../core/index.ts';
import { ScreenView } from '../screens/screen-view.tsx';
import type { Level } from './levels.ts';
import { useBarSizes } from './parts/use-bar-sizes.ts';
import { SettingsContext } from './settings.ts';
import { TabsView } from './tabs-view.tsx';

/** The ways out that the stacks and presentation around a screen give it. */
export interface Exits {
  readonly hasBack?: boolean | undefined;
  readonly hasClose?: boolean | undefined;
}

export interface LevelProps extends Exits, Pick<Level, 'entry' | 'before' | 'motion' | 'column'> {
  readonly ref?: Ref<HTMLDivElement>;
}

/** One level of a stack: a screen under its bar, or a set of tabs. */
export const LevelView = /* @__PURE__ */ memo(function LevelView({
  ref,
  entry,
  before,
  motion,
  column,
  hasBack,
  hasClose,
}: LevelProps) {
  const { coordinator, screens, components, labels } = useContext(SettingsContext);
  const isLeaving = motion?.endsWith('out');
  const element = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => element.current!, []);
  useBarSizes(element, entry.type);
  const { bar, fill, tabBar } = entry.appearance ?? {};
  const front = frontEntry({ stack: { key: entry.key, entries: [entry] }, presentations: [] });
  const isBare = entry.type === 'screen' && bar === false;
  return (
    <div
      ref={element}
      className={`navchart-${entry.type}`}
      data-entry={entry.key}
      data-motion={motion}
      data-column={column}
      data-bar={isBare ? 'false' : undefined}
      data-fill={fill ? '' : undefined}
      data-top={tabBar === 'top' ? '' : undefined}
      data-tab-bar={front?.appearance?.tabBar === false ? 'false' : undefined}
      // With no heading in a bar, focus may come to the screen itself, which then says its title.
      {...(isBare && { role: 'group', 'aria-label': entry.title || undefined })}
      inert={isLeaving}
      aria-hidden={isLeaving || undefined}
    >
      {entry.type === 'tabs' ? (
        <TabsView tabs={entry} before={before} hasBack={hasBack} hasClose={hasClose} />
      ) : (
        <ScreenView
          coordinator={coordinator}
          screens={screens as never}
          entry={entry}
          header={
            !isBare && (
              <components.NavigationBar
                entry={entry}
                labels={labels}
                onBack={hasBack && entry.back ? () => coordinator.handle(entry.key).back() : undefined}
                onClose={hasClose ? () => coordinator.handle(entry.key).dismiss() : undefined}
              />
            )
          }
        />
      )}
    </div>
  );
});
