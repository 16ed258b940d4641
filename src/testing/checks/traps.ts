// Screens with no way out, whatever their guards answer. This reads the charts alone, as if every transition could be
// taken at any time, so it finds fewer dead ends than the search does, and needs no data for those.
import type { AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { contains, machineOf, statesOf, type Site } from '../../core/internal.ts';
import { indexOf, NAVIGATE } from '../../core/ports/model.ts';
import { transitionsOf } from '../model/charts.ts';
import { constantOf } from '../model/guard-answers.ts';
import { actionsIn, keysReadBy, mayWrite } from '../model/probe.ts';
import type { Samples } from '../model/samples.ts';
import { siteOf } from '../model/work.ts';
import type { Finding } from './faults.ts';

export function deadEnd(name: string): Finding {
  const cure = 'Give it a transition or Back. If its component navigates, list that in `requests`.';
  return { kind: 'dead-end', subject: name, message: `There is no way back to a root from "${name}". ${cure}` };
}

/** True for a screen, above the first, that neither Back, Close nor the tab bar can take away. */
function isLocked(site: Site): boolean {
  const { kind, options, stack, chain, leave } = site;
  if (kind !== 'screen') return false;
  const isAboveFirst = chain.some(
    (each) => each !== site && each.stack === stack && each.kind === 'screen' && !indexOf(each),
  );
  const refuses = leave.some(({ guard, check, confirm }) => !confirm && (guard ? constantOf(guard) === false : !check));
  return refuses ? isAboveFirst || !!stack.options.present : options.back === false && isAboveFirst && !stack.parent;
}

/** The states that entering one ends in. */
function leavesOf(state: AnyStateNode): AnyStateNode[] {
  if (state.type === 'history') return statesOf(state.parent!).filter(({ type }) => type === 'atomic');
  if (state.type === 'parallel') return Object.values(state.states).flatMap(leavesOf);
  return state.type === 'compound' ? state.initial.target.flatMap(leavesOf) : [state];
}

/** The state, those that hold it, and all in the regions beside them. */
function activeWith(state: AnyStateNode): AnyStateNode[] {
  const { parent } = state;
  if (!parent) return [state];
  const beside = parent.type === 'parallel' ? Object.values(parent.states).filter((each) => each !== state) : [];
  return [state, ...beside.flatMap(statesOf), ...activeWith(parent)];
}

/** The targets of a transition that take the chart out of `state`. One in a region beside it does not. */
function targetsFrom(state: AnyStateNode, { target = [] }: AnyTransitionDefinition): AnyStateNode[] {
  return target.filter((each) => {
    let shared = each;
    while (!contains(shared, state)) shared = shared.parent!;
    return shared === each || shared.type !== 'parallel';
  });
}

/** True when a transition's actions may make a request, or make an enter guard above the screen lapse. */
function mayNavigate(screen: Site, { source, actions, target = [] }: AnyTransitionDefinition): boolean {
  const { machine } = source;
  const entered = target.flatMap((each) =>
    statesOf(each).filter((inner) => leavesOf(each).some((leaf) => contains(inner, leaf))),
  );
  const guarded = screen.chain.filter(({ owner }) => !!owner && machineOf(owner) === machine);
  const read = guarded.flatMap(({ enter }) => enter.flatMap(({ guard }) => keysReadBy(machine, guard)));
  return [...actions, ...(target.length ? source.exit : []), ...entered.flatMap(({ entry }) => entry)]
    .flatMap((action) => actionsIn(machine, action))
    .some((code) => code.name === NAVIGATE || mayWrite(code, read));
}

/** The states that a locked state leads to. Nothing, when it may lead anywhere. */
function nextOf(samples: Samples, flow: Site, state: AnyStateNode): AnyStateNode[] | undefined {
  const screen = siteOf(flow, state);
  const hasComponentMoves = screen.listed.length > 0 || samples.requestsOf(screen).length > 0;
  if (screen.child || hasComponentMoves || (state.type === 'final' && !state.parent!.parent)) return undefined;
  // A guard of the screen's own may follow a value from outside the chart.
  const { external = {} } = machineOf(flow).flowOptions;
  if (screen.enter.some(({ guard }) => keysReadBy(machineOf(flow), guard).some((key) => key in external)))
    return undefined;

  const own = activeWith(state).flatMap(transitionsOf);
  const hosts = flow.chain.filter((site) => !!site.child && !!site.parent);
  const isLeftByHost = hosts.some(({ state: host, child }) =>
    activeWith(host)
      .flatMap(transitionsOf)
      // A flow ends only by way of its own transitions.
      .filter(({ eventType }) => !['done', 'error'].some((end) => eventType === `xstate.${end}.actor.${child!.id}`))
      .some((transition) => targetsFrom(host, transition).length > 0 || mayNavigate(screen, transition)),
  );
  if (isLeftByHost || own.some((transition) => mayNavigate(screen, transition))) return undefined;
  const popped = isLocked(screen)
    ? []
    : screen.chain.filter((site) => site.owner === flow && !isLocked(site)).flatMap(({ rest }) => rest ?? []);
  return [...own.flatMap((transition) => targetsFrom(state, transition)), ...popped].flatMap(leavesOf);
}

export function findTraps(samples: Samples, flow: Site): Finding[] {
  const states = statesOf(machineOf(flow).root);
  const isInside = (state: AnyStateNode): boolean =>
    siteOf(flow, state).chain.some((site) => site.owner === flow && isLocked(site));
  const entered = [...states.flatMap(transitionsOf).flatMap(({ target }) => target ?? []), ...flow.inside.keys()];
  const trapped = new Map(
    [...new Set(entered.flatMap(leavesOf))].filter(isInside).map((state) => [state, nextOf(samples, flow, state)]),
  );
  for (let size = Infinity; trapped.size < size;) {
    ({ size } = trapped);
    for (const [state, next] of trapped) {
      if (!next || next.some((each) => !trapped.has(each))) trapped.delete(state);
    }
  }
  return [...trapped.keys()]
    .map((state) => siteOf(flow, state))
    .filter(isLocked)
    .map(({ name }) => deadEnd(name));
}
