import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const require = createRequire(import.meta.url);
// The headless shell comes first. A whole browser builds a window for each context, which costs three times as much.
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of these commands that is on PATH. */
export const findOnPath = (commands, PATH = process.env.PATH ?? '') =>
  commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))).find(isProgram);

/** The Chromium that CHROMIUM_PATH names, else the one on PATH, else Playwright's own, if there is one. */
export function findChromium({ CHROMIUM_PATH, PATH = '' } = process.env) {
  if (CHROMIUM_PATH) {
    if (isProgram(CHROMIUM_PATH)) return CHROMIUM_PATH;
    throw new Error(`CHROMIUM_PATH is "${CHROMIUM_PATH}", which is not a program. Correct it or unset it.`);
  }
  return findOnPath(COMMANDS, PATH) ?? [require('@playwright/test').chromium.executablePath()].find(isProgram);
}

// Ubuntu is left out on purpose: its package of that name only installs a snap.
const isRootOnDebian = () =>
  process.getuid?.() === 0 &&
  existsSync('/etc/os-release') &&
  /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

export function installChromium() {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (isRootOnDebian()) {
    execFileSync('apt-get', ['update'], options);
    execFileSync('apt-get', ['install', '--yes', 'chromium-headless-shell'], options);
  } else {
    const playwright = require.resolve('@playwright/test/cli');
    execFileSync(process.execPath, [playwright, 'install', '--no-shell', 'chromium'], options);
  }
}

/** Playwright's launch options for a Chromium that stays off the network. */
export const launchOptions = () => ({
  executablePath: findChromium(),
  args: [
    '--disable-gpu',
    '--disable-software-rasterizer',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});
