// Back, a press on the selected tab and a link to the screen below often ask for the very same thing, and a link to the
// screen in front asks for nothing. A request that adds no entry meets only leave guards, which cannot tell its source.
import { isEqual, sharedLength, visibleSites, type Site } from '../../core/internal.ts';
import { sketch, type Draft, type Engine } from '../../core/ports/model.ts';
import type { Offer } from '../model/offers.ts';
import type { Landing, State } from './landing.ts';
import type { Outline } from './outlines.ts';
import type { Stepper } from './stepper.ts';
import { wholeKey } from './views.ts';

type Control = Extract<Offer['move'], { type: 'back' | 'dismiss' | 'select' | 'open' }>;

/** What is known of one control or link, in one outline. */
interface Plan {
  /** Equal for requests that take the same entries away. Unset if it does anything else. */
  readonly removal: string | undefined;
  /** The kinds of result with which it has been seen to repeat another. */
  readonly proved: Set<string>;
}

/** Where a request led in the end, and whether a question came first. */
interface Result extends Pick<State, 'outline' | 'views'> {
  readonly isAsked: boolean;
}

const NOTHING = '';

function removalIn(draft: Draft): string | undefined {
  const { base, layout } = draft;
  const isShortened = (site: Site): boolean => {
    const { path = [], ...slot } = layout.get(site)!;
    const { path: before, ...old } = base.get(site) ?? {};
    return isEqual(slot, old) && sharedLength(before, path) === path.length;
  };
  const changed = draft.changed();
  if (draft.updated.length || !changed.every((site) => !layout.has(site) || isShortened(site))) return undefined;
  return changed.map((site) => `${site.order}:${layout.get(site)?.path?.length}`).join();
}

function removalBy(engine: Engine, { move, link }: Offer): string | undefined {
  const isOnShow = (site: Site): boolean =>
    site.kind === 'path'
      ? !!engine.layout.get(site.parent!)?.path?.some(({ name }) => name === site.name)
      : visibleSites(engine.layout).includes(site);
  if (link && !link.sites.some(isOnShow)) return undefined;
  try {
    return removalIn(sketch(engine, move as Control));
  } catch {
    // Making the move reports that.
    return undefined;
  }
}

function nameOf(move: Offer['move']): string | undefined {
  if (move.type === 'open') return move.url;
  if (move.type === 'select') return `select ${move.tab}`;
  return move.type === 'back' || move.type === 'dismiss' ? move.type : undefined;
}

/**
 * Finds the offers that would only repeat what another has just done in the same state. Each is still made once with
 * each kind of result: that shows it to be a repeat, and browser history is tried after it.
 */
export class Repeats {
  readonly #stepper: Stepper;
  readonly #plans = new WeakMap<Outline, Map<string, Plan>>();
  /** By removal, in the state in hand. */
  readonly #results = new Map<string | undefined, Result>();
  #state: State | undefined;

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  /** Turns to the offers of one region in one state. Any request would supersede one that waits there. */
  begin(state: State): void {
    this.#state = state.frozen.memory.wait ? undefined : state;
    this.#results.clear();
    this.#results.set(NOTHING, { outline: state.outline, views: state.views, isAsked: false });
  }

  #planOf(offer: Offer): Plan | undefined {
    const state = this.#state;
    const name = state && nameOf(offer.move);
    if (name === undefined) return undefined;
    if (!this.#plans.has(state!.outline)) this.#plans.set(state!.outline, new Map());
    const plans = this.#plans.get(state!.outline)!;
    if (!plans.has(name))
      plans.set(name, { removal: removalBy(this.#stepper.thaw(state!).engine, offer), proved: new Set() });
    return plans.get(name);
  }

  #kindOf({ outline, isAsked }: Result): string {
    return `${outline.front?.order} ${outline === this.#state!.outline} ${isAsked}`;
  }

  /** The result of the earlier offer that this one would repeat. */
  find(offer: Offer): Result | undefined {
    const plan = this.#planOf(offer);
    const result = plan && this.#results.get(plan.removal);
    return result && plan.proved.has(this.#kindOf(result)) ? result : undefined;
  }

  /** Notes that an offer has just led to `first`, and any answer to `last`. */
  add(offer: Offer, first: Landing, last: Landing): void {
    const plan = this.#planOf(offer);
    if (plan?.removal === undefined || last.holders.size) return;
    const earlier = this.#results.get(plan.removal);
    const isAsked = first !== last;
    if (!earlier) this.#results.set(plan.removal, { outline: last.outline, views: last.views, isAsked });
    else if (earlier.isAsked === isAsked && wholeKey(earlier.views) === wholeKey(last.views))
      plan.proved.add(this.#kindOf(earlier));
  }
}
