import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type * as Playwright from '@playwright/test';
import { findTool } from '../load/find-tool.ts';
import { Misuse } from '../misuse.ts';
import { originOf, raiseFence } from './origins.ts';

/** The headless shell comes first, since it starts in a third of the time. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** A walk loads one page hundreds of times. These keep that in one process, which keeps the code that it has compiled. */
const FLAGS = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-quic',
  '--in-process-gpu',
  '--renderer-process-limit=1',
  '--disable-site-isolation-trials',
  '--js-flags=--no-script-streaming --no-flush-bytecode',
];

export interface Chromium {
  readonly type: Playwright.BrowserType;
  /** Missing for Playwright's own. */
  readonly executablePath: string | undefined;
}

export interface FencedPage {
  readonly page: Playwright.Page;
  /** The requests that went to no allowed origin, without their queries, and whether each was for a script. */
  readonly blocked: ReadonlyMap<string, boolean>;
  readonly close: () => Promise<void>;
}

const NO_BROWSER = 'Install one with `npx playwright install chromium`, or set CHROMIUM_PATH to the one that you have.';

/** The project's Playwright, and the browser that CHROMIUM_PATH names, or else Playwright's own, or else one on the PATH. */
export async function findChromium(entry: string): Promise<Chromium> {
  const tool = ['@playwright/test', 'playwright', 'playwright-core']
    .map((name) => findTool<typeof Playwright>(entry, name, '1.45'))
    .find(Boolean);
  if (!tool)
    throw new Misuse(
      '--live needs Playwright 1.45 or later, and a Chromium. Install them:\n\n  npm install --save-dev @playwright/test\n  npx playwright install chromium',
    );
  const { chromium: type } = await tool.load();
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  if (CHROMIUM_PATH && !existsSync(CHROMIUM_PATH))
    throw new Misuse(`CHROMIUM_PATH is "${CHROMIUM_PATH}", and there is no such file. ${NO_BROWSER}`);
  if (CHROMIUM_PATH || existsSync(type.executablePath())) return { type, executablePath: CHROMIUM_PATH || undefined };
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return { type, executablePath: onPath.find(existsSync) };
}

/** A page in a browser of its own, which reaches only the allowed origins. */
export async function openFencedPage(
  { type, executablePath }: Chromium,
  allowed: readonly string[],
): Promise<FencedPage> {
  const fence = await raiseFence(allowed);
  const browser = await type
    .launch({
      ...(executablePath && { executablePath }),
      args: [...fence.flags, ...FLAGS],
      // The command stops the browser itself, along with the server.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    })
    .catch((cause: Error) => {
      fence.close();
      throw new Misuse(`Chromium could not start: ${cause.message.split('\n')[0]}\n${NO_BROWSER}`, { cause });
    });
  const context = await browser.newContext({
    viewport: { width: 1024, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
    acceptDownloads: false,
    // A development server's certificate is usually its own.
    ignoreHTTPSErrors: true,
  });
  const page = await context.newPage();
  const blocked = new Map<string, boolean>();
  const note = (url: string, isScript = false): unknown =>
    /^(http|ws)/.test(url) && !allowed.includes(originOf(url)) && blocked.set(url.split(/[?#]/)[0]!, isScript);
  context.on('request', (request) => note(request.url(), request.resourceType() === 'script'));
  page.on('websocket', (socket) => note(socket.url()));
  context.on('page', (popup) => void popup.close().catch(() => {}));
  return { page, blocked, close: () => browser.close().finally(fence.close) };
}
