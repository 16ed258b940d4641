import type { AnyActor } from 'xstate';
import type { EntryGuard } from '../decide/guards.ts';
import type { Effects } from '../xstate/effects.ts';
import type { Report } from '../xstate/host.ts';
import { runActor } from './evaluate.ts';

/** Who waits for a check. */
export interface Asker {
  readonly actor: AnyActor;
  readonly report: Report;
  answer(type: 'check', isAllowed: boolean, isWanted: () => boolean): void;
}

/** Runs a guard's `check` as soon as effects may run. One that fails refuses. Returns the function that aborts it. */
export function startCheck(
  asker: Asker,
  effects: Pick<Effects, 'run'>,
  { site, rule }: EntryGuard,
  input: object,
): () => void {
  let stop: (() => void) | undefined;
  let isWanted = true;
  const answer = (output: unknown): void => asker.answer('check', !!output, () => isWanted);
  const fail = (error: unknown): void => {
    asker.report(error, { kind: 'guard' });
    answer(false);
  };
  effects.run(() => isWanted && (stop = runActor(site, rule.check!, input, asker.actor.clock, answer, fail)));
  return () => {
    isWanted = false;
    stop?.();
  };
}
