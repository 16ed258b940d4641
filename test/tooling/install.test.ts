import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findChromium } from '../../.ci/chromium.js';
import { stalePackages } from '../../.ci/packages.js';
import { scratchFolder, writeFiles } from './scratch.ts';

let folder;
beforeEach(() => {
  folder = scratchFolder();
});
afterEach(() => folder.remove());

function program(name) {
  writeFiles(folder.path, { [name]: '' });
  chmodSync(join(folder.path, name), 0o755);
  return join(folder.path, name);
}

test('a package is stale when it is missing or at another version, unless it is optional and absent', () => {
  const packages = {
    '': { version: '1.0.0' },
    'node_modules/current': { version: '1.0.0' },
    'node_modules/old': { version: '2.0.0' },
    'node_modules/missing': { version: '1.0.0' },
    'node_modules/other-platform': { version: '1.0.0', optional: true },
  };
  writeFiles(folder.path, {
    'package-lock.json': { packages },
    'node_modules/current/package.json': { version: '1.0.0' },
    'node_modules/old/package.json': { version: '1.0.0' },
  });
  expect(stalePackages(folder.path)).toEqual(['node_modules/old', 'node_modules/missing']);
});

test('Chromium is found on PATH, and CHROMIUM_PATH comes before that', () => {
  const [onPath, chosen] = [program('bin/chromium'), program('my browser')];
  const PATH = [folder.path, join(folder.path, 'bin')].join(delimiter);
  expect(findChromium({ PATH })).toBe(onPath);
  expect(findChromium({ PATH, CHROMIUM_PATH: chosen })).toBe(chosen);
});

test('the headless shell is preferred to a whole browser, wherever on PATH it is', () => {
  const [, shell] = [program('first/chromium'), program('second/chromium-headless-shell')];
  const PATH = ['first', 'second'].map((name) => join(folder.path, name)).join(delimiter);
  expect(findChromium({ PATH })).toBe(shell);
});

test('a CHROMIUM_PATH that names no program is an error, not a reason to use another browser', () => {
  expect(() => findChromium({ CHROMIUM_PATH: folder.path })).toThrow(`CHROMIUM_PATH is "${folder.path}"`);
});
