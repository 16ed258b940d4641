import type { AnyStateNode } from 'xstate';
import {
  depthOf,
  followersOf,
  machineOf,
  nestedStacks,
  presentationsOf,
  screensOf,
  type Site,
} from '../../core/internal.ts';
import { activeStates } from '../../core/ports/model.ts';
import type { Move } from '../move.ts';
import { handles } from './charts.ts';
import { frontSite } from './front.ts';
import type { Run } from './run.ts';
import type { Samples } from './samples.ts';

/** A move that can be made now, and whose it is. */
export interface Offer {
  readonly move: Move;
  /** The site that it acts on or, with `state`, the flow. An answer has none. */
  readonly site?: Site;
  readonly state?: AnyStateNode;
  readonly mayHang?: boolean | undefined;
}

/** How a move names the flow of `items[index]`. */
function inFlow<T extends { flow: Site }>(
  items: T[],
  index: number,
  isTwin: (other: T) => boolean = () => true,
): { flow: string; nth?: number } {
  const flow = machineOf(items[index]!.flow).id;
  const nth = items.slice(0, index).filter((other) => machineOf(other.flow).id === flow && isTwin(other)).length;
  return nth ? { flow, nth } : { flow };
}

function workOffers(samples: Samples, run: Run): Offer[] {
  const endings = run.services().flatMap(({ flow: site, id, name: service }, i, all) => {
    const { results = [], errors = [], sends = [], mayHang } = samples.serviceOf(site, service);
    const where = { ...inFlow(all, i, ({ name }) => name === service), service };
    const { snapshot } = run.engine.reading.flows.get(site)!;
    const state =
      activeStates(snapshot).find(({ invoke }) => invoke.some((each) => each.id === id)) ?? snapshot.machine.root;
    const moves: Move[] = [
      ...results.map((output) => ({ type: 'resolve' as const, ...where, output })),
      ...errors.map((error) => ({ type: 'reject' as const, ...where, error })),
      ...sends.map((event) => ({ type: 'send' as const, ...where, event })),
    ];
    return moves.map((move) => ({ move, site, state, mayHang }));
  });
  const timers = run.timers().map(({ flow: site, state, delay }, i, all): Offer => {
    const where = inFlow(all, i, (other) => other.state === state && other.delay === delay);
    const { snapshot } = run.engine.reading.flows.get(site)!;
    return {
      move: { type: 'wait', ...where, state, delay },
      site,
      state: activeStates(snapshot).find(({ id }) => id === state)!,
    };
  });
  return [...endings, ...timers];
}

/** The innermost site that a state is a mode of. */
function siteOf(flow: Site, state: AnyStateNode | undefined): Site {
  return state ? (flow.inside.get(state)?.at(-1) ?? siteOf(flow, state.parent)) : flow;
}

/** The events that the screen in front can send: those that it, its modes and what holds it have a transition for. */
function eventOffers(samples: Samples, run: Run, chain: readonly Site[]): Offer[] {
  const flows = run.flows().map((flow) => ({ flow }));
  return flows.flatMap(({ flow }, i) => {
    if (!chain.includes(flow)) return [];
    const { events = {} } = samples.of(flow);
    const isInternal = (type: string): boolean =>
      type.startsWith('xstate.') ||
      Object.values(machineOf(flow).table).some(({ onDismiss }) => onDismiss?.type === type);
    const handlers = new Map<string, AnyStateNode>();
    for (const state of activeStates(run.engine.reading.flows.get(flow)!.snapshot)) {
      if (!state.transitions.size || !chain.includes(siteOf(flow, state))) continue;
      for (const descriptor of state.transitions.keys()) {
        const types = descriptor.endsWith('*')
          ? Object.keys(events).filter((type) => handles(descriptor, type))
          : [descriptor];
        for (const type of types) handlers.set(type, state);
      }
    }
    return [...handlers]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([type, state]) =>
        ((Object.hasOwn(events, type) && events[type]) || (isInternal(type) ? [] : [{}])).map((payload): Offer => ({
          move: { type: 'send', ...inFlow(flows, i), event: { ...payload, type } },
          site: flow,
          state,
        })),
      );
  });
}

function requestOffers(samples: Samples, run: Run, front: Site): Offer[] {
  const owner = front.kind === 'path' ? front.parent! : front;
  const hasRoom = (run.engine.reading.layout.get(owner)!.path?.length ?? 0) < samples.depth;
  const pushes = (hasRoom ? followersOf(owner, front === owner ? undefined : front.name) : []).flatMap((site) => {
    // Missing samples are the model's fault, not the app's, so they throw here.
    samples.paramsOf(site);
    return samples.inputsOf(site).map((params) => [{ type: 'push' as const, screen: site.name, params }]);
  });
  return [...samples.requestsOf(front), ...pushes].map((steps) => ({ move: { type: 'request', steps }, site: front }));
}

/** Back, Close and the tab bar. */
function viewOffers(run: Run, front: Site | undefined): Offer[] {
  const { layout } = run.engine.reading;
  const top = presentationsOf(layout).at(-1);
  const stacks = nestedStacks(layout, top ?? run.engine.app.root);
  const offers: Offer[] = [];
  const deep = stacks.slice(-2).findLast((stack) => depthOf(layout, stack) > 1);
  if (deep && front?.options.back !== false)
    offers.push({ move: { type: 'back' }, site: screensOf(layout, deep).at(-1)! });
  if (top) offers.push({ move: { type: 'dismiss' }, site: top });
  for (const { parent } of stacks.slice(1)) {
    for (const tab of parent!.children)
      if (tab.kind === 'tab') offers.push({ move: { type: 'select', tab: tab.name }, site: tab });
  }
  return offers;
}

/** Every move that can be made now, but for links, which can always arrive. */
export function offersOf(samples: Samples, run: Run): Offer[] {
  const { held, reading, app } = run.engine;
  const work = workOffers(samples, run);
  if (held?.type === 'question')
    return [...[false, true].map((leave): Offer => ({ move: { type: 'answer', leave } })), ...work];
  const front = frontSite(reading.layout);
  return [
    ...(held?.type === 'check' ? [true, false] : []).map((passes): Offer => ({
      move: { type: 'check', guard: held!.guard, passes },
    })),
    ...eventOffers(samples, run, (front ?? app.root).chain),
    ...work,
    ...(front ? requestOffers(samples, run, front) : []),
    ...viewOffers(run, front),
  ];
}
