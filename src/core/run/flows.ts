import type { ActorOptions, AnyActor, AnyActorRef, AnyStateMachine } from 'xstate';
import type { FlowMachine } from '../flow/flow-machine.ts';
import type { FlowHost } from '../flow/slots.ts';
import type { App, Site } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import type { Result } from '../request.ts';
import { createHostedActor } from '../xstate/hosted-machine.ts';
import { aroundEvents } from '../xstate/internals.ts';
import { checkStarted, resultOf, runningAt } from './child-flows.ts';
import { commit, tellParams } from './commit.ts';
import { finishFlows } from './finish.ts';
import { withPlan } from './first-params.ts';
import { read, type Reading } from './read.ts';
import type { Once } from './receipt.ts';

/** The root flow's actor and all under it: reads them, moves them, and hands out their results. */
export class Flows {
  readonly actor: AnyActor;
  readonly #root: Site;
  readonly #host: FlowHost;
  readonly #results = new WeakMap<AnyActorRef, Once<Result<unknown>>[]>();
  /** Unset whenever an event has been delivered. */
  #reading: Reading | undefined;
  #senders: AnyActorRef[] = [];

  /** Every delivery of an event is handed to `around`. */
  constructor(
    { root }: App,
    host: FlowHost,
    options: ActorOptions<AnyStateMachine>,
    around: (deliver: () => void) => void,
  ) {
    this.#root = root;
    this.#host = host;
    this.actor = createHostedActor(root.child!.flow as FlowMachine, host, options);
    aroundEvents(this.actor.system, (deliver, source) =>
      around(() => {
        if (source) this.#senders.push(source);
        deliver();
        this.#reading = undefined;
      }),
    );
  }

  read(): Reading {
    return (this.#reading ??= read(this.#root, this.actor));
  }

  /** Begins a turn of the engine from a reading at rest. */
  resumeFrom(reading: Reading | undefined): void {
    this.#reading = reading;
    this.#senders = [];
  }

  /** Sends each flow that a draft closes its screen's `finish`. If there was any, returns what is left of the draft. */
  finish(draft: Draft): Draft | undefined {
    return finishFlows(draft, () => this.read());
  }

  /** Moves the flows to a draft. If one of them throws, the others are moved back. */
  move(planned: Draft): void {
    const draft = this.finish(planned) ?? planned;
    try {
      this.#commit(draft);
      checkStarted(planned, this.read());
    } catch (error) {
      this.#commit(Object.assign(new Draft(this.read().layout, draft.nextKey), { layout: draft.base }));
      throw error;
    }
    tellParams(planned, this.read());
  }

  /** Sets `result` when the flow at `site` ends. */
  watch(site: Site, result: Once<Result<unknown>>): void {
    const actor = runningAt(this.read(), site);
    if (actor) this.#results.set(actor, [...(this.#results.get(actor) ?? []), result]);
    // A flow that finishes as it starts is gone by now, but it was heard telling its parent.
    else result.set(resultOf(this.#senders.find((each) => (each as AnyActor).logic === site.child!.flow)));
  }

  /** Hands out the result of a flow that has ended. */
  deliver(actor: AnyActorRef): Result<unknown> {
    const result = resultOf(actor);
    for (const each of this.#results.get(actor) ?? []) each.set(result);
    return result;
  }

  #commit(draft: Draft): void {
    withPlan(this.#host, draft.layout, () => commit(draft, this.read()));
  }
}
