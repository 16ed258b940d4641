import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { installBuild } from '../tooling/built-package.ts';
import { run } from '../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

// Inside the checkout, so that the build finds its packages.
const app = scratchFolder(join(checkout, '.cache'));
const home = installBuild(app.path);
afterAll(app.remove);

writeFiles(app.path, {
  'package.json': { type: 'module' },
  'reasons.js': `
    process.env.NODE_ENV = process.argv[2];
    const { createCoordinator, defineFlow } = await import('navchart');
    const { createMachine } = await import('xstate');
    const nav = createCoordinator(defineFlow(createMachine({ id: 'home' }), { home: { url: '/' } }));
    const receipts = [nav.pop(), nav.push('hoem'), nav.go('home', { id: 1 }), nav.open('javascript:x')];
    console.log(JSON.stringify(receipts.map(({ outcome }) => outcome.reason)));`,
});

const scriptsWith = (text: RegExp) =>
  readdirSync(home, { recursive: true, encoding: 'utf8' }).filter(
    (file) => file.endsWith('.js') && text.test(readFileSync(join(home, file), 'utf8')),
  );

const reasonsIn = (mode: string) => JSON.parse(run(app.path, process.execPath, 'reasons.js', mode));

test('development and production give the same reasons for a bad verb, screen, param or link', () => {
  const reasons = [
    'Cannot pop 1 of 1: the root of a stack stays.',
    'There is no screen named "hoem".',
    '"home" takes no params.',
    'A "javascript:" link cannot be opened.',
  ];
  expect(reasonsIn('development')).toEqual(reasons);
  expect(reasonsIn('production')).toEqual(reasons);
});

test("the view's entry point begins with 'use client'", () => {
  expect(readFileSync(join(home, 'dist/src/react/index.js'), 'utf8')).toMatch(/^['"]use client['"]/);
});

test("only the server's entry point imports React's server renderer", () => {
  expect(scriptsWith(/from ["']react-dom\/static/)).toEqual([join('dist/src/react/server.js')]);
});

test('what another copy of the package has made is refused with an error that says so', () => {
  installBuild(join(app.path, 'flows'));
  writeFiles(app.path, {
    'flows/package.json': { type: 'module' },
    'flows/index.js': `export * from 'navchart';`,
    'mixed.js': `
      import { createCoordinator, defineFlow, reloadAll } from 'navchart';
      import { explore } from 'navchart/testing';
      import { createMachine } from 'xstate';
      import * as other from './flows/index.js';
      const flow = other.defineFlow(createMachine({ id: 'home' }), { home: {} });
      const uses = [
        () => createCoordinator(flow),
        () => explore(flow),
        () => createCoordinator(defineFlow(createMachine({ id: 'parent', invoke: { src: flow } }), {})),
        () => reloadAll(other.createCoordinator(flow)),
      ];
      for (const use of uses) await Promise.resolve().then(use).catch(({ message }) => console.log(message));`,
  });
  expect(run(app.path, process.execPath, 'mixed.js').trim().split('\n')).toEqual(
    Array(4).fill(expect.stringContaining('was made by another copy of navchart')),
  );
});

test("the Testing Library driver takes the project's own packages, or says what to install", ({ onTestFinished }) => {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  installBuild(path);
  symlinkSync(join(checkout, 'node_modules/xstate'), join(path, 'node_modules/xstate'), 'junction');
  const library = (name: string, version: string) => ({
    [`web/node_modules/@testing-library/${name}/package.json`]: { version, exports: './index.js' },
    [`web/node_modules/@testing-library/${name}/index.js`]: `console.log('${name} ${version}');`,
  });
  const load = () => run(join(path, 'web'), process.execPath, '--eval', "import('navchart/testing-library')");
  writeFiles(path, { ...library('react', '16.0.0'), ...library('user-event', '13.5.0') });
  expect(load).toThrow('needs @testing-library/user-event 14 or later');
  writeFiles(path, library('user-event', '14.0.0'));
  expect(load()).toBe('react 16.0.0\nuser-event 14.0.0\n');
});

test('no tool is a peer, since each set of peers in a workspace gets a copy of the package', () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  expect(Object.keys(peerDependencies)).toEqual(['react', 'react-dom', 'xstate']);
});

test('an app with the inspector builds without elkjs, and has it once it is installed', async ({ onTestFinished }) => {
  const { path: root, remove } = scratchFolder();
  onTestFinished(remove);
  installBuild(root);
  writeFiles(root, { 'main.js': `import { Inspector } from 'navchart/inspect'; globalThis.used = Inspector;` });
  const bundled = async () => {
    const rolldownOptions = { input: join(root, 'main.js'), external: /^(react|xstate)/ };
    const built = await build({
      configFile: false,
      root,
      logLevel: 'silent',
      build: { write: false, rolldownOptions },
    });
    return JSON.stringify((built as Rolldown.RolldownOutput).output.map((chunk) => 'code' in chunk && chunk.code));
  };
  expect(await bundled()).not.toContain('the layout engine');
  writeFiles(root, {
    'node_modules/elkjs/package.json': {},
    'node_modules/elkjs/lib/elk.bundled.js': `module.exports = () => 'the layout engine';`,
  });
  expect(await bundled()).toContain('the layout engine');
});
