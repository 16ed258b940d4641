// The faults that say that something can never happen. They can be judged only when the search has ended.
import { machineOf, type Site } from '../../core/internal.ts';
import { flowSitesOf } from '../model/charts.ts';
import { isScreen } from '../model/front.ts';
import { hasWayTo } from '../model/openers.ts';
import type { Samples } from '../model/samples.ts';
import { NO_MOVES, type Trail } from '../search/graph.ts';
import { screensNamedIn } from './chart-faults.ts';
import type { Finding } from './faults.ts';

export interface Absence {
  readonly finding: Finding;
  readonly trail: Trail;
  readonly isDoubtful?: boolean;
}

/** True when values beyond the bound might have changed what happens. */
function isBounded({ spy }: Samples): boolean {
  return spy.keys.all.some((key) => key.use === 'decides' && (key.isMerged || key.isChancy));
}

export function unreachableScreens(samples: Samples, missed: readonly string[]): Absence[] {
  const { app, gaps } = samples;
  const sitesNamed = (name: string): Site[] => app.named.get(name)!.filter(isScreen);
  for (const site of missed.flatMap(sitesNamed)) {
    const readsParams = ({ enter }: Site): boolean =>
      enter.some(({ name }) => samples.guards.records.get(name)?.readsParams);
    const barred = site.chain.find((each) => readsParams(each) && samples.isDerived(each));
    if (barred) samples.lackParams(barred, 'those that were derived for it may be what its guard refuses');
  }
  if (!missed.length || gaps.list().some(({ kind }) => kind !== 'request')) return [];
  const named = flowSitesOf(app).flatMap(screensNamedIn);
  return missed.map((name) => {
    const isGuarded = sitesNamed(name).some(({ chain }) => chain.some(({ enter }) => enter.length > 0));
    const cure = `Give it a transition, a \`url\` or one of the \`requests\`, and samples that pass its guards.`;
    const more = isGuarded ? ' If a guard reads a store, declare that value `external`.' : '';
    return {
      finding: { kind: 'unreachable', subject: name, message: `"${name}" cannot be reached. ${cure}${more}` },
      trail: NO_MOVES,
      isDoubtful: isBounded(samples) && (named.includes(name) || sitesNamed(name).some(hasWayTo)),
    };
  });
}

/** True for a flow that has a final state, or whose parent waits for it to reach one. */
function isMeantToFinish(flow: Site): boolean {
  const isAwaited = !!flow.parent && flow.state.transitions.has(`xstate.done.actor.${flow.child!.id}`);
  return isAwaited || hasFinalState(flow);
}

function hasFinalState(flow: Site): boolean {
  return Object.values(machineOf(flow).root.states).some(({ type }) => type === 'final');
}

/** `unfinished` has the way to each flow that was never seen to finish. */
export function unfinishableFlows(samples: Samples, unfinished: readonly (readonly [Site, Trail])[]): Absence[] {
  if (samples.gaps.list().some(({ kind }) => kind !== 'request')) return [];
  return unfinished
    .filter(([flow]) => isMeantToFinish(flow))
    .map(([flow, trail]) => {
      const { id } = machineOf(flow);
      const message = `The flow "${id}" starts here, and can never finish.`;
      return {
        finding: { kind: 'unfinishable', subject: id, message },
        trail,
        isDoubtful: isBounded(samples) && hasFinalState(flow),
      };
    });
}
