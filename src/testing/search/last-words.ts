// However a screen with `finish` is closed, its flow has a last word, so the rest tries all of its moves there. It can
// tell two such states of a presented flow apart only by that word.
import { presentationsOf } from '../../core/internal.ts';
import { MOVE } from '../../core/ports/model.ts';
import { keep, type Landing } from './landing.ts';
import type { Region } from './regions.ts';
import { Abbreviations } from './spell.ts';
import type { Stepper } from './stepper.ts';

export class LastWords {
  readonly #stepper: Stepper;
  readonly #byView = new Map<string, string>();
  readonly #ids = new Map<object, number>();
  readonly #short = new Abbreviations();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  #idOf(transition: object): number {
    if (!this.#ids.has(transition)) this.#ids.set(transition, this.#ids.size);
    return this.#ids.get(transition)!;
  }

  /** Closes the flow, and puts it back. Nothing, unless that makes it finish cleanly. */
  #hear(landing: Landing, flow: Region): string | undefined {
    const { reading, held } = landing.run.engine;
    if (held && held.type !== 'divert') return undefined;
    if (presentationsOf(reading.layout).at(-1) !== flow) return undefined;
    const state = keep(landing);
    const { exit, traces } = this.#stepper.advance(state, flow, [{ move: { type: 'dismiss' }, site: flow }]);
    const hasFinished = reading.flows.get(flow)!.actor.getSnapshot().status === 'done';
    this.#stepper.thaw(state);
    const { errors, transitions } = traces[0]!;
    if (!hasFinished || errors.length) return undefined;
    // Each transition must still be taken once, to be covered.
    const taken = transitions.filter(({ eventType }) => eventType !== MOVE).map((each) => this.#idOf(each));
    return this.#short.of(`${taken.join()} ${exit}`);
  }

  /** For a landing on such a screen: text that two share only if closing the flow does the same to the rest. */
  of(landing: Landing, flow: Region): string {
    const { key } = landing.views.get(flow)!;
    if (!this.#byView.has(key)) this.#byView.set(key, this.#hear(landing, flow) ?? key);
    return this.#byView.get(key)!;
  }
}
