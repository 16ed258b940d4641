import { engineOf, type Coordinator } from '../coordinator.ts';
import type { Destination } from '../navigation.ts';
import type { Plugin } from '../ports/plugin.ts';
import type { LoaderFactory } from '../run/engine.ts';
import { frontEntry } from '../tree.ts';
import { createLoader } from './create-loader.ts';
import type { Serializer } from './served.ts';

export interface LoaderOptions {
  /** The `data` that `loadPage` gave on the server. The first page then loads and checks nothing again. */
  readonly served?: string | null | undefined;
  /** The one that `loadPage` was given. */
  readonly serializer?: Serializer | undefined;
}

export function loaderPlugin(create: LoaderFactory): Plugin<'loader'> {
  return { '~kind': 'loader', create } as Plugin<'loader'>;
}

/**
 * Starts the browser's coordinator with what a server has loaded. Without a server, a `load` needs none.
 *
 * @example
 * createCoordinator(app, { history: browserHistory(), loader: loader({ served }) });
 */
export function loader({ served, serializer }: LoaderOptions = {}): Plugin<'loader'> {
  return loaderPlugin(createLoader(served, serializer));
}

/** Starts to load what a link would show, as a `Link` does when it is hovered. The navigation then uses that result. */
export function preload(coordinator: Pick<Coordinator, 'getTree'>, to: Destination | string): void {
  const step =
    typeof to === 'string'
      ? { type: 'open' as const, url: to }
      : (to.step ?? { type: 'go' as const, screen: to.screen, params: to.params });
  engineOf(coordinator).loader?.preload(step, undefined);
}

/** Loads the entry with this key again, or the one in front. It keeps its data until the new arrives. Preloads are dropped. */
export function reload(
  coordinator: Pick<Coordinator, 'getTree'>,
  key: number | undefined = frontEntry(coordinator.getTree())?.key,
): void {
  if (key !== undefined) engineOf(coordinator).loader?.reload(key);
}

/** Loads every entry that has data again, in every tab, as after a change that any of them may show. */
export function reloadAll(coordinator: Pick<Coordinator, 'getTree'>): void {
  engineOf(coordinator).loader?.reload();
}
