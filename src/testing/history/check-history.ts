import { errorsIn } from '../checks/errors.ts';
import type { Faults } from '../checks/faults.ts';
import { loadOffers } from '../model/loads.ts';
import { ImpossibleMove, type Checkpoint, type Run } from '../model/run.ts';
import type { Move } from '../move.ts';
import { extend, movesOf, NO_MOVES, type Trail } from '../search/graph.ts';
import type { Stepper } from '../search/stepper.ts';
import { wholeKey } from '../state/views.ts';
import { inBrowser, type Browser } from './browser.ts';
import { editsFrom } from './edits.ts';
import type { Journey } from './journeys.ts';
import { Promises } from './promises.ts';

/** What came of pressing the browser's buttons. */
export interface Pressed {
  /** The states that the presses led to, from which the search goes on. */
  readonly stops: readonly { readonly checkpoint: Checkpoint; readonly trail: Trail }[];
  readonly moves: number;
}

export interface HistorySettings {
  readonly presses: number;
  readonly faults: Faults;
  readonly reloadOf: (run: Run) => Move;
}

/** Moves that follow a journey. */
type Branch = readonly Move[];

/** How many questions and checks in a row are answered. */
const MAX_ANSWERS = 4;

const FORWARD: Move = { type: 'browserForward' };

const isPress = ({ type }: Move): boolean => type === 'browserBack' || type === 'browserForward' || type === 'reload';

/** The history code keeps its state to itself, so each sequence of presses starts from the beginning. */
class HistoryCheck implements Pressed {
  readonly stops: Pressed['stops'][number][] = [];
  moves = 0;
  readonly #stepper: Stepper;
  readonly #settings: HistorySettings;
  /** Each state from which Forward has been pressed after edits, with the screen that it was to bring back. */
  readonly #forwards = new Set<string>();

  constructor(stepper: Stepper, settings: HistorySettings) {
    this.#stepper = stepper;
    this.#settings = settings;
  }

  /** What may follow a branch. */
  #nextMoves(browser: Browser, made: Branch): Move[] {
    const { presses, reloadOf } = this.#settings;
    const { run } = browser;
    const { held } = run.engine;
    const mayAnswer = made.length > 0 && made.length - made.findLastIndex(isPress) <= MAX_ANSWERS;
    const answers = (mayAnswer ? [true, false] : []).flatMap((yes): Move[] =>
      held?.type === 'question'
        ? [{ type: 'answer', leave: yes }]
        : held?.type === 'check'
          ? [{ type: 'check', guard: held.guard, passes: yes }]
          : [],
    );
    const isAwaited = mayAnswer && held?.type === 'load';
    const [loaded] = isAwaited ? loadOffers(this.#stepper.samples, run, ({ owner }) => owner === 'request') : [];
    const buttons: Move[] = [
      { type: 'browserBack' },
      FORWARD,
      ...(made.at(-1)?.type === 'reload' ? [] : [reloadOf(run)]),
    ];
    const mayPress = made.filter(isPress).length < presses;
    return [
      ...answers,
      ...(loaded ? [loaded.move] : []),
      ...(mayPress ? buttons.filter((move) => browser.canMake(move)) : []),
    ];
  }

  /**
   * Makes a branch after a journey, whose last move alone is new, and goes on. Returns the branches that it passed, and
   * the states from which Back has left a way forward.
   */
  #walk(
    browser: Browser,
    journey: readonly Move[],
    branch: Branch,
    isGuess: boolean,
  ): [Branch[], [Branch, Checkpoint][]] {
    const { faults, presses } = this.#settings;
    const promises = new Promises(browser);
    const passed: Branch[] = [];
    const returns: [Branch, Checkpoint][] = [];
    const plan = [...journey, ...branch];
    for (let i = 0; i < plan.length; i++) {
      const move = plan[i]!;
      const { trace, breach } = promises.make(move);
      isGuess ||= trace.isGuess;
      const trail = extend(NO_MOVES, plan.slice(0, i + 1), isGuess);
      this.moves++;
      this.#stepper.samples.budget.moves++;
      if (breach && !trace.mayBeSpurious) faults.add({ kind: 'history', ...breach }, trail);
      if (breach) break;
      if (i < plan.length - 1) continue;

      const made = plan.slice(journey.length);
      const { run } = browser;
      // What goes wrong in a reload is the restore check's to tell.
      if (made.length && move.type !== 'reload' && trace.errors.length)
        for (const error of errorsIn(trace, move)) faults.add(error, trail);
      // A held request still belongs to this browser.
      if (made.length && !run.engine.waiting.wait) {
        this.stops.push({ checkpoint: run.checkpoint(), trail });
        const isOnlyBack = made.every(({ type }) => type === 'browserBack' || type === 'answer' || type === 'check');
        if (isOnlyBack && made.filter(isPress).length < presses && browser.canMake(FORWARD))
          returns.push([made, run.checkpoint()]);
      }
      const [next, ...others] = this.#nextMoves(browser, made);
      passed.push(...others.map((other) => [...made, other]));
      if (next) plan.push(next);
    }
    return [passed, returns];
  }

  /** Back, then edits, then Forward. `ahead` names what Forward is to bring back. */
  #withEdits(back: Branch, checkpoint: Checkpoint, ahead: string): Branch[] {
    const stepper = this.#stepper;
    const isNew = (key: string): boolean =>
      this.#forwards.size < this.#forwards.add(`${ahead} ${back.length} ${key}`).size;
    if (!isNew(wholeKey(stepper.arrive(checkpoint.run.rewind(checkpoint), []).views))) return [];
    return [...editsFrom(stepper, checkpoint)].flatMap(([key, edits]) =>
      isNew(key) ? [[...back, ...edits, FORWARD]] : [],
    );
  }

  check({ trail, ahead }: Journey): void {
    const { samples } = this.#stepper;
    const journey = movesOf(trail);
    for (const branches: Branch[] = [[]]; branches.length && samples.budget.hasTime();) {
      try {
        const [passed, returns] = inBrowser(samples, samples.begin(samples.input), (browser) =>
          this.#walk(browser, journey, branches.pop()!, trail.isGuess),
        );
        branches.push(...returns.flatMap(([back, checkpoint]) => this.#withEdits(back, checkpoint, ahead)), ...passed);
      } catch (error) {
        // An app that depends on luck or on made-up data can take another way this time.
        const mayDiffer = trail.isGuess || samples.gaps.list().length + samples.assumptions.list().length > 0;
        if (!(error instanceof ImpossibleMove) || !mayDiffer) throw error;
      }
    }
  }
}

/** Makes each journey in a browser, and then every sequence of presses, with edits between Back and Forward. */
export function checkHistory(stepper: Stepper, journeys: readonly Journey[], settings: HistorySettings): Pressed {
  const history = new HistoryCheck(stepper, settings);
  for (const journey of journeys) history.check(journey);
  return history;
}
