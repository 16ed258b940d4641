// What lies on a path that is not in front is left out of a state (state/pages.ts), and so is what lies under a flow on
// one. A person who comes back to it can pop it and push anything else, so nothing is lost with it. Tabs that share
// screens then add up, and so do the flows of a panel.
//
// That holds only while no move depends on what is left out, it comes back with the person free to change it, and its
// flows keep to themselves. For the same reason, a push or a link from inside such a flow does what it does from any.
import { isWithin, machineOf, pathLength, pathOwnerOf, sitesOf, visibleSites, type Site } from '../../core/internal.ts';
import { findFlow } from '../../core/ports/model.ts';
import type { Offer } from '../model/offer.ts';
import { isActor, servicesOf, waitsOf } from '../model/work.ts';
import { describeMove } from '../move.ts';
import type { Stop, Visit } from '../search/graph.ts';
import type { Made, MoveResult } from '../search/move-result.ts';
import type { Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import { sitesIn } from '../state/couplings.ts';
import { isPoppedFreely } from '../state/path-flows.ts';
import type { Pages } from '../state/pages.ts';
import { STACK_VERBS } from './parts/reach.ts';

function isOnPathOf(site: Site | undefined, owner: Site): boolean {
  return site === owner || !!site?.chain.some((each) => each !== owner && pathOwnerOf(each) === owner);
}

export class HiddenPaths implements Reduction {
  readonly #stepper: Stepper;
  readonly #pages: Pages;
  /** The pushes and links that have been made from inside a flow on a path, by that path and the state of its flow. */
  readonly #tried = new Map<string, Set<Offer>>();

  constructor({ stepper }: Search) {
    this.#stepper = stepper;
    this.#pages = stepper.detail.pages;
  }

  choose({ state, trail }: Visit, offers: readonly Offer[]): readonly Offer[] {
    const { reading, wait, diverts } = state.checkpoint.memory;
    const entry = this.#pages.pathFlows.entryOf(state.outline.front);
    if (!entry || wait || diverts.length || !this.#pages.pathFlows.isForgettable(entry)) return offers;
    const isFree = sitesOf(reading!.layout, (site) => isWithin(site, entry)).every(isPoppedFreely);
    if (!this.#pages.isHidden(reading!.layout, entry.parent!)) return offers;
    const { situation } = this.#stepper.views.snapshots.shareOf(
      entry.owner!,
      reading!.flows.get(entry.owner!)!.snapshot,
    );
    const id = `${entry.parent!.order} ${pathLength(reading!.layout, entry.parent!)} ${situation} ${trail.isGuess}`;
    const tried = this.#tried.get(id) ?? new Set();
    this.#tried.set(id, tried);
    // A push takes nothing away, but a link may, and then the flow may have its say.
    const leadsAway = ({ adds, link }: Offer): boolean =>
      adds
        ? !isWithin(adds.site.parent!, entry.original)
        : !!link && isFree && !link.sites.some((site) => isWithin(site, entry.original));
    return offers.filter((offer) => !leadsAway(offer) || tried.size < tried.add(offer).size);
  }

  onState({ state }: Stop): void {
    const { pathFlows } = this.#pages;
    const entry = pathFlows.entryOf(state.outline.front);
    if (!entry || !pathFlows.isForgettable(entry)) return;
    const { engine, timers } = this.#stepper.rewind(state);
    const work = [...servicesOf(engine.reading), ...waitsOf(engine.reading, timers)];
    const isInert = !work.some(({ flow }) => isWithin(flow, entry)) && sitesIn(entry.original).every(isPoppedFreely);
    if (isInert) return;
    const { id } = machineOf(entry);
    const message = `The flow "${id}" works, asks and ends in the same way when it is covered, or in another tab, as in front.`;
    this.#stepper.samples.assumptions.add({ kind: 'hidden', flow: id, name: entry.name, message });
  }

  onMove({ made, isTooDeep }: MoveResult): void {
    for (const each of made) {
      this.#checkFlows(each);
      if (each.outlineBefore.hidden.length) this.#check(each, isTooDeep);
    }
  }

  /** A flow on a path may tell the others nothing but its result, and learn nothing of them. */
  #checkFlows({ offer, trace, before, after }: Made): void {
    const { pathFlows } = this.#pages;
    const entryOf = (actor: unknown): Site | undefined =>
      isActor(actor) ? pathFlows.entryOf(findFlow(before, actor) ?? findFlow(after, actor)) : undefined;
    const talks = trace.events.filter(({ from, event }) => !!from && !/^(xstate|navchart)\./.test(event.type));
    const pairs = [
      ...talks.map(({ from, to }) => [entryOf(from), entryOf(to)]),
      ...trace.reads
        .map(({ from, of }) => [
          isActor(from)
            ? entryOf(from)
            : pathFlows.entryOf([...after.flows.keys()].find((flow) => machineOf(flow) === from)),
          entryOf(of),
        ])
        .filter(([from]) => !!from),
    ];
    for (const [one, other] of pairs)
      if (one !== other)
        pathFlows.remember([one ?? [], other ?? []].flat(), `"${describeMove(offer.move)}" involves another flow`);
  }

  #check({ offer, trace, before, after, outlineBefore, isHeld }: Made, isTooDeep: boolean): void {
    const pages = this.#pages;
    const { move } = offer;
    // Only a request, or a change of screens, involves a path.
    if (!trace.navigations.length && !trace.requests.length && move.type !== 'request') return;
    const own = [
      ...(move.type === 'request' && !offer.adds ? move.steps : []),
      ...trace.requests.flatMap(({ steps }) => steps),
    ];
    const ended = trace.navigations.flatMap(({ outcome, steps }) => (outcome.status === 'superseded' ? [] : steps));
    const steps = [...new Set([...ended, ...own])];
    const askers = trace.requests.flatMap(({ actor }) => findFlow(before, actor) ?? []).filter(({ parent }) => parent);
    const relative = own.filter(({ type }) => (STACK_VERBS.includes(type) || type === 'back') && type !== 'popToRoot');
    const frontBefore = outlineBefore.front;
    const isActedOn = (owner: Site): boolean =>
      relative.some(({ tab, below }) => {
        if (below || tab !== undefined) return below || tab === owner.stack.name;
        // It may follow whatever has brought the stack to the front.
        return (
          steps.length > 1 ||
          askers.some(({ stack }) => stack === owner.stack && !isOnPathOf(frontBefore, owner)) ||
          (!pages.isHidden(after.layout, owner) && !isOnPathOf(frontBefore, owner))
        );
      }) ||
      // A link is pushed on a path that is on show, even under a presentation.
      (isTooDeep &&
        !isOnPathOf(frontBefore, owner) &&
        visibleSites(before.layout).includes(owner) &&
        pages.recorded(before.layout, owner).length < (before.layout.get(owner)!.path?.length ?? 0));
    const frontOf = (owner: Site): Site | undefined => pages.frontFor(after.layout, owner);
    const comesBackBound = (owner: Site): boolean =>
      after.layout.get(owner)?.key === before.layout.get(owner)!.key &&
      !pages.isHidden(after.layout, owner) &&
      (isHeld || !isOnPathOf(frontOf(owner), owner)) &&
      // A link to a screen above the path says what all of the path is.
      !(steps.some(({ type }) => type === 'open') && !!frontOf(owner)?.chain.includes(owner));
    const found = outlineBefore.hidden.filter((owner) => isActedOn(owner) || comesBackBound(owner));
    if (found.length) pages.remember(found, `"${describeMove(move)}" depends on it then`);
  }
}
