import { constants } from 'node:os';
import { join } from 'node:path';
import type { CheckArguments, LiveArguments } from '../arguments.ts';
import { checkLoaded, type Checked } from '../check.ts';
import { write } from '../files.ts';
import type { CheckResult } from '../print.ts';
import { findChromium, openFencedPage, type FencedPage } from './browser.ts';
import { startDevServer } from './dev-server.ts';
import { withWalk, type Walked } from './result.ts';
import { testFileName } from './test-source.ts';
import { walkApp } from './walk-app.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Checks the charts and then walks the real app. With `--init` the walk comes first, to give the check its samples. */
export async function checkLive(
  loaded: Checked,
  args: CheckArguments,
  live: LiveArguments,
): Promise<[CheckResult, Walked]> {
  const chromium = await findChromium(loaded.module);
  const server = live.url ? undefined : startDevServer(loaded.module);
  let fenced: Promise<FencedPage> | undefined;
  const stop = (): Promise<unknown> => Promise.allSettled([fenced?.then(({ close }) => close()), server?.stop()]);
  let exit: Promise<never> | undefined;
  const interrupt = (signal: NodeJS.Signals): void =>
    void (exit ??= stop().then(() => process.exit(128 + constants.signals[signal])));

  let checked: CheckResult | undefined;
  let walked;
  try {
    const url = live.url ?? (await server!.url);
    if (!args.init) checked = checkLoaded(loaded, args);
    // A handler would have to wait for a search of the charts to end, and the server stops without one.
    for (const signal of SIGNALS) process.on(signal, interrupt);
    fenced = openFencedPage(chromium, [url.origin, ...live.allowOrigins]);
    walked = await walkApp(loaded, live, url, await fenced, !!args.report);
  } finally {
    await (exit ?? stop());
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
  checked ??= checkLoaded(loaded, args, walked.seen);
  for (const fault of live.tests === undefined ? [] : walked.faults)
    write(join(live.tests!, testFileName(fault)), fault.test);
  return [{ ...checked, report: withWalk(checked.report, walked) }, walked];
}
