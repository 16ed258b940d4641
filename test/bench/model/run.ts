// `npm run bench:model -- [--rounds n] [--against commit [--pairs n]]`, or `-- planted` with the options of ../planted/run.ts
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { endRun, runFolder } from '../../tooling/once-a-run.ts';
import { median } from '../statistics.ts';
import type { Rounds } from './rounds.ts';
import { prepare, type Version } from './versions.ts';

const APPS = [
  { app: 'host', title: 'host app', seconds: 10 },
  { app: 'large', title: '5 tabs, 200 screens', seconds: 30 },
  { app: 'social', title: 'social example', seconds: 30 },
  { app: 'panels', title: '52 presented flows', seconds: 30 },
  { app: 'panel', title: '52 flows in one panel', seconds: 30 },
];
const MAX_MEGABYTES = 1000;

const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const inSeconds = (seconds: number) => `${seconds.toFixed(1)} s`;

function printHead(...titles: string[]) {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

function measure(version: Version, rounds: number) {
  printHead('app', '`history`', 'screens', 'states', 'moves', 'first', 'median', 'peak memory', 'target');
  for (const { app, title, seconds: limit } of APPS) {
    for (const history of [0, 2]) {
      const { screens, states, moves, seconds, megabytes } = version(app, history, rounds);
      const isMet = Math.max(...seconds) < limit && megabytes < MAX_MEGABYTES;
      if (!isMet) process.exitCode = 1;
      const times = [seconds[0]!, median(seconds)].map(inSeconds);
      const verdict = `${limit} s and 1 GB: ${isMet ? 'met' : 'MISSED'}`;
      printRow(title, history, screens, states, moves, ...times, `${megabytes} MB`, verdict);
    }
  }
}

/** With the apps and the moves that every release has. The two take turns, as the machine's speed drifts. */
function compare(other: Version, own: Version, rounds: number, count: number) {
  const figures = { first: ({ seconds }: Rounds) => seconds[0]!, median: ({ seconds }: Rounds) => median(seconds) };
  printHead('app', 'round', 'that commit', 'this checkout', 'times faster: median (range)');
  for (const { app, title } of APPS.slice(0, 2)) {
    const time = (version: Version) => version(app, 0, rounds);
    const pairs = Array.from({ length: count }, (_, i) =>
      i % 2 ? [own, other].map(time).reverse() : [other, own].map(time),
    );
    for (const [round, figureOf] of Object.entries(figures)) {
      const times = [0, 1].map((side) => inSeconds(median(pairs.map((pair) => figureOf(pair[side]!)))));
      const ratios = pairs.map(([before, now]) => figureOf(before!) / figureOf(now!));
      const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((each) =>
        each.toFixed(1),
      );
      printRow(title, round, ...times, `${middle} (${least}–${most})`);
    }
  }
}

function wholeNumber(option: string, text: string) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} must be a whole number above 0.`);
  return Number(text);
}

export async function main(args: string[]) {
  if (args[0] === 'planted') return (await import('../planted/run.ts')).main(args.slice(1));
  const { values } = parseArgs({
    args,
    options: {
      rounds: { type: 'string', default: '3' },
      against: { type: 'string' },
      pairs: { type: 'string', default: '5' },
    },
  });
  const [rounds, pairs] = [wholeNumber('rounds', values.rounds), wholeNumber('pairs', values.pairs)];
  try {
    const other = values.against && (await prepare(join(runFolder, 'other'), values.against));
    const own = await prepare(join(runFolder, 'own'));
    console.log(
      `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Rounds: ${rounds}, with no warm-up.\n`,
    );
    if (other) compare(other, own, rounds, pairs);
    else measure(own, rounds);
  } finally {
    endRun();
  }
}
