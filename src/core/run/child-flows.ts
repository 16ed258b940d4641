import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import type { Site } from '../flow/sites.ts';
import type { Result } from '../request.ts';
import type { Reading } from './read.ts';
import { DISMISSED, type Once } from './receipt.ts';

interface Child {
  readonly site: Site;
  readonly key: number;
  readonly parent: AnyActorRef;
  readonly results: Once<Result<unknown>>[];
}

export function resultOf(actor: AnyActorRef | undefined): Result<unknown> {
  const snapshot = actor?.getSnapshot() as AnyMachineSnapshot | undefined;
  return snapshot?.status === 'done' ? { status: 'finished', output: snapshot.output } : DISMISSED;
}

/** Watches child flows from their start to their end, and delivers each ending once. */
export class ChildFlows {
  /** Called with the key of a child flow that reached its final state, or of a divert that was closed. */
  readonly onFinish: Set<(key: number) => void> = new Set();
  readonly #running = new Map<AnyActorRef, Child>();

  /** Returns the results to be set when the flow at `site` ends, or nothing if it is not running. */
  watch({ layout, flows }: Reading, site: Site): Child['results'] | undefined {
    const actor = flows.get(site)?.actor;
    if (actor && !this.#running.has(actor) && flows.get(site)!.snapshot.status === 'active') {
      this.#running.set(actor, {
        site,
        key: layout.get(site)!.key,
        parent: flows.get(site.owner!)!.actor,
        results: [],
      });
    }
    return actor && this.#running.get(actor)?.results;
  }

  /** True when it told a parent of a dismissal, which makes the reading out of date. */
  review(reading: Reading): boolean {
    for (const site of reading.flows.keys()) if (site.owner) this.watch(reading, site);
    for (const [actor, { site, key, parent, results }] of this.#running) {
      const running = reading.flows.get(site);
      if (running?.actor === actor && running.snapshot.status === 'active') continue;
      this.#running.delete(actor);
      const result = resultOf(actor);
      for (const each of results) each.set(result);
      if (result !== DISMISSED) this.finish(key);
      else if (site.options.onDismiss && parent.getSnapshot().status === 'active') {
        parent.send(site.options.onDismiss);
        return true;
      }
    }
    return false;
  }

  finish(key: number): void {
    for (const listener of this.onFinish) listener(key);
  }

  close(): void {
    for (const { results } of this.#running.values()) for (const each of results) each.set(DISMISSED);
    this.#running.clear();
  }
}
