import { isDependable, offersOf } from '../model/offers.ts';
import { extend, type Stop, type Trail, type Vertex } from './graph.ts';
import { keep, type Landing } from './landing.ts';
import type { Stepper } from './stepper.ts';
import { wholeKey } from './views.ts';

/** How far to look before giving up on exploring the regions apart. */
const MAX_STATES = 200;

/**
 * Gives a view that has only been seen under a cover its turn in front, by making the other regions' moves. Throws
 * `Entangled` if they cannot lift it.
 */
export function lift(
  stepper: Stepper,
  first: Stop,
  { region, local }: Vertex,
): { landing: Landing; trail: Trail } | undefined {
  const stops = new Map([[wholeKey(first.state.views), first]]);
  for (const { state, trail: from } of stops.values()) {
    const run = stepper.thaw(state);
    for (const offer of stepper.allowed(run, offersOf(stepper.samples, run)).filter(isDependable)) {
      const landing = stepper.advance(state, stepper.moverOf(state, offer), [offer]);
      const view = landing.views.get(region);
      if (landing.isTooDeep || landing.isGuess || view?.local !== local) continue;
      const trail = extend(from, [offer.move]);
      if (!view.isCovered) return { landing, trail };
      const key = wholeKey(landing.views);
      if (stops.size < MAX_STATES && !stops.has(key)) stops.set(key, { state: keep(landing), trail });
    }
  }
  // A driver that cannot make the moves is no sign that the regions touch.
  if (!stepper.isLimited)
    stepper.regions.join([region, ...stepper.coversOf(first.state, region)], 'one can cover the other for good');
  return undefined;
}
