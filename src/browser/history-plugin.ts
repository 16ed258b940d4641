import { afterBase, type Links } from '../core/internal.ts';
import type { HistoryPort, Plugin, PluginParts } from '../core/ports/history.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { connectHistory } from './history-sync.ts';
import { stampOf } from './stamp.ts';

/** The `history` option of `createCoordinator`. */
export type HistoryPlugin = Plugin<'history'>;

/** The current entry, unless its URL is outside the base path and so belongs to the host. */
function ownEntry(adapter: HistoryAdapter, port: HistoryPort): HistoryEntry | undefined {
  const entry = adapter.read();
  const path = port.base && entry?.url.split(/[?#]/)[0];
  return !path || afterBase(path, port) ? entry : undefined;
}

export function historyPlugin(adapter: HistoryAdapter, links: Links = {}): HistoryPlugin {
  const parts: PluginParts = {
    links,
    firstUrl(port) {
      const entry = ownEntry(adapter, port);
      return entry && (stampOf(entry)?.before ?? entry.url);
    },
    connect: (port) => connectHistory(port, adapter, () => ownEntry(adapter, port)),
  };
  return { '~kind': 'history', ...parts };
}

/** History on an adapter of your own. */
export function customHistory(adapter: HistoryAdapter): HistoryPlugin {
  return historyPlugin(adapter);
}
