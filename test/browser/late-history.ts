import { customHistory } from 'navchart/browser';

/** A history whose traversals wait until the test lets them arrive, as a browser's do. */
export function lateHistory(url = '/', { knowsIndex = true, writeInterval = 0 } = {}) {
  const listeners = new Set<() => void>();
  const tell = () => listeners.forEach((listener) => listener());
  const fake = {
    entries: [{ url, state: null as unknown }],
    index: 0,
    pending: [] as number[],
    pushes: 0,
    writes: 0,
    hasFrameEntries: false,
    /** The user may be about to leave. */
    flush: () => {},
    /** How writes fail, if they do. */
    fault: undefined as 'throw' | 'ignore' | undefined,
    isUnloadConfirmed: false,
    get url() {
      return fake.entries[fake.index]!.url;
    },
    /** Every entry's URL, with the current one in brackets. */
    get list() {
      return fake.entries.map((entry, i) => (i === fake.index ? `[${entry.url}]` : entry.url)).join(' ');
    },
    arrive() {
      const delta = fake.pending.shift();
      if (delta === undefined || !fake.entries[fake.index + delta]) return;
      fake.index += delta;
      tell();
    },
    settle() {
      for (let i = 0; fake.pending.length; i++) {
        if (i > 200) throw new Error('The history never settles.');
        fake.arrive();
      }
    },
    /** The user presses Back or Forward, and everything arrives. */
    go(delta: number) {
      fake.pending.push(delta);
      fake.settle();
    },
    pushForeign(foreignUrl: string, { isHeard = true, state = null as unknown } = {}) {
      fake.entries.splice(++fake.index, Infinity, { url: foreignUrl, state });
      if (isHeard) tell();
    },
    /** A host's router writes its own state over the current entry's. */
    overwrite(state: unknown = { host: true }) {
      fake.entries[fake.index] = { url: fake.url, state };
      tell();
    },
    get listenerCount() {
      return listeners.size;
    },
    /** A new plugin each time, as after a reload. */
    plugin: () =>
      customHistory({
        read: () => ({
          ...fake.entries[fake.index]!,
          index: knowsIndex ? fake.index : undefined,
          length: fake.entries.length,
        }),
        push: (to, state) =>
          write(
            () => (
              fake.pushes++,
              fake.entries.splice(++fake.index, Infinity, { url: to, state: structuredClone(state) })
            ),
          ),
        replace: (to, state) => write(() => (fake.entries[fake.index] = { url: to, state: structuredClone(state) })),
        go: (delta) => void fake.pending.push(delta),
        writeInterval,
        hasFrameEntries: () => fake.hasFrameEntries,
        listen: (listener, flush) => (
          (fake.flush = flush!),
          listeners.add(listener),
          () => void listeners.delete(listener)
        ),
        confirmUnload: () => ((fake.isUnloadConfirmed = true), () => void (fake.isUnloadConfirmed = false)),
      }),
  };
  function write(run: () => unknown) {
    fake.writes++;
    if (fake.fault === 'throw') throw new Error('Too many writes');
    if (!fake.fault) run();
  }
  return fake;
}
