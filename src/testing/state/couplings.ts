// Which tabs and presented flows may be independent of the rest, as far as can be told without running them.
import type { AnyStateNode } from 'xstate';
import { contains, isWithin, machineOf, statesOf, type App, type Site } from '../../core/internal.ts';
import { transitionsOf } from '../model/charts.ts';

/** The site and all that lies in it. */
export function sitesIn({ sites }: App, site: Site): readonly Site[] {
  return sites.slice(site.order, site.end);
}

/** True for a guard that is, or is made of, `stateIn`. */
function readsStates(guard: unknown): boolean {
  const { stateValue, guards = [] } = (guard ?? {}) as { stateValue?: unknown; guards?: unknown[] };
  return stateValue !== undefined || guards.some(readsStates);
}

/** Why the rest of the tab's chart may depend on which of the tab's states are active. */
function watcherOf(tab: Site): string | undefined {
  const { root, implementations } = machineOf(tab.owner!);
  const states = statesOf(root);
  const transitions = states.flatMap(transitionsOf);
  const actions = [
    ...Object.values(implementations.actions),
    ...states.flatMap(({ entry, exit }) => [...entry, ...exit]),
    ...transitions.flatMap((each) => each.actions),
  ];
  if ([...transitions.map(({ guard }) => guard), ...Object.values(implementations.guards)].some(readsStates))
    return 'its chart uses `stateIn`';
  if (actions.some((action) => typeof action === 'function' && 'collect' in action))
    return 'its chart uses `enqueueActions`, which can check any state';
  return states.some(({ always }) => always?.length) ? 'its chart has an `always`, which sees every event' : undefined;
}

/** Why the tab may read or write the context of the flow that declares it, or be entered or left by a transition. */
function couplingToChart(app: App, tab: Site): string | undefined {
  const own = sitesIn(app, tab).filter(({ owner }) => owner === tab.owner);
  const guarded = own.find(({ enter, leave }) => enter.length || leave.length);
  if (guarded) return `"${guarded.name}" has the guard "${[...guarded.enter, ...guarded.leave][0]!.name}"`;
  const assigning = own.find(({ options }) => options.assign ?? options.finish ?? options.onDismiss);
  if (assigning) return `the row of "${assigning.name}" assigns to its flow or sends it an event`;

  const inside = statesOf(tab.state);
  const isPlain = (state: AnyStateNode): boolean =>
    state.type !== 'final' &&
    ![state.config.entry, state.config.exit].some((actions) => [actions ?? []].flat().length) &&
    (state === tab.state || state.invoke.every(({ input }) => typeof input !== 'function')) &&
    transitionsOf(state).every(({ guard, actions }) => !guard && !actions.length);
  const busy = inside.find((state) => !isPlain(state));
  if (busy) return `its state "${busy.key}" has guards, actions or input, or is final`;
  const crossing = statesOf(machineOf(tab.owner!).root)
    .flatMap(transitionsOf)
    .find(({ source, target = [], reenter }) =>
      target.some(
        (each) => contains(tab.state, each) !== contains(tab.state, source) || (reenter && source === tab.state),
      ),
    );
  if (crossing) return `the transition on "${crossing.eventType}" leads into or out of it`;
  return inside.length > 1 ? watcherOf(tab) : undefined;
}

/** True when a request can take the site away. */
export function isRemovable(site: Site): boolean {
  return site.chain.some(
    (each) =>
      each.rest ||
      each.parent?.children.some(
        ({ isInitial, kind, options }) =>
          !isInitial && kind !== 'path' && !options.present && !each.parent!.options.tabs,
      ),
  );
}

/** Why a guard may send a request across the part's edge. */
function couplingByGuard(app: App, part: Site): string | undefined {
  const isInside = (site: Site): boolean => isWithin(site, part) && (site !== part || part.kind === 'tab');
  const hasLeaveGuards = sitesIn(app, part).some(({ leave }) => leave.length);
  for (const site of app.sites) {
    for (const { name, redirect, divert } of site.enter) {
      const target = redirect ?? divert;
      const targets = typeof target === 'string' ? (app.named.get(target) ?? []) : [];
      const crosses = isInside(site) ? targets.length && !targets.some(isInside) : targets.some(isInside);
      if (crosses || (typeof target === 'function' && (isInside(site) || hasLeaveGuards)))
        return `the guard "${name}" can lead into or out of it`;
    }
  }
  return undefined;
}

/** True when a history state can bring the site back as it was. */
export function isRemembered(site: Site): boolean {
  return site.chain.some(({ state }) => {
    for (let holder = state.parent; holder; holder = holder.parent)
      if (Object.values(holder.states).some(({ type }) => type === 'history')) return true;
    return false;
  });
}

/** Why the part may come back from a reload, or from a history state, in a way that depends on the rest. */
function couplingByMemory(part: Site, hasInputAfterReload: boolean): string | undefined {
  const flows = part.chain.filter((site) => site.child && site !== part).map(machineOf);
  if (isRemembered(part)) return 'a history state remembers it';
  const isFed = part.state.invoke.some(({ input }) => typeof input === 'function');
  const isKept = hasInputAfterReload || flows.some(({ flowOptions }) => flowOptions.keep);
  return isFed && isKept ? 'its input can read context that survives a reload' : undefined;
}

/** Why a tab or a presented flow must be explored together with the rest, or nothing if it need not. */
export function couplingOf(app: App, part: Site, hasInputAfterReload: boolean): string | undefined {
  const inside = sitesIn(app, part);
  if (part.kind === 'tab') {
    if (part.parent!.chain.some(({ kind }) => kind === 'tab')) return 'it lies in another tab';
    const barred =
      isRemovable(part) && inside.find(({ options }) => options.back === false || options.returnable === false);
    if (barred) return `"${barred.name}" can bar the way back out of the tabs`;
  } else {
    const guarded = inside.find(({ leave }) => leave.length);
    if (guarded) return `"${guarded.name}" can refuse to close, with the guard "${guarded.leave[0]!.name}"`;
  }
  return (
    (part.kind === 'tab' ? couplingToChart(app, part) : undefined) ??
    couplingByGuard(app, part) ??
    couplingByMemory(part, hasInputAfterReload)
  );
}
