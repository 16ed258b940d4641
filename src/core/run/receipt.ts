import type { Outcome, Receipt, Result } from '../request.ts';

/** A value that arrives once. Setting it again does nothing. */
export interface Once<T> {
  readonly promise: Promise<T>;
  readonly set: (value: T) => void;
}

export function once<T>(): Once<T> {
  let set!: (value: T) => void;
  return { promise: new Promise((resolve) => (set = resolve)), set };
}

export const DISMISSED: Result<never> = { status: 'dismissed' };

export class OpenReceipt implements Receipt<unknown> {
  outcome: Outcome | undefined;
  readonly #ending = once<Outcome>();
  readonly #flowEnding = once<Result<unknown>>();

  get settled(): Promise<Outcome> {
    return this.#ending.promise;
  }

  get result(): Promise<Result<unknown>> {
    return this.#flowEnding.promise;
  }

  get flowEnding(): Once<Result<unknown>> {
    return this.#flowEnding;
  }

  end(outcome: Outcome): void {
    this.#ending.set((this.outcome ??= outcome));
  }
}

export function isSuccess({ status }: Outcome): boolean {
  return status === 'done' || status === 'redirected';
}
