import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, Request } from '@playwright/test';
import type { LiveStep } from '../../testing/index.ts';
import type { Agent, Handover, PageSettings } from './page/agent.ts';
import { pageScript } from './page/script.ts';
import type { Log, Sight } from './page/sight.ts';

/** Only there to end a hang. A development server can take this long over its first page. */
const PATIENCE_MS = 90_000;

/** How long the page itself waits for code. A module's imports are asked for only a moment after it has arrived. */
const CODE_PATIENCE_MS = 20_000;
const BETWEEN_MODULES_MS = 25;

/** The page has gone where the walk cannot follow, as to an origin that is blocked. */
export class LeftTheApp extends Error {}

function joinLogs(first: Log, second: Log): Log {
  const lists = Object.entries(first).flatMap(([key, list]) =>
    Array.isArray(list) ? [[key, [...(list as unknown[]), ...(second[key as keyof Log] as unknown[])]]] : [],
  );
  return { ...first, ...second, ...Object.fromEntries(lists) } as Log;
}

/** A browser's tab with the walk's script in it. Each step is one trip to the page. */
export class Tab {
  readonly page: Page;
  readonly origin: string;
  /** The documents and scripts that are on their way, which the page cannot see. */
  readonly #loading = new Set<Request>();
  #loads = 0;
  #status: number | undefined;
  #learnt: Handover = {};

  private constructor(page: Page, origin: string) {
    this.page = page;
    this.origin = origin;
    page.on('dialog', (dialog) => void dialog.accept().catch(() => {}));
    page.on('request', (request) => {
      const isCode = request.isNavigationRequest() || request.resourceType() === 'script';
      if (!isCode || request.serviceWorker() || request.frame() !== page.mainFrame()) return;
      this.#loading.add(request);
      this.#loads++;
    });
    page.on('response', (response) => {
      if (this.#loading.has(response.request()) && response.request().isNavigationRequest())
        this.#status = response.status();
    });
    page.on('requestfinished', (request) => this.#loading.delete(request));
    page.on('requestfailed', (request) => this.#loading.delete(request));
  }

  static async open(page: Page, origin: string, settings: PageSettings): Promise<Tab> {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.addInitScript(pageScript(settings));
    return new Tab(page, origin);
  }

  async call<Name extends keyof Agent>(
    name: Name,
    ...args: Parameters<Agent[Name]>
  ): Promise<Awaited<ReturnType<Agent[Name]>>> {
    const giveUp = new AbortController();
    const hang = sleep(PATIENCE_MS, undefined, { signal: giveUp.signal }).then(() => {
      throw new Error(`The page at ${this.page.url()} has stopped answering.`);
    });
    const answer = this.page.evaluate(`window.__navchartAgent?.${name}(...${JSON.stringify(args)})`);
    return (await Promise.race([answer, hang]).finally(() => giveUp.abort())) as never;
  }

  /** `isFresh` opens the link as a visitor who has never been there. */
  async perform(step: LiveStep, isFresh = false): Promise<Sight> {
    this.#status = undefined;
    if ('open' in step) await this.#open(step, isFresh);
    else if ('browser' in step && step.browser === 'reload') {
      await this.call('handOver', { trouble: step });
      await this.page.reload({ timeout: PATIENCE_MS });
    } else return this.#see(() => this.call('perform', step));
    this.#loading.clear();
    return this.look();
  }

  look(): Promise<Sight> {
    return this.#see(() => this.call('look'));
  }

  restore(saved: unknown): Promise<Sight> {
    return this.#see(() => this.call('restore', saved));
  }

  async #open(step: LiveStep & { readonly open: string }, isFresh: boolean): Promise<void> {
    const { page, origin } = this;
    const url = new URL(step.open, origin);
    if (url.origin !== origin) throw new Error(`The step opens ${url.href}, which is not on ${origin}.`);
    this.#learnt = (await this.call('handOver', {}).catch(() => undefined)) ?? this.#learnt;
    // From a blank page, no link is taken for a reload or for a move within the document.
    await page.goto('about:blank');
    const handover: Handover = { ...this.#learnt, isFresh, trouble: step, ...(isFresh && { seed: 1 }) };
    await page.evaluate((name) => void (window.name = name), `navchart-live ${JSON.stringify(handover)}`);
    if (isFresh) {
      const session = await page.context().newCDPSession(page);
      await session.send('Storage.clearDataForOrigin', {
        origin,
        storageTypes: 'indexeddb,cache_storage,file_systems',
      });
      await Promise.all([session.detach(), page.context().clearCookies()]);
    }
    await page.goto(url.href, { timeout: PATIENCE_MS });
  }

  /** Looks again for as long as the page loads code, or gives way to another document. */
  async #see(first: () => Promise<string>): Promise<Sight> {
    let sight: Sight | undefined;
    for (let ask = first, turn = 0; ; ask = () => this.call('look'), turn++) {
      const loads = this.#loads;
      const text = await ask().catch((error: unknown) => {
        if (/context was destroyed|navigat/i.test(String(error)) && turn < 10) return null;
        throw error;
      });
      if (text === undefined || (text && new URL(this.page.url()).origin !== this.origin))
        throw new LeftTheApp(this.page.url());
      if (text) {
        const seen = JSON.parse(text) as Sight;
        sight = sight ? { ...seen, isMissing: !!sight.isMissing, log: joinLogs(sight.log, seen.log) } : seen;
        if (loads === this.#loads || turn >= 10) return { ...sight, status: this.#status };
      }
      const deadline = Date.now() + CODE_PATIENCE_MS;
      do await sleep(BETWEEN_MODULES_MS);
      while (this.#loading.size && Date.now() < deadline);
      this.#loading.clear();
      await this.page.waitForLoadState('load', { timeout: PATIENCE_MS });
    }
  }
}
