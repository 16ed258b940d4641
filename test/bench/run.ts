// `npm run bench -- [--quick] [--subjects a,b] [--measures a,b]`
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chromium, type Browser } from '@playwright/test';
import { launchOptions } from '../../.ci/chromium.js';
import { aliasesToBuild } from '../tooling/build-aliases.ts';
import { sharedBuild } from '../tooling/built-package.ts';
import { endRun } from '../tooling/once-a-run.ts';
import { servePages } from '../tooling/serve-pages.ts';
import { enter, takeTurns, type Contestant, type Effort } from './contest.ts';
import { itemServer } from './item-server.ts';
import { measures, type Measure } from './measures.ts';
import { report, type Rounds } from './report.ts';
import { solos, type SoloEffort } from './solo.ts';

const FULL: SoloEffort = { rounds: 15, warmUps: 2, requests: 5000, navigations: 100_000, flows: 1000 };
const QUICK: SoloEffort = { rounds: 1, warmUps: 0, requests: 100, navigations: 100, flows: 10 };

// Only an isolated page has a clock of 5 µs; the others' is 100 µs.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

function choose(option: string, chosen: string | undefined, known: string[], usual = known) {
  const names = chosen?.split(',') ?? usual;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}". Choose from: ${known.join(', ')}.`);
  return names;
}

function readOptions(args: string[]) {
  const { values } = parseArgs({
    args,
    options: { quick: { type: 'boolean' }, subjects: { type: 'string' }, measures: { type: 'string' } },
  });
  const subjects = readdirSync(new URL('./subjects', import.meta.url)).map((file) => file.replace('.tsx', ''));
  const known = [...Object.keys(measures), 'renders', ...Object.keys(solos)];
  // The heap alone takes as long as all the rest, so it is measured only when it is named.
  const leftOut = values.quick ? ['depth1000', 'byDepth'] : ['heap'];
  const usual = known.filter((name) => !leftOut.includes(name));
  return {
    effort: values.quick ? QUICK : FULL,
    subjects: choose('subjects', values.subjects, subjects.toSorted()),
    chosen: choose('measures', values.measures, known, usual),
  };
}

/** Times compare only while all but the bare floor put the same elements around a screen. */
async function checkOutlines(contestants: Contestant[]) {
  const outlines = new Map<string, string>();
  for (const { subject, call } of contestants) if (subject !== 'floor') outlines.set(await call('outlines'), subject);
  if (outlines.size <= 1) return;
  const lines = [...outlines].map(([outline, subject]) => `${subject}: ${outline}`);
  throw new Error(`The subjects render different elements. Make chrome.tsx like the view.\n${lines.join('\n')}`);
}

async function compare(all: Contestant[], measure: Measure, { rounds, warmUps }: Effort) {
  const contestants = all.filter(({ subject }) => measure.subjects?.includes(subject) ?? true);
  await Promise.all(contestants.map(async (contestant) => measure.prepare?.(contestant)));
  const turns = Object.fromEntries(contestants.map((each) => [each.subject, () => measure.round(each)]));
  return takeTurns(turns, { rounds: Math.min(rounds, measure.rounds ?? rounds), warmUps });
}

async function needlessRenders(contestants: Contestant[]) {
  const counts: string[] = [];
  for (const { subject, call } of contestants) counts.push(`${subject} ${await call('needlessRenders')}`);
  return `Covered screens that re-render, of 9: ${counts.join(', ')}.`;
}

async function measureAll(browser: Browser, origin: string, options: ReturnType<typeof readOptions>) {
  const { effort, subjects, chosen } = options;
  const contestants = await Promise.all(subjects.map((subject) => enter(browser, origin, subject)));
  await checkOutlines(contestants);
  // Otherwise the first measure would run colder code than the rest.
  await Promise.all(contestants.map((each) => compare([each], measures.depth10!, { ...effort, rounds: 5 })));

  const times: Record<string, Rounds> = {};
  const lines: string[] = [];
  for (const name of chosen) {
    const start = Date.now();
    const [measure, solo] = [measures[name], solos[name]];
    if (measure) times[measure.title] = await compare(contestants, measure, effort);
    else if (!solo) lines.push(await needlessRenders(contestants));
    else if (subjects.includes('navchart')) lines.push(await solo(() => enter(browser, origin, 'navchart'), effort));
    console.error(`${name}: ${Math.round((Date.now() - start) / 1000)} s`);
  }
  return [...report(subjects, times), ...lines].join('\n\n');
}

export async function main(args: string[]) {
  const options = readOptions(args);
  const alias = aliasesToBuild(sharedBuild());
  const pages = await servePages(new URL('.', import.meta.url), {
    config: { preview: { headers }, plugins: [itemServer], resolve: { alias } },
  });
  let browser: Browser | undefined;
  try {
    browser = await chromium.launch(launchOptions());
    console.log(`Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0]?.model}`);
    console.log(`\n${await measureAll(browser, pages.url, options)}`);
    if (options.effort === QUICK) console.log('\nA quick run only shows that it works. Its figures mean nothing.');
  } finally {
    await browser?.close();
    await pages.close();
    endRun();
  }
}
