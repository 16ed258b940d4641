import {
  useContext,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { frontEntry, type Appearance, type Presentation, type Question, type Stack } from '../../core/index.ts';
import { listen } from '../../core/ports/listen.ts';
import { dialogTrack, holdStill } from '../gestures/dialog-drag.ts';
import { useDrag } from '../gestures/drag.ts';
import { DRAGGED, type Motion } from '../view/parts/transitions.ts';
import { PageContext, SettingsContext } from '../view/settings.ts';
import { StackView } from '../view/stack-view.tsx';
import { createModalRef, notePage, ownsEscape, watchCloseRequests } from './modal.ts';
import { SheetHandle, type Heights } from './sheet-heights.tsx';
import { escapeAncestors } from './top-layer.ts';

interface DialogProps extends Partial<Heights> {
  readonly kind: Presentation['kind'];
  readonly side?: Appearance['side'];
  readonly title: string | undefined;
  readonly describedBy?: string;
  /** It is the one that Escape closes. */
  readonly isTop: boolean;
  /** It is under a modal dialog, or on its way out. */
  readonly isCovered?: boolean;
  readonly motion?: Motion | undefined;
  readonly onRest?: (index: number) => void;
  readonly onClose: (options: { readonly source: 'gesture' | 'control' }) => void;
  readonly children: ReactNode;
}

/** A <dialog> that never closes itself: Escape, the backdrop and a drag only call `onClose`. */
function Dialog(props: DialogProps): ReactNode {
  const { kind, side, title, describedBy, isTop, isCovered, motion, onClose, children } = props;
  const { heights = [], rest = 0, isModal = true, onRest = () => {} } = props;
  const { components, labels } = useContext(SettingsContext);
  const Frame = { sheet: components.Sheet, cover: components.Cover, alert: components.Alert }[kind];
  const element = useRef<HTMLDialogElement>(null);
  const isLeaving = motion === 'dismiss';
  const isQuestion = !!describedBy;
  const [page] = useState(notePage);
  const [modalRef] = useState(() => createModalRef(page));
  useLayoutEffect(() => escapeAncestors(element.current!, page.earlier), [page]);

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    if (!ownsEscape(element.current!, event.target as Element)) return;
    event.preventDefault();
    onClose({ source: 'gesture' });
  });
  useLayoutEffect(() => {
    if (!isTop) return undefined;
    // Focus may be on the body. A question takes the key before any popup that was open under it.
    return listen(window, 'keydown', onKeyDown, isQuestion);
  }, [isTop, isQuestion]);
  useLayoutEffect(() => (kind === 'alert' ? listen(element.current!, 'touchmove', holdStill) : undefined), [kind]);

  const phase = useDrag(element, {
    subject: !isLeaving && (kind === 'sheet' || !!side),
    findTrack: (press, dialog) =>
      dialogTrack(press, dialog, { kind, side, heights, rest, onRest, onClose: () => onClose(DRAGGED) }),
  });
  // A sheet that was dragged shut leaves at the height that the drag gave it.
  useLayoutEffect(() => {
    if (phase !== 'active' && !isLeaving) element.current!.style.removeProperty('height');
  }, [phase, isLeaving]);

  return (
    <dialog
      ref={element}
      open={!isLeaving}
      tabIndex={-1}
      // A click on text gives it focus, and keys that scroll would then miss the screen inside.
      onPointerUp={({ currentTarget }) => currentTarget.blur()}
      className="navchart-dialog"
      data-kind={kind}
      data-side={side}
      data-heights={heights.length || undefined}
      data-modeless={isModal ? undefined : ''}
      style={
        heights.length ? ({ '--nc-height': heights[rest], '--nc-highest': heights.at(-1) } as CSSProperties) : undefined
      }
      role={kind === 'alert' ? 'alertdialog' : undefined}
      aria-label={title}
      aria-describedby={describedBy}
      aria-hidden={isCovered || undefined}
      inert={isCovered}
      data-drag={phase}
      // A popup under a question would take the press for one outside itself, and close.
      onPointerDown={isQuestion ? (press) => press.stopPropagation() : undefined}
      // Something else closed it, such as a <form method="dialog">. That is a request like any other.
      onClose={({ target, currentTarget }) => {
        if (target !== currentTarget || isLeaving) return;
        currentTarget.open = true;
        onClose({ source: 'control' });
      }}
    >
      <div
        ref={isModal && !isLeaving ? modalRef : undefined}
        className="navchart-backdrop"
        role="presentation"
        // The rest of a burst of clicks on whatever opened the dialog lands here.
        onClick={({ detail }) => detail < 2 && onClose({ source: 'gesture' })}
      />
      <div className="navchart-layer" data-motion={motion ?? (phase && 'present')}>
        {heights.length > 1 && (
          <SheetHandle label={labels.sheetHeight} count={heights.length} rest={rest} onRest={onRest} />
        )}
        <Frame onClose={() => onClose({ source: 'control' })}>{children}</Frame>
      </div>
    </dialog>
  );
}

interface PresentationViewProps extends Heights, Pick<DialogProps, 'isTop' | 'isCovered' | 'motion' | 'onRest'> {
  readonly presentation: Presentation;
  readonly before: Stack | undefined;
}

export function PresentationView({ presentation, before, ...props }: PresentationViewProps): ReactNode {
  const { coordinator } = useContext(SettingsContext);
  const { key, kind, stack, appearance } = presentation;
  return (
    <Dialog
      {...props}
      kind={kind}
      side={appearance?.side}
      title={frontEntry({ stack, presentations: [] })?.title}
      onClose={(options) => coordinator.handle(key).with(options).dismiss()}
    >
      <PageContext value={false}>
        <StackView stack={stack} before={before} hasClose={kind !== 'alert'} />
      </PageContext>
    </Dialog>
  );
}

export function QuestionView({ question }: { readonly question: Question }): ReactNode {
  const { coordinator, components } = useContext(SettingsContext);
  const id = useId();
  // Android's Back then answers also in the app's first history entry, where it would close the app.
  useEffect(() => watchCloseRequests(() => coordinator.answer(false)), [coordinator]);
  return (
    <Dialog kind="alert" title={question.title} describedBy={id} isTop onClose={() => coordinator.answer(false)}>
      <components.Question question={question} onAnswer={coordinator.answer} messageId={id} />
    </Dialog>
  );
}
