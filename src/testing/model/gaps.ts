import type { Step } from '../../core/index.ts';

/** Something that the search could not follow. A report that has one is not a pass. */
export interface Gap {
  /**
   * `service`, `event`, `params`, `request` and `input` are closed in the model. `behaviour` is something that the app
   * does and the model cannot. More kinds may come.
   */
  readonly kind: 'service' | 'event' | 'params' | 'request' | 'input' | 'behaviour';
  /** The `id` of the flow's machine. Params and requests have none. */
  readonly flow?: string;
  /** The service, the event's type, the screen, or whatever behaves so. The model can `accept` it by this. */
  readonly name: string;
  /** For an event: the keys of its payload that the chart read. For `input`: the keys of context that come from it. */
  readonly keys?: readonly string[];
  /** For a request: one that opens the screen, and a screen that can make it. */
  readonly request?: { readonly from: string; readonly step: Step };
  /** What stays unproved, and what to do about it. */
  readonly message: string;
}

/** Something that the search cannot see, and that a pass takes for granted. */
export interface Assumption {
  /** More kinds may come. */
  readonly kind: 'action' | 'guard' | 'bound' | 'chance' | 'error' | 'hidden' | 'accepted';
  /** The `id` of the flow's machine. */
  readonly flow?: string;
  /** The action, the guard, the key of context, the move, the service, or what was accepted. */
  readonly name: string;
  readonly message: string;
}

/** Keeps one of each kind, flow and name. */
export class Notes<Note extends Pick<Gap, 'flow' | 'name' | 'keys'> & { readonly kind: string }> {
  readonly #found = new Map<string, Note>();

  add(note: Note): void {
    const id = JSON.stringify([note.kind, note.flow, note.name]);
    const keys = note.keys && [...new Set([...(this.#found.get(id)?.keys ?? []), ...note.keys])];
    this.#found.set(id, keys ? { ...note, keys } : note);
  }

  list(): Note[] {
    return [...this.#found.values()];
  }
}
