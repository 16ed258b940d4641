import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { findChromium } from '../../../.ci/chromium.js';
import { raiseFence } from '../../../src/cli/live/origins.ts';
import { run } from '../../tooling/command.ts';
import { writeFiles } from '../../tooling/scratch.ts';
import { stop, untilPrinted } from './project.ts';

export interface Trial {
  readonly folder: string;
  readonly bin: string;
  readonly entry: string;
  readonly url: string;
  /** The origin of the server's socket. */
  readonly socket: string;
  readonly seconds: number;
  readonly seed: string;
  readonly shows: RegExp;
}

/** Runs until it finds the bug, and returns what it said of it. */
export type Tool = (trial: Trial) => Promise<string | undefined>;

const BOMBADIL = '@antithesishq/bombadil@0.7.0';

function navchart({ folder, bin, entry, seconds }: Trial, ...flags: string[]) {
  const env = { ...process.env, APP: 'check' };
  return spawn(process.execPath, [bin, 'check', entry, '--max-seconds', String(seconds), ...flags], {
    cwd: folder,
    env,
  });
}

const charts: Tool = async (trial) => {
  const child = navchart(trial, '--json');
  let text = '';
  child.stdout.on('data', (chunk) => (text += chunk));
  child.stderr.resume();
  await once(child, 'close');
  const { faults, error } = JSON.parse(text) as { faults?: { kind: string; message: string }[]; error?: string };
  if (!faults) throw new Error(error);
  return faults.map(({ kind, message }) => `${kind}: ${message}`).find((line) => trial.shows.test(line));
};

/** The search of the charts is cut to one state, so that what is found is the walk's own. */
const live: Tool = async (trial) => {
  const child = navchart(
    trial,
    '--max-states',
    '1',
    '--live',
    trial.url,
    '--allow-origin',
    trial.socket,
    '--seed',
    trial.seed,
  );
  const shows = trial.shows.source.replaceAll(/(^|\|)\^/g, '$1');
  const found = await untilPrinted(
    child,
    new RegExp(`(?<=Found in the browser: )(${shows}).*(?=\n)|^navchart: .*(?=\n)`, 'm'),
  );
  await stop(child);
  if (found?.startsWith('navchart: ')) throw new Error(found);
  return found;
};

/** With its default properties. Any violation counts, and its browser reaches only the app. */
function bombadil(folder: string): Tool {
  const home = join(folder, 'bombadil');
  writeFiles(home, { 'package.json': {} });
  run(home, 'npm', 'install', '--no-audit', '--no-fund', BOMBADIL);
  const program = join(
    home,
    `node_modules/@antithesishq/bombadil/binaries/bombadil-${process.platform}-${process.arch}`,
  );
  let runs = 0;
  return async ({ url, socket, seconds }) => {
    const fence = await raiseFence([new URL(url).origin, socket]);
    const flags = [
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--disable-background-networking',
      '--remote-debugging-port=0',
    ];
    const browser = spawn(
      findChromium()!,
      [...flags, ...fence.flags, `--user-data-dir=${home}/profile-${++runs}`, 'about:blank'],
      { detached: true },
    );
    try {
      const debugging = `http://${await untilPrinted(browser, /(?<=ws:\/\/)127\.0\.0\.1:\d+(?=\/)/)}`;
      const limits = [
        '--time-limit',
        `${seconds}s`,
        '--exit-on-violation',
        '--output-path',
        'trace',
        '--output-path-overwrite',
      ];
      const child = spawn(
        program,
        ['browser', 'test-external', '--remote-debugger', debugging, '--create-target', ...limits, url],
        { cwd: home, timeout: (seconds + 60) * 1000 },
      );
      let text = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (text += chunk));
      const [code] = (await once(child, 'close')) as [number | null];
      if (code !== 0 && code !== 2) throw new Error(`Bombadil ended with ${code}: ${text.slice(-300)}`);
      return code ? (/\bno[A-Z]\w+/.exec(text)?.[0] ?? 'a violation') : undefined;
    } finally {
      process.kill(-browser.pid!, 'SIGKILL');
      fence.close();
    }
  };
}

export const TOOLS: Readonly<Record<string, (folder: string) => Tool>> = {
  charts: () => charts,
  live: () => live,
  bombadil,
};
