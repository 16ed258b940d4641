import { type Engine, type Links, type Plugin, type PluginParts } from '../core/internal.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { connectHistory } from './history-sync.ts';
import { stampOf } from './stamp.ts';

/** The `history` option of `createCoordinator`. */
export type HistoryPlugin = Plugin<'history'>;

/** The current entry, unless its URL is outside the base path and so belongs to the host. */
function ownEntry(adapter: HistoryAdapter, engine: Engine): HistoryEntry | undefined {
  const entry = adapter.read();
  const base = engine.base.toLowerCase();
  const path = base && entry?.url.split(/[?#]/)[0]!.replace(/\/+/g, '/').toLowerCase();
  return !path || `${path}/`.startsWith(`${base}/`) ? entry : undefined;
}

export function historyPlugin(adapter: HistoryAdapter, links: Links = {}): HistoryPlugin {
  const parts: PluginParts = {
    links,
    firstUrl(engine) {
      const entry = ownEntry(adapter, engine);
      return entry && (stampOf(entry)?.before ?? entry.url);
    },
    connect: (engine) => connectHistory(engine, adapter, () => ownEntry(adapter, engine)),
  };
  return { '~kind': 'history', ...parts };
}

/** History on an adapter of your own. */
export function customHistory(adapter: HistoryAdapter): HistoryPlugin {
  return historyPlugin(adapter);
}
