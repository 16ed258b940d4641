import type { MouseEvent } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { hasScreenAt } from '../../core/ports/view.ts';
import { isInApp, isPlainClick, resolveUrl } from './href.ts';

/** Turns a click on a plain anchor into a request. A URL that no screen claims, such as a file's, is the browser's. */
export function followAnchor(coordinator: Coordinator, event: MouseEvent): void {
  const anchor = (event.target as Element).closest('a[href]');
  if (!(anchor instanceof HTMLAnchorElement) || anchor.isContentEditable || !isPlainClick(event, anchor)) return;
  const url = resolveUrl(coordinator, anchor.getAttribute('href')!, coordinator.getUrl());
  if (!isInApp(coordinator, url) || !hasScreenAt(coordinator, url)) return;
  event.preventDefault();
  coordinator.with({ source: 'link' }).open(url);
}
