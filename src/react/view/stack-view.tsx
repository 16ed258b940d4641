import { Activity, memo, useContext, useRef, type ReactNode } from 'react';
import type { Stack } from '../../core/index.ts';
import { useSwipeBack } from '../gestures/swipe-back.ts';
import { useDerived } from '../hooks/use-derived.ts';
import { LevelView, type Exits, type LevelProps } from './level-view.tsx';
import { levelsOf, type Level } from './levels.ts';
import { SettingsContext } from './settings.ts';
import { useColumns } from './use-columns.ts';
import { useKeptLayout } from './use-kept-layout.ts';

/** Covering or uncovering a level stops here, and renders nothing inside it. */
const KeptLevel = /* @__PURE__ */ memo(function KeptLevel({ isShown, ...level }: LevelProps & Pick<Level, 'isShown'>) {
  const ref = useKeptLayout(isShown);
  return (
    <Activity mode={isShown ? 'visible' : 'hidden'}>
      <LevelView ref={ref} {...level} />
    </Activity>
  );
});

interface StackViewProps extends Exits {
  readonly stack: Stack;
  /** The same stack before the navigation that is being animated. */
  readonly before: Stack | undefined;
}

export const StackView = /* @__PURE__ */ memo(function StackView({
  stack,
  before,
  hasBack,
  hasClose,
}: StackViewProps): ReactNode {
  const settings = useContext(SettingsContext);
  const { coordinator, components, labels, maxMounted, pinned } = settings;
  const element = useRef<HTMLDivElement>(null);
  const split = useColumns(element, stack, settings);
  const last = stack.entries.length - 1;
  const drag = useSwipeBack(coordinator, stack, !!split);

  const scene = { stack, before, split, isSwiping: !!drag.phase, maxMounted, pinned };
  const levels = useDerived<Level[]>((mounted) => levelsOf(scene, mounted));

  return (
    <div
      ref={element}
      className="navchart-stack"
      data-columns={split?.columns}
      data-drag={drag.phase}
      onPointerDown={drag.onPointerDown}
    >
      {levels.map(({ isBeside, isRoot, ...level }) => (
        <KeptLevel
          key={level.entry.key}
          {...level}
          hasBack={!isBeside && (!isRoot || hasBack)}
          hasClose={!isBeside && hasClose}
        />
      ))}
      {split && last < split.start + split.columns - 1 && (
        <div className="navchart-empty" data-column={last - split.start + 1}>
          <components.EmptyColumn labels={labels} />
        </div>
      )}
    </div>
  );
});
