// A key of context that nothing reads cannot change what happens, so states leave it out (state/context-values.ts).
// Every read is seen. Once a key that was left out has one, states that differ in it have been taken for one.
import type { ContextKeys } from '../model/context-keys.ts';
import type { Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import { Restart } from '../state/restart.ts';

export class UnreadContext implements Reduction {
  readonly #keys: ContextKeys;

  constructor(search: Search) {
    this.#keys = search.stepper.samples.spy.keys;
  }

  onMove(): void {
    this.catchUp();
  }

  catchUp(): void {
    if (this.#keys.isOutdated) throw new Restart();
  }
}
