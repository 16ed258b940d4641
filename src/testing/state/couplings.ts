// Which tabs and presented flows may be independent of the rest, as far as can be told without running them.
import type { AnyStateNode } from 'xstate';
import { contains, isWithin, machineOf, statesOf, type App, type Site } from '../../core/internal.ts';
import { hasHandler, transitionsOf } from '../model/charts.ts';
import { actionsOf } from '../model/probe.ts';

/** The site and all that lies in it. */
export function sitesIn(site: Site): readonly Site[] {
  return site.all.slice(site.order, site.end);
}

/** True for a guard that is, or is made of, `stateIn`. */
function readsStates(guard: unknown): boolean {
  const { stateValue, guards = [] } = (guard ?? {}) as { stateValue?: unknown; guards?: unknown[] };
  return stateValue !== undefined || guards.some(readsStates);
}

/** Why the rest of a chart may depend on which of a part's states are active. */
function watcherOf(part: Site): string | undefined {
  const { root, implementations } = machineOf(part.owner!);
  const states = statesOf(root);
  const guards = [...states.flatMap(transitionsOf).map(({ guard }) => guard), ...Object.values(implementations.guards)];
  const actions = [...Object.values(implementations.actions), ...states.flatMap(actionsOf)];
  if (guards.some(readsStates)) return 'its chart uses `stateIn`';
  if (actions.some((action) => typeof action === 'function' && 'collect' in action))
    return 'its chart uses `enqueueActions`, which can check any state';
  const hasEvents = statesOf(part.state).length > 1 || part.state.transitions.size > 0;
  return hasEvents && states.some(({ always }) => always?.length)
    ? 'its chart has an `always`, which sees every event'
    : undefined;
}

const hasActions = ({ config }: AnyStateNode): boolean => [config.entry ?? [], config.exit ?? []].flat().length > 0;

/** Why the part may read or write the context of the flow that declares it. Whoever opens a presentation meets its own guards. */
function couplingToContext(part: Site): string | undefined {
  const own = sitesIn(part).filter(({ owner }) => owner === part.owner);
  const isMetOutside = (site: Site): boolean =>
    site === part && !!part.options.present && part.enter.every(({ check, divert }) => !check && !divert);
  const guarded = own.find((site) => (site.enter.length > 0 && !isMetOutside(site)) || site.leave.length > 0);
  if (guarded) return `"${guarded.name}" has the guard "${[...guarded.enter, ...guarded.leave][0]!.name}"`;
  const assigning = own.find(({ options }) => options.assign ?? options.finish ?? options.onDismiss ?? options.input);
  if (assigning) return `the row of "${assigning.name}" reads its flow, assigns to it or sends it an event`;

  const isPlain = (state: AnyStateNode): boolean =>
    state.type !== 'final' &&
    !hasActions(state) &&
    (state === part.state || state.invoke.every(({ input }) => typeof input !== 'function')) &&
    transitionsOf(state).every(({ guard, actions }) => !guard && !actions.length);
  const busy = statesOf(part.state).find((state) => !isPlain(state));
  return busy && `its state "${busy.key}" has guards, actions or input, or is final`;
}

/** Why the tab may depend on the chart that declares it, or be entered or left by a transition. */
function couplingToChart(tab: Site): string | undefined {
  const crossing = statesOf(machineOf(tab.owner!).root)
    .flatMap(transitionsOf)
    .find(({ source, target = [], reenter }) =>
      target.some(
        (each) => contains(tab.state, each) !== contains(tab.state, source) || (reenter && source === tab.state),
      ),
    );
  return (
    couplingToContext(tab) ??
    (crossing && `the transition on "${crossing.eventType}" leads into or out of it`) ??
    (statesOf(tab.state).length > 1 ? watcherOf(tab) : undefined)
  );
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
  const hasLeaveGuards = sitesIn(part).some(({ leave }) => leave.length);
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
function isRemembered(site: Site): boolean {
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
  const inside = sitesIn(part);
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
    (part.kind === 'tab' ? couplingToChart(part) : undefined) ??
    couplingByGuard(app, part) ??
    couplingByMemory(part, hasInputAfterReload)
  );
}

/**
 * True for a presentation that comes and goes with no trace in the flow that declares it. Like a tab, it can then be
 * explored over any one state of the rest, and the rest as if it were closed.
 */
export function isSelfContained(app: App, part: Site, hasInputAfterReload: boolean): boolean {
  const { rest, state } = part;
  if (!rest || rest.parent !== state.parent || rest.type !== 'atomic') return false;
  const isRestIdle =
    !hasActions(rest) &&
    rest.invoke.length + rest.after.length + (rest.always?.length ?? 0) === 0 &&
    // While it is not active, a handler further up would take its events.
    [...rest.transitions.keys()].every((type) => !hasHandler(rest.parent, type));
  const leadsOnlyToRest = statesOf(state)
    .flatMap(transitionsOf)
    .every(({ target = [], reenter }) => !reenter && target.every((each) => each === rest || contains(state, each)));
  const isLedToByGuard = app.sites.some(({ enter }) =>
    enter.some(({ redirect, divert }) => (redirect ?? divert) === part.name),
  );
  const coupling = (): string | undefined =>
    couplingToContext(part) ??
    watcherOf(part) ??
    couplingByGuard(app, part) ??
    couplingByMemory(part, hasInputAfterReload);
  return isRestIdle && leadsOnlyToRest && !isLedToByGuard && !coupling();
}
