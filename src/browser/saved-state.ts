import type { Place } from '../core/internal.ts';
import {
  placesToSave,
  restoring,
  resuming,
  type Connection,
  type HistoryPort,
  type Plugin,
  type PluginParts,
} from '../core/ports/history.ts';
import { listen } from '../core/ports/listen.ts';
import { readSaved, SAVED_FORMAT, type Migrate, type Saved } from './saved-format.ts';
import { keepScroll } from './saved-scroll.ts';

/** `sessionStorage` and `localStorage` fit. Either method may throw. */
export interface StorageAdapter {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

export interface SavedStateOptions {
  /** By default `navchart:` and the root flow's id and base path. */
  readonly key?: string;
  /** By default `sessionStorage`. */
  readonly storage?: StorageAdapter;
  /** Raise it when you rename screens or change kept context. It starts at 1. */
  readonly version?: number;
  /** Upgrades a place that an earlier version saved. */
  readonly migrate?: Migrate;
}

const BATCH_MS = 250;

function connect(port: HistoryPort, firstUrl: string | undefined, options: SavedStateOptions): Connection {
  const { key = `navchart:${port.app.root.name}${port.base.replace(/\/$/, '')}`, version = 1 } = options;
  const report = (error: unknown): void => port.report(error, { kind: 'storage' });
  /** Unset when writing could destroy something that has not been read. */
  let storage: StorageAdapter | undefined;
  let stored: string | null = null;
  let saved: Saved | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isFailing = false;
  let stops: (() => unknown)[] = [];

  const setAside = (problem: unknown): void => {
    report(problem);
    try {
      for (let copy = 1; storage && stored !== null; copy++) {
        const aside = `${key}:unread:${copy}`;
        const held = storage.getItem(aside);
        if (held === null) storage.setItem(aside, stored);
        if (held === null || held === stored) break;
      }
    } catch (cause) {
      storage = undefined;
      report(new Error('The saved navigation could not be set aside, so nothing will be saved over it.', { cause }));
    }
  };

  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    try {
      const text = JSON.stringify({
        format: SAVED_FORMAT,
        version,
        url: port.url(),
        ...placesToSave(port),
      } satisfies Saved);
      if (text !== stored) storage?.setItem(key, text);
      stored = text;
      isFailing = false;
    } catch (cause) {
      if (!isFailing) report(new Error(`The navigation could not be saved: ${String(cause)}`, { cause }));
      isFailing = true;
    }
  };
  const saveSoon = (): void => void (timer ??= storage && setTimeout(flush, BATCH_MS));

  try {
    const adapter = options.storage ?? sessionStorage;
    stored = adapter.getItem(key);
    storage = adapter;
  } catch (cause) {
    report(new Error(`Storage is blocked, so the navigation will not survive a reload: ${String(cause)}`, { cause }));
  }
  try {
    if (stored !== null) saved = readSaved(stored, version, options.migrate);
  } catch (error) {
    setAside(error);
  }

  /** Where the user was going, or already was, when a divert came between. */
  let resume = saved?.resume;
  const onWithheld = (place: Place): void => void (resume ??= place);

  return {
    arrival: saved ? [restoring(saved.place, setAside, onWithheld)] : [],
    ready() {
      if (port.isStopped) return;
      // While the first link is itself diverted, what is on show does not say where it leads.
      const url = port.held ? firstUrl : firstUrl && port.url();
      // Asking again for that place meets its guard, and waits for the divert, which may already be on show.
      if (resume && (url === undefined || url === saved!.url)) port.request(resuming(resume));
      stops = [
        port.on('rest', saveSoon),
        keepScroll(port, storage, `${key}:scroll`),
        listen(globalThis.window, 'pagehide', flush),
        listen(globalThis.document, 'visibilitychange', flush),
      ];
    },
    disconnect() {
      flush();
      for (const stop of stops) stop();
    },
  };
}

/**
 * Brings back every tab's stack, the presentations and each flow's kept context after a reload.
 *
 * @example
 * createCoordinator(app, { history: browserHistory(), restore: savedState() });
 */
export function savedState(options: SavedStateOptions = {}): Plugin<'restore'> {
  const parts: PluginParts = { connect: (port, firstUrl) => connect(port, firstUrl, options) };
  return { '~kind': 'restore', ...parts };
}
