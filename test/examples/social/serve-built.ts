import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { createApi } from '../../../docs/examples/social/server/api.ts';
import { listen } from '../../../docs/examples/social/server/site.ts';
import { withNodeEnv } from '../../tooling/node-env.ts';
import { checkout } from '../../tooling/scratch.ts';
import { aliasesToBuild } from '../../tooling/build-aliases.ts';

/** Builds the example, and serves it twice with one API: rendered, and as a page that the browser fills. */
export async function serveBuilt() {
  // Inside the checkout, so that the server's bundle finds its packages.
  mkdirSync(join(checkout, '.cache'), { recursive: true });
  const out = mkdtempSync(join(checkout, '.cache/social-'));
  const config = {
    configFile: join(checkout, 'vite.config.ts'),
    root: join(checkout, 'docs/examples/social'),
    logLevel: 'error',
    resolve: { alias: aliasesToBuild() },
  } as const;
  await withNodeEnv('development', async () => {
    await build({ ...config, build: { outDir: join(out, 'client'), reportCompressedSize: false } });
    await build({ ...config, build: { outDir: join(out, 'server'), ssr: 'server/render.tsx' } });
  });
  const html = readFileSync(join(out, 'client/index.html'), 'utf8');
  const { render } = await import(pathToFileURL(join(out, 'server/render.js')).href);

  const api = createApi(0);
  const files = ({ url }, response) =>
    readFile(join(out, 'client/assets', basename(url))).then(
      (body) =>
        response.writeHead(200, { 'Content-Type': url.endsWith('.css') ? 'text/css' : 'text/javascript' }).end(body),
      () => response.writeHead(404).end(),
    );
  const rendered = await listen({ api, files, page: (request) => render(html, request) }, 0);
  const plain = await listen({ api, files, page: async () => ({ status: 200, html }) }, 0);
  return {
    api,
    rendered: rendered.origin,
    plain: plain.origin,
    close() {
      for (const { server } of [rendered, plain]) server.close().closeAllConnections();
      rmSync(out, { recursive: true, force: true });
    },
  };
}
