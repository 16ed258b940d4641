// Installs what `npm run test:engines` lacks.
import { execFileSync, spawnSync } from 'node:child_process';
import { findOnPath } from './chromium.js';
import { PROGRAMS } from './engine-programs.js';

/** They hold no program to look for: WebKit's video encoders, and a font. */
const LIBRARIES = ['gstreamer1.0-plugins-bad', 'fonts-dejavu-core'];

const isInstalled = (name) =>
  spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name], { encoding: 'utf8' }).stdout ===
  'installed';

function apt(...args) {
  const command = ['apt-get', '-o', 'Acquire::Retries=3', ...args];
  if (process.getuid() !== 0) command.unshift('sudo');
  execFileSync(command[0], command.slice(1), {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

const hasApt = !!findOnPath(['apt-get']);
const missing = new Set([
  ...Object.values(PROGRAMS).flatMap(({ commands, debian }) => (findOnPath(commands) ? [] : debian)),
  ...(hasApt ? LIBRARIES.filter((name) => !isInstalled(name)) : []),
]);

try {
  if (missing.size > 0) {
    if (!hasApt) throw new Error('There is no apt-get here.');
    console.log(`Installing ${[...missing].join(', ')}.`);
    apt('update');
    apt('install', '--yes', '--no-install-recommends', ...missing);
  }
} catch (error) {
  console.error(`${error.message}\nInstall these Debian packages, or their like: ${[...missing].join(' ')}`);
  process.exitCode = 1;
}
