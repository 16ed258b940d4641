import type { Step } from '../../core/index.ts';

/** Something that the search could not follow. A report that has one is not a pass. */
export interface Gap {
  /**
   * `service`, `event`, `params` and `request` are closed in the model. `behaviour` is something that the app does and
   * the model cannot.
   */
  readonly kind: 'service' | 'event' | 'params' | 'request' | 'behaviour';
  /** The `id` of the flow's machine. Params and requests have none. */
  readonly flow?: string;
  /** The service, the event's type, the screen, or whatever behaves so. */
  readonly name: string;
  /** For an event: the keys of its payload that the chart read. */
  readonly keys?: readonly string[];
  /** For a request: one that opens the screen, and a screen that can make it. */
  readonly request?: { readonly from: string; readonly step: Step };
  /** What stays unproved, and what to do about it. */
  readonly message: string;
}

/** Keeps one gap of each kind, flow and name. */
export class Gaps {
  readonly #found = new Map<string, Gap>();

  add(gap: Gap): void {
    const id = JSON.stringify([gap.kind, gap.flow, gap.name]);
    const keys = gap.keys && [...new Set([...(this.#found.get(id)?.keys ?? []), ...gap.keys])];
    this.#found.set(id, keys ? { ...gap, keys } : gap);
  }

  list(): Gap[] {
    return [...this.#found.values()];
  }
}
