import { loadPage } from 'navchart';
import { renderToStaticMarkup, renderToString } from 'react-dom/server';
import { App, documentTitle } from '../app.tsx';
import { social } from '../flow.ts';
import type { Session } from '../shapes.ts';

export interface PageRequest {
  readonly url: string;
  readonly origin: string;
  readonly session: Session | null;
  readonly signal: AbortSignal;
}

export interface Answer {
  readonly status: number;
  readonly location?: string;
  readonly html?: string;
}

/** Fills `index.html` with the screens of one URL, their title and their data. */
export async function render(template: string, { url, origin, session, signal }: PageRequest): Promise<Answer> {
  const page = await loadPage(social, { url, input: { origin, session }, signal });
  if (page.status === 302) return page;
  const body =
    `<main>${renderToString(<App coordinator={page.coordinator} />)}</main>` +
    `<script type="application/json" id="data">${page.data}</script>` +
    `<script type="application/json" id="session">${JSON.stringify(session).replaceAll('<', '\\u003c')}</script>`;
  // Functions, because `$&` in a replacement string would mean something, and these hold users' text.
  const html = template
    .replace(/<title>.*<\/title>/, () => renderToStaticMarkup(<title>{documentTitle(page.title)}</title>))
    .replace('<main></main>', () => body);
  return { status: page.status, html };
}
