// What a walk reports, and how that joins the report of the charts.
import type { Coverage, Fault, Report, ScreenEdge } from '../../testing/index.ts';
import { numbered } from '../../testing/move.ts';
import type { FaultStep } from '../report/fault-steps.ts';

/** It has no `moves`, since it happened in a page and not in the charts. */
export interface LiveFault extends Fault {
  readonly steps: readonly string[];
  /** False when the time ran out before every shorter way had been tried. */
  readonly isShortest: boolean;
  /** The source of a Playwright test that fails until it is mended. */
  readonly test: string;
}

export interface LiveReport {
  readonly url: string;
  readonly seed: number;
  readonly steps: number;
  readonly seconds: number;
  /** True when the time ran out before the things to try did. */
  readonly isCut: boolean;
  readonly coverage: Coverage;
  /** What stood in the way of the rest. */
  readonly obstacles: readonly string[];
  /** The requests to other origins. */
  readonly blocked: readonly string[];
  /** What was seen and is no fault, with the reason. */
  readonly unconfirmed: readonly (Pick<LiveFault, 'kind' | 'subject' | 'message' | 'steps'> & {
    readonly doubt: string;
  })[];
  readonly edges: readonly ScreenEdge[];
}

export interface Walked {
  readonly live: LiveReport;
  readonly faults: readonly LiveFault[];
  /** For the HTML report alone: each fault's steps, and a picture of each screen. */
  readonly scenes: ReadonlyMap<Fault, readonly FaultStep[]>;
  readonly pictures: ReadonlyMap<string, string>;
}

/** More would push the faults off a terminal. */
const MOST_LINES = 12;

function listed(title: string, items: readonly string[]): string[] {
  const more = items.length > MOST_LINES ? [`and ${items.length - MOST_LINES} more`] : [];
  return items.length ? [title, ...[...items.slice(0, MOST_LINES), ...more].map((item) => `  ${item}`)] : [];
}

function describeFault({ kind, message, steps, isShortest }: LiveFault): string {
  const note = isShortest ? '' : '\n  There may be a shorter way: the time was up before all had been tried.';
  return `\n${kind}: ${message}\n${numbered(steps)}${note}`;
}

function summaryOf({ live, faults }: Walked): string {
  const { screens, transitions } = live.coverage;
  const verdict = faults.length ? 'Failed in the browser' : 'No fault in the browser, which is no proof';
  const ending = live.isCut ? ', until the time was up' : '';
  return [
    `${verdict}: ${live.steps} steps at ${live.url} in ${Math.round(live.seconds)} s${ending}, with --seed ${live.seed}.`,
    `Reached ${screens.covered} of ${screens.total} screens and ${transitions.covered} of ${transitions.total} transitions.`,
    ...listed('Not reached:', [...screens.missed, ...transitions.missed]),
    ...listed('In the way:', live.obstacles),
    ...listed('Blocked, until --allow-origin names their origin:', live.blocked),
    ...listed(
      'Unconfirmed:',
      live.unconfirmed.map(({ message, steps, doubt }) => `${message} (${steps[0]}) ${doubt}`),
    ),
    ...faults.map(describeFault),
  ].join('\n');
}

/** A walk can fail a check, and never makes one pass. */
export function withWalk(report: Report, walked: Walked): Report & { readonly live: LiveReport } {
  const { live, faults } = walked;
  return {
    ...report,
    ok: report.ok && !faults.length,
    faults: [...report.faults, ...faults],
    live,
    summary: `${report.summary}\n\n${summaryOf(walked)}`,
  };
}
