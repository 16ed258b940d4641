import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

vi.setConfig({ testTimeout: 120_000 });

/** Builds an app that has navchart, XState, React and only these other packages. */
async function bundle(source: string, packages: string[] = []) {
  const { path: root, remove } = scratchFolder();
  onTestFinished(remove);
  const installed = join(root, 'node_modules/navchart');
  for (const folder of ['src/core', 'src/inspect', 'src/testing', 'src/browser'])
    cpSync(join(checkout, folder), join(installed, folder), { recursive: true });
  writeFiles(root, {
    'main.js': source,
    'node_modules/navchart/package.json': { ...manifest, exports: { './inspect': './src/inspect/index.ts' } },
  });
  mkdirSync(join(root, 'node_modules/@statelyai'));
  for (const name of ['xstate', 'react', ...packages]) {
    symlinkSync(join(checkout, 'node_modules', name), join(root, 'node_modules', name), 'junction');
  }
  const { output } = (await build({
    configFile: false,
    root,
    logLevel: 'silent',
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      rolldownOptions: { input: join(root, 'main.js'), external: packages.includes('elkjs') ? [] : [/^elkjs/] },
    },
  })) as Rolldown.RolldownOutput;
  const chunks = output.filter((each) => each.type === 'chunk');
  const modulesOf = (some) =>
    some
      .flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength))
      .join('\n')
      .replaceAll('\\', '/');
  const entry = chunks.find(({ isEntry }) => isEntry)!;
  return {
    all: modulesOf(chunks),
    first: modulesOf([entry, ...chunks.filter(({ fileName }) => entry.imports.includes(fileName))]),
  };
}

const using = (name) => `import { ${name} } from 'navchart/inspect'; globalThis.used = ${name};`;

test('the diagrams bundle with neither optional package, and without the panel or its styles', async () => {
  const { all } = await bundle(using('toMermaid'));
  expect(all).toContain('inspect/mermaid.ts');
  expect(all).not.toMatch(/inspect\/(panel|stately)|elkjs/);
});

test('the connection bundles without elkjs, and without the panel or its styles', async () => {
  const source = `${using('connectInspector')} import { createBrowserInspector } from '@statelyai/inspect'; used({}, createBrowserInspector);`;
  const { all } = await bundle(source, ['@statelyai/inspect']);
  expect(all).toContain('@statelyai/inspect');
  expect(all).not.toMatch(/inspect\/panel|elkjs/);
});

test('the panel bundles without @statelyai/inspect, and only its button loads at first', async () => {
  const { all, first } = await bundle(using('Inspector'), ['elkjs']);
  expect(first).toContain('panel/inspector.tsx');
  for (const later of ['elkjs', 'paths/replay.ts', 'panel/panel.tsx', 'panel/styles.ts']) {
    expect(all).toContain(later);
    expect(first).not.toContain(later);
  }
  expect(all).not.toContain('stately');
});

test('the entry point has no effects, so importing it and using nothing ships nothing', async () => {
  expect((await bundle(`import 'navchart/inspect'; globalThis.used = 1;`)).all).not.toContain('node_modules/navchart');
});
