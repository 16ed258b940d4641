// `npm run bench -- [--quick] [--subjects a,b] [--measures a,b]`
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chromium, type Browser } from '@playwright/test';
import { launchOptions } from '../../.ci/chromium.js';
import { measureBundle } from '../package/bundle-size.ts';
import { servePages } from '../tooling/serve-pages.ts';
import { measures, type Call, type Measure } from './measures.ts';
import { report, type Results } from './report.ts';

const FULL = { rounds: 15, warmUps: 3, requests: 5000, navigations: 100_000, flows: 1000 };
const QUICK = { rounds: 1, warmUps: 0, requests: 100, navigations: 100, flows: 10 };

// Only an isolated page has a clock of 5 µs; the others' is 100 µs.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

function choose(option: string, chosen: string | undefined, known: string[], usual = known) {
  const names = chosen?.split(',') ?? usual;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}". Choose from: ${known.join(', ')}.`);
  return names;
}

/** Each subject has a page and a process of its own, so that none shapes another's heap or compiled code. */
async function open(browser: Browser, url: string, subject: string) {
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(`${url}/?subject=${subject}`);
  await page.waitForFunction(() => crossOriginIsolated && 'bench' in window).catch((error) => errors.push(error));
  const call: Call = async (name, ...args) => {
    const result = await page
      .evaluate(({ name, args }) => window['bench'][name](...args), { name, args })
      .catch((error) => errors.push(error));
    if (errors[0]) throw new Error(`${subject} failed in ${name}: ${errors[0].message}`, { cause: errors[0] });
    return result;
  };
  return { subject, page, call };
}

type Contestant = Awaited<ReturnType<typeof open>>;

async function compare(contestants: Contestant[], measure: Measure, { rounds, warmUps }: typeof FULL) {
  const times = Object.fromEntries(contestants.map(({ subject }) => [subject, [] as number[]]));
  for (const { call } of contestants) await measure.prepare?.(call);
  for (let round = 0; round < warmUps + rounds; round++) {
    // The order turns, so that a slow moment of the machine falls on each subject alike.
    const first = round % contestants.length;
    for (const { subject, call } of [...contestants.slice(first), ...contestants.slice(0, first)]) {
      const time = await measure.round(call, measure.times);
      if (round >= warmUps) times[subject]!.push(time);
    }
  }
  return times;
}

async function withoutView({ call }: Contestant, { rounds, warmUps, requests }: typeof FULL) {
  const times = { request: [] as number[], bareEvent: [] as number[] };
  for (let round = 0; round < warmUps + rounds; round++) {
    times.request.push(await call('requestWithoutView', requests));
    times.bareEvent.push(await call('bareEvent', requests));
  }
  return { request: times.request.slice(warmUps), bareEvent: times.bareEvent.slice(warmUps) };
}

/** The table's two rows do not compare: they are a minute apart, and at depth 1,000 the peers load the machine. */
async function byDepth(shallow: Contestant, deep: Contestant, effort: typeof FULL) {
  await shallow.call('descend', 10);
  await deep.call('descend', 1000);
  // Going deep has warmed up one page's code, so the other gets as many navigations.
  await shallow.call('pushAndPop', 500);
  const pair = [
    { ...shallow, subject: 'shallow' },
    { ...deep, subject: 'deep' },
  ];
  const times = await compare(pair, { ...measures.depth1000, times: 30, prepare: undefined }, effort);
  return { shallow: times.shallow!, deep: times.deep! };
}

async function heapGrowth({ page, call }: Contestant, { navigations, flows }: typeof FULL) {
  const session = await page.context().newCDPSession(page);
  async function heap() {
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  }
  await call('descend', 10);
  await call('navigate', navigations / 100);
  const before = await heap();
  await call('navigate', navigations - navigations / 100);
  await call('presentFlows', flows);
  return (await heap()) - before;
}

export async function main(args: string[]) {
  const { values } = parseArgs({
    args,
    options: { quick: { type: 'boolean' }, subjects: { type: 'string' }, measures: { type: 'string' } },
  });
  const effort = values.quick ? QUICK : FULL;
  const files = readdirSync(new URL('./subjects', import.meta.url));
  const subjects = choose(
    'subjects',
    values.subjects,
    files.map((file) => file.replace('.tsx', '')),
  );
  const known = [...Object.keys(measures), 'byDepth', 'request', 'heap', 'size'];
  const usual = known.filter((name) => !(values.quick && ['depth1000', 'byDepth'].includes(name)));
  const chosen = choose('measures', values.measures, known, usual);

  const pages = await servePages(new URL('.', import.meta.url), { config: { preview: { headers } } });
  let browser: Browser | undefined;
  try {
    browser = await chromium.launch(launchOptions());
    console.log(`Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0]?.model}, ${effort.rounds} round(s)`);
    const contestants: Contestant[] = [];
    for (const subject of subjects) contestants.push(await open(browser, pages.url, subject));
    const ours = subjects.includes('navchart');

    const results: Results = { times: {}, needlessRenders: {} };
    for (const { subject, call } of contestants) results.needlessRenders[subject] = await call('needlessRenders');
    // Otherwise the first measure would run colder code than the rest, which flatters depth 1,000 against depth 10.
    await compare(contestants, measures.depth10, effort);
    for (const name of chosen) {
      const start = Date.now();
      if (name in measures) results.times[name] = await compare(contestants, measures[name], effort);
      else if (!ours) continue;
      else if (name === 'byDepth')
        results.byDepth = await byDepth(
          await open(browser, pages.url, 'navchart'),
          await open(browser, pages.url, 'navchart'),
          effort,
        );
      else if (name === 'request')
        results.withoutView = await withoutView(await open(browser, pages.url, 'navchart'), effort);
      else if (name === 'heap')
        results.heapGrowth = await heapGrowth(await open(browser, pages.url, 'navchart'), effort);
      else results.bundleBytes = (await measureBundle()).bytes;
      console.error(`${name}: ${Math.round((Date.now() - start) / 1000)} s`);
    }

    console.log(`\n${report(subjects, results)}`);
    if (values.quick) console.log('\nA quick run only shows that the benchmark works. Its figures mean nothing.');
  } finally {
    await browser?.close();
    await pages.close();
  }
}
