// One key of a storage may be shared by several browser tabs, and by the users who take turns at them. Each tab reads
// the key again before it writes, and replaces only its own record, so that no other's kept draft is lost.
import { isEqual } from '../core/internal.ts';
import { keptIn } from './kept-context.ts';
import { readRecords, writeRecords, type Saved } from './saved-format.ts';

/** `sessionStorage` and `localStorage` fit. Either method may throw. */
export interface StorageAdapter {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

/** A tab that crashes never says that it has closed, so only the latest records stay. */
const MAX_RECORDS = 10;

export class SavedRecords {
  /** Unset when writing could destroy something that has not been read. */
  storage: StorageAdapter | undefined;
  readonly #key: string;
  readonly #report: (error: unknown) => void;
  #text: string | null = null;
  #records: readonly Saved[] = [];
  /** The records that this tab's next one replaces: the last that it wrote, and one that it has opened. */
  #own: Saved[] = [];

  constructor(findStorage: () => StorageAdapter, key: string, report: (error: unknown) => void) {
    this.#key = key;
    this.#report = report;
    try {
      this.storage = findStorage();
      this.#read();
    } catch (cause) {
      this.storage = undefined;
      report(new Error(`Storage is blocked, so the navigation will not survive a reload: ${String(cause)}`, { cause }));
    }
  }

  /** Of the records that `isWanted`, the one for a page at this URL. A reload is known by its URL being the same. */
  open(url: string | undefined, isWanted: (saved: Saved) => boolean): Saved | undefined {
    const wanted = this.#records.filter(isWanted);
    const saved = wanted.find((each) => each.url === url) ?? wanted[0];
    if (saved && (!saved.isOpen || url === undefined || saved.url === url)) this.#own.push(saved);
    return saved;
  }

  /** A tab that only navigates leaves the latest draft first, which is the record that a new tab opens. */
  write(saved: Saved, isLeaving: boolean): void {
    this.#read();
    const isOwn = (each: Saved): boolean => this.#own.some((own) => isEqual(own, each));
    const others = this.#records.filter((each) => !isOwn(each) && keptIn(each).length);
    const isEdited = keptIn(saved).length && !this.#own.some((own) => isEqual(keptIn(own), keptIn(saved)));
    const isFirst = isLeaving || isEdited || !this.#records[0] || isOwn(this.#records[0]);
    const records = others.slice(0, MAX_RECORDS - 1).toSpliced(isFirst ? 0 : 1, 0, saved);
    const text = writeRecords(records);
    if (text !== this.#text) this.storage?.setItem(this.#key, text);
    this.#text = text;
    this.#records = readRecords(text);
    this.#own = [this.#records[records.indexOf(saved)]!];
  }

  /** True when a tab that opened this one's record has since replaced it, draft and all. */
  hasLostDraft(): boolean {
    this.#read();
    return this.#own.some((own) => keptIn(own).length && !this.#records.some((each) => isEqual(own, each)));
  }

  /** Reports text that could not be read whole, and copies it to a key of its own before anything is written over it. */
  setAside(problem: unknown): void {
    const [storage, text] = [this.storage, this.#text];
    this.#report(problem);
    try {
      for (let copy = 1; storage && text !== null; copy++) {
        const aside = `${this.#key}:unread:${copy}`;
        const held = storage.getItem(aside);
        if (held === null) storage.setItem(aside, text);
        if (held === null || held === text) break;
      }
    } catch (cause) {
      this.storage = undefined;
      this.#report(
        new Error('The saved navigation could not be set aside, so nothing will be saved over it.', { cause }),
      );
    }
  }

  #read(): void {
    const text = this.storage ? this.storage.getItem(this.#key) : this.#text;
    if (text === this.#text) return;
    this.#text = text;
    this.#records = [];
    try {
      if (text !== null) this.#records = readRecords(text);
    } catch (error) {
      this.setAside(error);
    }
  }
}
