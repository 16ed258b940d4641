import type { NavigationEvent, Outcome } from '../request.ts';
import { frontEntry, type Tree } from '../tree.ts';
import { isSuccess, type OpenReceipt } from './receipt.ts';
import type { Request } from './waiting.ts';

/** A request that has ended or been diverted, and has yet to be told of. */
export interface Ending {
  readonly request: Pick<Request, 'origin' | 'onEnd'>;
  readonly outcome: Outcome;
  /** Missing while the request goes on. */
  readonly receipt?: OpenReceipt | undefined;
}

export function eventOf({ request, outcome }: Ending, before: Tree, after: Tree): NavigationEvent {
  const { source = 'code', steps = [], animate = true, transition } = request.origin;
  const to = frontEntry(isSuccess(outcome) ? after : before);
  return { from: frontEntry(before), to, source, outcome, steps, animate, transition };
}
