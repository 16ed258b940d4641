// `npm run bench:model -- [--rounds n]`
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { tabsFlow } from 'navchart/machines';
import { explore, type Report } from 'navchart/testing';
import { social } from '../../docs/examples/social/flow.ts';
import { hostChecks } from '../model/host-model.ts';
import { largeApp } from '../model/large-app.ts';
import { socialChecks } from '../model/social-model.ts';
import { median } from './statistics.ts';

const large = largeApp();

const APPS: { name: string; flow: any; model: any; seconds: number }[] = [
  { name: 'host app', flow: tabsFlow, model: hostChecks, seconds: 10 },
  { name: '5 tabs, 200 screens', flow: large.app, model: large.model, seconds: 30 },
  { name: 'social example', flow: social, model: socialChecks, seconds: 30 },
];
const MAX_MEGABYTES = 1000;

function time(run: () => Report<any>) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const report = run();
  const { user, system } = process.cpuUsage(used);
  return { report, wall: (performance.now() - start) / 1000, cpu: (user + system) / 1e6 };
}

export function main(args: string[]) {
  const rounds = Number(parseArgs({ args, options: { rounds: { type: 'string', default: '3' } } }).values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds must be a whole number above 0.');
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Rounds: ${rounds}, with no warm-up.\n`);
  console.log('| app | `history` | screens | states | moves | median | slowest | median CPU | peak memory | target |');
  console.log('| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |');
  for (const { name, flow, model, seconds } of APPS) {
    for (const history of [0, 2]) {
      const runs = Array.from({ length: rounds }, () => time(() => explore<any>(flow, { ...model, history })));
      const { ok, summary, states, moves, coverage } = runs[0]!.report;
      if (!ok || coverage.transitions.missed.length)
        throw new Error(`The ${name} was not checked in full.\n${summary}`);
      const walls = runs.map(({ wall }) => wall);
      const slowest = Math.max(...walls);
      // The most that this whole process has held, which includes Vite and the cases before.
      const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
      const isMet = slowest < seconds && megabytes < MAX_MEGABYTES;
      if (!isMet) process.exitCode = 1;
      const times = [median(walls), slowest, median(runs.map(({ cpu }) => cpu))].map((each) => `${each.toFixed(1)} s`);
      const verdict = `${seconds} s and 1 GB: ${isMet ? 'met' : 'MISSED'}`;
      console.log(
        `| ${[name, history, coverage.screens.total, states, moves, ...times, `${megabytes} MB`, verdict].join(' | ')} |`,
      );
    }
  }
}
