import { median } from './statistics.ts';

/** Each round's figure, by subject. */
export type Rounds = Record<string, number[]>;

const figure = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** The median, and the range of the middle half of the rounds. */
export function withSpread(rounds: number[]) {
  const sorted = rounds.toSorted((a, b) => a - b);
  const outer = Math.floor(sorted.length / 4);
  return `${figure(median(rounds))} (${figure(sorted[outer]!)}–${figure(sorted.at(-1 - outer)!)})`;
}

/** The median of each round's own ratio. The machine's speed drifts, but little within a round. */
export const ratio = (ours: number[], theirs: number[]) =>
  median(ours.map((time, round) => time / theirs[round]!)).toFixed(2);

function table([head, ...body]: string[][]) {
  const widths = head!.map((_, column) => Math.max(...[head!, ...body].map((row) => row[column]!.length)));
  const rows = [head!, widths.map((width) => '-'.repeat(width)), ...body];
  return rows.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`).join('\n');
}

/** Tables of the times, which are given by the title of their measure, and of navchart's time over each other's. */
export function report(subjects: string[], times: Record<string, Rounds>) {
  const rows = Object.entries(times);
  const tableOf = (corner: string, columns: string[], cell: (own: number[], all: Rounds) => string) =>
    table([
      [corner, ...columns],
      ...rows.map(([title, all]) => [title, ...columns.map((name) => (all[name] ? cell(all[name], all) : ''))]),
    ]);
  const others = subjects.filter((name) => name !== 'navchart');
  const tables = rows.length ? [tableOf('ms: median (middle half)', subjects, withSpread)] : [];
  if (rows.length && others.length && subjects.includes('navchart'))
    tables.push(tableOf("navchart's time over that of", others, (own, all) => ratio(all.navchart!, own)));
  return tables;
}
