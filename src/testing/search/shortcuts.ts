// A link that only does what Back and then the same link would do need not be tried: it is tried where Back leads.
import type { AnyStateNode } from 'xstate';
import { isWithin, machineOf, presentationsOf, statesOf, type Site } from '../../core/internal.ts';
import { excludes, MOVE } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import type { Link } from '../model/links.ts';
import { spell } from './spell.ts';
import type { Landing } from './stepper.ts';

/** True when passing through a state leaves no trace. */
function isInert(state: AnyStateNode): boolean {
  return statesOf(state).every(
    ({ entry, exit, invoke, always }) => !entry.length && !exit.length && !invoke.length && !always,
  );
}

/** True when nothing about the screen, or those under it, could tell a link that removes it from Back. */
function isPlain({ kind, rest, owner, chain, options, pathScreens }: Site): boolean {
  return (
    kind === 'screen' &&
    !!rest &&
    isInert(rest) &&
    !options.finish &&
    !pathScreens.length &&
    chain.slice(0, -1).every(({ leave, options }) => !leave.length && !options.load) &&
    !statesOf(machineOf(owner!).root).some(({ type }) => type === 'history')
  );
}

/** True when the link is sure to get through, and to take the screen away. */
function removes({ sites: [target, twin], isRelative }: Link, front: Site): boolean {
  if (
    twin ||
    isRelative ||
    target!.pattern!.kind !== 'piece' ||
    target!.chain.some(({ enter, options }) => enter.length || options.hold)
  )
    return false;
  const isRival = (site: Site): boolean =>
    site.kind !== 'path' &&
    front.chain.some((each) => each.parent === site.parent && each.parent && excludes(each, site));
  const isUnder =
    target !== front && target!.kind === 'screen' && target!.stack === front.stack && isWithin(front, target!);
  return isUnder || target!.chain.some(isRival);
}

export class Shortcuts {
  readonly #links: readonly Link[];
  readonly #byScreen = new Map<Site, ReadonlySet<Link>>();

  constructor(links: readonly Link[]) {
    this.#links = links;
  }

  /** The links that need not be tried in the state where Back has just been made. */
  after({ run: { engine }, traces: [trace], before }: Landing): ReadonlySet<Link> | undefined {
    const front = frontSite(before.layout)!;
    const { layout, flows } = engine.reading;
    const { events, errors, requests, transitions } = trace!;
    const isQuiet =
      !engine.held &&
      !errors.length &&
      !requests.length &&
      !engine.layout.has(front) &&
      layout.size === before.layout.size - 1 &&
      events.every(({ event }) => event.type === MOVE) &&
      transitions.every(({ eventType }) => eventType === MOVE) &&
      presentationsOf(layout).every((site) => isWithin(front, site)) &&
      [...flows].every(
        ([flow, { snapshot }]) => spell(snapshot.context) === spell(before.flows.get(flow)?.snapshot.context),
      );
    if (!isQuiet) return undefined;
    if (!this.#byScreen.has(front))
      this.#byScreen.set(front, new Set(isPlain(front) ? this.#links.filter((link) => removes(link, front)) : []));
    return this.#byScreen.get(front);
  }
}
