// Starts each browser, with its telemetry off and nothing but loopback in reach.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../../../.ci/engine-programs.js';
import { writeFiles } from '../../tooling/scratch.ts';
import { freePort, type Processes } from './processes.ts';
import { httpSession, marionetteSession, request, type Send } from './webdriver.ts';

/** Gives a tab with an empty history, in place of the last one. */
export type OpenTab = () => Promise<Send>;

/** Narrow enough for a phone's layout, and wide enough for every browser's own controls. */
const WINDOW = { width: 520, height: 900 };

function tabsOf(send: Send): OpenTab {
  return async () => {
    const { handle } = await send('NewWindow', { type: 'tab' });
    await send('CloseWindow');
    await send('SwitchToWindow', { handle });
    return send;
  };
}

async function startDriver(processes: Processes, name: string, env = {}) {
  const port = await freePort();
  processes.start(findProgram(name), [`--port=${port}`], env);
  await processes.waitFor(name, () => request(port, 'GET', '/status'));
  return port;
}

async function chromium(processes: Processes): Promise<OpenTab> {
  const args = [
    '--headless',
    '--no-sandbox',
    '--remote-debugging-pipe',
    '--disable-gpu',
    '--disable-dev-shm-usage',
    '--disable-background-networking',
    '--disable-component-update',
    '--no-pings',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    `--window-size=${WINDOW.width},${WINDOW.height}`,
  ];
  const port = await startDriver(processes, 'chromedriver');
  return tabsOf(await httpSession(port, { 'goog:chromeOptions': { args, binary: findProgram('chromium') } }));
}

const FIREFOX_PREFERENCES = {
  // Firefox picks a free port, and writes it into the profile.
  'marionette.port': 0,
  // Automation would lift the limit on history writes. This is Chromium's.
  'dom.navigation.navigationRateLimit.count': 200,
  'focusmanager.testmode': true,
  'ui.prefersReducedMotion': 0,
  'browser.startup.page': 0,
  'browser.newtabpage.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'dom.push.connection.enabled': false,
  'browser.region.network.url': '',
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

async function firefox(processes: Processes): Promise<OpenTab> {
  const profile = join(processes.home, 'profile');
  const lines = Object.entries(FIREFOX_PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`);
  writeFiles(profile, { 'user.js': lines.join('\n') });
  processes.start(findProgram('firefox'), ['--headless', '--marionette', '--no-remote', '--profile', profile], {
    MOZ_CRASHREPORTER_DISABLE: '1',
    // Without it, a release build ignores `services.settings.server`.
    MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
  });
  const send = await processes.waitFor('Firefox', () =>
    marionetteSession(Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'))),
  );
  await send('SetWindowRect', WINDOW);
  return tabsOf(send);
}

async function webkit(processes: Processes): Promise<OpenTab> {
  // WebKitGTK has no headless mode. Xvfb prints the number of a free display once it is ready.
  const screen = processes.start(findProgram('Xvfb'), '-displayfd 1 -nolisten tcp -screen 0 1280x1024x24'.split(' '));
  let printed = '';
  screen.stdout.on('data', (text) => (printed += text));
  const display = await processes.waitFor('Xvfb', () => /(\d+)\n/.exec(printed)![1]);
  const port = await startDriver(processes, 'WebKitWebDriver', {
    DISPLAY: `:${display}`,
    GSETTINGS_BACKEND: 'memory',
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_DMABUF_RENDERER: '1',
  });
  let send: Send | undefined;
  // Input never reaches a second tab, so each journey has a session of its own.
  return async () => {
    await send?.('DeleteSession').catch(() => 'The page had crashed, which ends its session.');
    send = await httpSession(port);
    await send('SetWindowRect', WINDOW);
    return send;
  };
}

export const ENGINES = { chromium, firefox, webkit };
