// The events that the screen in front can send: those that it, its modes and what holds it have a transition for.
import type { AnyStateNode } from 'xstate';
import type { Site } from '../../core/internal.ts';
import { activeStates, cached, type Reading } from '../../core/ports/model.ts';
import { handles } from './charts.ts';
import type { Offer } from './offers.ts';
import type { Samples } from './samples.ts';
import { inFlow, runningFlows, siteOf } from './work.ts';

function isInternal(flow: Site, type: string): boolean {
  return (
    type.startsWith('xstate.') ||
    type.startsWith('navchart.') ||
    [...flow.inside.values()].some((sites) => sites.some(({ options }) => options.onDismiss?.type === type))
  );
}

function offersIn(samples: Samples, flow: Site, states: readonly AnyStateNode[], where: { flow: string }): Offer[] {
  const { events = {} } = samples.of(flow);
  const handlers = new Map<string, AnyStateNode>();
  for (const state of states) {
    for (const descriptor of state.transitions.keys()) {
      const types = descriptor.endsWith('*')
        ? Object.keys(events).filter((type) => handles(descriptor, type))
        : [descriptor];
      for (const type of types) handlers.set(type, state);
    }
  }
  return [...handlers]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([type, state]) => {
      const given = Object.hasOwn(events, type) && events[type];
      return (given || (isInternal(flow, type) ? [] : [{}])).map((payload): Offer => ({
        move: { type: 'send', ...where, event: { ...payload, type } },
        site: flow,
        state,
        isGuess: !given,
      }));
    });
}

/** By the flow and its states that listen. Many states of the app differ only in context. */
const offersByModel = cached((_: Samples) => new Map<string, readonly Offer[]>());

/** `chain` is that of the screen in front. */
export function eventOffers(samples: Samples, reading: Reading, chain: readonly Site[]): Offer[] {
  const known = offersByModel(samples);
  const flows = runningFlows(reading).map((flow) => ({ flow }));
  const offers: Offer[] = [];
  flows.forEach(({ flow }, i) => {
    if (!chain.includes(flow)) return;
    const where = inFlow(flows, i);
    const states = activeStates(reading.flows.get(flow)!.snapshot).filter(
      (state) => state.transitions.size && chain.includes(siteOf(flow, state)),
    );
    const key = `${flow.order} ${where.nth} ${states.map(({ order }) => order).join()}`;
    if (!known.has(key)) known.set(key, offersIn(samples, flow, states, where));
    offers.push(...known.get(key)!);
  });
  return offers;
}
