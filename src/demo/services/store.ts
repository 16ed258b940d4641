import { NO_DATA, readStoredData, type StoredData } from './stored-data.ts';

const KEY = 'navchart-demo';

const UNREADABLE = {
  damaged: 'Some of your saved data is damaged.',
  newer: 'Your saved data is from a newer version of this app.',
};
const NOT_KEPT = 'Changes will last only until you leave this page.';

/** Tells of each change that another browser tab makes, with the data as it was before. */
export function onChangeElsewhere(listener: (before: StoredData) => void): void {
  addEventListener('storage', ({ key, oldValue }) => {
    if (key === KEY) listener(oldValue === null ? NO_DATA : readStoredData(oldValue).data);
  });
}

type TextStorage = Pick<Storage, 'getItem' | 'setItem'>;

export interface Store {
  readonly read: () => StoredData;
  /** Throws, changing nothing, when the storage is full. */
  readonly update: (change: (data: StoredData) => Partial<StoredData>) => void;
}

function setAside(storage: TextStorage, text: string): string {
  for (let copy = 1; ; copy++) {
    const key = `${KEY}:unread:${copy}`;
    const held = storage.getItem(key);
    if (held === null) storage.setItem(key, text);
    if (held === null || held === text) return key;
  }
}

/**
 * The app's data. It is read afresh for every use, because another browser tab may have changed it.
 * `open` is a function because a browser that blocks storage throws at the mere mention of `localStorage`.
 */
export function createStore(open: () => TextStorage, warn: (message: string) => void): Store {
  /** Set once the storage must not, or cannot, be written. */
  let inMemory: StoredData | undefined;

  function read(): StoredData {
    if (inMemory) return inMemory;
    let text: string | null;
    try {
      text = open().getItem(KEY);
    } catch {
      warn(`This browser blocks storage. ${NOT_KEPT}`);
      return (inMemory = NO_DATA);
    }
    if (text === null) return NO_DATA;

    const { data, problem } = readStoredData(text);
    if (!problem) return data;
    try {
      const key = setAside(open(), text);
      open().setItem(KEY, JSON.stringify(data));
      warn(`${UNREADABLE[problem]} It has been set aside in this browser's storage as "${key}".`);
    } catch {
      warn(`${UNREADABLE[problem]} There is no room to set it aside, so it stays as it is. ${NOT_KEPT}`);
      inMemory = data;
    }
    return data;
  }

  function update(change: (data: StoredData) => Partial<StoredData>): void {
    const before = read();
    const after = { ...before, ...change(before) };
    try {
      if (inMemory) inMemory = after;
      else open().setItem(KEY, JSON.stringify(after));
    } catch (cause) {
      throw new Error("This browser's storage is full or read-only. Free some space, then try again.", { cause });
    }
  }

  return { read, update };
}
