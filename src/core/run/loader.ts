import type { EntryGuard } from '../decide/guards.ts';
import type { Step } from '../request.ts';
import type { GateHost } from './gate.ts';
import type { Reading } from './read.ts';

/** What gives screens their data. An app, a server and the checker each have their own. */
export interface Loader extends Pick<GateHost, 'hold'> {
  /** Called as the flows come to rest. Returns the reading with its loads. */
  review(reading: Reading): Reading;
  /** Takes a check over from the engine, if it returns anything. */
  check?(guard: EntryGuard, input: object): (() => void) | undefined;
  /** Drops all that has been loaded, so that each entry starts again with no data. */
  forget(): void;
  preload(step: Step, key: number | undefined): void;
  /** With no key, every entry that has data. */
  reload(key?: number): void;
}
