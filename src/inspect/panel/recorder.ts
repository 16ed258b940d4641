import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import type { NavigationEvent } from '../../core/index.ts';
import { activeStates, MOVE, transitionsOf, type InspectorPort } from '../../core/ports/inspector.ts';
import { together } from '../../core/ports/listen.ts';
import { Journey } from '../journey/journey.ts';

export const LOG_LIMIT = 100;

export interface Logged {
  /** Counts from 1, and goes on counting when old ones are dropped. */
  readonly number: number;
  readonly event: NavigationEvent;
}

/** The transitions that a flow took for one event, and the states that it was in before. */
export interface LastStep {
  readonly transitions: readonly AnyTransitionDefinition[];
  readonly before: readonly AnyStateNode[];
}

/** Keeps what a coordinator does not: its recent requests, each flow's last step, and the journey so far. */
export class Recorder {
  /** Newest first. */
  log: readonly Logged[] = [];
  readonly lastSteps: WeakMap<object, LastStep> = new WeakMap();
  readonly port: InspectorPort;
  readonly journey: Journey;
  readonly #listeners = new Set<() => void>();
  #version = 0;

  constructor(port: InspectorPort) {
    this.port = port;
    this.journey = new Journey(port);
  }

  /** Returns the function that stops recording. */
  start(): () => void {
    const { port } = this;
    const record = (event: NavigationEvent): void => {
      this.log = [{ number: (this.log[0]?.number ?? 0) + 1, event }, ...this.log.slice(0, LOG_LIMIT - 1)];
    };
    const tell = (): void => {
      this.#version++;
      for (const listener of this.#listeners) listener();
    };
    // The link that the app started at was opened before any component could listen.
    const latest = port.latest();
    if (latest && !this.log.length) record(latest);
    const stops = [this.journey.start(), port.on('navigate', record), port.on('rest', tell)];
    const steps = this.#watchSteps();
    tell();
    return together(...stops, () => steps.unsubscribe());
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Changes whenever the flows come to rest. */
  readonly getVersion = (): number => this.#version;

  #watchSteps(): { unsubscribe(): void } {
    const pending = new WeakMap<object, LastStep>();
    return this.port.actor.system.inspect((inspected) => {
      const actor = inspected.actorRef as AnyActorRef;
      const step = pending.get(actor);
      if (inspected.type === '@xstate.microstep') {
        const taken = transitionsOf(inspected).filter(({ eventType, target }) => eventType !== MOVE || target);
        const snapshot = actor.getSnapshot() as AnyMachineSnapshot;
        const transitions = [...(step?.transitions ?? []), ...taken];
        if (transitions.length) pending.set(actor, { transitions, before: activeStates(snapshot) });
      } else if (inspected.type === '@xstate.snapshot' && step) {
        pending.delete(actor);
        this.lastSteps.set(actor, step);
      }
    });
  }
}
