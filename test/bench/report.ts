import { TARGET } from '../package/bundle-size.ts';
import { measures } from './measures.ts';
import { median } from './statistics.ts';

export interface Results {
  /** Milliseconds in each round, by measure and then by subject. */
  times: Record<string, Record<string, number[]>>;
  needlessRenders: Record<string, number>;
  withoutView?: { request: number[]; bareEvent: number[] };
  /** Push plus pop in two navchart pages that take turns. */
  byDepth?: { shallow: number[]; deep: number[] };
  heapGrowth?: number;
  bundleBytes?: number;
}

const ROUTERS = ['react-router', 'tanstack-router'];
const PEERS = ['react-navigation', 'stackflow', ...ROUTERS];

const figure = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
const withSpread = (rounds: number[]) =>
  `${figure(median(rounds))} (${figure(Math.min(...rounds))}–${figure(Math.max(...rounds))})`;

function table([head, ...body]: string[][]) {
  const widths = head!.map((_, column) => Math.max(...[head!, ...body].map((row) => row[column]!.length)));
  const rows = [head!, widths.map((width) => '-'.repeat(width)), ...body];
  return rows.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`).join('\n');
}

/** Each target as [measure, target, figure, verdict]. One whose figures this run lacks is "not measured". */
export function judge({ times, needlessRenders, withoutView, byDepth, heapGrowth, bundleBytes }: Results) {
  const time = (measure: string, subject = 'navchart') => median(times[measure]?.[subject] ?? [NaN]);
  const against = (measure: string, subjects: string[]) =>
    time(measure) / Math.min(...subjects.map((subject) => time(measure, subject)));
  const row = (measure: string, target: string, unit: string, met: (value: number) => boolean, value = NaN) =>
    Number.isNaN(value)
      ? [measure, target, '', 'not measured']
      : [measure, target, `${Number(value.toFixed(3))} ${unit}`, met(value) ? 'met' : 'MISSED'];
  const atMost = (limit: number) => (value: number) => value <= limit;
  const ahead = (ratio: number) => ratio < 1;
  const request = withoutView && median(withoutView.request) / median(withoutView.bareEvent);
  const depth = byDepth && median(byDepth.deep) / median(byDepth.shallow);

  return [
    row(measures.depth10.title, 'at most 1.3 × the floor', '×', atMost(1.3), against('depth10', ['floor'])),
    row(measures.depth10.title, 'ahead of every peer', '× the best', ahead, against('depth10', PEERS)),
    row('depth 1,000 against depth 10', 'at most 1.25 ×', '×', atMost(1.25), depth),
    row('Back to the long list', 'ahead of both routers', '× the better', ahead, against('backToList', ROUTERS)),
    row('covered screens that re-render', '0', 'screens', atMost(0), needlessRenders.navchart),
    row('one request with no view, 200 screens', 'at most 5 × a bare XState event', '×', atMost(5), request),
    row('heap growth, 100,000 navigations and 1,000 flows', 'within 1 MB', 'bytes', atMost(1e6), heapGrowth),
    row('bundle, minified and gzipped', 'at most 28 kB', 'bytes', atMost(TARGET), bundleBytes),
  ];
}

export function report(subjects: string[], results: Results) {
  const { times, needlessRenders, withoutView, byDepth } = results;
  const microseconds = (rounds: number[]) => `${withSpread(rounds.map((time) => time * 1000))} µs`;
  return [
    table([
      ['ms: median of the rounds (least–most)', ...subjects],
      ...Object.entries(times).map(([name, rounds]) => [
        measures[name].title,
        ...subjects.map((subject) => withSpread(rounds[subject]!)),
      ]),
      ['covered screens that re-render, of 9', ...subjects.map((subject) => String(needlessRenders[subject]))],
    ]),
    ...(withoutView
      ? [
          `A request with no view: ${microseconds(withoutView.request)}. A bare XState event: ${microseconds(withoutView.bareEvent)}.`,
        ]
      : []),
    ...(byDepth
      ? [`Taking turns, depth 10: ${withSpread(byDepth.shallow)} ms. Depth 1,000: ${withSpread(byDepth.deep)} ms.`]
      : []),
    table([['measure', 'target', 'navchart', 'verdict'], ...judge(results)]),
  ].join('\n\n');
}
