import type { Site } from '../flow/sites.ts';
import { isEqual, type Params } from '../params.ts';
import type { Load } from '../tree.ts';

/** One screen's data for one set of params, from before it is asked for until it is no longer wanted. */
export interface Job {
  /** The site whose row has the `load`. */
  readonly screen: Site;
  readonly params: Params;
  readonly load: Load;
  /** Stands for one run of the actor. It is missing while the screen is covered and has yet to load. */
  readonly run?: Run | undefined;
  /** The entry that it belongs to. Until an entry takes it, a held request, a preload or the server does. */
  readonly owner: number | 'request' | 'preload' | 'server';
}

export interface Run {
  readonly startedAt: number;
  abort(): void;
}

/** How a run ends. */
export type Ending = Extract<Load, { readonly status: 'loaded' | 'notFound' | 'failed' }>;

export const LOADING: Load = { status: 'loading' };

export function isPending({ run, load }: Job): boolean {
  return !!run && (load.status === 'loading' || load.status === 'reloading');
}

/** A screen that several paths share has one row, so its name is what tells its data from another's. */
export function isFor(job: Job, screen: Site, params: Params): boolean {
  return job.screen.name === screen.name && isEqual(job.params, params);
}

/** What an entry shows while it loads: the data that it had, if any. */
export function meanwhile(old: Job | undefined): Load {
  return old && 'data' in old.load ? { status: 'reloading', data: old.load.data } : LOADING;
}

export class NotFound extends Error {
  override name = 'NotFound';
}

/**
 * What a `load` throws when there is no such thing. The not-found screen is shown, at the same URL.
 *
 * @example
 * if (response.status === 404) throw notFound();
 */
export function notFound(): Error {
  return new NotFound("The data was not found. Give a screen `url: '*'` to show in that case.");
}
