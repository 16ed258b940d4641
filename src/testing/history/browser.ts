import { customHistory, savedState, type HistoryAdapter, type HistoryEntry } from '../../browser/index.ts';
import { arrivalOf, arrive, type Connection, type PluginParts } from '../../core/ports/model.ts';
import { ImpossibleMove, type Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';

/** More than any app's guards could ask in one reload. */
const MAX_CHECKS = 1000;

function asJson(state: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(state));
  } catch {
    return null;
  }
}

/** A browser's tab, made of an array and a map, in which a run uses the real history and saved state. */
export class Browser {
  run: Run;
  readonly entries: HistoryEntry[];
  index = 0;
  readonly #samples: Samples;
  readonly #stored = new Map<string, string>();
  readonly #listeners = new Set<() => void>();
  #connections: Connection[] = [];

  /** Takes over a run as it is, with one entry in its history. It must be closed before the run is rewound. */
  constructor(samples: Samples, run: Run) {
    this.#samples = samples;
    this.run = run;
    this.entries = [{ url: run.engine.url(), state: null }];
  }

  get url(): string {
    return this.entries[this.index]!.url;
  }

  #go(delta: number): void {
    if (!delta || !this.entries[this.index + delta]) return;
    this.index += delta;
    for (const listener of this.#listeners) listener();
  }

  /** With `isLoading`, the app also makes the requests that bring it to where the page says. */
  #connect(isLoading: boolean, isSaved = true): void {
    const { entries, run } = this;
    const { engine } = run;
    const adapter: HistoryAdapter = {
      read: () => entries[this.index],
      push: (url, state) => void entries.splice(++this.index, Infinity, { url, state }),
      replace: (url, state) => void (entries[this.index] = { url, state }),
      go: (delta) => this.#go(delta),
      listen: (listener) => (this.#listeners.add(listener), () => void this.#listeners.delete(listener)),
    };
    const storage = {
      getItem: (key: string) => (isSaved && this.#stored.get(key)) || null,
      setItem: (key: string, text: string) => void this.#stored.set(key, text),
    };
    const plugins = [savedState({ storage }), customHistory(adapter)] as unknown as PluginParts[];
    const url = plugins[1]!.firstUrl?.(engine);
    const connections = (this.#connections = plugins.map((plugin) => plugin.connect(engine, url)));
    const ready = (): void => connections.forEach((each) => each.ready());
    if (isLoading) arrive(engine, arrivalOf(connections[0], connections[1], url), ready);
    else engine.schedule(ready);
  }

  #reload(input: unknown, isSaved: boolean): Trace {
    const { external, guesses } = this.run;
    const { errors, isGuess, mayBeSpurious } = this.run.act(() => this.close());
    // History can hold more than JSON can. That must not hide what an app with saved state alone would lose.
    this.entries[this.index] = { url: this.url, state: asJson(this.entries[this.index]!.state) };
    const run = (this.run = this.#samples.begin(input, external));
    run.guesses = guesses;
    const trace = run.act(() => {
      this.#connect(true, isSaved);
      for (let left = MAX_CHECKS; left && run.engine.held?.type === 'check'; left--) run.engine.answer('check', true);
    });
    trace.errors.unshift(...errors, ...(run === this.#samples.first ? [] : run.startTrace.errors));
    trace.isGuess ||= isGuess;
    trace.mayBeSpurious ||= mayBeSpurious;
    return trace;
  }

  canMake({ type }: Move): boolean {
    return type === 'browserBack' ? this.index > 0 : type !== 'browserForward' || this.index < this.entries.length - 1;
  }

  /** Makes any move. Throws when there is nothing for it to act on. */
  make(move: Move): Trace {
    const { run } = this;
    if (move.type === 'load') {
      this.entries[this.index] = { url: move.url, state: null };
      return run.act(() => this.#connect(true), move.guards ?? {});
    }
    if (!this.#connections.length) run.act(() => this.#connect(false));
    if (!this.canMake(move)) throw new ImpossibleMove(move, 'the history has no such entry');
    switch (move.type) {
      case 'reload':
        return this.#reload('input' in move ? move.input : this.#samples.input, move.savedState !== false);
      case 'browserBack':
      case 'browserForward':
        return run.act(() => this.#go(move.type === 'browserBack' ? -1 : 1));
      default:
        return run.make(move);
    }
  }

  close(): void {
    for (const connection of this.#connections.splice(0)) connection.disconnect();
  }
}

/** Calls `work` with a browser that has taken over the run, and closes it afterwards. */
export function inBrowser<T>(samples: Samples, run: Run, work: (browser: Browser) => T): T {
  const browser = new Browser(samples, run);
  try {
    return work(browser);
  } finally {
    browser.close();
  }
}
