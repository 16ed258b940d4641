import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkout, scratchFolder } from '../tooling/scratch.ts';

const APT = { 'apt-get': 'echo "apt-get $*"', sudo: '"$@"' };

/** Runs the installer on a machine that has only these programs, each a line of shell. */
function installWith(programs: Record<string, string>) {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  for (const [name, line] of Object.entries(programs))
    writeFileSync(join(path, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  return spawnSync(process.execPath, ['.ci/engines.js'], { cwd: checkout, env: { PATH: path }, encoding: 'utf8' });
}

test('a new Debian machine is given every browser and driver', () => {
  expect(installWith({ ...APT, 'dpkg-query': 'exit 1' }).stdout).toMatch(
    /update\n.*install .* chromium chromium-driver firefox-esr webkit2gtk-driver xvfb gstreamer1.0-plugins-bad/,
  );
});

test('only what is missing is installed', () => {
  const present = { 'dpkg-query': 'printf installed', chromium: '', chromedriver: '', WebKitWebDriver: '', Xvfb: '' };
  expect(installWith({ ...APT, ...present }).stdout).toMatch(/--no-install-recommends firefox-esr\n$/);
  expect(installWith({ ...APT, ...present, firefox: '' })).toMatchObject({ status: 0, stdout: '' });
});

test('elsewhere, the packages are named', () => {
  expect(installWith({})).toMatchObject({ status: 1, stderr: expect.stringContaining('firefox-esr') });
});
