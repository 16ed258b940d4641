// A spare is a job that no entry has yet: a preload, a held request's, or the server's.
import { machineOf, type Site } from '../flow/sites.ts';
import { isEqual, isShallowEqual } from '../params.ts';
import type { Engine } from '../run/engine.ts';
import { snapshotAt } from '../run/read.ts';
import { isFor, type Job } from './job.ts';
import type { Wanted } from './wanted.ts';

type Source = Pick<Engine, 'reading' | 'external'>;

/** A preload is for the tap that is about to come, so only a few are kept, and not for long. */
export const MAX_PRELOADS = 10;
const PRELOAD_MS = 30_000;

export function isSpare({ owner }: Job): boolean {
  return typeof owner !== 'number';
}

/**
 * The contexts of the running flows round a screen, and the external values of those that have yet to start. The input
 * that it will have follows from them. That input itself cannot be compared, since an entry action may put the time or a
 * new id in it.
 */
export function basisOf({ reading, external }: Source, { chain }: Site): unknown[] {
  return chain
    .filter(({ child }) => child)
    .flatMap((site): unknown[] => {
      const running = reading.flows.get(site);
      return running ? [running.snapshot.context] : Object.values(external.changesFor(machineOf(site), {}) ?? {});
    });
}

/** True while a spare would be started with the same input again. Another user's data must not be shown. */
export function isCurrent({ owner, run, ahead, screen }: Job, source: Source): boolean {
  const { reading } = source;
  if (!ahead) return true;
  if (owner === 'preload' && Date.now() - run!.startedAt >= PRELOAD_MS) return false;
  // A flow's own transition may have entered the screen by now.
  if (reading.layout.has(screen) && isShallowEqual(ahead.context, snapshotAt(reading, screen).context)) return true;
  const now = basisOf(source, screen);
  return now.length === ahead.basis.length && now.every((each, index) => isShallowEqual(each, ahead.basis[index]));
}

export function spareFor(
  jobs: readonly Job[],
  { screen, params, outerParams }: Wanted,
  isUsable: (job: Job) => boolean,
): Job | undefined {
  const isInside = ({ ahead }: Job): boolean => !ahead || isEqual(ahead.outerParams, outerParams);
  return jobs.find((job) => isSpare(job) && isFor(job, screen, params) && isInside(job) && isUsable(job));
}
