import { useCallback, useContext, useEffectEvent, useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { frontEntry, type Presentation, type Question, type Source, type Stack } from '../core/index.ts';
import { useDrag } from './drag.ts';
import type { Motion } from './motion.ts';
import { SettingsContext } from './settings.ts';
import { StackView } from './stack-view.tsx';

/** Everything outside the top modal dialog is inert, so the overlay lives in that dialog. */
function placeOverlay(root: Element, overlay: Element | null): void {
  const parent = [...root.children].findLast((child) => child.matches('dialog[open]')) ?? root.firstElementChild!;
  if (!overlay || overlay.parentNode === parent) return;
  // Unlike `append`, `moveBefore` keeps scroll positions and frames.
  if (parent.moveBefore && overlay.isConnected) parent.moveBefore(overlay, null);
  else parent.append(overlay);
}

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
  const { components, overlayRef } = useContext(SettingsContext);
  const Frame = { sheet: components.Sheet, cover: components.Cover, alert: components.Alert }[kind];
  const element = useRef<HTMLDialogElement>(null);
  /** StrictMode and a host's <Activity> close the dialog and open it again, which must not move focus. */
  const focused = useRef<HTMLElement>(null);
  const isLeaving = motion === 'dismiss';

  // As the first child's ref, this runs before any `autoFocus` or effect of the screens inside.
  const showModal = useCallback(
    (backdrop: HTMLDivElement) => {
      const dialog = backdrop.parentElement as HTMLDialogElement;
      const root = dialog.parentElement!;
      // It is rendered open so that it shows in a server's HTML, and an open dialog cannot be made modal.
      dialog.open = false;
      dialog.showModal();
      focused.current?.focus({ preventScroll: true });
      placeOverlay(root, overlayRef.current);
      return () => {
        focused.current = dialog.contains(document.activeElement) ? (document.activeElement as HTMLElement) : null;
        dialog.close();
        placeOverlay(root, overlayRef.current);
      };
    },
    [overlayRef],
  );

  // A cancelled `cancel` event holds only once, so the key itself is taken. Focus may be on the body by then.
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    const dialog = element.current!;
    const isOurs = ((event.target as Element).closest?.('dialog[open]') ?? dialog) === dialog;
    if (!isOurs || dialog.querySelector(':popover-open:not([popover=manual])')) return;
    event.preventDefault();
    onClose('gesture');
  });
  // Something else closed it, such as a <form method="dialog">. That is a request like any other.
  const onClosed = useEffectEvent(() => {
    if (element.current!.open) return;
    element.current!.showModal();
    onClose('control');
  });
  useLayoutEffect(() => {
    if (!isTop) return undefined;
    const dialog = element.current!;
    addEventListener('keydown', onKeyDown);
    dialog.addEventListener('close', onClosed);
    return () => {
      removeEventListener('keydown', onKeyDown);
      dialog.removeEventListener('close', onClosed);
    };
  }, [isTop]);

  const drag = useDrag(
    isLeaving,
    ({ target, currentTarget }) =>
      kind === 'sheet' &&
      !(target as Element).closest('.navchart-content, .navchart-backdrop, .navchart-overlay') && {
        x: 0,
        y: currentTarget.clientHeight,
        onComplete: () => onClose('gesture'),
      },
  );

  return (
    <dialog
      ref={element}
      open
      closedby="none"
      className="navchart-dialog"
      data-kind={kind}
      role={kind === 'alert' ? 'alertdialog' : undefined}
      aria-label={title}
      aria-describedby={describedBy}
      aria-hidden={!isTop || undefined}
      inert={isLeaving}
      data-drag={drag.phase}
      onPointerDown={drag.onPointerDown}
    >
      <div
        ref={isLeaving ? undefined : showModal}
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
      <StackView stack={stack} before={before} hasClose={kind !== 'alert'} />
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
