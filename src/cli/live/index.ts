import { resolve } from 'node:path';
import type { Page } from '@playwright/test';
import type { LiveStep } from '../../testing/index.ts';
import { screenOf, type Finding } from './judge.ts';
import { originOf, readOrigins, readStartUrl } from './origins.ts';
import { Run } from './run.ts';
import { describeStep } from './steps.ts';
import { Tab } from './tab.ts';

export interface ReplayOptions {
  /** Where a development server has the app. */
  readonly origin: string;
  /** The other origins that the page may reach. */
  readonly allowOrigins?: readonly string[];
  /** The path of the model whose invariants must hold. The page imports it, which takes Vite. */
  readonly model?: string;
  /** The kind of fault to look for. By default, any. */
  readonly kind?: Finding['kind'];
}

/**
 * Takes the steps of a fault that `navchart check --live` found, in Chromium, and returns the message of each fault that
 * they show. The last step may be gone, as when a dead link was removed. If an earlier one is, it throws.
 *
 * @example
 * const steps = [{ open: '/cart' }, { press: 'Pay', fail: 'charge' }];
 * expect(await replayWalk(page, steps, { origin: 'http://localhost:5173' })).toEqual([]);
 */
export async function replayWalk(page: Page, steps: readonly LiveStep[], options: ReplayOptions): Promise<string[]> {
  const others = readOrigins(options.allowOrigins ?? []);
  const { origin } = readStartUrl(options.origin, others);
  const isBlocked = ({ href }: URL): boolean => ![origin, ...others].includes(originOf(href));
  await page.context().route(isBlocked, (route) => route.abort());
  const tab = await Tab.open(page, origin, { modelFile: options.model && resolve(options.model) });
  const run = new Run(tab, {});
  const findings: Finding[] = [];
  for (const [i, step] of steps.entries()) {
    const isLast = i === steps.length - 1;
    const found = await run.takePatiently(step, isLast);
    if (!found && !isLast)
      throw new Error(`Step ${i + 1} cannot be taken on "${screenOf(run.sight)}": ${describeStep(step)}.`);
    findings.push(...(found ?? []));
  }
  if (!run.turns.some(({ after }) => after.app))
    throw new Error(`No coordinator started at ${origin}. The replay needs a development build.`);
  if (run.turns.some(({ after }) => after.facts))
    throw new Error(`The page could not import ${options.model}, so its invariants cannot be judged.`);
  if (options.kind === 'dead-end') findings.push(...(await run.findDeadEnd()));
  return [...new Set(findings.filter(({ kind }) => kind === (options.kind ?? kind)).map(({ message }) => message))];
}
