import type { AnyActorRef, AnyEventObject, InspectionEvent } from 'xstate';
import { transitionsOf, type Eavesdropper, type KeptAction } from '../../core/ports/model.ts';
import { timersAfter, type Timer } from './timers.ts';
import type { Trace } from './trace.ts';

interface Notes {
  readonly trace: Trace;
  timers: readonly Timer[];
}

/** Writes what the actors of a run do into its trace and its timers. */
export class Listener implements Eavesdropper {
  readonly #run: Notes;

  constructor(run: Notes) {
    this.#run = run;
  }

  inspect(event: InspectionEvent): void {
    const run = this.#run;
    if (event.type === '@xstate.action') run.timers = timersAfter(run.timers, event);
    if (event.type !== '@xstate.microstep') return;
    const { transitions, events } = run.trace;
    const actor = event.actorRef as AnyActorRef;
    transitions.push(...transitionsOf(event));
    if (!events.some((sent) => sent.event === event.event)) events.push({ from: actor, to: actor, event: event.event });
  }

  onSend(from: AnyActorRef | undefined, to: AnyActorRef, event: AnyEventObject): void {
    this.#run.trace.events.push({ from, to, event });
  }

  onRead(from: AnyActorRef, of: AnyActorRef): void {
    this.#run.trace.reads.push({ from, of });
  }

  onLookUp(from: AnyActorRef, of: string): void {
    this.#run.trace.reads.push({ from, of });
  }

  onAction(action: KeptAction): void {
    this.#run.trace.actions.push(action);
  }
}
