// Watches that a move touches no region but its own. Where it does, the regions are joined.
import type { AnyActorRef } from 'xstate';
import type { Step } from '../../core/index.ts';
import { isWithin, presentationsOf, type App, type Site } from '../../core/internal.ts';
import { MOVE, type Reading } from '../../core/ports/model.ts';
import type { Offer } from '../model/offers.ts';
import { siteOf } from '../model/work.ts';
import type { Trace } from '../model/trace.ts';
import { describeMove } from '../move.ts';
import { holdingRegions, reachOf } from './reach.ts';
import type { Region, Regions } from './regions.ts';

/** One move that has been made. */
export interface Made {
  readonly offer: Offer;
  readonly trace: Trace;
  readonly before: Reading;
  readonly after: Reading;
  readonly isNewlyHeld: boolean;
}

/** True for a move that could just as well have come while another region was in front. */
function isInBackground(regions: Regions, { move, site, state }: Offer): boolean {
  if (!state) return false;
  if (move.type !== 'send' || move.service) return true;
  const screen = siteOf(site!, state);
  return (
    (regions.ofState(site!, state) === regions.rest &&
      regions.all.some((each) => each !== regions.rest && isWithin(each, screen) && each !== screen)) ||
    (screen.kind === 'flow' && regions.isPresented(screen) && screen !== site)
  );
}

export function regionOfOffer(regions: Regions, { site, state }: Offer): Region | undefined {
  return site && (state ? regions.ofState(site, state) : regions.of(site));
}

export class Touches {
  /** The regions that another has made a request beside, or has started again. Their dead ends may not be real. */
  readonly disturbed: Set<Region> = new Set();
  readonly #app: App;
  readonly #regions: Regions;

  constructor(app: App, regions: Regions) {
    this.#app = app;
    this.#regions = regions;
  }

  /** Returns what a presented flow that this move has closed told the rest. */
  check(made: Made, owner: Region, closed: Region | undefined): unknown[] {
    const regions = this.#regions;
    if (regions.all.length < 2) return [];
    const { offer, trace, before, after } = made;
    const told: unknown[] = offer.state ? [] : [offer.move];
    const flowOf = (actor: AnyActorRef | undefined, ...readings: Reading[]): Site | undefined => {
      for (const { flows } of readings) for (const [flow, running] of flows) if (running.actor === actor) return flow;
      return undefined;
    };
    const join = (touched: Region[], what: string): void => {
      if (touched.some((region) => region !== touched[0]))
        regions.join(touched, `"${describeMove(offer.move)}" ${what}`);
    };
    const regionOf = (flow: Site): Region => {
      const region = regions.ofFlow(flow);
      // A region that has only just started depends on nothing but the rest. So does the last word of one that it closes.
      const hasClosed =
        regions.isPresented(region) && before.flows.get(region)?.actor !== after.flows.get(region)?.actor;
      return before.layout.has(region) && !hasClosed ? region : regions.rest;
    };

    for (const { from, to, event } of trace.events) {
      const target = event.type !== MOVE && flowOf(to, before);
      if (!target) continue;
      const source = flowOf(from, before, after);
      const handlers = regions.handlersOf(target, event.type);
      const isInner =
        source && regions.ofFlow(source) === regions.ofFlow(target) && regions.isPresented(regions.ofFlow(target));
      if (isInner) continue;
      const isExit = closed && !isWithin(target, closed);
      if (isExit) told.push(event);
      const sender = isExit
        ? regions.rest
        : source
          ? regionOf(source)
          : trace.events[0]!.event === event && offer.state && regionOfOffer(regions, offer);
      join(
        sender && handlers.length ? [sender, ...handlers] : handlers,
        `leads to the event "${event.type}", which both handle or send`,
      );
    }

    for (const { from, of } of trace.reads) {
      const reader = flowOf(from, before, after);
      const read = typeof of === 'string' ? undefined : flowOf(of, before);
      // The coordinator itself reads the flows that start or stop.
      const others =
        typeof of === 'string' ? regions.holdersOf(of) : read && flowOf(of, after) ? regions.shownBy(read) : [];
      if (reader) join([regions.ofFlow(reader), ...others], 'makes one flow read another');
    }

    const background = isInBackground(regions, offer);
    const ask = (steps: readonly Step[], region: Region, flow?: Site): void => {
      const isPresenting = presentationsOf(before.layout).length > 0;
      const isPress = !isPresenting && !!offer.site && siteOf(offer.site, offer.state).stack.kind === 'tab';
      const isSelecting = steps.some(({ type }) => type === 'select');
      const reached = reachOf(this.#app, regions, steps, {
        region,
        flow,
        isPresenting,
        isInBackground: background || (isSelecting && !isPress),
      });
      join(reached, `makes a request that reaches further`);
      for (const other of regions.all) if (other !== region) this.disturbed.add(other);
    };
    if (offer.move.type === 'request' && !offer.adds) ask(offer.move.steps, regions.of(offer.site!));
    for (const { actor, steps } of trace.requests) {
      const flow = flowOf(actor, before, after) ?? regions.rest;
      // The coordinator does not know a flow that has only just started, or has gone, and takes it for the root.
      const known = flowOf(actor, before) && flowOf(actor, after) ? flow : regions.rest;
      ask(steps, regions.ofFlow(flow), known);
      told.push(steps);
    }

    // A transition into a guarded screen becomes a request, and a redirect goes wherever its guard says.
    const outcomes = trace.navigations.map(({ outcome }) => outcome.status);
    const isRedirected = outcomes.includes('redirected');
    if (offer.state && (made.isNewlyHeld || outcomes.some((status) => status !== 'done' && status !== 'superseded'))) {
      if (background) join([owner, ...holdingRegions(regions)], 'meets a guard in the background');
      if (isRedirected) ask([{ type: 'go', screen: '' }], owner, offer.site);
    }

    for (const region of regions.all) {
      const slot = before.layout.get(region);
      if (slot && !offer.link && slot.key !== after.layout.get(region)?.key) this.disturbed.add(region);
    }
    return told;
  }
}
