import { memo, useContext, useRef, type PointerEvent, type ReactNode, type Ref } from 'react';
import type { Entry, Stack, Tabs } from '../core/index.ts';
import { useDrag, type Track } from './drag.ts';
import { Kept } from './kept.tsx';
import type { Motion } from './motion.ts';
import { ScreenView } from './screen-view.tsx';
import { SettingsContext } from './settings.ts';
import { TabsView } from './tabs-view.tsx';
import { useColumns } from './use-columns.ts';
import { useKeptLayout } from './use-kept-layout.ts';

/** The ways out that the stacks and presentation around a screen give it. */
export interface Exits {
  readonly hasBack?: boolean | undefined;
  readonly hasClose?: boolean | undefined;
}

interface LevelProps extends Exits {
  readonly ref?: Ref<HTMLDivElement>;
  readonly entry: Entry | Tabs;
  /** For a set of tabs: what it was before the navigation that is being animated. */
  readonly before: Tabs | undefined;
  readonly motion: Motion | undefined;
  readonly column: number | undefined;
}

/** One level of a stack: a screen under its bar, or a set of tabs. */
const Level = memo(function Level({ ref, entry, before, motion, column, hasBack, hasClose }: LevelProps) {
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
const KeptLevel = memo(function KeptLevel(props: LevelProps & { readonly isShown: boolean }) {
  const { isShown, entry, before, motion, column, hasBack, hasClose } = props;
  const ref = useKeptLayout(isShown);
  return (
    <Kept isShown={isShown}>
      <Level ref={ref} entry={entry} before={before} motion={motion} column={column} hasBack={hasBack} hasClose={hasClose} />
    </Kept>
  );
});

/** How close to a screen's edge a swipe back must begin, in pixels. A mouse there is more likely selecting text. */
const EDGE = { touch: 28, mouse: 12 };

function edgeSwipe(event: PointerEvent<HTMLElement>, onComplete: () => void): Track | false {
  const screen = (event.target as Element).closest('.navchart-screen');
  if (screen?.parentElement !== event.currentTarget) return false;
  const { left, right, width } = screen.getBoundingClientRect();
  const isRtl = getComputedStyle(screen).direction === 'rtl';
  const inset = isRtl ? right - event.clientX : event.clientX - left;
  return (
    inset <= (event.pointerType === 'mouse' ? EDGE.mouse : EDGE.touch) && {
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

/** The top few entries of a stack, a split's columns, and whatever is on its way out. Nothing else costs anything. */
export const StackView = memo(function StackView({ stack, before, hasBack, hasClose }: StackViewProps): ReactNode {
  const settings = useContext(SettingsContext);
  const { coordinator, components, labels, maxMounted } = settings;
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

  // A swipe shows the two top screens as a push does, and only takes over where they are.
  const from = drag['data-drag'] ? entries : before?.key === stack.key ? before.entries : undefined;
  const outIndex = from ? from.length - (drag['data-drag'] ? 2 : 1) : -1;
  const out = from?.[outIndex]?.key === top?.key ? undefined : from?.[outIndex];
  const direction = outIndex > last && (!top || from![last]!.key === top.key) ? 'pop' : 'push';

  const level = (entry: Entry | Tabs, index: number): ReactNode => {
    const column = split && index >= split.start ? Math.min(index - split.start, split.columns - 1) : undefined;
    const hasOwnColumn = column !== undefined && column < split!.columns - 1 && entries[index] === entry;
    const isBeside = hasOwnColumn && entry !== top;
    const old = from?.[index]?.key === entry.key ? from[index] : undefined;
    const side = entry === top ? 'in' : entry.key === out?.key && 'out';
    const motion = out && side && !(hasOwnColumn && old) ? (`${direction}-${side}` as const) : undefined;
    return (
      <KeptLevel
        key={entry.key}
        entry={entry}
        before={old?.type === 'tabs' ? old : undefined}
        isShown={entry === top || isBeside || !!motion}
        motion={motion}
        column={column}
        hasBack={!isBeside && (index > 0 || hasBack)}
        hasClose={!isBeside && hasClose}
      />
    );
  };

  const levels: ReactNode[] = [];
  const first = Math.max(0, entries.length - maxMounted);
  // The first columns stay mounted however deep the last one goes, also while collapsed, so resizing loses nothing.
  const { start = 0, columns = 1 } = stack.split ?? {};
  const columnsEnd = Math.min(start + columns - 1, first);
  for (let index = start; index < columnsEnd; index++) levels.push(level(entries[index]!, index));
  for (let index = first; index <= last; index++) levels.push(level(entries[index]!, index));
  const isOutListed =
    entries[outIndex]?.key === out?.key && (outIndex >= first || (outIndex >= start && outIndex < columnsEnd));
  if (out && !isOutListed) levels.push(level(out, outIndex));

  return (
    <div ref={element} className="navchart-stack" data-columns={split?.columns} {...drag}>
      {levels}
      {split && last < start + columns - 1 && (
        <div className="navchart-empty" data-column={last - start + 1}>
          <components.EmptyColumn labels={labels} />
        </div>
      )}
    </div>
  );
});
