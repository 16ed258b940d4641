import type { InputFrom } from 'xstate';
import { createCoordinator, type Coordinator, type CoordinatorOptions } from '../coordinator.ts';
import type { EntryGuard } from '../decide/guards.ts';
import { idOf, type Answer } from '../decide/judge.ts';
import type { AnyFlow } from '../flow/inference.ts';
import { decode } from '../links/spelling.ts';
import type { Outcome } from '../request.ts';
import { startCheck, type Asker } from '../run/check.ts';
import type { Engine, LoaderFactory } from '../run/engine.ts';
import { frontEntry } from '../tree.ts';
import { isPending } from './job.ts';
import { starterOf } from './create-loader.ts';
import { loaderPlugin } from './loader.ts';
import { Loads } from './loads.ts';
import { failedOnServer, writeServed } from './served.ts';

export type PageOptions<F extends AnyFlow> = Omit<
  CoordinatorOptions<F>,
  'url' | 'history' | 'restore' | 'loader' | 'paused' | 'input'
> & {
  /** The request's path and query. */
  readonly url: string;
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
      /** 404 for an unknown URL or a load that found nothing, and 500 for a load that failed. Each has a screen to show. */
      readonly status: 200 | 404 | 500;
      /** For the view to render. It is paused and has nothing running, so it needs no stopping. */
      readonly coordinator: Coordinator<F>;
      readonly title: string;
      /** JSON that is safe as the text of a `<script>` element. In the browser, give it to `loader({ served })`. */
      readonly data: string;
    };

const pathOf = (url: string): string => decode(new URL(url.replace(/^[/\\]+/, '/'), 'http://app').pathname);

function pageOf(
  coordinator: Coordinator,
  url: string,
  outcome: Outcome | undefined,
  { jobs }: Loads,
  checks: Record<string, Answer>,
): Page {
  const tree = coordinator.getTree();
  const location = coordinator.getUrl();
  const isUnknown =
    outcome?.status === 'invalid' || (outcome?.status === 'redirected' && outcome.guard === 'not-found');
  // A divert is answered with its page: the browser then holds the same request, and takes it up after the sign-in.
  const isElsewhere =
    !isUnknown && !tree.held && (outcome?.status === 'done' ? pathOf(location) !== pathOf(url) : location !== url);
  if (isElsewhere) return { status: 302, location };
  const has = (status: string): boolean => jobs.some(({ load }) => load.status === status);
  const status = isUnknown || has('notFound') ? 404 : has('failed') ? 500 : 200;
  return { status, coordinator, title: frontEntry(tree)?.title ?? '', data: writeServed(jobs, checks) };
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
export function loadPage(flow: AnyFlow, { signal, ...options }: PageOptions<AnyFlow>): Promise<Page> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(signal.reason);
    const checks: Record<string, Answer> = {};
    let outcome: Outcome | undefined;
    let engine!: Engine;
    let loads!: Loads;

    const create: LoaderFactory = (own, memory) => {
      engine = own;
      engine.on('navigate', (event) => event.source === 'start' && (outcome ??= event.outcome));
      const start = starterOf(engine);
      loads = new Loads(engine, memory, (screen, input, end) =>
        start(screen, input, (ending, cause) => end(ending.status === 'failed' ? failedOnServer() : ending, cause)),
      );
      const check = (guard: EntryGuard, input: object): (() => void) => {
        const answer: Asker['answer'] = (type, isAllowed, isWanted) => {
          checks[idOf(guard)] = { check: isAllowed };
          engine.answer(type, isAllowed, isWanted);
        };
        return startCheck(
          { actor: engine.actor, report: engine.report, answer },
          { run: (work) => work() },
          guard,
          input,
        );
      };
      return Object.assign(loads, { check });
    };

    const coordinator = createCoordinator(flow, { ...options, paused: true, loader: loaderPlugin(create) });
    const abort = (): void => {
      reject(signal!.reason);
      coordinator.stop();
    };
    signal?.addEventListener('abort', abort);
    const advance = (): void => {
      if (engine.held?.type === 'check' || loads.jobs.some(isPending)) return;
      const page = pageOf(coordinator, options.url, outcome, loads, checks);
      // The loads start once it is known that the answer is no redirect.
      if (!loads.isLive && page.status !== 302) return engine.schedule(() => (loads.isLive = true));
      stopWaiting();
      signal?.removeEventListener('abort', abort);
      resolve(page);
    };
    const stopWaiting = engine.on('rest', () => {
      try {
        advance();
      } catch (error) {
        reject(error);
      }
    });
    engine.schedule(() => {});
  });
}
