// An event that changes only one flow's modes and context does the same wherever that flow is in the same state. So it
// is made once. In other states its result is worked out, and it is made there only if that result is new.
import { MOVE, type Reading } from '../../core/ports/model.ts';
import type { Offer } from '../model/offers.ts';
import { Trace } from '../model/trace.ts';
import { isFlow } from '../model/work.ts';
import type { Graph, Stop } from './graph.ts';
import type { Landing, State } from './landing.ts';
import type { Region } from './regions.ts';
import type { Text } from './snapshots.ts';
import type { Stepper } from './stepper.ts';
import type { Change } from './views.ts';

/** True when the event could not cancel a timer, overtake a request or be passed on to a flow that has ended. */
function isCalm({ frozen: { memory, timers } }: State): boolean {
  if (memory.wait || timers.length) return false;
  for (const { snapshot } of memory.reading!.flows.values()) if (snapshot.status !== 'active') return false;
  return true;
}

/** True when no other flow, no timer and no request has had a part in the move. */
function keptToItself({ traces: [trace], before, run, isGuess }: Landing, { site }: Offer): boolean {
  const { actor } = before.flows.get(site!)!;
  const { events, reads, requests, navigations, errors } = trace!;
  // A transition into a guarded screen is taken back with a move, and becomes a request.
  return (
    !isGuess &&
    !(requests.length || navigations.length || errors.length || run.timers.length || run.engine.waiting.wait) &&
    events.every(({ to, event }) => to === actor && event.type !== MOVE) &&
    reads.every(({ of }) => of === actor)
  );
}

export class KnownEvents {
  readonly #stepper: Stepper;
  readonly #graph: Graph;
  /** By the offer, and then by the state of its flow. */
  readonly #changes = new Map<Offer, Map<string, Change>>();

  constructor(stepper: Stepper, graph: Graph) {
    this.#stepper = stepper;
    this.#graph = graph;
  }

  #textsOf({ site }: Offer, { flows }: Reading): readonly Text[] {
    return this.#stepper.views.snapshots.textsOf(site!, flows.get(site!)!.snapshot);
  }

  /** Unset where the flow's state is not all that decides what the offer does. */
  #keyOf(state: State, region: Region, offer: Offer): string | undefined {
    const { regions, views } = this.#stepper;
    // On a screen with `finish`, each move of a presented flow is one of its exits.
    const isAtEnd = state.outline.finishing.length > 0 && regions.isPresented(region);
    if (!offer.state || isAtEnd || !isCalm(state)) return undefined;
    const { reading } = this.#stepper.thaw(state).engine;
    // An enter guard runs after the step, where what it reads through a ref cannot be seen.
    if (views.snapshots.shareOf(offer.site!, reading.flows.get(offer.site!)!.snapshot).actors.some(isFlow))
      return undefined;
    return this.#textsOf(offer, reading).reduce((key, { text }) => key + text, '');
  }

  /** The landing that a change of one flow would give, if its vertex is known and no further away. */
  #foresee({ state, trail }: Stop, region: Region, change: Change): Landing | undefined {
    const run = this.#stepper.thaw(state);
    const { holders, outline } = state;
    const views = this.#stepper.views.of(run, holders, outline, change);
    const to = this.#graph.vertices.get(views.get(region)!.key);
    if (!to || to.trail.isGuess || to.trail.length > trail.length + 1) return undefined;
    return {
      run,
      // What the flow did was seen when the event was made.
      traces: [new Trace()],
      from: state,
      before: run.engine.reading,
      outlineBefore: outline,
      holders,
      outline,
      views,
      isTooDeep: false,
      isGuess: false,
      exit: undefined,
      isForeseen: true,
    };
  }

  /** Learns from the move, or foresees it. Nothing when it can do neither, and the move is yet to be made. */
  follow(stop: Stop, region: Region, offer: Offer): Landing | undefined {
    const key = this.#keyOf(stop.state, region, offer);
    if (key === undefined) return undefined;
    if (!this.#changes.has(offer)) this.#changes.set(offer, new Map());
    const changes = this.#changes.get(offer)!;
    if (changes.has(key)) return this.#foresee(stop, region, changes.get(key)!);
    const landing = this.#stepper.advance(stop.state, region, [offer]);
    if (keptToItself(landing, offer))
      changes.set(key, { flow: offer.site!, texts: this.#textsOf(offer, landing.run.engine.reading) });
    return landing;
  }
}
