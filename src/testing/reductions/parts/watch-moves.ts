// Watches that a move touches no region but its own. Where it does, the regions are joined.
import type { Step } from '../../../core/index.ts';
import { isWithin, machineOf, presentationsOf, type App, type Site } from '../../../core/internal.ts';
import { findFlow, MOVE } from '../../../core/ports/model.ts';
import type { Offer } from '../../model/offer.ts';
import { isActor, siteOf } from '../../model/work.ts';
import type { Made, MoveResult } from '../../search/move-result.ts';
import type { Trace } from '../../model/trace.ts';
import { describeMove } from '../../move.ts';
import { holdingRegions, reachOf } from './reach.ts';
import type { Region, Regions } from '../../state/regions.ts';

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

export class MoveWatch {
  readonly #app: App;
  readonly #regions: Regions;

  constructor(app: App, regions: Regions) {
    this.#app = app;
    this.#regions = regions;
  }

  check(result: MoveResult): void {
    for (const made of result.made) this.#checkMove(made, result.region);
    this.#checkOthers(result);
  }

  /** Joins whoever has moved with the other regions that have changed, unless the last move may change them. */
  #checkOthers({ from, region: mover, made, run, views }: MoveResult): void {
    const regions = this.#regions;
    const { offer: last, isClosing } = made.at(-1)!;
    const { memory } = from!.checkpoint;
    const { layout, waiting } = run.engine;
    // Links cross regions by design, and each side tries them. So does a request that has been held.
    const isResumed =
      !last.site ||
      (!!last.job && memory.wait?.held.type === 'load') ||
      memory.diverts.some((divert) => !waiting.diverts.includes(divert));
    if (isResumed || last.link) return;
    const isOwn = (region: Region): boolean =>
      region === mover ||
      (region === regions.rest && isClosing) ||
      from!.holders.has(region) ||
      region === regionOfOffer(regions, last) ||
      regions.partsOf(region).some((part) => memory.reading!.layout.get(part)?.key !== layout.get(part)?.key);
    const changed = [...views.values()]
      .filter(({ region, data }) => (from!.views.get(region)?.data ?? data) !== data && !isOwn(region))
      .map(({ region }) => region);
    this.#join(last, [mover, ...changed], 'changes both');
  }

  #checkMove(made: Made, owner: Region): void {
    const regions = this.#regions;
    const { offer, trace, before, after, isClosing } = made;
    for (const sent of trace.events)
      if (sent.event.type !== MOVE) this.#checkEvent(made, sent, isClosing ? owner : undefined);
    for (const read of trace.reads) this.#checkRead(made, read);

    if (offer.move.type === 'request' && !offer.adds)
      this.#checkRequest(made, offer.move.steps, regions.of(offer.site!));
    for (const { actor, steps } of trace.requests) {
      const [then, now] = [findFlow(before, actor), findFlow(after, actor)];
      // The coordinator does not know a flow that has only just started, or has gone, and takes it for the root.
      this.#checkRequest(made, steps, regions.ofFlow(then ?? now ?? regions.rest), then && now ? then : regions.rest);
    }
    if (offer.state) this.#checkGuards(made, owner);

    for (const region of offer.link ? [] : regions.all) {
      const slot = before.layout.get(region);
      if (slot && slot.key !== after.layout.get(region)?.key) regions.disturbed.add(region);
    }
  }

  #join({ move }: Offer, touched: readonly Region[], what: string): void {
    if (touched.some((region) => region !== touched[0])) this.#regions.join(touched, `"${describeMove(move)}" ${what}`);
  }

  /** On whose behalf a flow sends an event. */
  #senderOf({ before, after }: Made, flow: Site): Region {
    const regions = this.#regions;
    const region = regions.ofFlow(flow);
    // A region that has only just started depends on nothing but the rest. So does the result of one that it closes.
    const hasClosed = regions.isPresented(region) && before.flows.get(region)?.actor !== after.flows.get(region)?.actor;
    return regions.partsOf(region).some((part) => before.layout.has(part)) && !hasClosed ? region : regions.rest;
  }

  #checkEvent(made: Made, { from, to, event }: Trace['events'][number], closed: Region | undefined): void {
    const regions = this.#regions;
    const { offer, trace, before, after } = made;
    const target = findFlow(before, to);
    if (!target) return;
    const source = from && (findFlow(before, from) ?? findFlow(after, from));
    const home = regions.ofFlow(target);
    if (source && regions.ofFlow(source) === home && regions.isPresented(home)) return;
    const isExit = closed && !isWithin(target, closed);
    const sender = isExit
      ? regions.rest
      : source
        ? this.#senderOf(made, source)
        : trace.events[0]!.event === event && offer.state && regionOfOffer(regions, offer);
    const handlers = regions.handlersOf(target, event.type);
    this.#join(
      offer,
      sender && handlers.length ? [sender, ...handlers] : handlers,
      `leads to the event "${event.type}", which both handle or send`,
    );
  }

  #checkRead({ offer, before, after }: Made, { from, of }: Trace['reads'][number]): void {
    const regions = this.#regions;
    // The coordinator itself reads the flows that start or stop.
    const read = typeof of !== 'string' && findFlow(after, of) && findFlow(before, of);
    const others = typeof of === 'string' ? regions.holdersOf(of) : read && regions.shownBy(read);
    if (!others) return;
    // A title or a row's guard runs outside any step, where only its chart is known.
    const readers = isActor(from)
      ? [findFlow(before, from) ?? findFlow(after, from) ?? []].flat()
      : [...after.flows.keys()].filter((flow) => machineOf(flow) === from);
    for (const reader of readers) this.#join(offer, [regions.ofFlow(reader), ...others], 'makes one flow read another');
  }

  #checkRequest({ offer, before }: Made, steps: readonly Step[], region: Region, flow?: Site): void {
    const regions = this.#regions;
    const isPresenting = presentationsOf(before.layout).length > 0;
    const isPress = !isPresenting && !!offer.site && siteOf(offer.site, offer.state).stack.kind === 'tab';
    const isSelecting = steps.some(({ type }) => type === 'select');
    const reached = reachOf(this.#app, regions, steps, {
      region,
      flow,
      isPresenting,
      isInBackground: isInBackground(regions, offer) || (isSelecting && !isPress),
    });
    this.#join(offer, reached, `makes a request that reaches further`);
    for (const other of regions.all) if (other !== region) regions.disturbed.add(other);
  }

  /** A transition into a guarded screen becomes a request, and a redirect goes wherever its guard says. */
  #checkGuards(made: Made, owner: Region): void {
    const regions = this.#regions;
    const { offer, trace, isNewlyHeld } = made;
    const { navigations } = trace;
    const isStopped = navigations.some(({ outcome: { status } }) => status !== 'done' && status !== 'superseded');
    if (!isNewlyHeld && !isStopped) return;
    if (isInBackground(regions, offer))
      this.#join(offer, [owner, ...holdingRegions(regions)], 'meets a guard in the background');
    if (navigations.some(({ outcome }) => outcome.status === 'redirected'))
      this.#checkRequest(made, [{ type: 'go', screen: '' }], owner, offer.site);
  }
}
