// Runs the app's own code for the gate: its guards, and the actors that it waits for.
import { type Params } from '../params.ts';
import { createActor, type AnyActor, type AnyActorLogic, type AnyMachineSnapshot } from 'xstate';
import type { EntryGuard } from '../decide/guards.ts';
import type { Scene } from '../decide/plan.ts';
import type { ScreenArgs } from '../flow/options.ts';
import { machineOf, type Site } from '../flow/sites.ts';
import { readAddress } from '../links/address.ts';
import type { Draft } from '../plan/draft.ts';
import { withFullNames } from '../plan/full-names.ts';
import type { Step } from '../request.ts';
import type { Report } from '../xstate/host.ts';
import { evaluateGuard } from '../xstate/internals.ts';
import { preview } from './commit.ts';
import { snapshotAt, type Reading } from './read.ts';
import { relativeTo, stepTo } from './signals.ts';

/** Gives the snapshot that a guard judges. */
export type SnapshotFor = (guard: Pick<EntryGuard, 'site' | 'index' | 'isLeaving'>) => AnyMachineSnapshot;

/** A leave guard judges its flow as it is, and an enter guard as it would be with the screens under its own entered. */
export function snapshotsFor(reading: Reading, draft?: Draft): SnapshotFor {
  // All the entries of a path are judged by one snapshot, and a link can hold thousands.
  let last: { readonly upTo: Site; readonly snapshot: AnyMachineSnapshot } | undefined;
  return ({ site, index, isLeaving }) => {
    if (isLeaving || !draft) return snapshotAt(reading, site);
    const upTo = index < 0 ? site.parent! : site;
    if (last?.upTo !== upTo) last = { upTo, snapshot: preview(draft, reading, site.owner!, upTo) };
    return last.snapshot;
  };
}

export function argsOf(guard: EntryGuard, snapshotFor: SnapshotFor): ScreenArgs<Params, Params> {
  return { context: snapshotFor(guard).context, params: guard.params };
}

/** Runs the synchronous part of a guard. One that throws is reported and counts as refusing. */
export function holds(entryGuard: EntryGuard, snapshotFor: SnapshotFor, report: Report): boolean {
  const { guard, check, name } = entryGuard.rule;
  if (!guard) return !!check;
  try {
    const verdict: unknown =
      typeof guard === 'string'
        ? evaluateGuard(snapshotFor(entryGuard), guard, entryGuard.params)
        : guard(argsOf(entryGuard, snapshotFor));
    if (verdict instanceof Promise)
      throw new Error(`The guard "${name}" returned a promise. Use \`check\` for async guards.`);
    return !!verdict;
  } catch (error) {
    report(error, { kind: 'guard' });
    return false;
  }
}

/** Where a guard's `redirect` leads. `url` is what was asked for. */
export function redirectOf(guard: EntryGuard, snapshotFor: SnapshotFor, scene: Scene, url: string): Step {
  const { redirect } = guard.rule;
  const to = typeof redirect === 'function' ? redirect({ ...argsOf(guard, snapshotFor), url }) : { screen: redirect! };
  if (typeof to !== 'string') return withFullNames(guard.screen.owner, stepTo(to));
  try {
    readAddress(to, scene.links, () => url);
    return relativeTo(url, stepTo(to));
  } catch {
    // Anyone can write a link whose `?next=` names another site.
    return stepTo(scene.base || '/');
  }
}

/** Runs an actor that the site's flow names, on the app's clock. Returns the function that aborts it. */
export function runActor(
  site: Site,
  name: string,
  input: object,
  clock: AnyActor['clock'],
  onDone: (output: unknown) => void,
  onError: (error: unknown) => void,
): () => void {
  const actor = createActor(machineOf(site.owner!).implementations.actors[name] as AnyActorLogic, {
    input,
    clock,
    src: name,
  });
  const subscription = actor.subscribe({ complete: () => onDone(actor.getSnapshot().output), error: onError });
  actor.start();
  return () => {
    subscription.unsubscribe();
    actor.stop();
  };
}
