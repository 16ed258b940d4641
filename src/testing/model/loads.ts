// A screen's `load` is a service that can always succeed, fail, find nothing or hang.
import { notFound } from '../../core/index.ts';
import { machineOf, type Params, type Site } from '../../core/internal.ts';
import type { Job } from '../../core/ports/model.ts';
import type { Move } from '../move.ts';
import type { Offer } from './offer.ts';
import type { Run } from './run.ts';
import type { Samples } from './samples.ts';

const FAILURE = new Error('The load failed.');
const NOT_FOUND = notFound();

/** Which of its arguments a screen's title looks at. */
export function readByTitle(
  { options: { title } }: Site,
  given: { context: unknown; params: Params; data?: unknown },
): Set<string> {
  const read = new Set<string>();
  const args = new Proxy(given, { get: (_, key: keyof typeof given) => (read.add(key), given[key]) });
  try {
    if (typeof title === 'function') title(args as never);
  } catch {
    // The engine reports it, if it can really happen.
  }
  return read;
}

/** The data that a load can give. Only a title reads it, so without one it needs no samples. */
export function resultsOf(samples: Samples, screen: Site, params: Params): readonly unknown[] {
  const { owner, options } = screen;
  const { results } = samples.of(owner!).services?.[options.load!] ?? {};
  if (!results && readByTitle(screen, { context: {}, params }).has('data'))
    samples.lackEndings(machineOf(owner!), options.load!);
  return results ?? [undefined];
}

/** The endings of the loads that are running and `isWanted`. */
export function loadOffers(samples: Samples, run: Run, isWanted: (job: Job) => boolean = () => true): Offer[] {
  if (!run.jobs.length) return [];
  // Back and the tab bar are ways back even where they wait for a screen's data.
  const { wait } = run.engine.waiting;
  const mayHang = wait?.held.type !== 'load' || wait.request.origin.source !== 'control';
  return run.pendingLoads().flatMap((job, i, all) => {
    if (!isWanted(job)) return [];
    const { screen, params, owner } = job;
    const service = screen.options.load!;
    const flow = machineOf(screen.owner!).id;
    const nth = all
      .slice(0, i)
      .filter((other) => other.screen.options.load === service && machineOf(other.screen.owner!).id === flow).length;
    const where = { flow, ...(nth && { nth }), service, screen: screen.name };
    const { errors = [FAILURE] } = samples.of(screen.owner!).services?.[service] ?? {};
    const moves: Move[] = [
      ...resultsOf(samples, screen, params).map((output) => ({ type: 'resolve' as const, ...where, output })),
      ...errors.map((error) => ({ type: 'reject' as const, ...where, error })),
      { type: 'reject', ...where, error: NOT_FOUND, notFound: true },
    ];
    // The end of a load that holds a request is an answer to it.
    return moves.map((move) => ({ move, site: owner === 'request' ? undefined : screen, job, mayHang }));
  });
}
