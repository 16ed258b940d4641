import type { AnyActorRef, AnyEventObject, InspectionEvent } from 'xstate';
import { transitionsOf, type Eavesdropper, type KeptAction } from '../../core/ports/model.ts';
import type { Spy } from './spy.ts';
import { timersAfter, type Clock, type Timer } from './timers.ts';
import type { Trace } from './trace.ts';
import { isFlow } from './work.ts';

interface Notes {
  readonly trace: Trace;
  readonly clock: Clock;
  timers: readonly Timer[];
}

/** Writes what the actors of a run do into its trace and its timers. */
export class Listener implements Eavesdropper {
  readonly #run: Notes;
  readonly #spy: Spy;

  constructor(run: Notes, spy: Spy) {
    this.#spy = spy;
    this.#run = run;
  }

  inspect(event: InspectionEvent): void {
    const run = this.#run;
    if (event.type === '@xstate.action') run.timers = timersAfter(run.timers, run.clock, event);
    if (event.type !== '@xstate.microstep') return;
    const { transitions, events } = run.trace;
    const actor = event.actorRef as AnyActorRef;
    transitions.push(...transitionsOf(event));
    if (!events.some((sent) => sent.event === event.event)) events.push({ from: actor, to: actor, event: event.event });
  }

  onSend(from: AnyActorRef | undefined, to: AnyActorRef, event: AnyEventObject): void {
    this.#run.trace.events.push({ from, to, event });
  }

  onRead(stepping: AnyActorRef | undefined, of: AnyActorRef | string): void {
    const from = stepping ?? this.#spy.caller;
    if (!from) return;
    const isOfFlow = typeof of === 'string' || isFlow(of);
    if (isOfFlow) this.#run.trace.reads.push({ from, of });
    if (typeof of !== 'string') this.#spy.onSnapshot(of, isOfFlow);
  }

  onAction(action: KeptAction): void {
    this.#run.trace.actions.push(action);
  }
}
