import { engineOf, type Coordinator } from '../coordinator.ts';
import type { EntryGuard } from '../decide/guards.ts';
import { idOf } from '../decide/judge.ts';
import { fallbackOf } from '../flow/sites.ts';
import type { Destination } from '../navigation.ts';
import type { Plugin } from '../ports/plugin.ts';
import type { Engine, LoaderFactory } from '../run/engine.ts';
import { runActor } from '../run/evaluate.ts';
import { frontEntry } from '../tree.ts';
import { NotFound, type Ending } from './job.ts';
import { Loads, type LoadMemory, type Starter } from './loads.ts';
import { jobsOf, readServed, type Served } from './served.ts';

export interface LoaderOptions {
  /** The `data` that `loadPage` gave on the server. The first page then loads and checks nothing again. */
  readonly served?: string | null | undefined;
}

/** With no not-found screen to show, finding nothing is a failure like any other. */
function endingOf({ app }: Engine, error: unknown): Ending {
  const isShown = error instanceof NotFound && fallbackOf(app);
  return isShown ? { status: 'notFound' } : { status: 'failed', error };
}

export function starterOf(engine: Engine): Starter {
  return (screen, input, end) =>
    runActor(
      screen,
      screen.options.load!,
      input,
      engine.actor.clock,
      (data) => end({ status: 'loaded', data }),
      (error) => end(endingOf(engine, error), error),
    );
}

export function loaderPlugin(create: LoaderFactory): Plugin<'loader'> {
  return { '~kind': 'loader', create } as Plugin<'loader'>;
}

/**
 * Runs the `load` of each screen that has one. An app without any leaves it out, and ships none of this.
 *
 * @example
 * createCoordinator(app, { history: browserHistory(), loader: loader() });
 */
export function loader({ served: text }: LoaderOptions = {}): Plugin<'loader'> {
  return loaderPlugin((engine, memory: LoadMemory, effects) => {
    let served: Served | undefined;
    try {
      served = text ? readServed(text) : undefined;
    } catch (error) {
      engine.report(error, { kind: 'storage' });
    }
    memory.jobs = served ? jobsOf(served, engine.app) : [];
    const loads = new Loads(engine, memory, starterOf(engine));
    effects.run(() => {
      loads.isLive = true;
      served = undefined;
    });
    return Object.assign(loads, {
      check(guard: EntryGuard) {
        const answer = served?.checks[idOf(guard)]?.check;
        if (answer === undefined) return undefined;
        engine.answer('check', answer);
        return () => {};
      },
    });
  });
}

function loadsOf(coordinator: Pick<Coordinator, 'getTree'>): Loads | undefined {
  return engineOf(coordinator).loader as Loads | undefined;
}

/** Starts to load what a link would show, as a `Link` does when it is hovered. The navigation then uses that result. */
export function preload(coordinator: Pick<Coordinator, 'getTree'>, to: Destination | string): void {
  const step =
    typeof to === 'string'
      ? { type: 'open' as const, url: to }
      : (to.step ?? { type: 'go' as const, screen: to.screen, params: to.params });
  loadsOf(coordinator)?.preload(step, undefined);
}

/** Loads the entry with this key again, or the one in front. It keeps its data until the new arrives. */
export function reload(
  coordinator: Pick<Coordinator, 'getTree'>,
  key: number | undefined = frontEntry(coordinator.getTree())?.key,
): void {
  if (key !== undefined) loadsOf(coordinator)?.reload(key);
}
