// What navchart/browser asks of the core: the members of `HistoryPort`, and these questions about one.
import { engineOf, type Coordinator } from '../coordinator.ts';
import { guardsOf } from '../decide/guards.ts';
import type { Intent } from '../decide/intent.ts';
import { machineOf, type Site } from '../flow/sites.ts';
import { afterBase } from '../links/address.ts';
import { sitesOf, visibleSites, type Layout } from '../plan/layout.ts';
import { placeOf, type Place } from '../plan/place.ts';
import type { Engine } from '../run/engine.ts';
import { holds, snapshotsFor } from '../run/evaluate.ts';
import { keeper, layoutToReturnTo, savePlace } from '../run/save-place.ts';
import type { HistoryPort } from './plugin.ts';

export type { Intent } from '../decide/intent.ts';
export { isSuccess } from '../run/receipt.ts';
export type { Connection, HistoryPort, Plugin, PluginParts } from './plugin.ts';

/** True when the path is outside the app's base, and so belongs to the host. */
export function isHostPath(coordinator: Coordinator, path: string): boolean {
  return !afterBase(path, engineOf(coordinator).links);
}

/** Says whether the user has just agreed to lose what is unsaved, so that the browser need not ask as well. */
export function setLeaving(coordinator: Coordinator, isLeaving: boolean): void {
  const engine = engineOf(coordinator);
  engine.schedule(() => (engine.page.isLeaving = isLeaving));
}

/** True when a leave guard would not let its screen go. */
export function hasUnsavedWork(port: HistoryPort): boolean {
  const { reading, ownGuards, report } = port as Engine;
  return (
    !port.page.isLeaving &&
    sitesOf(reading.layout, (site) => !!site.owner).some((site) =>
      guardsOf(reading.layout, site, -1, ownGuards).some((guard) => !holds(guard, snapshotsFor(reading), report)),
    )
  );
}

/** What is shown, less any running job or ended flow, to which nothing may return. */
export function stableLayout(port: HistoryPort): Layout {
  return layoutToReturnTo((port as Engine).reading);
}

/** The screens and flows that are on show because a guard diverted a request through them. */
export function divertSites(port: HistoryPort): Site[] {
  return (port as Engine).waiting.diverts.map(({ site }) => site);
}

/** What a reload should bring back, and where a diverted request was going. */
export function placesToSave(port: HistoryPort): { readonly place: Place; readonly resume: Place | undefined } {
  const { reading, waiting } = port as Engine;
  const intents = [...waiting.diverts, waiting.wait].map((each) => each?.request);
  const resumed = intents.find((request) => request && request.intent !== request.origin && request.intent.place);
  return { place: savePlace(reading), resume: resumed?.intent.place };
}

/** Whose the app's state is now, by the root flow's `owner`. Nothing when nobody is signed in, or it has none. */
export function ownerNow(port: HistoryPort): string | undefined {
  const { app, actor } = port as Engine;
  const owner = machineOf(app.root).flowOptions.owner?.({ context: actor.getSnapshot().context }) ?? undefined;
  if (owner === undefined || typeof owner === 'string' || typeof owner === 'number') return owner?.toString();
  throw new Error(`The \`owner\` of "${app.root.name}" must return an id, as a string or a number, or nothing.`);
}

/** Asks again for where a diverted request was going. */
export function resuming(place: Place): Intent {
  return { kind: 'start', place, keep: keeper(), source: 'start', animate: false };
}

/** Asks for a saved place. `onWithheld` is given what would have been on show, when a guard that diverts takes some away. */
export function restoring(
  place: Place,
  onProblem: (error: unknown) => void,
  onWithheld: (place: Place) => void,
): Intent {
  return {
    kind: 'restore',
    place,
    onProblem,
    keep: keeper(onProblem),
    onShorten({ layout, kept }, { rule, site }) {
      if (rule.divert && visibleSites(layout).includes(site))
        onWithheld(placeOf(layout, { keptBy: (flow) => kept.get(flow) }));
    },
  };
}
