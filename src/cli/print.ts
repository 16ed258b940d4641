import type { AnyFlow } from '../core/index.ts';
import { describeMove, type ExploreOptions, type Report } from '../testing/index.ts';
import { shown } from './files.ts';

export interface CheckResult {
  readonly flow: AnyFlow;
  readonly report: Report;
  /** What the flow was explored with. */
  readonly options: ExploreOptions;
  readonly modelFile: string | undefined;
  readonly wroteModel: boolean;
  readonly reportFile: string | undefined;
}

export function statusOf({ ok, faults }: Report): 'passed' | 'failed' | 'incomplete' {
  return ok ? 'passed' : faults.length ? 'failed' : 'incomplete';
}

function modelAdvice({ report, modelFile, wroteModel }: CheckResult): string | false {
  const canFill = report.gaps.some(({ kind }) => kind !== 'behaviour');
  if (wroteModel) return `Wrote ${shown(modelFile!)}.${canFill ? ' Fill in its TODO, and check again.' : ''}`;
  if (modelFile) return canFill ? `Add what is missing to ${shown(modelFile)}.` : `The model is ${shown(modelFile)}.`;
  return canFill && 'Run this again with --init, which writes a model with those gaps to fill.';
}

/** Titles and samples are the app's text, and must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => JSON.stringify(control).slice(1, -1));
}

export function asText(result: CheckResult): string {
  const notes = [modelAdvice(result), result.reportFile && `Wrote ${shown(result.reportFile)}.`].filter(Boolean);
  return `${[printable(result.report.summary), notes.join('\n')].filter(Boolean).join('\n\n')}\n`;
}

/** Samples can hold what JSON has no form for. */
function toData(value: unknown, around: readonly unknown[] = []): unknown {
  if (typeof value === 'bigint' || value instanceof Error) return String(value);
  if (typeof value !== 'object' || !value || value instanceof Date) return value;
  if (around.includes(value)) return '[circular]';
  const inner = (each: unknown): unknown => toData(each, [...around, value]);
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)].map(inner);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)]));
}

export function asJson({ flow, report }: CheckResult): string {
  const [faults, unconfirmed] = [report.faults, report.unconfirmed].map((found) =>
    // A fault of the real page has steps of its own.
    found.map((fault) => ({ steps: fault.moves.map(describeMove), ...fault })),
  );
  return `${JSON.stringify(toData({ status: statusOf(report), flow: flow.id, ...report, faults, unconfirmed }), null, 2)}\n`;
}
