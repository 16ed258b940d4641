// Installs what is missing: the locked packages and, with --chromium, a browser.
import { fileURLToPath } from 'node:url';
import { findChromium, installChromium } from './chromium.js';
import { installPackages, stalePackages } from './packages.js';

const project = fileURLToPath(new URL('..', import.meta.url));

try {
  if (stalePackages(project).length > 0) installPackages(project);
  if (process.argv.includes('--chromium') && !findChromium()) {
    console.log('Installing Chromium. To use one that you have, set CHROMIUM_PATH.');
    installChromium();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
