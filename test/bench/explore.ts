// `npm run bench:model -- [--rounds n]`
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { defineFlow } from 'navchart';
import { tabsFlow } from 'navchart/machines';
import { explore, type Report } from 'navchart/testing';
import { assign, fromPromise, setup } from 'xstate';
import { hostChecks } from '../model/host-model.ts';
import { median } from './statistics.ts';

const TABS = ['a', 'b', 'c', 'd', 'e'];
const FAN_OUT = 3;
const LEVELS = 3;
const confirm = { title: 'Discard changes?', stay: 'Keep editing', leave: 'Discard' };

/** 40 screens: a root and three levels of three, each with a URL. Every third leaf is an editor that saves and asks. */
function tabFlow(tab: string) {
  const table = {};
  const screen = (name: string, level: number) => {
    table[name] = { title: name, url: level ? name : '' };
    if (level === LEVELS) {
      if (!name.endsWith('0')) return {};
      table[name].leave = { guard: ({ context }) => !context.isDirty, confirm };
      return {
        exit: assign({ isDirty: false }),
        initial: 'editing',
        states: {
          editing: { on: { type: { actions: assign({ isDirty: true }) }, save: 'saving' } },
          saving: {
            invoke: {
              src: 'save',
              onDone: { target: 'editing', actions: assign({ isDirty: false }) },
              onError: 'editing',
            },
          },
        },
      };
    }
    const children = Array.from({ length: FAN_OUT }, (_, i) => `${name}${i}`);
    const idle = { on: Object.fromEntries(children.map((child, i) => [`open${i}`, child])) };
    return {
      initial: 'idle',
      states: { idle, ...Object.fromEntries(children.map((child) => [child, screen(child, level + 1)])) },
    };
  };
  const config: any = {
    id: `${tab}Flow`,
    context: { isDirty: false },
    initial: tab,
    states: { [tab]: screen(tab, 0) },
  };
  return defineFlow(setup({ actors: { save: fromPromise(async () => {}) } }).createMachine(config), table);
}

function exploreLargeApp(): Report<any> {
  const byTab = (make: (tab: string) => unknown, suffix = ''): any =>
    Object.fromEntries(TABS.map((tab) => [tab + suffix, make(tab)]));
  const machine = setup({ actors: byTab(tabFlow) }).createMachine({
    id: 'main',
    type: 'parallel',
    states: byTab((tab) => ({ invoke: { src: tab } }), 'Tab'),
  });
  const app: any = defineFlow(
    machine as any,
    { main: { tabs: byTab((tab) => ({ title: tab, url: tab }), 'Tab') } } as any,
  );
  const services = { save: { results: [undefined], errors: [new Error('offline')], mayHang: true } };
  return explore<any>(app, { flows: byTab(() => ({ services }), 'Flow') } as any);
}

const CASES = [
  { name: 'host app', seconds: 10, run: (): Report<any> => explore(tabsFlow, hostChecks) },
  { name: '5 tabs, 200 screens', seconds: 30, run: exploreLargeApp },
];
const MAX_MEGABYTES = 1000;

export function main(args: string[]) {
  const rounds = Number(parseArgs({ args, options: { rounds: { type: 'string', default: '3' } } }).values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds must be a whole number above 0.');
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Rounds: ${rounds}, with no warm-up.\n`);
  console.log('| app | screens | transitions | states | moves | median | slowest | peak memory | target |');
  console.log('| --- | --- | --- | --- | --- | --- | --- | --- | --- |');
  for (const { name, seconds, run } of CASES) {
    const runs = Array.from({ length: rounds }, () => {
      const start = performance.now();
      return { report: run(), time: (performance.now() - start) / 1000 };
    });
    const { ok, summary, states, moves, coverage } = runs[0]!.report;
    if (!ok || coverage.transitions.missed.length) throw new Error(`The ${name} was not checked in full.\n${summary}`);
    const times = runs.map(({ time }) => time);
    const slowest = Math.max(...times);
    // The most that this whole process has held, which includes Vite and the cases before.
    const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
    const isMet = slowest < seconds && megabytes < MAX_MEGABYTES;
    if (!isMet) process.exitCode = 1;
    const counts = [coverage.screens.total, coverage.transitions.total, states, moves];
    const figures = [`${median(times).toFixed(1)} s`, `${slowest.toFixed(1)} s`, `${megabytes} MB`];
    console.log(
      `| ${[name, ...counts, ...figures, `${seconds} s and 1 GB: ${isMet ? 'met' : 'MISSED'}`].join(' | ')} |`,
    );
  }
}
