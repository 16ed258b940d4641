import type { Outcome, Receipt, Result } from '../request.ts';

/** A value that arrives once. Its promise is made only for a caller who asks. */
export class Once<T> {
  value: T | undefined;
  #promise?: Promise<T>;
  #resolve?: (value: T) => void;

  get promise(): Promise<T> {
    return (this.#promise ??= new Promise((resolve) => (this.value ? resolve(this.value) : (this.#resolve = resolve))));
  }

  set(value: T): void {
    this.value ??= value;
    this.#resolve?.(this.value);
  }
}

export const DISMISSED: Result<never> = { status: 'dismissed' };

export class OpenReceipt implements Receipt<unknown> {
  outcome: Outcome | undefined;
  readonly #ending = new Once<Outcome>();
  readonly #flowEnding = new Once<Result<unknown>>();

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
