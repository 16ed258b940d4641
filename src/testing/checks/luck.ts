// The search holds the clock and `Math.random` still. Where a move asks for them, other values show what they decide.
import { machineOf } from '../../core/internal.ts';
import { activeStates } from '../../core/ports/model.ts';
import { OTHER_LUCKS } from '../model/chance.ts';
import { Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import { labelOf } from '../model/screen-edges.ts';
import { plainContext } from '../model/spy.ts';
import type { Trace } from '../model/trace.ts';
import { describeMove } from '../move.ts';
import { keep, type MoveResult } from '../search/move-result.ts';
import type { Stepper } from '../search/stepper.ts';
import { serialize } from '../serialize.ts';

interface Ending {
  /** All but context and params. */
  readonly course: string;
  readonly flows: Run['engine']['reading']['flows'];
}

function endingOf({ engine, timers }: Run, trace: Trace): Ending {
  const { flows, layout } = engine.reading;
  const states = [...flows.values()].map(({ snapshot }) =>
    activeStates(snapshot)
      .map(({ id }) => id)
      .sort(),
  );
  const screens = [...layout].map(([{ order }, { path = [], selected }]) => [
    order,
    selected,
    path.map(({ name }) => name),
  ]);
  return { course: serialize([trace.errors.length, states, screens, timers.length]), flows };
}

/** Marks the keys of context that differ. True when more than context does. */
function compare({ spy }: Samples, usual: Ending, other: Ending): boolean {
  for (const [flow, { snapshot }] of usual.flows) {
    const [one, two] = [snapshot, other.flows.get(flow)?.snapshot].map((each) => plainContext(each?.context));
    for (const name in two)
      if (serialize(one![name]) !== serialize(two[name])) spy.keys.of(machineOf(flow), name).isChancy = true;
  }
  return usual.course !== other.course;
}

export class LuckCheck {
  readonly #stepper: Stepper;
  readonly #tried = new Set<string>();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  /** Leaves the run as it found it. */
  check(result: MoveResult): void {
    const stepper = this.#stepper;
    const { samples } = stepper;
    const { from, made, run, traces, outline } = result;
    const last = made.at(-1);
    if (!traces.at(-1)?.isLucky || made.length > 1) return;
    const name = last ? labelOf(last.offer.move) : 'start';
    const id = `${name} ${last?.outlineBefore.front?.order} ${outline.front?.order} ${last?.trace.transitions.length}`;
    if (this.#tried.size === this.#tried.add(id).size) return;

    const usual = endingOf(run, traces.at(-1)!);
    const state = keep(result);
    const others = OTHER_LUCKS.map((luck) => {
      if (!last) {
        const other = new Run(samples, samples.input, undefined, luck);
        return endingOf(other, other.startTrace);
      }
      // The guards that ask for the time are tried with both answers anyway.
      const move = { ...last.offer.move, guards: Object.fromEntries(last.trace.guards) };
      return endingOf(run, stepper.rewind(from!).make(move, last.offer.isMadeUp, luck));
    });
    stepper.rewind(state);
    const decides = others.map((other) => compare(samples, usual, other)).includes(true);
    const site = last?.offer.site;
    const machine = site?.child ? machineOf(site) : site?.owner ? machineOf(site.owner) : samples.flow;
    const what = last ? `"${describeMove(last.offer.move)}"` : 'starting';
    if (decides && (last || !traces[0]!.guards.size)) {
      const cure = 'Decide it in a guard, which is tried with both answers, or pass the value in an event.';
      samples.cannotFollow(machine, name, `what ${what} does depends on the time or on a random number. ${cure}`);
    } else {
      const message = `"${name}" does the same at any time and with any random number as with the three that were tried.`;
      samples.assumptions.add({ kind: 'chance', flow: machine.id, name, message });
    }
  }
}
