import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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
  const scripts = readdirSync(home, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  const importers = scripts.filter((file) => /from ["']react-dom\/static/.test(readFileSync(join(home, file), 'utf8')));
  expect(importers).toEqual([join('dist/src/react/server.js')]);
});
