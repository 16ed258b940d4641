import type { Site } from '../flow/sites.ts';
import { isEqual, type Params } from '../params.ts';
import type { Step } from '../request.ts';
import type { Load } from '../tree.ts';

/** One screen's data for one set of params, from before it is asked for until it is no longer wanted. */
export interface Job {
  /** The site whose row has the `load`. */
  readonly screen: Site;
  readonly params: Params;
  readonly load: Load;
  /** Stands for one run of the actor. It is missing while the screen is covered and has yet to load. */
  readonly run?: Run | undefined;
  /** Where the run said to go in place of this screen, until that has been asked for. */
  readonly redirect?: Step | undefined;
  /** For one that was started ahead of its entry. */
  readonly ahead?: Ahead | undefined;
  /** The entry that it belongs to. Until an entry takes it, a held request, a preload or the server does. */
  readonly owner: number | 'request' | 'preload' | 'server';
}

/** What tells whether a job would still be started with the same input. */
export interface Ahead {
  /** The context that it was given. */
  readonly context: Params;
  /** The values and the params that this was worked out from. */
  readonly basis: readonly unknown[];
  readonly outerParams: readonly Params[];
}

export interface Run {
  readonly startedAt: number;
  abort(): void;
}

/** How a run ends. */
export type Ending =
  | Extract<Load, { readonly status: 'loaded' | 'notFound' | 'failed' }>
  | { readonly status: 'redirect'; readonly step: Step };

export const LOADING: Load = { status: 'loading' };

export function isPending({ run, load, redirect }: Job): boolean {
  return !!run && !redirect && (load.status === 'loading' || load.status === 'reloading');
}

/** A screen that several paths share has one row, so its name is what tells its data from another's. */
export function isFor(job: Job, screen: Site, params: Params): boolean {
  return job.screen.name === screen.name && isEqual(job.params, params);
}

/** What an entry shows while it loads: the data that it had, if any. */
export function meanwhile(old: Job | undefined): Load {
  return old && 'data' in old.load ? { status: 'reloading', data: old.load.data } : LOADING;
}

/** A failure leaves an entry the data that it had, so that its screen, and what has been typed there, can stay. */
export function settled(load: Load, old: Job | undefined): Load {
  return load.status === 'failed' && old && 'data' in old.load ? { ...load, data: old.load.data } : load;
}
