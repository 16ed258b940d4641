// Node's half of the benchmark: it opens the subjects' pages and lets them take turns.
import type { Browser } from '@playwright/test';
import type { Bench } from './page.ts';

export interface Effort {
  rounds: number;
  warmUps: number;
}

/** Opens a page in a context and a process of its own, so that no other shapes its heap or its compiled code. */
async function openPage(browser: Browser, url: string) {
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(url);
  await page.waitForFunction(() => crossOriginIsolated && 'bench' in window).catch((error) => errors.push(error));
  async function call<Name extends keyof Bench>(name: Name, ...args: Parameters<Bench[Name]>): Promise<any> {
    const result = await page
      .evaluate(({ name, args }) => window['bench'][name](...args), { name, args })
      .catch((error) => errors.push(error));
    if (errors[0]) throw new Error(`${url} failed in ${name}: ${errors[0].message}`, { cause: errors[0] });
    return result;
  }
  return { page, call };
}

export async function enter(browser: Browser, origin: string, subject: string) {
  const openAnother = () => openPage(browser, `${origin}/?subject=${subject}`);
  return { subject, openAnother, ...(await openAnother()) };
}

export type Contestant = Awaited<ReturnType<typeof enter>>;

/** Takes each one's figure once a round. The order turns, so that a slow moment of the machine falls on all alike. */
export async function takeTurns(turns: Record<string, () => Promise<number>>, { rounds, warmUps }: Effort) {
  const names = Object.keys(turns);
  const figures = Object.fromEntries(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round < warmUps + rounds; round++) {
    const first = round % names.length;
    for (const name of [...names.slice(first), ...names.slice(0, first)]) {
      const figure = await turns[name]!();
      if (round >= warmUps) figures[name]!.push(figure);
    }
  }
  return figures;
}
