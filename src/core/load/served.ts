// What a server found out for one page, as the text that it hands to the browser.
import { nearestSite, type App } from '../flow/sites.ts';
import { isRecord, type Params } from '../params.ts';
import type { Reply } from '../run/check.ts';
import type { Load } from '../tree.ts';
import type { Ending, Job } from './job.ts';
import { findNonJson } from './json.ts';

/** Carries loaded data that is more than JSON from a server to the browser. The modules `devalue` and `superjson` fit. */
export interface Serializer {
  stringify(data: unknown): string;
  parse(text: string): unknown;
}

interface ServedLoad {
  readonly screen: string;
  readonly params: Params;
  readonly status: Ending['status'];
  readonly data?: unknown;
  /** In place of `data`: what a serializer made of it. */
  readonly text?: string;
}

export interface Served {
  readonly loads: readonly ServedLoad[];
  /** By the `idOf` each guard. */
  readonly checks: Readonly<Record<string, { readonly check: Reply }>>;
}

/** The cause stays on the server, where `onError` has it: it may say more than a visitor should know. */
export function failedOnServer(): Ending & Load {
  return { status: 'failed', error: new Error('The data could not be loaded on the server.') };
}

function writeData({ screen, load }: Job, serializer: Serializer | undefined): Pick<ServedLoad, 'data' | 'text'> {
  if (load.status !== 'loaded') return {};
  if (serializer) return { text: serializer.stringify(load.data) };
  const problem = findNonJson(load.data, 'data');
  if (!problem) return { data: load.data };
  throw new Error(
    `What "${screen.name}" loads must be JSON to be sent to the browser, but ${problem}. ` +
      'Give loadPage() and loader() a `serializer`, such as devalue.',
  );
}

/** JSON in which no text can end a `<script>` element or open a comment in it. */
export function writeServed(jobs: readonly Job[], checks: Served['checks'], serializer?: Serializer): string {
  const loads = jobs
    .filter(({ run }) => run)
    .map((job) => ({
      screen: job.screen.name,
      params: job.params,
      status: job.load.status,
      ...writeData(job, serializer),
    }));
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify({ loads, checks }).replace(/[<>&\u2028\u2029]/g, escape);
}

function parseServed(text: string): Served {
  const problem = "`served` must be the `data` that loadPage() gave, as it is. The page's data will be loaded again.";
  try {
    const served = JSON.parse(text.trim()) as Served;
    if (served.loads.every(isRecord) && isRecord(served.checks)) return served;
  } catch (cause) {
    throw new Error(problem, { cause });
  }
  throw new Error(problem);
}

/** Throws, naming the cause, on text that `writeServed` did not write. */
export function readServed(text: string, serializer?: Serializer): Served {
  const { loads, checks } = parseServed(text);
  const read = (load: ServedLoad): ServedLoad => {
    if (load.text === undefined) return load;
    if (serializer) return { ...load, data: serializer.parse(load.text) };
    throw new Error("Give loader() the `serializer` that loadPage() has. The page's data will be loaded again.");
  };
  return { loads: loads.map(read), checks };
}

export function jobsOf({ loads }: Served, app: App): Job[] {
  return loads.flatMap(({ screen: name, params, status, data }): Job[] => {
    const screen = nearestSite(name, app.root);
    const load = status === 'loaded' ? { status, data } : status === 'notFound' ? { status } : failedOnServer();
    return screen ? [{ screen, params, load, owner: 'server', run: { startedAt: 0, abort() {} } }] : [];
  });
}
