import type { AnyActor } from 'xstate';
import type { EntryGuard } from '../decide/guards.ts';
import { fallbackOf, type App } from '../flow/sites.ts';
import type { Step } from '../request.ts';
import type { Effects } from '../xstate/effects.ts';
import type { Report } from '../xstate/host.ts';
import { runActor } from './evaluate.ts';
import { NotFound, Redirect } from './signals.ts';

/** What a held request is told: whether it may go on, that there is no such thing, or where to go in its place. */
export type Reply = boolean | 'notFound' | readonly Step[];

/** Who waits for a check. */
export interface Asker {
  readonly app: App;
  readonly actor: AnyActor;
  readonly report: Report;
  answer(type: 'check', reply: Reply, isWanted: () => boolean): void;
}

/** The reply that an error stands for, if it is one that `notFound` or `redirect` made. */
export function replyOf(app: App, error: unknown): Exclude<Reply, boolean> | undefined {
  if (error instanceof Redirect) return [error.step];
  // With no not-found screen to show, finding nothing is a failure like any other.
  return error instanceof NotFound && fallbackOf(app) ? 'notFound' : undefined;
}

/** Runs a guard's `check` as soon as effects may run. One that fails refuses. Returns the function that aborts it. */
export function startCheck(
  asker: Asker,
  effects: Pick<Effects, 'run'>,
  { site, rule, isLeaving }: EntryGuard,
  input: object,
): () => void {
  let stop: (() => void) | undefined;
  let isWanted = true;
  const answer = (reply: Reply): void => asker.answer('check', reply, () => isWanted);
  const fail = (error: unknown): void => {
    const reply = !isLeaving && replyOf(asker.app, error);
    if (!reply) asker.report(error, { kind: 'guard' });
    answer(reply ?? false);
  };
  effects.run(() => {
    if (isWanted) stop = runActor(site, rule.check!, input, asker.actor.clock, (output) => answer(!!output), fail);
  });
  return () => {
    isWanted = false;
    stop?.();
  };
}
