import type { Fault } from '../fault.ts';
import { isShorter, movesOf, type Trail } from '../search/graph.ts';

export interface Finding extends Omit<Fault, 'moves'> {
  /** Equal for findings of one fault. By default, its kind and subject. */
  readonly id?: string;
}

interface Entry extends Finding {
  readonly trail: Trail | undefined;
  readonly isConfirmed: boolean;
}

const idOf = ({ id, kind, subject }: Pick<Finding, 'id' | 'kind' | 'subject'>): string => id ?? `${kind} ${subject}`;

function faultOf({ kind, subject, message, trail }: Entry): Fault {
  return { kind, subject, message, moves: trail ? movesOf(trail) : [] };
}

/** Keeps each fault once, with its shortest trail. One that only a guess leads to is unconfirmed. */
export class Faults {
  readonly #found = new Map<string, Entry>();
  readonly #onFault: ((fault: Fault) => void) | undefined;

  constructor(onFault?: (fault: Fault) => void) {
    this.#onFault = onFault;
  }

  /** With no trail, it has been read from the charts. With `isDoubtful`, even a real trail does not confirm it. */
  add(finding: Finding, trail?: Trail, isDoubtful = false): void {
    const id = idOf(finding);
    const known = this.#found.get(id);
    const isSure = !isDoubtful && !trail?.isGuess;
    const isNews = isSure && !known?.isConfirmed;
    const isNearer =
      !!trail && (!known?.trail || (isShorter(trail, known.trail) && !(isDoubtful && known.isConfirmed)));
    if (known && !isNews && !isNearer) return;
    const entry = { ...finding, trail, isConfirmed: isSure || !!known?.isConfirmed };
    this.#found.set(id, entry);
    if (isNews) this.#onFault?.(faultOf(entry));
  }

  /** The trail of a confirmed fault of this kind and subject, if there is one. */
  trailOf(kind: Fault['kind'], subject: string): Trail | undefined {
    const entry = this.#found.get(idOf({ kind, subject }));
    return entry?.isConfirmed ? entry.trail : undefined;
  }

  has(kind: Fault['kind'], subject?: string): boolean {
    return [...this.#found.values()].some((each) => each.kind === kind && (subject ?? each.subject) === each.subject);
  }

  list(): Fault[] {
    return [...this.#found.values()].filter(({ isConfirmed }) => isConfirmed).map(faultOf);
  }

  unconfirmed(): Fault[] {
    return [...this.#found.values()].filter(({ isConfirmed }) => !isConfirmed).map(faultOf);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
