import { Activity, memo, useContext, useRef, type PointerEvent, type ReactNode, type Ref } from 'react';
import type { Stack } from '../core/index.ts';
import { useDrag, type Track } from './drag.ts';
import { levelsOf, type Level } from './levels.ts';
import { ScreenView } from './screen-view.tsx';
import { SettingsContext } from './settings.ts';
import { TabsView } from './tabs-view.tsx';
import { useColumns } from './use-columns.ts';
import { useDerived } from './use-derived.ts';
import { useKeptLayout } from './use-kept-layout.ts';

/** The ways out that the stacks and presentation around a screen give it. */
export interface Exits {
  readonly hasBack?: boolean | undefined;
  readonly hasClose?: boolean | undefined;
}

interface LevelProps extends Exits, Pick<Level, 'entry' | 'before' | 'motion' | 'column'> {
  readonly ref?: Ref<HTMLDivElement>;
}

/** One level of a stack: a screen under its bar, or a set of tabs. */
const LevelView = /* @__PURE__ */ memo(function LevelView({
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

/** Covering or uncovering a level stops here, and renders nothing inside it. */
const KeptLevel = /* @__PURE__ */ memo(function KeptLevel({ isShown, ...level }: LevelProps & Pick<Level, 'isShown'>) {
  const ref = useKeptLayout(isShown);
  return (
    <Activity mode={isShown ? 'visible' : 'hidden'}>
      <LevelView ref={ref} {...level} />
    </Activity>
  );
});

/** How close to a screen's edge a swipe back must begin, in pixels. A mouse there is more likely selecting text. */
const TOUCH_EDGE = 28;
const MOUSE_EDGE = 12;

function edgeSwipe(event: PointerEvent<HTMLElement>, onComplete: () => void): Track | false {
  const screen = (event.target as Element).closest('.navchart-screen');
  if (screen?.parentElement !== event.currentTarget) return false;
  const { left, right, width } = screen.getBoundingClientRect();
  const isRtl = getComputedStyle(screen).direction === 'rtl';
  const inset = isRtl ? right - event.clientX : event.clientX - left;
  return (
    inset <= (event.pointerType === 'mouse' ? MOUSE_EDGE : TOUCH_EDGE) && {
      x: isRtl ? -width : width,
      y: 0,
      onComplete,
    }
  );
}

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
  const { entries } = stack;
  const last = entries.length - 1;
  const top = entries[last];

  const drag = useDrag(
    top?.key,
    (event) =>
      !split &&
      last > 0 &&
      top?.type === 'screen' &&
      top.back &&
      edgeSwipe(event, () => coordinator.handle(top.key).with({ source: 'gesture' }).back()),
  );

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
