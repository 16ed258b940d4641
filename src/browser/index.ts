export type { Place } from '../core/internal.ts';
export type { HistoryAdapter, HistoryEntry } from './adapter.ts';
export { guardExits } from './exits.ts';
export { customHistory, type HistoryPlugin } from './history-plugin.ts';
export { hostHistory } from './host-history.ts';
export { memoryHistory, type MemoryHistory } from './memory-history.ts';
export type { StorageAdapter } from './saved-records.ts';
export { savedState, type SavedStateOptions } from './saved-state.ts';
export { browserHistory, hashHistory } from './window-history.ts';
