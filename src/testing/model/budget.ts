/** How far a search has come. */
export interface Progress {
  readonly states: number;
  readonly moves: number;
  readonly seconds: number;
}

export interface Limits {
  readonly maxStates: number;
  readonly maxSeconds: number;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const REPORT_EVERY_MS = 250;

// Taken now, because a test's fake timers may replace it later.
const now = performance.now.bind(performance);

/** Counts a search's work, reports it, and says when it must stop. */
export class Budget {
  states = 0;
  moves = 0;
  /** The limit that has been reached. */
  spent: 'maxStates' | 'maxSeconds' | undefined;
  readonly limits: Limits;
  readonly #start = now();
  #reported = this.#start;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** False once the time is up. */
  hasTime(): boolean {
    const time = now();
    const seconds = (time - this.#start) / 1000;
    if (time - this.#reported >= REPORT_EVERY_MS) {
      this.#reported = time;
      this.limits.onProgress?.({ states: this.states, moves: this.moves, seconds });
    }
    if (seconds >= this.limits.maxSeconds) this.spent ??= 'maxSeconds';
    return !this.spent;
  }

  /** Counts one more state, if there is room and time for it. */
  takeState(): boolean {
    if (this.states >= this.limits.maxStates) this.spent ??= 'maxStates';
    if (this.hasTime()) this.states++;
    return !this.spent;
  }

  /** For a search that begins again. Its time runs on. */
  restart(): void {
    this.states = this.moves = 0;
    this.spent = undefined;
  }
}
