import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkout, scratchFolder, writeFiles } from './scratch.ts';

const wrong = [
  ['src/core', `import 'react';`],
  ['src/core', `import 'xstate/graph';`],
  ['src/core', `export * from '../browser/index.ts';`],
  ['src/core/deep', `export { a } from '../../react/index.ts';`],
  ['src/core', `export type A = import('react').ReactNode;`],
  ['src/core/xstate', `import '../params.ts';`],
  ['src/core/plan', `import '../decide/judge.ts';`],
  ['src/core/decide', `import type { Engine } from '../run/engine.ts';`],
  ['src/core/run', `import '../coordinator.ts';`],
  ['src/inspect', `export const parent = globalThis.actor._parent;`],
  ['src/core/run', `export const { _nodes } = globalThis.snapshot;`],
  ['src/browser', `import type { A } from 'navchart/react';`],
  ['src/react', `import '../core/gate.ts';`],
  ['src/react', `await import('../inspect/index.ts');`],
  ['src/testing', `import 'react';`],
  ['src/inspect', `import 'navchart/machines';`],
  ['machines', `import '../src/core/index.ts';`],
  ['machines', `import 'navchart/react';`],
  ['src/demo', `import '../core/index.ts';`],
  ['src/demo', `import '../../machines/index.ts';`],
];
const right = [
  ['src/core', `import 'xstate';`],
  ['src/core/deep', `import '../gate.ts';`],
  ['src/browser', `import '../core/internal.ts';`],
  ['src/core/run', `import '../decide/judge.ts';`],
  ['src/core/xstate', `export const parent = globalThis.actor._parent;`],
  ['src/react', `import 'react-dom';`],
  ['src/testing', `import 'xstate/graph';`],
  ['src/inspect', `await import('elkjs/lib/elk.bundled.js');`],
  ['machines', `import 'navchart';`],
  ['src/demo', `import 'navchart/machines';`],
];
const files = Object.fromEntries([...wrong, ...right].map(([folder, code], i) => [`${folder}/case-${i}.ts`, code]));
let reported;

beforeAll(() => {
  const project = scratchFolder();
  writeFiles(project.path, files);
  for (const file of ['.oxlintrc.json', '.ci/import-directions.js'])
    cpSync(join(checkout, file), join(project.path, file));
  const oxlint = join(checkout, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [oxlint, '--format=json'], { cwd: project.path, encoding: 'utf8' });
  reported = JSON.parse(stdout)
    .diagnostics.filter(({ code, severity }) => code.startsWith('layout(') && severity === 'error')
    .map(({ filename }) => [filename.replace(/\/case-.*/, ''), files[filename]]);
  return project.remove;
}, 60_000);

test.each(wrong)('the linter refuses, in %s: %s', (folder, code) => {
  expect(reported).toContainEqual([folder, code]);
});

test.each(right)('the linter allows, in %s: %s', (folder, code) => {
  expect(reported).not.toContainEqual([folder, code]);
});
