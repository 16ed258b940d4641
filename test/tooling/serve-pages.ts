import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, mergeConfig, preview, type InlineConfig } from 'vite';
import { withNodeEnv } from './node-env.ts';
import { aliasesToBuild } from './build-aliases.ts';
import { onceARun } from './once-a-run.ts';
import { checkout } from './scratch.ts';

const projectConfig = fileURLToPath(new URL('../../vite.config.ts', import.meta.url));

/**
 * Builds the HTML pages in a folder and serves them on a free loopback port. Unknown URLs get `index.html`.
 * `development` builds with React's warnings and StrictMode's double effects; `config` is laid over Vite's.
 *
 * @example
 * let pages;
 * test.beforeAll(async () => (pages = await servePages(new URL('./pages', import.meta.url))));
 * test.afterAll(() => pages.close());
 * test('…', ({ page }) => page.goto(`${pages.url}/index.html`));
 */
export async function servePages(folder: URL | string, { development = false, config = {} as InlineConfig } = {}) {
  const root = folder instanceof URL ? fileURLToPath(folder) : folder;
  const input = readdirSync(root).flatMap((name) => (name.endsWith('.html') ? join(root, name) : []));
  const settingsFor = (outDir: string) =>
    mergeConfig(
      {
        configFile: projectConfig,
        root,
        logLevel: 'error',
        resolve: { alias: aliasesToBuild() },
        build: { outDir, reportCompressedSize: false, rolldownOptions: { input } },
        preview: { host: '127.0.0.1', port: 0, strictPort: true },
      },
      config,
    );
  // Workers that ask for the same pages share a build. With a `config` there is no telling whether they do.
  const name = Object.keys(config).length
    ? randomUUID()
    : `${encodeURIComponent(relative(checkout, root))}-${development}`;

  const server = await withNodeEnv(development ? 'development' : 'production', async () =>
    preview(settingsFor(await onceARun(name, (outDir) => build(settingsFor(outDir))))),
  );
  return {
    /** The origin, with no slash at the end. */
    url: new URL(server.resolvedUrls!.local[0]!).origin,
    close: () => server.close(),
  };
}
