import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import type { PreviewServer, ViteDevServer } from 'vite';
import { defaultExclude, defineConfig } from 'vitest/config';
import { alias } from './.ci/source-aliases.js';
import { NODE_FLAGS } from './test/tooling/node-flags.ts';
import { runFolder } from './test/tooling/once-a-run.ts';
import { aliasesToBuild } from './test/tooling/build-aliases.ts';

const inProject = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const hostApp = inProject('src/demo');

/**
 * Every page URL is the host app's to read. Left alone, Vite answers a bare `%` with an error and a name like
 * `/flow` with a source file, and Node cuts off a deep path at 16 kB.
 */
function serveEveryLink({ config, middlewares, httpServer }: PreviewServer | ViteDevServer) {
  if (resolve(config.root) !== hostApp) return;
  if (httpServer) Object.assign(httpServer, { maxHeaderSize: 512 * 1024 });
  middlewares.use((request, _response, next) => {
    if (request.headers.accept?.includes('text/html')) request.url = request.originalUrl = '/index.html';
    next();
  });
}

/** The searches and property tests that use only the public API run on the built package, as an app gets it. */
const ON_THE_BUILD = ['test/{links,model}/*.test.ts', 'test/testing/!(history).test.ts'];

export default defineConfig({
  root: hostApp,
  cacheDir: inProject('node_modules/.vite'),
  plugins: [
    react(),
    { name: 'serve-every-link', configureServer: serveEveryLink, configurePreviewServer: serveEveryLink },
  ],
  resolve: { alias },
  build: { outDir: inProject('.cache/demo'), emptyOutDir: true },
  test: {
    root: inProject('.'),
    environment: 'node',
    // A lone worker would be given all the React files at once, in one context.
    maxWorkers: Math.max(2, availableParallelism()),
    execArgv: NODE_FLAGS,
    globalSetup: ['test/tooling/end-run.ts'],
    // Only there to end a hang: speed is the benchmark's to judge, and a busy machine must not fail a test.
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: [...defaultExclude, ...ON_THE_BUILD],
          // A process for each file would load and warm up XState each time. The set-up file renews our own modules.
          isolate: false,
          setupFiles: ['test/tooling/fresh-modules.ts'],
          typecheck: {
            enabled: true,
            include: ['test/**/*.test-d.{ts,tsx}'],
            tsconfig: 'test/tooling/tsconfig.type-tests.json',
          },
        },
      },
      {
        extends: true,
        resolve: { alias: aliasesToBuild(join(runFolder, 'build/node_modules/navchart')) },
        test: {
          name: 'built',
          include: ON_THE_BUILD,
          isolate: false,
          globalSetup: ['test/tooling/shared-build.ts'],
          setupFiles: ['test/tooling/fresh-modules.ts'],
        },
      },
      {
        extends: true,
        // These leave things in the document and in Testing Library's settings, so each file has a context of its own,
        // with a new window and every module anew. That costs less than half as much as a process.
        test: { name: 'react', include: ['test/**/*.test.tsx'], pool: 'vmForks' },
        // Vite would search the checkout for packages to bundle, which the contexts never load.
        environments: { __vitest_vm__: { optimizeDeps: { noDiscovery: true } } },
      },
    ],
  },
});
