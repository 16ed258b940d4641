import type { ReactNode } from 'react';
import { prerender } from 'react-dom/static';
import type { AnyFlow, Coordinator } from '../core/index.ts';
import { viewPort } from '../core/ports/view.ts';

export interface RenderedPage<Status extends number = number> {
  /** The page's own, or 500 if a screen threw. */
  readonly status: Status | 500;
  readonly html: string;
}

/**
 * Renders a page from `loadPage` in full: it waits for lazy screens and for whatever suspends. A screen that throws is
 * reported to `onError`, and left for the browser to try again. An error outside any screen rejects.
 *
 * @example
 * const { status, html } = await renderPage(page, <NavigationView coordinator={page.coordinator} screens={screens} />);
 */
export function renderPage<F extends AnyFlow, Status extends number>(
  page: { readonly status: Status; readonly coordinator: Coordinator<F> },
  view: ReactNode,
): Promise<RenderedPage<Status>>;
export async function renderPage(
  { status, coordinator }: { readonly status: number; readonly coordinator: Coordinator },
  view: ReactNode,
): Promise<RenderedPage> {
  const { prelude } = await prerender(view, {
    // React would send a long screen after its fallback, for a script to move into place.
    progressiveChunkSize: Infinity,
    onError(error) {
      status = 500;
      viewPort(coordinator).report(error, { kind: 'screen' });
    },
  });
  return { status, html: await new Response(prelude).text() };
}
