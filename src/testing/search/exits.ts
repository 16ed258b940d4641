import type { Offer } from '../model/offers.ts';
import type { Region } from './regions.ts';
import { isDependable, keep, type State, type Stepper } from './stepper.ts';

/** The fewest moves by which a presented flow ends in one particular way. */
export interface Exit {
  readonly offers: readonly Offer[];
  /** True when some moves that a person can count on end it that way. */
  readonly isDependable: boolean;
}

interface Inside {
  state: State | undefined;
  ways?: readonly { readonly offer: Offer; readonly to: Inside | string }[];
}

/**
 * Works out how presented flows can end. The rest of the app meets each ending in each of its own states, without
 * walking the whole flow again.
 */
export class Exits {
  /** True when a flow had more states than the model allows. */
  isCut = false;
  readonly #stepper: Stepper;
  readonly #insides = new Map<string, Inside>();
  readonly #known = new Map<Inside, Exit[]>();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  of(state: State, flow: Region): Exit[] {
    const entry = this.#inside(state.views.get(flow)!.key, () => state);
    if (!this.#known.has(entry)) {
      const dependable = this.#shortest(entry, flow, isDependable);
      const exits = [...this.#shortest(entry, flow, () => true)];
      this.#known.set(
        entry,
        exits.map(([exit, offers]) => ({ offers, isDependable: dependable.has(exit) })),
      );
    }
    return this.#known.get(entry)!;
  }

  #inside(key: string, state: () => State): Inside {
    if (!this.#insides.has(key)) this.#insides.set(key, { state: state() });
    return this.#insides.get(key)!;
  }

  #waysFrom(inside: Inside, flow: Region): NonNullable<Inside['ways']> {
    const stepper = this.#stepper;
    const { state } = inside;
    this.isCut ||= this.#insides.size > stepper.samples.maxStates;
    if (!state || this.isCut) return inside.ways ?? [];
    inside.ways = stepper.allowed(stepper.thaw(state), stepper.offers(state, flow)).flatMap((offer) => {
      const landing = stepper.advance(state, flow, [offer]);
      if (landing.isTooDeep) return [];
      return { offer, to: landing.exit ?? this.#inside(landing.views.get(flow)!.key, () => keep(landing)) };
    });
    inside.state = undefined;
    return inside.ways;
  }

  #shortest(entry: Inside, flow: Region, isUsable: (offer: Offer) => boolean): Map<string, Offer[]> {
    const reached = new Map<Inside, Offer[]>([[entry, []]]);
    const exits = new Map<string, Offer[]>();
    for (const [inside, offers] of reached) {
      for (const { offer, to } of this.#waysFrom(inside, flow)) {
        if (!isUsable(offer)) continue;
        if (typeof to !== 'string') {
          if (!reached.has(to)) reached.set(to, [...offers, offer]);
        } else if (!exits.has(to)) exits.set(to, [...offers, offer]);
      }
    }
    return exits;
  }
}
