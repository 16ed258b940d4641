import type { EntryGuard } from '../decide/guards.ts';
import type { Scene } from '../decide/plan.ts';
import { isWithin, type Site } from '../flow/sites.ts';
import { Draft } from '../plan/draft.ts';
import { isKept, sitesOf } from '../plan/layout.ts';
import { placeOf } from '../plan/place.ts';
import type { FlowHost } from '../flow/slots.ts';
import { blankError, endedFlows, runningAt } from './child-flows.ts';
import type { Flows } from './flows.ts';
import type { Gate } from './gate.ts';
import { evict, findLapse, needsSuccessor } from './lapses.ts';
import { addTurn } from './loops.ts';
import type { Reading } from './read.ts';
import { DISMISSED } from './receipt.ts';
import { createRequest } from './waiting.ts';

const MAX_TURNS = 100;

/** What settling acts on. */
export interface Unsettled {
  readonly scene: Scene;
  readonly flows: Flows;
  readonly gate: Gate;
  readonly host: FlowHost;
  /** The sites that the gate has let in since the flows were last at rest. */
  readonly admitted: ReadonlySet<Site>;
  /** Moves the flows to a draft that has not met the gate. */
  readonly move: (draft: Draft) => void;
  /** Says that the child flow with this key has reached its final state. */
  readonly finish: (key: number) => void;
}

/**
 * Follows up what the flows have done since `shown`, until there is nothing more to follow up: child flows that ended,
 * enter guards that lapsed, diverts that closed and services that were held. True when a guard took a screen away.
 */
export function settle(
  { scene, flows, gate, host, admitted, finish, move }: Unsettled,
  shown: Reading | undefined,
): boolean {
  let turns: readonly string[] = [];
  let seen = shown;
  let hasLapsed = false;
  const turn = (kind: string, name: string): true => ((turns = addTurn(turns, name, MAX_TURNS, kind)), true);
  const draftOf = ({ layout }: Reading): Draft => new Draft(layout, host.nextKey);
  const isUnjudged = (site: Site): boolean =>
    !admitted.has(site) && !(shown && isKept(shown.layout, flows.read().layout, site));

  const deliverEndings = (now: Reading): boolean => {
    const before = seen ?? now;
    seen = now;
    const dismissed = endedFlows(before, now).filter((site) => {
      const isDismissed = flows.deliver(before.flows.get(site)!.actor) === DISMISSED;
      if (!isDismissed) finish(before.layout.get(site)!.key);
      return isDismissed && site.options.onDismiss;
    });
    for (const { name, owner, options } of dismissed) {
      const parent = before.flows.get(owner!)!.actor;
      if (parent.getSnapshot().status === 'active' && turn('onDismiss', name)) parent.send(options.onDismiss!);
    }
    return dismissed.length > 0;
  };

  // A child flow that has ended is closed, even if its parent's `onDone` has no target.
  const closeEnded = (now: Reading): boolean => {
    const [ended] = sitesOf(now.layout, (site) => !!site.child && !!site.rest && !runningAt(now, site));
    return !!ended && close(now, ended);
  };

  // A transition has no outcome to be invalid in.
  const closeBlank = (now: Reading): boolean =>
    sitesOf(now.layout, (site) => !!site.options.present && !(shown && isKept(shown.layout, now.layout, site))).some(
      (site) => {
        const error = blankError(now, site);
        if (error) host.report(error, { kind: 'request' });
        return !!error && close(now, site);
      },
    );

  const close = (now: Reading, ended: Site): true => {
    turn('Ending', ended.name);
    const draft = draftOf(now);
    draft.remove(ended);
    draft.tidy();
    flows.move(draft);
    return true;
  };

  // No leave guard is asked. A screen that a transition entered is then requested, so that its guard can have its say.
  const takeAway = (now: Reading, guard: EntryGuard | undefined): boolean => {
    const isNew = guard && isUnjudged(guard.site);
    const draft = guard && evict(scene, now, guard, draftOf(now), isNew && !hasLapsed ? shown?.layout : undefined);
    if (!draft) return false;
    turn('Redirect', guard.site.name);
    move(draft);
    hasLapsed ||= !isNew;
    if (isNew && !needsSuccessor(guard)) {
      const place = placeOf(now.layout, { includes: (tab) => isWithin(guard.site, tab) });
      gate.run(createRequest({ kind: 'resume', place, guardMode: 'verb', source: 'flow' }));
    }
    return true;
  };

  try {
    for (;;) {
      const now = flows.read();
      if (
        deliverEndings(now) ||
        closeEnded(now) ||
        closeBlank(now) ||
        takeAway(now, findLapse(now, shown, isUnjudged, host.report))
      )
        continue;
      const divert = gate.review();
      if (divert) turn('Divert', divert.site.name);
      else if (host.effects.startHeldServices())
        turn('Service', sitesOf(now.layout, ({ enter }) => enter.length > 0).at(-1)?.name ?? scene.app.root.name);
      else if (!gate.runQueued()) break;
    }
  } catch (error) {
    host.report(error, { kind: 'guard' });
    host.effects.startHeldServices();
  }
  return hasLapsed;
}
