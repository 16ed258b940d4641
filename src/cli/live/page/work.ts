import type { Service } from '../../../core/ports/live.ts';
import type { LiveStep } from '../../../testing/index.ts';
import type { Log } from './sight.ts';

export type Trouble = Pick<LiveStep, 'fail' | 'hang' | 'offline' | 'confirm'>;

/** The step in hand. */
export interface Current {
  log: Log;
  trouble: Trouble;
}

/** The page's services and requests. */
export interface Work {
  readonly serve: (service: Service, run: () => unknown, signal: AbortSignal) => Promise<unknown>;
  /** What is awaited: a response, or else a service. */
  readonly awaited: () => 'network' | 'service' | undefined;
  /** Stops waiting for what is under way, such as a long poll. */
  readonly giveUp: () => void;
  readonly pending: () => string[];
  /** Lets a service end, and waits for it again. False if none of that name is pending. */
  readonly finish: (name: string) => boolean;
  readonly originOf: (error: unknown) => { readonly service: Service | undefined; readonly isInjected: boolean };
}

/** Watches services and requests, and gives them the trouble that the step asks for. `slow` holds the long polls. */
export function watchWork(current: Current, slow: string[], encode: (value: unknown) => string): Work {
  interface Job {
    readonly name: string;
    isAwaited: boolean;
    release?: (() => void) | undefined;
  }
  /** A flow that tries again at once must get through in the end. */
  const MOST_FAILURES = 10;
  const jobs = new Set<Job>();
  const requests = new Set<{ readonly path: string }>();
  const injected = new Set<unknown>();
  const failures = new Map<unknown, Service>();

  /** An app that reads more of it than any error has expects another shape, so what follows proves nothing. */
  function madeUpError(name: string): Error {
    const lacking = new Proxy(Object.create(Error.prototype) as object, {
      get(known, key, error) {
        if (typeof key === 'string' && !(key in known) && !/^(then|toJSON|cause|[$_@].*)$/.test(key))
          current.log.readMadeUpError = true;
        return Reflect.get(known, key, error) as unknown;
      },
    });
    return inject(Object.setPrototypeOf(new Error(`${name} was made to fail.`), lacking) as Error);
  }

  function inject(error: Error): Error {
    injected.add(error);
    return error;
  }

  const pathOf = (url: string | URL): string => String(url).split('?')[0]!;
  const isTooling = (url: string | URL): boolean => /\/_next\/|__nextjs|[?&]_rsc=|^(blob|data):/.test(String(url));

  /** True when the request is to fail. */
  function isDropped(url: string | URL): boolean {
    if (isTooling(url)) return false;
    current.log.usedNetwork = true;
    return !!current.trouble.offline;
  }

  function track<T>(url: string | URL, response: Promise<T>): Promise<T> {
    const request = { path: pathOf(url) };
    if (!slow.includes(request.path)) requests.add(request);
    return response.finally(() => requests.delete(request));
  }

  const realFetch = fetch.bind(window);
  window.fetch = (input, options) => {
    const url = input instanceof Request ? input.url : input;
    if (isDropped(url)) return Promise.reject(inject(new TypeError('Failed to fetch')));
    return track(url, realFetch(input, options)).then((response) => {
      // Next.js reads its pages as streams.
      if (response.headers.get('content-type')?.startsWith('text/x-component'))
        response
          .clone()
          .text()
          .catch(() => {});
      return response;
    });
  };
  for (const method of ['json', 'text', 'blob', 'arrayBuffer'] as const) {
    const read = Reflect.get(Response.prototype, method) as () => Promise<never>;
    Response.prototype[method] = function (this: Response) {
      return track(this.url, read.call(this));
    };
  }
  const open = Reflect.get(XMLHttpRequest.prototype, 'open') as (...args: unknown[]) => void;
  XMLHttpRequest.prototype.open = function (this: XMLHttpRequest, method: string, url: string, ...rest: unknown[]) {
    const ended = new Promise((resolve) => this.addEventListener('loadend', resolve));
    this.addEventListener('loadstart', () => void track(url, ended), { once: true });
    open.call(this, method, isDropped(url) ? 'blob:offline' : url, ...rest);
  };
  Object.defineProperty(navigator, 'onLine', { get: () => !current.trouble.offline });

  async function perform(job: Job, service: Service, run: () => unknown): Promise<unknown> {
    const { name } = service;
    const runs = current.log.started.push(service);
    if (current.trouble.fail === name && runs <= MOST_FAILURES) throw madeUpError(name);
    // The work is done at once and its answer is late, as on a slow network. That is what lets a sign-out overtake it.
    const released = current.trouble.hang === name && new Promise<void>((resolve) => (job.release = resolve));
    try {
      const output = await run();
      current.log.results.push({ ...service, output: encode(output) });
      return output;
    } finally {
      job.isAwaited = false;
      await released;
      // oxlint-disable-next-line no-unsafe-finally
      if (released && current.trouble.fail === name) throw madeUpError(name);
    }
  }

  return {
    async serve(service, run, signal) {
      const job: Job = { name: service.name, isAwaited: true };
      jobs.add(job);
      signal.addEventListener('abort', () => jobs.delete(job));
      try {
        return await perform(job, service, run);
      } catch (error) {
        failures.set(error, service);
        throw error;
      } finally {
        jobs.delete(job);
      }
    },
    awaited: () => (requests.size ? 'network' : [...jobs].some((job) => job.isAwaited) ? 'service' : undefined),
    giveUp() {
      slow.push(...[...requests].map(({ path }) => path));
      requests.clear();
      for (const job of jobs) job.isAwaited = false;
    },
    pending: () => [...new Set([...jobs].map(({ name }) => name))],
    finish(name) {
      const named = [...jobs].filter((job) => job.name === name);
      for (const job of named) {
        job.isAwaited = true;
        job.release?.();
      }
      return named.length > 0;
    },
    originOf: (error) => ({
      service: failures.get(error),
      // A client library throws an error of its own for a request that failed.
      isInjected: injected.has(error) || (!!current.trouble.offline && /network|fetch/i.test(String(error))),
    }),
  };
}
