// A spare is a job that no entry has yet: a preload, a held request's, or the server's.
import type { Site } from '../flow/sites.ts';
import { isShallowEqual, type Params } from '../params.ts';
import { snapshotAt, type Reading } from '../run/read.ts';
import { isFor, type Job } from './job.ts';
import type { Wanted } from './wanted.ts';

/** A preload is for the tap that is about to come, so only a few are kept, and not for long. */
export const MAX_PRELOADS = 10;
const PRELOAD_MS = 30_000;

export function isSpare({ owner }: Job): boolean {
  return typeof owner !== 'number';
}

/**
 * The contexts of the running flows round a screen. The input that it will have follows from them. That input itself
 * cannot be compared, since an entry action may put the time or a new id in it.
 */
export function basisOf({ flows }: Reading, { chain }: Site): Params[] {
  return chain.flatMap((site) => flows.get(site)?.snapshot.context ?? []);
}

/** True while a spare would be started with the same input again. Another user's data must not be shown. */
export function isCurrent({ owner, run, basis = [], context, screen }: Job, reading: Reading): boolean {
  if (owner === 'preload' && Date.now() - run!.startedAt >= PRELOAD_MS) return false;
  // A flow's own transition may have entered the screen by now.
  if (reading.layout.has(screen) && isShallowEqual(context, snapshotAt(reading, screen).context)) return true;
  const now = basisOf(reading, screen);
  return basis.every((each, index) => isShallowEqual(each, now[index]));
}

export function spareFor(
  jobs: readonly Job[],
  { screen, params }: Wanted,
  isUsable: (job: Job) => boolean,
): Job | undefined {
  return jobs.find((job) => isSpare(job) && isFor(job, screen, params) && isUsable(job));
}
