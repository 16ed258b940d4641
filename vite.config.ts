import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const inProject = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The package's public names lead to its source, so the host app and the tests need no build. */
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name}(?=$|\\?)`),
  replacement: inProject(source!),
}));

export default defineConfig({
  root: inProject('src/demo'),
  cacheDir: inProject('node_modules/.vite'),
  plugins: [react()],
  resolve: { alias },
  build: { outDir: inProject('.cache/demo'), emptyOutDir: true },
  test: {
    root: inProject('.'),
    include: ['test/**/*.test.{ts,tsx}'],
    environment: 'node',
    // Only there to end a hang: speed is the benchmark's to judge, and a busy machine must not fail a test.
    testTimeout: 120_000,
    typecheck: {
      enabled: true,
      include: ['test/**/*.test-d.{ts,tsx}'],
      tsconfig: 'test/tooling/tsconfig.type-tests.json',
    },
  },
});
