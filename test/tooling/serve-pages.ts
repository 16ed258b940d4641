import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, mergeConfig, preview, type InlineConfig } from 'vite';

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
  const outDir = mkdtempSync(join(tmpdir(), 'navchart-pages-'));
  const removeBuild = () => rmSync(outDir, { recursive: true, force: true });
  const settings = mergeConfig(
    {
      configFile: projectConfig,
      root,
      logLevel: 'error',
      build: { outDir, reportCompressedSize: false, rolldownOptions: { input } },
      preview: { host: '127.0.0.1', port: 0, strictPort: true },
    },
    config,
  );

  // Vite takes the kind of build from NODE_ENV, and would leave it set for whatever this process starts next.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = development ? 'development' : 'production';
  try {
    await build(settings);
    const server = await preview(settings);
    return {
      /** The origin, with no slash at the end. */
      url: new URL(server.resolvedUrls!.local[0]!).origin,
      close: () => server.close().finally(removeBuild),
    };
  } catch (error) {
    removeBuild();
    throw error;
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
