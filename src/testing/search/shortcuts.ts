// A link that only does what Back or Close and then the same link would do need not be tried: it is tried from there.
import type { AnyStateNode } from 'xstate';
import { contains, isWithin, machineOf, presentationsOf, sitesOf, statesOf, type Site } from '../../core/internal.ts';
import { activeStates, excludes, MOVE, type Reading } from '../../core/ports/model.ts';
import type { Link } from '../model/links.ts';
import { LEAVE, type Offer } from '../model/offers.ts';
import type { Trace } from '../model/trace.ts';
import type { Graph, Stop, Vertex } from './graph.ts';
import { keep, type Landing } from './landing.ts';
import { getsThrough, mayAsk } from './link-guards.ts';
import { spell } from './spell.ts';
import type { Stepper } from './stepper.ts';

/** What XState tells the actors of a state that is left. It runs none of their actions. */
const STOP = 'xstate.stop';

/** True when passing through a state leaves no trace. */
function isInert(state: AnyStateNode): boolean {
  return statesOf(state).every(
    ({ entry, exit, invoke, always }) => !entry.length && !exit.length && !invoke.length && !always,
  );
}

/** True when the chart cannot tell whether a link or a control took the site away. */
function isPlain({ rest, owner, chain }: Site): boolean {
  return (
    !!rest &&
    isInert(rest) &&
    chain.slice(0, -1).every(({ options }) => !options.load) &&
    !statesOf(machineOf(owner!).root).some(({ type }) => type === 'history')
  );
}

/** True when the link, if it gets through, is sure to take the site away. */
function removes({ sites, isRelative }: Link, gone: Site): boolean {
  const [target] = sites as [Site];
  if (isRelative || target.pattern!.kind === 'overlay' || sites.some((site) => isWithin(site, gone))) return false;
  // A route's screen may be pushed in front, or on screens that have guards.
  if (target.options.under || (target.kind === 'path' && target.pattern!.kind === 'route')) return false;
  if (gone.options.present) return true;
  const isRival = (site: Site): boolean =>
    site.kind !== 'path' &&
    gone.chain.some((each) => each.parent === site.parent && each.parent && excludes(each, site));
  const isUnder = target.kind === 'screen' && target.stack === gone.stack && isWithin(gone, target);
  return sites.length === 1 && (isUnder || target.chain.some(isRival));
}

/** True when the flows did nothing but move, after the `finish` events, which a link would send first too. */
function onlyMoves({ events, transitions, errors, requests }: Trace, isFinishing: boolean): boolean {
  const areMoves = (types: string[]): boolean =>
    types.slice(isFinishing ? types.concat(MOVE).indexOf(MOVE) : 0).every((type) => type === MOVE);
  return (
    !errors.length &&
    !requests.length &&
    areMoves(events.map(({ event }) => event.type).filter((type) => type !== STOP)) &&
    areMoves(transitions.map(({ eventType }) => eventType))
  );
}

/** Closing a divert takes its request up again, where a link would supersede it. Refused, it too leaves no trace. */
function hasRefused({ navigations }: Trace): boolean {
  return navigations.some(({ outcome }) => outcome.status === 'refused');
}

/** The states with exit actions that a link could leave on its way from `gone`. */
function exitingStates({ flows }: Reading, gone: Site): AnyStateNode[] {
  return activeStates(flows.get(gone.owner!)!.snapshot).filter(({ config }) => config.exit);
}

/** True when a link runs nothing before the exit actions of `gone`, which may then change context. */
function leavesFirst({ sites }: Link, gone: Site): boolean {
  return sites.every(({ owner, chain }) => owner === gone.owner && chain.every(({ options }) => !options.assign));
}

export class Shortcuts {
  readonly #stepper: Stepper;
  readonly #graph: Graph;
  readonly #bySite = new Map<Site, readonly Link[]>();
  readonly #answered = new Set<Link | Site | undefined>();

  constructor(stepper: Stepper, graph: Graph) {
    this.#stepper = stepper;
    this.#graph = graph;
  }

  /** The links that need not be tried at a stop. Back or Close has just led to `first`, and any answer to `last`. */
  at(stop: Stop, from: Vertex, offers: readonly Offer[], first: Landing, last: Landing): readonly Link[] {
    const { wait } = stop.state.frozen.memory;
    if (wait || from.isCovered || last.isTooDeep) return [];
    const isUnanswered = last === first && last.run.engine.held?.type === 'question';
    const left = isUnanswered ? this.#stepper.advance(keep(last), from.region, [LEAVE]) : last;
    const isAsked = left !== first;
    const view = left.views.get(from.region);
    const to = view && this.#graph.vertices.get(view.key);
    // From further away, the same link would not be the shortest way to where it leads.
    if (!to || to.isCovered || to.trail.length > stop.trail.length + +isAsked) return [];
    const { reading } = left.run.engine;
    const passingAfter = this.#after(left).filter((link) => getsThrough(link, reading));
    const { engine } = this.#stepper.thaw(stop.state);
    const links = passingAfter.filter((link) => getsThrough(link, engine.reading));
    return isAsked ? this.#answeredBefore(links, offers, first.outlineBefore.front) : links;
  }

  #removing(gone: Site): readonly Link[] {
    if (!this.#bySite.has(gone))
      this.#bySite.set(gone, isPlain(gone) ? this.#stepper.links.filter((link) => removes(link, gone)) : []);
    return this.#bySite.get(gone)!;
  }

  /** The links that would have done all that this move has done, before they did anything else. */
  #after({ run: { engine }, traces: [trace], before, outlineBefore, from }: Landing): readonly Link[] {
    const { layout, flows } = engine.reading;
    const [gone, ...inside] = sitesOf(before.layout, (site) => !layout.has(site));
    if (!gone || !this.#removing(gone).length) return [];
    const links = this.#removing(gone);
    const { regions } = this.#stepper;
    const { finishing } = outlineBefore;
    const isQuiet =
      !engine.held &&
      from!.frozen.memory.diverts.every(({ site }) => site === gone && hasRefused(trace!)) &&
      inside.every((site) => isWithin(site, gone)) &&
      layout.size === before.layout.size - 1 - inside.length &&
      // A link may close a flow that this has left open, and only then does it finish.
      finishing.every(({ owner }) => isWithin(owner!, gone)) &&
      onlyMoves(trace!, finishing.length > 0 && !gone.options.onDismiss) &&
      // A link that meets another leave guard is held while the site is still there.
      [...layout].every(
        ([site, { key }]) => before.layout.get(site)?.key === key && !mayAsk(regions, site, regions.of(gone)),
      ) &&
      presentationsOf(layout).every((site) => isWithin(gone, site));
    if (!isQuiet) return [];

    const exiting = exitingStates(before, gone);
    const hasAssigned = [...flows].some(
      ([flow, { snapshot }]) => spell(snapshot.context) !== spell(before.flows.get(flow)?.snapshot.context),
    );
    if (!hasAssigned || !exiting.length) return links;
    const isInLine = exiting.every((state) => contains(state, gone.state) || contains(gone.state, state));
    return isInLine ? links.filter((link) => leavesFirst(link, gone)) : [];
  }

  /** Leaves out the first of `links` to ask on each screen, and each the first time: browser history is tried after those. */
  #answeredBefore(links: readonly Link[], offers: readonly Offer[], front: Site | undefined): Link[] {
    const answered = this.#answered;
    const known: Link[] = [];
    for (const { link } of offers) {
      if (!link || !links.includes(link)) continue;
      if (answered.has(link) && answered.has(front)) known.push(link);
      else answered.add(link).add(front);
    }
    return known;
  }
}
