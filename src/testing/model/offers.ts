import type { Step } from '../../core/index.ts';
import {
  depthOf,
  followersOf,
  isLevel,
  nestedStacks,
  pathLength,
  pathOwnerOf,
  presentationsOf,
  screensOf,
  type Site,
} from '../../core/internal.ts';
import { activeStates, cached } from '../../core/ports/model.ts';
import type { Move } from '../move.ts';
import { serialize } from '../serialize.ts';
import { hasHandler } from './charts.ts';
import { eventOffers } from './events.ts';
import { frontSite } from './front.ts';
import type { Link } from './links.ts';
import { loadOffers } from './loads.ts';
import type { Offer } from './offer.ts';
import type { Run } from './run.ts';
import type { Samples } from './samples.ts';
import { inFlow, isPromiseLogic, logicOf, servicesOf, stableId, waitsOf, type InFlow, type Service } from './work.ts';

export const LEAVE: Offer = { move: { type: 'answer', leave: true } };

const STAY: Offer = { move: { type: 'answer', leave: false } };

/** The ways in which a service can end, and the events that it can send. */
function offersFor(samples: Samples, { flow: site, name: service, actor, state }: Service, inFlow: InFlow): Offer[] {
  const given = samples.serviceOf(site, service);
  const { results, errors, sends = [], mayHang } = given ?? {};
  const isPromise = isPromiseLogic(logicOf(actor) as object);
  const isHandled = (ending: string): boolean => hasHandler(state, `xstate.${ending}.actor.${actor.id}`);
  // A promise that is spawned has no `onError` to be given.
  const canFail = isHandled('error') || (isPromise && state.invoke.some(({ id }) => id === actor.id));
  const where = { ...inFlow, service };
  const offer = (move: Move, isMadeUp = false): Offer => ({ move, site, state, mayHang, isMadeUp });
  const resolve = (output: unknown): Move => ({ type: 'resolve', ...where, output });
  const reject = (error: unknown): Move => ({ type: 'reject', ...where, error });
  const isResultMadeUp = !results && (!given || samples.guards.isGuessing);
  const isFailureMadeUp = !errors && canFail && samples.guards.isGuessing;
  return [
    ...(results ?? []).map((output) => offer(resolve(output))),
    ...(isResultMadeUp && isHandled('done') ? [offer(resolve(undefined), true)] : []),
    ...(errors ?? []).map((error) => offer(reject(error))),
    ...(isFailureMadeUp ? [offer(reject(new Error(`"${service}" failed.`)), true)] : []),
    ...sends.map((event) => offer({ type: 'send', ...where, event })),
  ];
}

/** A service has the same offers in every state, so that what is learnt of one is known of them all. */
const servicesByModel = cached((_: Samples) => new Map<string, readonly Offer[]>());

function serviceOffers(samples: Samples, run: Run): Offer[] {
  const known = servicesByModel(samples);
  return servicesOf(run.engine.reading).flatMap((service, i, all) => {
    const { flow, state, name, actor } = service;
    const where = inFlow(all, i, (other) => other.name === name);
    const key = `${flow.order} ${state.order} ${where.nth} ${name} ${stableId(actor)}`;
    if (!known.has(key)) known.set(key, offersFor(samples, service, where));
    return known.get(key)!;
  });
}

function timerOffers({ engine, timers }: Run): Offer[] {
  if (!timers.length) return [];
  return waitsOf(engine.reading, timers).flatMap(({ flow: site, state, delay, event, isBehind }, i, all) => {
    const where = inFlow(
      all,
      i,
      (other) => other.state.id === state.id && other.delay === delay && other.event === event,
    );
    return isBehind
      ? []
      : { move: { type: 'wait', ...where, state: state.id, delay, ...(event && { event }) }, site, state };
  });
}

/** A change of each value from outside the charts to each of its other samples, or with none to anything. */
function externalOffers({ externals, app, flow, guards, assumptions }: Samples, { engine, external }: Run): Offer[] {
  if (!externals.length) return [];
  const front = frontSite(engine.layout);
  // Signing out elsewhere is no way back, but a screen may well wait for such a value.
  const isAwaited =
    (!!front && front.enter.length + front.leave.length > 0) ||
    [...engine.reading.flows.values()].some(({ snapshot }) =>
      activeStates(snapshot).some(({ always }) => !!always?.length),
    );
  const where = { site: app.root, state: flow.root, mayHang: !isAwaited };
  return externals.flatMap(({ flow: id, key, values, hasSamples }): Offer[] => {
    const others = values.filter((value) => serialize(value) !== serialize(external![key]));
    const offers = others.map((value): Offer => ({ move: { type: 'external', key, value }, ...where }));
    if (hasSamples || !guards.isGuessing) return offers;
    const message = `The external value "${key}" has no \`samples\`, so the guards that read it can give either answer.`;
    assumptions.add({ kind: 'guard', flow: id, name: key, message });
    return [...offers, { move: { type: 'external', key }, isMadeUp: true, ...where }];
  });
}

const pushesByModel = cached((_: Samples) => new Map<Site, Offer[]>());

/** What a push from the screen in front would follow: its own path's owner, itself, or the flow on a path that it is in. */
function lastOnPath(front: Site): Site {
  return front.listed.length || front.kind === 'path' ? front : (front.chain.findLast(isLevel) ?? front);
}

/** What a push names in order to start a flow: its row or, if that alone shows nothing, each of its own first screens. */
function entrancesOf(samples: Samples, site: Site): readonly Site[] {
  if (!site.child || site.options.params || site.options.input) return [site];
  const first = site.states.find(({ isInitial }) => isInitial);
  if (first && samples.inputsOf(first).some((params) => !Object.keys(params ?? {}).length)) return [site];
  return site.states
    .filter(({ options }) => !options.present)
    .flatMap((each) =>
      each.kind === 'tabs' ? each.tabs.flatMap(({ states }) => states.slice(0, 1)) : entrancesOf(samples, each),
    );
}

/** A push of each screen and flow that may follow this one, with each of its samples. */
function pushesOn(samples: Samples, front: Site): Offer[] {
  const known = pushesByModel(samples);
  const last = lastOnPath(front).original;
  const owner = pathOwnerOf(last);
  // Most screens of a path have the same followers as its owner.
  const previous = last.options.path ? last : owner;
  if (!known.has(previous)) {
    const offers = followersOf(owner, previous === owner ? undefined : previous.name).flatMap((site) =>
      entrancesOf(samples, site).flatMap((entrance) =>
        samples.paramsOf(entrance).map((params, i): Offer => {
          const step: Step = { type: 'push', screen: entrance.name, params: samples.inputsOf(entrance)[i] };
          return { move: { type: 'request', steps: [step] }, site: site.parent!, adds: { site, params } };
        }),
      ),
    );
    known.set(previous, offers);
  }
  return known.get(previous)!;
}

/** True when the path in front may grow. */
export function hasRoom(samples: Samples, run: Run, front: Site): boolean {
  return pathLength(run.engine.layout, pathOwnerOf(lastOnPath(front))) < samples.depth;
}

/** Back, Close and the tab bar. */
function viewOffers({ engine: { layout, app } }: Run, front: Site | undefined): Offer[] {
  const top = presentationsOf(layout).at(-1);
  const stacks = nestedStacks(layout, top ?? app.root);
  const offers: Offer[] = [];
  const deep = stacks.slice(-2).findLast((stack) => depthOf(layout, stack) > 1);
  if (deep && front?.options.back !== false)
    offers.push({ move: { type: 'back' }, site: screensOf(layout, deep).at(-1)! });
  if (top) offers.push({ move: { type: 'dismiss' }, site: top });
  for (const { parent } of stacks.slice(1))
    for (const tab of parent!.children)
      if (tab.kind === 'tab') offers.push({ move: { type: 'select', tab: tab.name }, site: tab });
  return offers;
}

function checkOffers(guard: string): Offer[] {
  return [true, false].map((passes) => ({ move: { type: 'check', guard, passes } }));
}

/** What the screen in front can ask for, and the view's controls. They depend on the layout alone. */
export function screenOffers(samples: Samples, run: Run, isDepthIgnored = false): Offer[] {
  const front = frontSite(run.engine.layout);
  if (!front) return viewOffers(run, front);
  const request = (steps: readonly Step[]): Offer => ({ move: { type: 'request', steps }, site: front });
  return [
    ...samples.requestsOf(front).map(request),
    ...samples.assumedRequestsOf(front).map((step) => ({ ...request([step]), isGuess: true })),
    ...(isDepthIgnored || hasRoom(samples, run, front) ? pushesOn(samples, front) : []),
    ...viewOffers(run, front),
  ];
}

/** Every move that can be made now, but for links, which can always arrive. */
export function offersOf(samples: Samples, run: Run, ofScreen: readonly Offer[] = screenOffers(samples, run)): Offer[] {
  const { held, layout, app, reading } = run.engine;
  const work = serviceOffers(samples, run).concat(
    timerOffers(run),
    loadOffers(samples, run),
    externalOffers(samples, run),
  );
  if (held?.type === 'question') return [STAY, LEAVE].concat(work);
  const checks = held?.type === 'check' ? checkOffers(held.guard) : [];
  return checks.concat(eventOffers(samples, reading, (frontSite(layout) ?? app.root).chain), work, ofScreen);
}

export function linkOffer(type: 'open' | 'load', link: Link): Offer {
  const site = link.sites[0]!;
  const isOnAnyPath = type === 'open' && site.kind === 'path' && site.pattern!.kind === 'route';
  return { move: { type, url: link.url }, site, link, adds: isOnAnyPath ? { site, params: link.params! } : undefined };
}

/** True for a move that a person can count on to get back: not a link, nor a service that may hang. */
export function isDependable({ link, mayHang }: Offer): boolean {
  return !mayHang && !link;
}
