// Exports that programs written for earlier releases call. Each has a short form that needs no import.
import type { EventObject } from 'xstate';
import type { Finish, Routing } from './flow/options.ts';

/** @deprecated A row's `route` and `localePrefix` work without it. */
export function routing(): Routing {
  return { '~kind': 'routing' };
}

/** @deprecated Give `finish` the event itself. */
export function finishWith<const Event extends EventObject>(event: Event): Finish<Event> {
  return { '~kind': 'finish', event };
}
