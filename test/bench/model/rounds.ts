// The program that a process of the benchmark runs: `node rounds.js <app> <history> <rounds>`.
import { explore } from 'navchart/testing';

const APPS: Record<string, () => Promise<[flow: any, model: any]>> = {
  host: async () => [
    (await import('navchart/machines')).tabsFlow,
    (await import('../../model/host-model.ts')).hostChecks,
  ],
  large: async () => {
    const { app, model } = (await import('../../model/large-app.ts')).largeApp();
    return [app, model];
  },
  panels: async () => [(await import('../../model/large-panels.ts')).panelsApp(), {}],
  panel: async () => [(await import('../../model/large-panels.ts')).panelsApp({ isOneStack: true }), {}],
  social: async () => [
    (await import('../../../docs/examples/social/flow.ts')).social,
    (await import('../../model/social-model.ts')).socialChecks,
  ],
};

export interface Rounds {
  screens: number;
  states: number;
  moves: number;
  /** Of each round, in order. */
  seconds: number[];
  megabytes: number;
}

const [name, history, rounds] = process.argv.slice(2);
const [flow, model] = await APPS[name!]!();
const runs = Array.from({ length: Number(rounds) }, () => {
  const start = performance.now();
  const report = explore<any>(flow, { ...model, history: Number(history) });
  return { report, seconds: (performance.now() - start) / 1000 };
});
const { ok, summary, states, moves, coverage } = runs[0]!.report;
if (!ok || coverage.transitions.missed.length) throw new Error(`The app was not checked in full.\n${summary}`);
console.log(
  JSON.stringify({
    screens: coverage.screens.total,
    states,
    moves,
    seconds: runs.map(({ seconds }) => seconds),
    megabytes: Math.round((process.resourceUsage().maxRSS * 1024) / 1e6),
  } satisfies Rounds),
);
