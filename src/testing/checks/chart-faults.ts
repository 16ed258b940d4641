// The faults that the charts show with no data and no search, wherever they are.
import { machineOf, statesOf, type Site } from '../../core/internal.ts';
import { findSite, fullName } from '../../core/ports/model.ts';
import { flowSitesOf, hasHandler, logicOfInvoke, serviceName } from '../model/charts.ts';
import { stepsIn } from '../model/probe.ts';
import type { Samples } from '../model/samples.ts';
import { UNKNOWN_TEXT } from '../model/unknown.ts';
import { isPromiseLogic } from '../model/work.ts';
import { invalidRequest, unhandledFailure } from './errors.ts';
import { messageOf, type Finding } from './faults.ts';
import { findTraps } from './traps.ts';

function unhandledPromises(samples: Samples, flow: Site): Finding[] {
  const machine = machineOf(flow);
  return statesOf(machine.root).flatMap((state) =>
    state.invoke.flatMap(({ id, src }, index) => {
      const name = serviceName(src, id);
      const logic = logicOfInvoke(state, index);
      const canFail = !!logic && isPromiseLogic(logic) && samples.of(flow).services?.[name]?.errors?.length !== 0;
      return canFail && !hasHandler(state, `xstate.error.actor.${id}`) ? unhandledFailure(machine.id, name) : [];
    }),
  );
}

/** A name that is put together from data is none of the chart's own. */
const isKnown = (name: unknown): name is string =>
  typeof name === 'string' && ![UNKNOWN_TEXT, 'undefined', 'NaN'].some((word) => name.includes(word));

/** The screens that a flow's `navigate` actions name outright, as the app knows them. */
export function screensNamedIn(flow: Site): string[] {
  return stepsIn(flow)
    .flatMap((step): unknown[] =>
      'path' in step && Array.isArray(step.path)
        ? step.path.map((each) => each?.screen)
        : 'screen' in step
          ? [step.screen]
          : [],
    )
    .filter(isKnown)
    .map((name) => fullName(flow, name));
}

function unknownNames({ app }: Samples, flow: Site): Finding[] {
  const screens = screensNamedIn(flow).flatMap((name) => {
    try {
      findSite(name, flow);
      return [];
    } catch (error) {
      return messageOf(error);
    }
  });
  const tabs = stepsIn(flow)
    .map(({ tab }): unknown => tab)
    .filter(isKnown)
    .filter((tab) => !app.sites.some(({ kind, name }) => kind === 'tab' && name === tab));
  return [...screens, ...tabs.map((tab) => `There is no tab named "${tab}" on show.`)].map(invalidRequest);
}

export function findChartFaults(samples: Samples): Finding[] {
  return flowSitesOf(samples.app).flatMap((flow) => [
    ...unhandledPromises(samples, flow),
    ...unknownNames(samples, flow),
    ...findTraps(samples, flow),
  ]);
}
