import { useContext, useEffectEvent, useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { frontEntry, type Presentation, type Question, type Source, type Stack } from '../../core/index.ts';
import { useDrag } from '../gestures/drag.ts';
import { listen } from '../../core/ports/listen.ts';
import { createModalRef, ownsEscape } from './modal.ts';
import type { Motion } from '../view/motion.ts';
import { PageContext, SettingsContext } from '../view/settings.ts';
import { StackView } from '../view/stack-view.tsx';

interface DialogProps {
  readonly kind: Presentation['kind'];
  readonly title: string | undefined;
  readonly describedBy?: string;
  readonly isTop: boolean;
  readonly motion?: Motion | undefined;
  readonly onClose: (source: Source) => void;
  readonly children: ReactNode;
}

/** A modal <dialog> that never closes itself: Escape, the backdrop and a drag only call `onClose`. */
function Dialog({ kind, title, describedBy, isTop, motion, onClose, children }: DialogProps): ReactNode {
  const { components } = useContext(SettingsContext);
  const Frame = { sheet: components.Sheet, cover: components.Cover, alert: components.Alert }[kind];
  const element = useRef<HTMLDialogElement>(null);
  const isLeaving = motion === 'dismiss';
  const isQuestion = !!describedBy;
  const [modalRef] = useState(createModalRef);

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    if (!ownsEscape(element.current!, event.target as Element)) return;
    event.preventDefault();
    onClose('gesture');
  });
  useLayoutEffect(() => {
    if (!isTop) return undefined;
    // Focus may be on the body. A question takes the key before any popup that was open under it.
    return listen(window, 'keydown', onKeyDown, isQuestion);
  }, [isTop, isQuestion]);

  const drag = useDrag(
    isLeaving,
    ({ target, currentTarget }) =>
      kind === 'sheet' &&
      // React also brings the presses in a screen's portals here.
      (target as Element).closest('dialog, .navchart-content, .navchart-backdrop') === currentTarget && {
        x: 0,
        y: currentTarget.clientHeight,
        onComplete: () => onClose('gesture'),
      },
  );

  return (
    <dialog
      ref={element}
      open={!isLeaving}
      tabIndex={-1}
      // A click on text gives it focus, and keys that scroll would then miss the screen inside.
      onPointerUp={({ currentTarget }) => currentTarget.blur()}
      className="navchart-dialog"
      data-kind={kind}
      role={kind === 'alert' ? 'alertdialog' : undefined}
      aria-label={title}
      aria-describedby={describedBy}
      aria-hidden={!isTop || undefined}
      inert={!isTop}
      data-drag={drag.phase}
      // A popup under a question would take the press for one outside itself, and close.
      onPointerDown={isQuestion ? (press) => press.stopPropagation() : drag.onPointerDown}
      // Something else closed it, such as a <form method="dialog">. That is a request like any other.
      onClose={({ target, currentTarget }) => {
        if (target !== currentTarget || isLeaving) return;
        currentTarget.open = true;
        onClose('control');
      }}
    >
      <div
        ref={isLeaving ? undefined : modalRef}
        className="navchart-backdrop"
        role="presentation"
        // The rest of a burst of clicks on whatever opened the dialog lands here.
        onClick={({ detail }) => detail < 2 && onClose('gesture')}
      />
      <div className="navchart-layer" data-motion={motion ?? (drag.phase && 'present')}>
        <Frame onClose={() => onClose('control')}>{children}</Frame>
      </div>
    </dialog>
  );
}

interface PresentationViewProps extends Pick<DialogProps, 'isTop' | 'motion'> {
  readonly presentation: Presentation;
  readonly before: Stack | undefined;
}

export function PresentationView({ presentation, before, ...props }: PresentationViewProps): ReactNode {
  const { coordinator } = useContext(SettingsContext);
  const { key, kind, stack } = presentation;
  return (
    <Dialog
      {...props}
      kind={kind}
      title={frontEntry({ stack, presentations: [] })?.title}
      onClose={(source) => coordinator.handle(key).with({ source }).dismiss()}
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
  return (
    <Dialog kind="alert" title={question.title} describedBy={id} isTop onClose={() => coordinator.answer(false)}>
      <components.Question question={question} onAnswer={coordinator.answer} messageId={id} />
    </Dialog>
  );
}
