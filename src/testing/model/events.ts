// The events that the screen in front can send: those that it, its modes and what holds it have a transition for.
import type { AnyStateNode } from 'xstate';
import { contains, isRecord, machineOf, type Site } from '../../core/internal.ts';
import { activeStates, cached, type Reading } from '../../core/ports/model.ts';
import { ANY_EVENT, handles } from './charts.ts';
import type { Offer } from './offer.ts';
import type { Samples } from './samples.ts';
import { inFlow, runningFlows, siteOf } from './work.ts';

/** The `onDismiss` events of a flow's rows. */
function dismissalsOf(flow: Site): { readonly type: string }[] {
  return Object.values(machineOf(flow).table).flatMap(({ onDismiss }) => onDismiss ?? []);
}

/** Sample params for an event that leads to a screen which needs some. */
function paramsFor(samples: Samples, flow: Site, state: AnyStateNode, type: string): { params?: unknown } {
  const targets = state.transitions.get(type)?.flatMap(({ target }) => target ?? []) ?? [];
  const sites = targets.flatMap((target) => siteOf(flow, target).chain);
  const [params] = sites
    .filter((site) => site.owner === flow && !!site.options.params && !contains(site.state, state))
    .flatMap((site) => samples.inputsOf(site));
  return isRecord(params) && Object.keys(params).length ? { params } : {};
}

function offersIn(samples: Samples, flow: Site, states: readonly AnyStateNode[], where: { flow: string }): Offer[] {
  const { events = {} } = samples.of(flow);
  const { isGuessing } = samples.guards;
  const handlers = new Map<string, AnyStateNode>();
  for (const state of states) {
    for (const descriptor of state.transitions.keys()) {
      if (!descriptor.endsWith('*')) handlers.set(descriptor, state);
      else
        for (const type of Object.keys(events))
          if (type !== descriptor && handles(descriptor, type)) handlers.set(type, state);
      if (descriptor.endsWith('*') && isGuessing && !Object.hasOwn(events, descriptor))
        handlers.set(descriptor.replace('*', ANY_EVENT), state);
    }
  }
  return [...handlers]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([type, state]): Offer[] => {
      const offer = (payload: object): Offer => ({
        move: { type: 'send', ...where, event: { ...payload, type } },
        site: flow,
        state,
      });
      const given = Object.hasOwn(events, type) && events[type];
      if (given) return given.map(offer);
      if (/^(xstate|navchart)\./.test(type)) return [];
      // A screen may send it too, but a generated test cannot count on a control for it.
      const dismissal = dismissalsOf(flow).find((event) => event.type === type);
      if (dismissal) return isGuessing ? [offer(dismissal)] : [];
      // A chart that lists all other events may never get one.
      return [
        {
          ...offer(isGuessing ? paramsFor(samples, flow, state, type) : {}),
          isMadeUp: true,
          isGuess: type === ANY_EVENT,
        },
      ];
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
