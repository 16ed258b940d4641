// The programs that drive the three engines, and the Debian packages that hold them.
import { findOnPath } from './chromium.js';

export const PROGRAMS = {
  chromium: { commands: ['chromium', 'chromium-browser', 'google-chrome'], debian: 'chromium' },
  chromedriver: { commands: ['chromedriver'], debian: 'chromium-driver' },
  firefox: { commands: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  WebKitWebDriver: { commands: ['WebKitWebDriver'], debian: 'webkit2gtk-driver' },
  Xvfb: { commands: ['Xvfb'], debian: 'xvfb' },
};

export function findProgram(name) {
  const path = findOnPath(PROGRAMS[name].commands);
  if (!path) throw new Error(`${name} is not on PATH. "npm run test:engines" installs it on Debian.`);
  return path;
}
