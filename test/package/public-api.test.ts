import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { sharedDeclarations } from '../tooling/built-package.ts';
import { scratchFolder, writeFiles } from '../tooling/scratch.ts';
import { listApi } from './api-listing.ts';

function emptyFolder() {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  return path;
}

test('the public API is the one in public-api.txt, which `npm run api` updates', { timeout: 120_000 }, async () => {
  const folder = sharedDeclarations();
  const entryPoints = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    typeof target === 'string'
      ? []
      : [[manifest.name + subpath.slice(1), join(folder, relative('dist', target.types))]],
  );
  await expect(listApi(Object.fromEntries(entryPoints))).toMatchFileSnapshot('./public-api.txt');
});

test('the listing follows re-exports, keeps overloads, and shows the unexported types that signatures use', () => {
  const folder = emptyFolder();
  writeFiles(folder, {
    'index.d.ts': `export * from './open.ts'; export type { Size as Extent } from './size.ts'; export { setup } from 'xstate';`,
    'open.d.ts': `import type { Options } from './size.ts';
      export declare function open(): void;
      export declare function open(options: Options): void;`,
    'size.d.ts': `type Unit = 'px';
      export type Size = number;
      export type Unused = string;
      export interface Options { unit: Unit }`,
  });
  expect(
    listApi({ sample: join(folder, 'index.d.ts') })
      .trim()
      .split('\n\n'),
  ).toEqual([
    '# sample',
    'Extent is type Size = number;',
    'function open(): void;\nfunction open(options: Options): void;',
    'setup (from a dependency)',
    '# Not exported, but part of the signatures above',
    'interface Options { unit: Unit }',
    `type Unit = 'px';`,
  ]);
});
