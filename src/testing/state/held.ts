// What the held requests add to a state.
import type { Held } from '../../core/index.ts';
import { findKey, type App, type Layout, type Params, type Site } from '../../core/internal.ts';
import { idOf, type Engine, type Request } from '../../core/ports/model.ts';
import type { Run } from '../model/run.ts';
import type { RecordedLoads } from './recorded-loads.ts';
import type { Pages } from './pages.ts';
import { serialize, type ShortIds } from '../serialize.ts';

type Waiting = Engine['waiting'];

function requestsIn({ diverts, wait }: Waiting): Request[] {
  return (wait ? [...diverts, wait] : diverts).map(({ request }) => request);
}

/** True when a request is held that was not before. */
export function holdsMore(now: Waiting, before: Waiting): boolean {
  if (now.wait === before.wait && now.diverts === before.diverts) return false;
  const earlier = requestsIn(before);
  return requestsIn(now).some((request) => !earlier.includes(request));
}

/** Where the entry with this key is, since the key itself differs from one visit to the next. */
function serializeKey(layout: Layout, key: number | undefined): string {
  const cursor = key === undefined ? undefined : findKey(layout, key);
  return cursor ? `${cursor.site.order}.${cursor.index}` : `${key === undefined}`;
}

export class HeldRequests {
  readonly #byRank: ReadonlyMap<string, Site>;
  readonly #pages: Pages;
  readonly #loads: RecordedLoads;
  readonly #short: ShortIds;
  readonly #requests = new WeakMap<Request, string>();

  constructor(app: App, pages: Pages, loads: RecordedLoads, short: ShortIds) {
    this.#byRank = new Map(app.sites.map((site) => [site.rank, site]));
    this.#pages = pages;
    this.#loads = loads;
    this.#short = short;
  }

  /** The id of a guard, with the token of its page in place of the page. */
  #guard(id: string): string {
    const [rank, isLeaving, index, params] = JSON.parse(id) as [string, boolean, number, Params];
    const screen = this.#byRank.get(rank);
    const page = screen && this.#pages.find(screen, params);
    return page ? `${screen.parent!.order} ${page.token} ${isLeaving} ${index}` : id;
  }

  #request(request: Request): string {
    if (!this.#requests.has(request)) {
      const { intent, answers, diversion, redirects } = request;
      const { kind, steps, place, guardMode, flow } = intent;
      const known = Object.entries(answers).map(([id, answer]) => this.#guard(id) + serialize(answer));
      const resume = diversion && [this.#guard(idOf(diversion.guard)), diversion.resume];
      const text = this.#pages.serialize([kind, steps, place, guardMode, flow?.order, known, resume, redirects.length]);
      this.#requests.set(request, this.#short.of(text));
    }
    return this.#requests.get(request)!;
  }

  divert(layout: Layout, { site, key, request }: Waiting['diverts'][number]): string {
    return `d${site.order}${serializeKey(layout, key)}${this.#request(request)}`;
  }

  /** The loads that a held request may be waiting for. */
  #awaited(run: Run, held: Held): string {
    return run.jobs
      .filter((job) => this.#loads.isAwaited(job, run))
      .map(
        ({ screen, load }) =>
          `${screen.order}${this.#loads.isRecorded(screen) ? serialize(load) + serialize(held) : load.status === 'loading'}`,
      )
      .sort()
      .join();
  }

  /** Empty when no request waits for an answer, a check or a load. */
  wait(run: Run): string {
    const { engine, jobs } = run;
    const { wait } = engine.waiting;
    if (!wait) return '';
    const { request, guard, held } = wait;
    const caller = serializeKey(engine.layout, request.intent.kind === 'call' ? request.intent.key : undefined);
    const awaited = jobs.length ? this.#awaited(run, held) : '';
    const about = guard ? `${guard.index} ${this.#guard(idOf(guard))}` : '';
    return `${held.type}${about}${awaited} ${caller}${this.#request(request)}`;
  }
}
