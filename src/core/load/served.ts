// What a server found out for one page, as the text that it hands to the browser.
import type { Answers } from '../decide/judge.ts';
import type { App } from '../flow/sites.ts';
import { isRecord, type Params } from '../params.ts';
import type { Ending, Job } from './job.ts';

interface ServedLoad {
  readonly screen: string;
  readonly params: Params;
  readonly status: Ending['status'];
  readonly data?: unknown;
}

export interface Served {
  readonly loads: readonly ServedLoad[];
  readonly checks: Answers;
}

/** The cause stays on the server, where `onError` has it: it may say more than a visitor should know. */
export function failedOnServer(): Ending {
  return { status: 'failed', error: new Error('The data could not be loaded on the server.') };
}

/** JSON in which no text can end a `<script>` element or open a comment in it. */
export function writeServed(jobs: readonly Job[], checks: Answers): string {
  const loads = jobs.flatMap(({ screen, params, load, run }) =>
    run ? { screen: screen.name, params, status: load.status, data: 'data' in load ? load.data : undefined } : [],
  );
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  try {
    return JSON.stringify({ loads, checks }).replace(/[<>&\u2028\u2029]/g, escape);
  } catch (cause) {
    throw new Error('Loaded data must be JSON to be sent to the browser.', { cause });
  }
}

/** Throws, naming the cause, on text that `writeServed` did not write. */
export function readServed(text: string): Served {
  const problem = "`served` must be the `data` that loadPage() gave, as it is. The page's data will be loaded again.";
  try {
    const served = JSON.parse(text.trim()) as Served;
    if (served.loads.every(isRecord) && isRecord(served.checks)) return served;
  } catch (cause) {
    throw new Error(problem, { cause });
  }
  throw new Error(problem);
}

export function jobsOf({ loads }: Served, app: App): Job[] {
  return loads.flatMap(({ screen: name, params, status, data }): Job[] => {
    const screen = app.named.get(name)?.[0];
    const load = status === 'loaded' ? { status, data } : status === 'notFound' ? { status } : failedOnServer();
    return screen ? [{ screen, params, load, owner: 'server', run: { startedAt: 0, abort() {} } }] : [];
  });
}
