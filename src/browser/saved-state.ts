import type { Place } from '../core/internal.ts';
import {
  ownerNow,
  placesToSave,
  restoring,
  resuming,
  type Connection,
  type HistoryPort,
  type Plugin,
  type PluginParts,
} from '../core/ports/history.ts';
import { listen } from '../core/ports/listen.ts';
import { keptIn, withoutKept } from './kept-context.ts';
import { SAVED_FORMAT, upgrade, type Migrate, type Saved } from './saved-format.ts';
import { SavedRecords, type StorageAdapter } from './saved-records.ts';
import { keepScroll } from './saved-scroll.ts';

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
  const records = new SavedRecords(() => options.storage ?? sessionStorage, key, report);
  const setAside = (problem: unknown): void => records.setAside(problem);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isFailing = false;
  let stops: (() => unknown)[] = [];
  let owner = ownerNow(port);
  /** The state of a user who has signed out. What is left of it in the flows must not be saved as the next user's. */
  let former: Saved | undefined;

  const open = (url: string | undefined, isWanted: (saved: Saved) => boolean): Saved | undefined => {
    const found = records.open(url, isWanted);
    try {
      return found && upgrade(found, version, options.migrate);
    } catch (error) {
      setAside(error);
      return undefined;
    }
  };

  const describe = (): Saved => {
    const { place, resume } = placesToSave(port);
    return {
      format: SAVED_FORMAT,
      version,
      url: port.url(),
      place: former ? withoutKept(place, former) : place,
      resume,
      owner,
    };
  };

  const flush = (isClosing = false, isLeaving = false): void => {
    clearTimeout(timer);
    timer = undefined;
    try {
      const saved = describe();
      // The default storage is one tab's own.
      const isOpen = !isClosing && !!options.storage && keptIn(saved).length > 0;
      records.write(isOpen ? { ...saved, isOpen } : saved, isLeaving || !options.storage);
      isFailing = false;
    } catch (cause) {
      if (!isFailing) report(new Error(`The navigation could not be saved: ${String(cause)}`, { cause }));
      isFailing = true;
    }
  };
  const saveSoon = (): void => void (timer ??= records.storage && setTimeout(() => flush(), BATCH_MS));

  /** What was saved with no owner, as by an app that had none then, opens for anyone. */
  const saved = open(firstUrl, (each) => (each.owner ?? owner) === owner);
  /** Where the user was going, or already was, when a divert came between. */
  let resume = saved?.resume;
  const onWithheld = (place: Place): void => void (resume ??= place);
  /** The page started with nobody signed in, and has yet to look for the record of whoever does. */
  let awaitsOwner = owner === undefined;

  const onRest = (): void => {
    saveSoon();
    const now = ownerNow(port);
    if (now !== owner && owner !== undefined) former = { ...describe(), ...placesToSave(port) };
    if (now === former?.owner) former = undefined;
    owner = now;
    if (!awaitsOwner || owner === undefined || port.held) return;
    awaitsOwner = false;
    // A user who has gone elsewhere by now is left there.
    const url = firstUrl && port.url();
    const own = open(url, (each) => each.owner === owner && (url === undefined || each.url === url));
    if (own) port.request({ ...restoring(own.place, setAside, () => {}), source: 'start', animate: false });
  };

  return {
    arrival: saved ? [restoring(saved.place, setAside, onWithheld)] : [],
    ready() {
      if (port.isStopped) return;
      // While the first link is itself diverted, what is on show does not say where it leads.
      const url = port.held ? firstUrl : firstUrl && port.url();
      // Asking again for that place meets its guard, and waits for the divert, which may already be on show.
      if (resume && (url === undefined || url === saved!.url)) port.request(resuming(resume));
      stops = [
        port.on('rest', onRest),
        keepScroll(port, records.storage, `${key}:scroll`),
        listen(globalThis.window, 'pagehide', () => flush(true, true)),
        listen(globalThis.document, 'visibilitychange', () => timer !== undefined && flush()),
        listen(
          globalThis.window,
          'storage',
          (event: StorageEvent) => event.key === key && records.hasLostDraft() && saveSoon(),
        ),
        () => flush(true),
      ];
    },
    disconnect: () => stops.splice(0).forEach((stop) => stop()),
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
