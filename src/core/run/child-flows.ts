import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import { isLevel, isWithin, ownerOf, type Site } from '../flow/sites.ts';
import { Invalid } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { screensOf, sitesOf } from '../plan/layout.ts';
import type { Result } from '../request.ts';
import { activeStates } from '../xstate/internals.ts';
import type { Reading } from './read.ts';
import { DISMISSED } from './receipt.ts';

export function resultOf(actor: AnyActorRef | undefined): Result<unknown> {
  const snapshot = actor?.getSnapshot() as AnyMachineSnapshot | undefined;
  return snapshot?.status === 'done' ? { status: 'finished', output: snapshot.output } : DISMISSED;
}

/** The actor of the flow at `site`, while it runs. */
export function runningAt({ flows }: Reading, site: Site): AnyActorRef | undefined {
  const flow = flows.get(site);
  return flow?.snapshot.status === 'active' ? flow.actor : undefined;
}

/** The sites of the flows that ran in one reading and no longer do in the next. */
export function endedFlows(before: Reading, now: Reading): Site[] {
  return [...before.flows.keys()].filter(
    (site) => runningAt(before, site) && runningAt(before, site) !== runningAt(now, site),
  );
}

/** True when a flow that the site holds waits for a service or a timer, which may lead to a screen. */
function isAtWork({ flows }: Reading, site: Site): boolean {
  return [...flows].some(
    ([flow, { snapshot }]) =>
      isWithin(flow, site) && activeStates(snapshot).some(({ invoke, after }) => invoke.length + after.length > 0),
  );
}

/**
 * The mistake, if a flow or a panel that has just opened shows nothing. One that is invoked on its parent's stack may
 * work first, while the parent's screen stays on show.
 */
export function blankError(reading: Reading, site: Site): Invalid | undefined {
  const { layout } = reading;
  const isOpen = site.kind === 'stack' ? layout.has(site) : !!site.rest && !!runningAt(reading, site);
  if (!isOpen || screensOf(layout, site.stack).some((screen) => isWithin(screen, site))) return undefined;
  if (site.kind === 'stack')
    return new Invalid(`"${site.name}" has no screen of its own. Push one that its \`stack\` lists.`);
  if (!site.options.present && !isLevel(site) && isAtWork(reading, site)) return undefined;
  return new Invalid(
    `"${site.name}" has nothing to show: the flow "${site.child!.flow.id}" starts with no screen. Make a screen its initial state, or go to one of its screens.`,
  );
}

/** Throws when a flow that a committed draft has started has failed to, or is its target and shows nothing. */
export function checkStarted(draft: Draft, reading: Reading): void {
  for (const site of sitesOf(draft.layout, (each) => !!each.child && !draft.isKept(each))) {
    const snapshot = reading.flows.get(site)?.snapshot;
    const cause: unknown = snapshot?.error;
    if (snapshot?.status === 'error')
      throw new Invalid(`"${site.name}" could not start: ${cause instanceof Error ? cause.message : String(cause)}`);
    const error = site === draft.target && blankError(reading, site);
    if (error) throw error;
  }
}

/** True when the chart has not stayed at the target of a committed draft, as with `always` or a flow that ends at once. */
export function hasMovedOn({ target, layout }: Draft, reading: Reading): boolean {
  const site = target && ownerOf(target);
  return !!site && layout.has(site) && (site.child ? !runningAt(reading, site) : !reading.layout.has(site));
}
