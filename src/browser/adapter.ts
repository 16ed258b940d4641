/** The entry that a history is at. */
export interface HistoryEntry {
  /** Path, query and fragment. */
  readonly url: string;
  readonly state: unknown;
  /** Its place in the list, if the history can tell. It lets navchart count entries that other code made. */
  readonly index?: number | undefined;
  /** How long the list is. Where there is no `index`, it tells an entry that was overwritten from one that was pushed. */
  readonly length?: number | undefined;
}

/** A list of entries with a current one. `go` may arrive late, or never; `push` and `replace` may throw. */
export interface HistoryAdapter {
  /** Nothing where there is no history to read, as on a server. */
  read(): HistoryEntry | undefined;
  push(url: string, state: unknown): void;
  replace(url: string, state: unknown): void;
  go(delta: number): void;
  /**
   * Calls the listener after the current entry has changed. `isAnimated` says that the browser drew a transition.
   * With a `writeInterval`, call `flush` when the user may be about to leave.
   */
  listen(listener: (isAnimated?: boolean) => void, flush?: () => void): () => void;
  /** For a history that limits writes: after a burst, changes of params are written only once in this many ms. */
  readonly writeInterval?: number;
  /** True when frames have added entries of their own, which `go` passes over. */
  hasFrameEntries?(): boolean;
  /** Asks before the page closes, until the returned function is called. */
  confirmUnload?(): () => void;
}
