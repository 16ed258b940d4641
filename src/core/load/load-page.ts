import type { InputFrom } from 'xstate';
import { createCoordinator, type Coordinator, type CoordinatorOptions } from '../coordinator.ts';
import type { EntryGuard } from '../decide/guards.ts';
import { idOf } from '../decide/judge.ts';
import { leadsSomewhere } from '../decide/plan.ts';
import type { AnyFlow } from '../flow/inference.ts';
import type { Site } from '../flow/sites.ts';
import { withUrlExtras } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { decode } from '../links/spelling.ts';
import type { Outcome, Step } from '../request.ts';
import { startCheck, type Asker, type Reply } from '../run/check.ts';
import type { Engine, LoaderFactory } from '../run/engine.ts';
import { NotFound } from '../run/signals.ts';
import { frontEntry } from '../tree.ts';
import { starterOf } from './create-loader.ts';
import { isPending } from './job.ts';
import { loaderPlugin } from './loader.ts';
import { Loads, type Starter } from './loads.ts';
import { redirectSteps, sketchFrom } from './redirect-steps.ts';
import { failedOnServer, writeServed, type Serializer } from './served.ts';

export type PageOptions<F extends AnyFlow> = Omit<
  CoordinatorOptions<F>,
  'url' | 'history' | 'restore' | 'loader' | 'paused' | 'input'
> & {
  /** The request's URL, or its path and query. */
  readonly url: string;
  /** For loaded data that is more than JSON, such as dates and maps. Give `loader` the same one. */
  readonly serializer?: Serializer | undefined;
  /** Aborts the checks and loads, as when the visitor has gone. The promise then rejects with its reason. */
  readonly signal?: {
    readonly aborted: boolean;
    readonly reason: unknown;
    addEventListener(type: 'abort', listener: () => void): void;
    removeEventListener(type: 'abort', listener: () => void): void;
  };
} & (undefined extends InputFrom<F> ? { readonly input?: InputFrom<F> } : { readonly input: InputFrom<F> });

/** What a server should answer. `status` is the HTTP status. */
export type Page<F extends AnyFlow = AnyFlow> =
  | { readonly status: 302; readonly location: string }
  | {
      /** 404 for an unknown URL or `notFound()`, and 500 for a load or a check that failed. Each has a screen to show. */
      readonly status: 200 | 404 | 500;
      /** For the view to render. It is paused and has nothing running, so it needs no stopping. */
      readonly coordinator: Coordinator<F>;
      readonly title: string;
      /** JSON that is safe as the text of a `<script>` element. In the browser, give it to `loader({ served })`. */
      readonly data: string;
    };

const pathOf = (url: string): string => decode(new URL(url.replace(/^[/\\]+/, '/'), 'http://app').pathname);

/** A server knows its own host, which behind a proxy is not the one that the visitor sees. */
function withoutOrigin(url: string): string {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) return url;
  const { pathname, search } = new URL(url);
  return pathname + search;
}

/** The part of one call that stands in for a browser's loader, and what it has found out. */
class PageLoad {
  engine!: Engine;
  loads!: Loads;
  readonly checks: Record<string, { check: Reply }> = {};
  outcome: Outcome | undefined;
  /** The status for a check that threw. Its request stays held, and the browser asks again. */
  failure: 404 | 500 | undefined;
  /** Where a load has redirected. */
  location: string | undefined;

  readonly create: LoaderFactory = (engine, memory) => {
    this.engine = engine;
    engine.on('navigate', (event) => event.source === 'start' && (this.outcome ??= event.outcome));
    this.loads = new Loads(engine, memory, this.#start);
    return Object.assign(this.loads, { check: this.#check });
  };

  readonly #start: Starter = (screen, input, end) =>
    starterOf(this.engine)(screen, input, (ending, cause) => {
      if (ending.status !== 'redirect') return end(ending.status === 'failed' ? failedOnServer() : ending, cause);
      try {
        this.location ??= this.#locationOf(screen, ending.step);
        this.engine.schedule(() => {});
      } catch (error) {
        end(failedOnServer(), error);
      }
    });

  readonly #check = (guard: EntryGuard, input: object): (() => void) => {
    const { engine } = this;
    const asker: Asker = {
      app: engine.app,
      actor: engine.actor,
      report: (error, info) => {
        this.failure = error instanceof NotFound ? 404 : 500;
        engine.report(error, info);
      },
      answer: (type, reply, isWanted) => {
        if (this.failure) return engine.schedule(() => {});
        this.checks[idOf(guard)] = { check: reply };
        engine.answer(type, reply, isWanted);
      },
    };
    return startCheck(asker, { run: (work) => work() }, guard, input);
  };

  #locationOf(screen: Site, step: Step): string {
    const { engine } = this;
    const { layout, urlExtras = '' } = sketchFrom(
      engine,
      engine.layout,
      redirectSteps(engine, engine.layout, screen, step),
    );
    const location = withUrlExtras(formatUrl(layout, engine.base), urlExtras);
    if (location === engine.url()) throw new Error(`The load of "${screen.name}" redirects to its own URL.`);
    return location;
  }

  get isWaiting(): boolean {
    if (this.failure ?? this.location) return false;
    return this.engine.held?.type === 'check' || this.loads.jobs.some(isPending);
  }

  /** The status to answer for the link to `url`. */
  statusFor(url: string): Page['status'] {
    const { engine, outcome, loads } = this;
    if (this.failure ?? this.location) return this.failure ?? 302;
    // The URL is a good one, so the fault is in a guard's redirect.
    if (outcome?.status === 'invalid' && leadsSomewhere(engine, { type: 'open', url })) return 500;
    const isUnknown =
      outcome?.status === 'invalid' || (outcome?.status === 'redirected' && outcome.guard === 'not-found');
    const isElsewhere = outcome?.status === 'done' ? pathOf(engine.url()) !== pathOf(url) : engine.url() !== url;
    // A divert is answered with its page: the browser then holds the same request, and takes it up after the sign-in.
    if (!isUnknown && !engine.held && isElsewhere) return 302;
    const has = (status: string): boolean => loads.jobs.some(({ load }) => load.status === status);
    return isUnknown || has('notFound') ? 404 : has('failed') ? 500 : 200;
  }
}

/**
 * On a server: waits for a URL's checks and loads, and says what to answer. It starts no service, timer or action, and
 * shares nothing with other calls.
 *
 * @example
 * const page = await loadPage(app, { url: request.url, input: { user } });
 * if (page.status === 302) return redirect(page.location);
 */
export function loadPage<F extends AnyFlow>(flow: F, options: NoInfer<PageOptions<F>>): Promise<Page<F>>;
export async function loadPage(flow: AnyFlow, given: PageOptions<AnyFlow>): Promise<Page> {
  const { signal, serializer, ...options } = given;
  if (signal?.aborted) throw signal.reason;
  const url = withoutOrigin(options.url);
  const page = new PageLoad();
  const coordinator = createCoordinator(flow, { ...options, url, paused: true, loader: loaderPlugin(page.create) });
  const { engine, loads } = page;

  const rest = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const end = (settle: () => void): void => {
        stop();
        signal?.removeEventListener('abort', abort);
        settle();
      };
      const abort = (): void => {
        end(() => reject(signal!.reason));
        coordinator.stop();
      };
      const stop = engine.on('rest', () => page.isWaiting || end(resolve));
      signal?.addEventListener('abort', abort);
      if (signal?.aborted) abort();
      else engine.schedule(() => {});
    });

  if (page.isWaiting) await rest();
  // The loads start once it is known that the answer is no redirect.
  if (page.statusFor(url) !== 302) {
    loads.isLive = true;
    await rest();
  }
  const status = page.statusFor(url);
  if (status === 302) {
    const location = page.location ?? engine.url();
    coordinator.stop();
    return { status, location };
  }
  const title = frontEntry(engine.tree)?.title ?? '';
  return { status, coordinator, title, data: writeServed(loads.jobs, page.checks, serializer) };
}
