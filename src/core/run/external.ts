import type { ExternalHost, FlowMachine } from '../flow/flow-machine.ts';
import type { External } from '../flow/options.ts';
import { machineOf } from '../flow/sites.ts';
import { isShallowEqual, type Params } from '../params.ts';
import { MOVE, type Move } from '../xstate/hosted-machine.ts';
import type { Reading } from './read.ts';

/** Keeps the keys of context that flows declare `external` equal to their sources. */
export class ExternalValues {
  readonly #memory: { external?: Params | undefined };
  readonly #host: Pick<ExternalHost, 'effects' | 'report'>;
  readonly #onChange: () => void;
  readonly #subscriptions = new Map<External<unknown>, ReturnType<NonNullable<External<unknown>['subscribe']>>>();

  constructor(
    memory: { external?: Params | undefined },
    host: Pick<ExternalHost, 'effects' | 'report'>,
    onChange: () => void,
  ) {
    this.#memory = memory;
    this.#host = host;
    this.#onChange = onChange;
  }

  /** Gives values by their keys, in place of any `get`. The flows have them from the engine's next turn. */
  feed(values: Params): void {
    this.#memory.external = { ...this.#memory.external, ...values };
  }

  /** What in a flow's context is out of date, if anything. */
  changesFor({ flowOptions }: FlowMachine, context: Params): Params | undefined {
    const fed = this.#memory.external ?? {};
    let changes: Params | undefined;
    for (const [key, source] of Object.entries(flowOptions.external ?? {})) {
      try {
        const value = Object.hasOwn(fed, key) ? fed[key] : source?.get ? source.get() : context[key];
        // A selector often makes a new object of the same values.
        if (!isShallowEqual(value, context[key])) changes = { ...changes, [key]: value };
      } catch (error) {
        this.#host.report(error, { kind: 'subscriber' });
      }
    }
    return changes;
  }

  /** Reads the sources now, since the app's own subscriber may be told of a change, and navigate, before this one is. */
  update({ flows }: Reading): void {
    for (const [site, { actor }] of flows) {
      if (!machineOf(site).flowOptions.external) continue;
      const { status, context } = actor.getSnapshot();
      const assigned = status === 'active' && this.changesFor(machineOf(site), context);
      if (assigned) actor.send({ type: MOVE, targets: [], entered: {}, changed: {}, assigned } satisfies Move);
    }
  }

  /** Subscribes to the sources of the flows that are running, once each. */
  watch({ flows }: Reading): void {
    for (const site of flows.keys()) {
      for (const source of Object.values(machineOf(site).flowOptions.external ?? {})) {
        if (!source?.subscribe || this.#subscriptions.has(source)) continue;
        this.#subscriptions.set(source, undefined);
        this.#host.effects.run(() => {
          try {
            this.#subscriptions.set(source, source.subscribe!(this.#onChange));
          } catch (error) {
            this.#host.report(error, { kind: 'subscriber' });
          }
        });
      }
    }
  }

  stop(): void {
    for (const subscription of this.#subscriptions.values()) {
      if (typeof subscription === 'function') subscription();
      else subscription?.unsubscribe?.();
    }
    this.#subscriptions.clear();
  }
}
