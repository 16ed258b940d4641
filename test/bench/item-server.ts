import type { Plugin } from 'vite';

export const LATENCY = 100;

/** Answers `/api/ID` with that item, after the latency. */
export const itemServer: Plugin = {
  name: 'item-server',
  configurePreviewServer({ middlewares }) {
    middlewares.use('/api', (request, response) => {
      response.setHeader('Content-Type', 'application/json').setHeader('Cache-Control', 'no-store');
      setTimeout(() => response.end(JSON.stringify({ id: request.url!.slice(1) })), LATENCY);
    });
  },
};
