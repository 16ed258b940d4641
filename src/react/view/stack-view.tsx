import { Activity, memo, useContext, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Stack } from '../../core/index.ts';
import { useSwipeBack } from '../gestures/swipe-back.ts';
import { useDerived } from '../hooks/use-derived.ts';
import { ScreenView } from '../screens/screen-view.tsx';
import { LevelView, type Exits, type LevelProps } from './level-view.tsx';
import { isLayout, levelsOf, nestLayout, type Level, type LayoutEntry } from './levels.ts';
import { PageContext, SettingsContext } from './settings.ts';
import { useColumns } from './use-columns.ts';
import { useKeptLayout } from './use-kept-layout.ts';

interface LayoutViewProps extends Omit<LevelProps, 'entry' | 'before'> {
  readonly entry: LayoutEntry;
  readonly before: LayoutEntry | undefined;
}

/** A layout's component, around a stack of the entries above it. */
function LayoutView({ ref, entry, before, motion, column, hasBack, hasClose }: LayoutViewProps): ReactNode {
  const { coordinator, screens } = useContext(SettingsContext);
  const { entries } = entry.inside;
  // A lazy layout renders its children only once it has come, and their code should not wait for that.
  useState(() =>
    entries.forEach(
      (each) => each.type === 'screen' && (each.layout || each === entries.at(-1)) && screens[each.name]?.loadCode?.(),
    ),
  );
  const isLeaving = motion?.endsWith('out');
  return (
    <div
      ref={ref}
      className="navchart-layout"
      data-entry={entry.key}
      data-motion={motion}
      data-column={column}
      inert={isLeaving}
      aria-hidden={isLeaving || undefined}
    >
      <ScreenView coordinator={coordinator} screens={screens as never} entry={entry}>
        {entries.length > 0 && (
          <StackView stack={entry.inside} before={before?.inside} hasBack={hasBack} hasClose={hasClose} />
        )}
      </ScreenView>
    </div>
  );
}

/** Covering or uncovering a level stops here, and renders nothing inside it. */
const KeptLevel = /* @__PURE__ */ memo(function KeptLevel({
  isShown,
  entry,
  before,
  ...level
}: Exits & Omit<Level, 'isBeside' | 'isRoot'>) {
  const ref = useKeptLayout(isShown);
  return (
    <Activity mode={isShown ? 'visible' : 'hidden'}>
      {isLayout(entry) ? (
        <LayoutView ref={ref} entry={entry} before={before as LayoutEntry | undefined} {...level} />
      ) : (
        <LevelView ref={ref} entry={entry} before={before as LevelProps['before']} {...level} />
      )}
    </Activity>
  );
});

interface StackViewProps extends Exits {
  readonly stack: Stack;
  /** The same stack before the navigation that is being animated. */
  readonly before: Stack | undefined;
}

export const StackView = /* @__PURE__ */ memo(function StackView(props: StackViewProps): ReactNode {
  const { hasBack, hasClose } = props;
  const settings = useContext(SettingsContext);
  const { coordinator, components, labels, maxMounted, pinned } = settings;
  // The document has one scroll position, so it shows one screen at a time: no columns, motion or swipe.
  const isDocument = useContext(PageContext) && settings.scroll === 'document';
  const stack = useMemo(() => nestLayout(props.stack), [props.stack]);
  const before = useMemo(
    () => (props.before && !isDocument ? nestLayout(props.before) : undefined),
    [props.before, isDocument],
  );
  const element = useRef<HTMLDivElement>(null);
  const split = useColumns(element, stack, isDocument ? { ...settings, splitWidth: Infinity } : settings);
  const last = stack.entries.length - 1;
  const drag = useSwipeBack(coordinator, stack, !!split || isDocument, element);

  const scene = { stack, before, split, isSwiping: !!drag.phase, maxMounted, pinned };
  const levels = useDerived<Level[]>((mounted) => levelsOf(scene, mounted));

  return (
    <div
      ref={element}
      className="navchart-stack"
      data-document={isDocument ? '' : undefined}
      data-columns={split?.columns}
      data-drag={drag.phase}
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
