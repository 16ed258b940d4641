import type { AnyStateNode } from 'xstate';
import {
  depthOf,
  followersOf,
  nestedStacks,
  ownerOf,
  presentationsOf,
  screensOf,
  type Params,
  type Site,
} from '../../core/internal.ts';
import { cached, type Job } from '../../core/ports/model.ts';
import type { Move } from '../move.ts';
import { eventOffers } from './events.ts';
import { frontSite } from './front.ts';
import type { Link } from './links.ts';
import { loadOffers } from './loads.ts';
import type { Run } from './run.ts';
import type { Samples } from './samples.ts';
import { inFlow, servicesOf, stableId, waitsOf, type InFlow, type Service } from './work.ts';

/** A move that can be made now, and whose it is. */
export interface Offer {
  readonly move: Move;
  /** The site that it acts on or, with `state`, the flow. An answer has none. */
  readonly site?: Site | undefined;
  readonly state?: AnyStateNode;
  readonly mayHang?: boolean | undefined;
  /** True when the model has no sample of its payload or output. */
  readonly isGuess?: boolean;
  readonly link?: Link;
  /** The load that it ends. */
  readonly job?: Job;
  /** For a push on a path, or a link to a screen of one: what it adds. */
  readonly adds?: { readonly site: Site; readonly params: Params } | undefined;
}

export const LEAVE: Offer = { move: { type: 'answer', leave: true } };

const STAY: Offer = { move: { type: 'answer', leave: false } };

const SOME_ERROR = new Error('The service failed.');

/** The ways in which a service can end, and the events that it can send. */
function offersFor(samples: Samples, { flow: site, name: service, actor, state }: Service, inFlow: InFlow): Offer[] {
  const given = samples.serviceOf(site, service);
  const isHandled = (ending: string): boolean => state.transitions.has(`xstate.${ending}.actor.${actor.id}`);
  const {
    results = [],
    errors = [],
    sends = [],
    mayHang,
  } = given ?? {
    results: isHandled('done') ? [undefined] : [],
    // What is expected to end can also fail, handled or not.
    errors: isHandled('done') || isHandled('error') ? [SOME_ERROR] : [],
  };
  const where = { ...inFlow, service };
  const moves: Move[] = [
    ...results.map((output) => ({ type: 'resolve' as const, ...where, output })),
    ...errors.map((error) => ({ type: 'reject' as const, ...where, error })),
    ...sends.map((event) => ({ type: 'send' as const, ...where, event })),
  ];
  return moves.map((move) => ({ move, site, state, mayHang, isGuess: !given && move.type === 'resolve' }));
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

const pushesByModel = cached((_: Samples) => new Map<Site, Offer[]>());

/** A push of each screen that may follow this one, with each of its samples. */
function pushesOn(samples: Samples, front: Site): Offer[] {
  const known = pushesByModel(samples);
  const isOnPath = front.kind === 'path';
  // Most screens of a path have the same followers as its owner.
  const previous = isOnPath && !front.options.path ? front.parent! : front;
  if (!known.has(previous)) {
    const followers = isOnPath ? followersOf(front.parent!, front.name) : followersOf(front);
    const offers = followers.flatMap((site) =>
      samples.paramsOf(site).map((params, i): Offer => ({
        move: { type: 'request', steps: [{ type: 'push', screen: site.name, params: samples.inputsOf(site)[i] }] },
        site: site.parent!,
        adds: { site, params },
      })),
    );
    known.set(previous, offers);
  }
  return known.get(previous)!;
}

/** True when the path in front may grow. */
export function hasRoom(samples: Samples, run: Run, front: Site): boolean {
  const owner = ownerOf(front);
  return (run.engine.layout.get(owner)!.path?.length ?? 0) < samples.depth;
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
export function screenOffers(samples: Samples, run: Run): Offer[] {
  const front = frontSite(run.engine.layout);
  return [
    ...(front ? samples.requestsOf(front) : []).map((steps): Offer => ({
      move: { type: 'request', steps },
      site: front,
    })),
    ...(front && hasRoom(samples, run, front) ? pushesOn(samples, front) : []),
    ...viewOffers(run, front),
  ];
}

/** Every move that can be made now, but for links, which can always arrive. */
export function offersOf(samples: Samples, run: Run, ofScreen: readonly Offer[] = screenOffers(samples, run)): Offer[] {
  const { held, layout, app, reading } = run.engine;
  const work = serviceOffers(samples, run).concat(timerOffers(run), loadOffers(samples, run));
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
