// `npm run bench:startup -- [--rounds n] [--sizes 50,370]`: from definition to the first screen, with no view.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { alias } from '../../../.ci/source-aliases.js';
import { median } from '../statistics.ts';
import { navchartApp, tableOf, tanStackApp } from './generate.ts';

const SUBJECTS = {
  navchart: navchartApp,
  'its machines alone': (size: number) => navchartApp(size, false),
  'TanStack Router': tanStackApp,
};

/** It runs in a new process, once the libraries have loaded, so nothing of theirs has been compiled yet. */
const MEASURE = `
const [file, url] = process.argv.slice(1);
const { start } = await import(file);
// Node loads these when they are first used, and a browser has them already.
void [URL, performance, AbortController];
const before = process.cpuUsage();
const screen = await start(url);
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ screen, ms: (user + system) / 1000 }));`;

async function bundle(folder: string, name: string, source: string) {
  const entry = join(folder, `${name}.js`);
  writeFileSync(entry, source);
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    ssr: { noExternal: true },
    build: { ssr: entry, outDir: join(folder, name), rollupOptions: { output: { entryFileNames: 'app.mjs' } } },
  });
  return join(folder, name, 'app.mjs');
}

function measure(file: string, url: string): { screen?: string; ms: number } {
  // With one thread, the time of the compiler and the collector is all counted, and is the same from run to run.
  const flags = ['--single-threaded', '--input-type=module', '--eval', MEASURE];
  return JSON.parse(execFileSync(process.execPath, [...flags, file, url], { encoding: 'utf8' }));
}

const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);

export async function main(args: string[]) {
  const options = {
    rounds: { type: 'string', default: '9' },
    sizes: { type: 'string', default: '50,370,740' },
  } as const;
  const { rounds, sizes } = parseArgs({ args, options }).values;
  // Inside the project, where the libraries resolve.
  const folder = resolve('node_modules/.cache/navchart-startup');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  printRow(
    'screens',
    'link',
    ...Object.keys(SUBJECTS).map((name) => `${name}, ms of CPU`),
    'navchart over TanStack Router',
  );
  printRow(...Array<string>(6).fill('---'));
  for (const size of sizes.split(',').map(Number)) {
    const files: string[] = [];
    for (const [i, source] of Object.values(SUBJECTS).entries())
      files.push(await bundle(folder, `${size}-${i}`, source(size)));
    for (const [title, url] of [
      ['`/`', '/'],
      ['in a panel', tableOf(size).deepLink],
    ] as const) {
      const results = Array.from({ length: Number(rounds) }, () => files.map((file) => measure(file, url)));
      if (results.some(([own, , other]) => !own!.screen || own!.screen !== other!.screen))
        throw new Error(`The subjects show different screens at ${url}.`);
      const times = files.map((_, i) => median(results.map((round) => round[i]!.ms)).toFixed(1));
      printRow(size, title, ...times, median(results.map(([own, , other]) => own!.ms / other!.ms)).toFixed(2));
    }
  }
}
