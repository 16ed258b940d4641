import type { HistoryAdapter } from './adapter.ts';
import { historyPlugin, type HistoryPlugin } from './history-plugin.ts';

/** A history that a test or a native shell moves by hand. */
export interface MemoryHistory extends HistoryPlugin {
  readonly url: string;
  readonly back: () => void;
  readonly forward: () => void;
  readonly go: (delta: number) => void;
}

/** Browsers keep as many. */
const CAPACITY = 50;

/** History with no browser. Its traversals arrive at once. */
export function memoryHistory(url = '/'): MemoryHistory {
  const entries = [{ url, state: null as unknown }];
  const listeners = new Set<() => void>();
  let index = 0;
  const go = (delta: number): void => {
    if (!delta || !entries[index + delta]) return;
    index += delta;
    for (const listener of listeners) listener();
  };
  const adapter: HistoryAdapter = {
    read: () => entries[index],
    push(url, state) {
      entries.splice(index + 1, Infinity, { url, state });
      if (entries.length > CAPACITY) entries.shift();
      index = entries.length - 1;
    },
    replace: (url, state) => void (entries[index] = { url, state }),
    go,
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return {
    ...historyPlugin(adapter),
    get url() {
      return entries[index]!.url;
    },
    back: () => go(-1),
    forward: () => go(1),
    go,
  };
}
