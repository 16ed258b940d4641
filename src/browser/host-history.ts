import { historyPlugin, type HistoryPlugin } from './history-plugin.ts';
import { windowAdapter } from './window-adapter.ts';

/** Where React Router and TanStack Router number the entries. Their blockers undo a Back by the difference. */
const INDEX_KEYS = ['idx', '__TSR_index'];

function numberedNext(state: unknown): unknown {
  const next = { ...(state as Record<string, unknown>) };
  for (const key of INDEX_KEYS) if (typeof next[key] === 'number') next[key]++;
  return next;
}

/**
 * `browserHistory()` for an app inside another router's site. It also keeps that router's location up to date.
 *
 * @example
 * const coordinator = useCoordinator(shop, { history: hostHistory(), base: '/shop' });
 */
export function hostHistory(): HistoryPlugin {
  const adapter = windowAdapter();
  let isOwed = false;
  /** A router reads the location again on `popstate`. That waits until the writer has made all its writes. */
  const tellHost = (): void => {
    // Next.js has heard the write itself.
    if (isOwed || history.state?.__NA) return;
    isOwed = true;
    queueMicrotask(() => {
      isOwed = false;
      dispatchEvent(new PopStateEvent('popstate', { state: history.state }));
    });
  };
  return historyPlugin(
    {
      ...adapter,
      push(url, state) {
        adapter.push(url, numberedNext(state));
        tellHost();
      },
      replace(url, state) {
        const before = location.href;
        adapter.replace(url, state);
        if (location.href !== before) tellHost();
      },
    },
    { origin: globalThis.location?.origin },
  );
}
