/** The entry that a history is at. */
export interface HistoryEntry {
  /** Path, query and fragment. */
  readonly url: string;
  readonly state: unknown;
  /** Its place in the list, if the history can tell. It lets navchart count entries that other code made. */
  readonly index?: number | undefined;
}

/** A list of entries with a current one. `go` may arrive late, or never; `push` and `replace` may throw. */
export interface HistoryAdapter {
  /** Nothing where there is no history to read, as on a server. */
  read(): HistoryEntry | undefined;
  push(url: string, state: unknown): void;
  replace(url: string, state: unknown): void;
  go(delta: number): void;
  /** Calls the listener after the current entry has changed. `isAnimated` says that the browser drew a transition. */
  listen(listener: (isAnimated?: boolean) => void): () => void;
  /** Asks before the page closes, until the returned function is called. */
  confirmUnload?(): () => void;
}
