import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Api } from './api.ts';
import type { Answer, PageRequest } from './render.tsx';

export interface Site {
  readonly api: Api;
  readonly page: (request: PageRequest) => Promise<Answer>;
  /** Answers for scripts and style sheets. */
  readonly files: RequestListener;
}

/** Serves the API, the pages and their files on loopback. */
export async function listen({ api, page, files }: Site, port: number): Promise<{ server: Server; origin: string }> {
  async function answerPage(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const visitor = new AbortController();
    response.on('close', () => visitor.abort());
    try {
      const session = api.sessionOf(request);
      const { status, location, html } = await page({ url: request.url!, origin, session, signal: visitor.signal });
      const headers = location ? { Location: location } : { 'Content-Type': 'text/html; charset=utf-8' };
      response.writeHead(status, { ...headers, 'Cache-Control': 'no-store' }).end(html);
    } catch (error) {
      if (!visitor.signal.aborted) console.error(error);
      response.writeHead(500).end();
    }
  }

  const server = createServer((request, response) => {
    if (request.url!.startsWith('/api/')) void api.answer(request, response);
    else if (request.headers.accept?.includes('text/html')) void answerPage(request, response);
    else files(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { server, origin };
}
