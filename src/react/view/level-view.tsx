import { memo, useContext, type Ref } from 'react';
import { ScreenView } from '../screens/screen-view.tsx';
import type { Level } from './levels.ts';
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
  return (
    <div
      ref={ref}
      className={`navchart-${entry.type}`}
      data-entry={entry.key}
      data-motion={motion}
      data-column={column}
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
            <components.NavigationBar
              entry={entry}
              labels={labels}
              onBack={hasBack && entry.back ? () => coordinator.handle(entry.key).back() : undefined}
              onClose={hasClose ? () => coordinator.handle(entry.key).dismiss() : undefined}
            />
          }
        />
      )}
    </div>
  );
});
