import type { LiveOptions, LiveStep } from '../../testing/index.ts';
import { sourceOf } from '../../testing/source-text.ts';
import type { ReplayOptions } from './index.ts';
import type { Finding } from './judge.ts';
import { SECRET } from './steps.ts';

/** A password that the model gives may come from the environment, and must not land in a file. */
function stepSource(step: LiveStep, { fields = {}, signIn = [] }: LiveOptions): string {
  const given = [{ fill: fields }, ...signIn].flatMap((each) => Object.values('fill' in each ? each.fill : {}));
  const secrets = Object.entries('fill' in step ? step.fill : {}).filter(
    ([label, value]) => SECRET.test(label) && given.includes(value),
  );
  return secrets.reduce(
    (text, [, value]) => text.replace(`: ${sourceOf(value)}`, `: process.env.NAVCHART_PASSWORD!`),
    sourceOf(step),
  );
}

/** A Playwright test that fails for as long as these steps show a fault. */
export function testSource(
  { message }: Finding,
  steps: readonly LiveStep[],
  options: ReplayOptions,
  live: LiveOptions,
): string {
  return `import { expect, test } from '@playwright/test';
import { replayWalk } from 'navchart/live';

test(${sourceOf(`Mended: ${message}`)}, async ({ page }) => {
  const faults = await replayWalk(
    page,
    [
${steps.map((step) => `      ${stepSource(step, live)},`).join('\n')}
    ],
    ${sourceOf(options)},
  );
  expect(faults).toEqual([]);
});
`;
}

export function testFileName({ kind, subject }: Finding): string {
  const words = `${kind} ${subject}`.toLowerCase().match(/[\p{L}\d]+/gu)!;
  return `${words.slice(0, 8).join('-').slice(0, 80)}.spec.ts`;
}
