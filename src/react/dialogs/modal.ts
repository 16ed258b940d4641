import type { RefCallback } from 'react';
import { focusHeading, returnFocus } from '../page/focus.ts';
import { holdPage } from './hold-page.ts';
import { findIfKnown } from './top-layer.ts';

const nativeModals = (): HTMLDialogElement[] => findIfKnown(document, 'dialog:modal');

/** A screen's own modal <dialog> keeps the page inert even when that screen is hidden. */
export function closeCoveredModals(): void {
  for (const modal of nativeModals())
    if (modal.closest('.navchart :is([inert], [hidden], [style*="display: none"])')) modal.close();
}

/** Takes an open <dialog> into or out of the top layer. It stays open, so its owner is not told of the closing. */
function setNativeModal(dialog: HTMLDialogElement, isModal: boolean): void {
  if (!dialog.open || !dialog.isConnected) return;
  dialog.addEventListener('close', (event) => event.stopImmediatePropagation(), { capture: true, once: true });
  dialog.close();
  if (isModal) dialog.showModal();
  else dialog.open = true;
}

/** How the page was before a dialog joined it. */
export interface PageBefore {
  readonly opener: HTMLElement;
  /** The children of `body`. */
  readonly earlier: readonly Element[];
}

export function notePage(): PageBefore {
  const page = globalThis.document as Document | undefined;
  return { opener: page?.activeElement as HTMLElement, earlier: [...(page?.body.children ?? [])] };
}

/**
 * Returns a ref for a dialog's first child, which puts the dialog in front of the page and of any other modal, before
 * any `autoFocus` or effect of the screens inside.
 */
export function createModalRef({ opener, earlier }: PageBefore): RefCallback<HTMLElement> {
  let natives: HTMLDialogElement[];
  /** A library's modal has hidden the rest of the page from screen readers, and with it this dialog. */
  let hidden: Element[];

  return (child) => {
    const dialog = child!.parentElement as HTMLDialogElement;
    natives ??= nativeModals().filter((modal) => !modal.contains(dialog));
    for (const modal of natives) setNativeModal(modal, false);
    const release = holdPage(dialog.parentElement!, earlier);
    hidden ??= [...document.querySelectorAll('[data-navchart-modal][aria-hidden=true]')];
    for (const element of hidden) element.removeAttribute('aria-hidden');
    if (!dialog.contains(document.activeElement)) {
      const screen = dialog.querySelector<HTMLElement>('.navchart-screen');
      if (screen) focusHeading(screen);
      else dialog.querySelector('button')?.focus();
    }

    return () => {
      release();
      // React has yet to take `inert` off what was under the dialog.
      queueMicrotask(() => {
        // A sheet that has only come down to where the page is usable keeps focus.
        if (opener.closest('[inert]') || (dialog.open && dialog.isConnected && 'modeless' in dialog.dataset)) return;
        for (const modal of natives) setNativeModal(modal, true);
        if (natives.length || dialog.contains(document.activeElement) || document.activeElement === document.body)
          returnFocus(opener);
        // If the library's modal still takes focus, it is still open.
        if (opener.matches('body :focus')) for (const element of hidden) element.setAttribute('aria-hidden', 'true');
      });
    };
  };
}

/** False when Escape is meant for something that lies over the dialog: a popover, another dialog, or a portal. */
export function ownsEscape(dialog: Element, target: Element): boolean {
  const place = target.closest?.('dialog[open], body > :not([data-navchart-modal])') ?? dialog;
  return (
    place === dialog && !dialog.closest('[inert]') && !findIfKnown(dialog, ':popover-open:not([popover=manual])').length
  );
}

declare const CloseWatcher: (new () => EventTarget & { destroy(): void }) | undefined;

/** Hears the system's Back as a native dialog does, where a browser offers that. Returns the function that stops it. */
export function watchCloseRequests(onClose: () => void): (() => void) | undefined {
  if (typeof CloseWatcher !== 'function') return undefined;
  const watcher = new CloseWatcher();
  watcher.addEventListener('close', onClose);
  return () => watcher.destroy();
}
