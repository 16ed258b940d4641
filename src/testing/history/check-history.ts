import { Faults, messageOf } from '../checks/faults.ts';
import { loadOffers } from '../model/loads.ts';
import { ImpossibleMove, type Checkpoint, type Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Move } from '../move.ts';
import { extend, movesOf, NO_MOVES, type Trail } from '../search/graph.ts';
import { inBrowser, type Browser } from './browser.ts';
import { Promises } from './promises.ts';

/** What came of pressing the browser's buttons. */
export interface Pressed {
  readonly faults: Faults;
  /** The states that the presses led to, from which the search goes on. */
  readonly stops: readonly { readonly checkpoint: Checkpoint; readonly trail: Trail }[];
  readonly moves: number;
}

export interface HistorySettings {
  readonly presses: number;
  readonly reloadOf: (run: Run) => Move;
}

/** How many questions and checks in a row are answered. */
const MAX_ANSWERS = 4;

const isPress = ({ type }: Move): boolean => type === 'browserBack' || type === 'browserForward' || type === 'reload';

/** What may follow `made`, the moves since a journey ended. */
function nextMoves(
  samples: Samples,
  browser: Browser,
  made: readonly Move[],
  { presses, reloadOf }: HistorySettings,
): Move[] {
  const { held } = browser.run.engine;
  const left = presses - made.filter(isPress).length;
  const mayAnswer = made.length > 0 && made.length - made.findLastIndex(isPress) <= MAX_ANSWERS;
  const answers = (mayAnswer ? [true, false] : []).flatMap((yes): Move[] =>
    held?.type === 'question'
      ? [{ type: 'answer', leave: yes }]
      : held?.type === 'check'
        ? [{ type: 'check', guard: held.guard, passes: yes }]
        : [],
  );
  const [loaded] =
    mayAnswer && held?.type === 'load' ? loadOffers(samples, browser.run, ({ owner }) => owner === 'request') : [];
  const buttons: Move[] = [
    { type: 'browserBack' },
    { type: 'browserForward' },
    ...(made.at(-1)?.type === 'reload' ? [] : [reloadOf(browser.run)]),
  ];
  return [
    ...answers,
    ...(loaded ? [loaded.move] : []),
    ...(left ? buttons.filter((move) => browser.canMake(move)) : []),
  ];
}

/**
 * Makes each journey in a browser, and then every sequence of presses. The history code keeps its state to itself, so
 * each sequence starts from the beginning.
 */
export function checkHistory(samples: Samples, journeys: readonly Trail[], settings: HistorySettings): Pressed {
  const faults = new Faults();
  const stops: Pressed['stops'][number][] = [];
  let moves = 0;

  /** Makes `branch` after the journey, whose last move alone is new, and goes on. Returns the branches that it passed. */
  const walk = (browser: Browser, journey: readonly Move[], branch: readonly Move[]): Move[][] => {
    const promises = new Promises(browser);
    const passed: Move[][] = [];
    const plan = [...journey, ...branch];
    for (let i = 0; i < plan.length; i++) {
      const move = plan[i]!;
      const { trace, breach } = promises.make(move);
      const trail = extend(NO_MOVES, plan.slice(0, i + 1));
      moves++;
      samples.budget.moves++;
      if (breach) return (faults.add('history', breach.subject, breach.message, trail), passed);
      if (i < plan.length - 1) continue;

      const made = plan.slice(journey.length);
      // What goes wrong in a reload is the restore check's to tell.
      for (const text of made.length && move.type !== 'reload' ? trace.errors.map(messageOf) : [])
        faults.add('error', text, `Nothing handles this error: ${text}`, trail);
      // A held request still belongs to this browser.
      if (made.length && !browser.run.engine.waiting.wait) stops.push({ checkpoint: browser.run.checkpoint(), trail });
      const [next, ...others] = nextMoves(samples, browser, made, settings);
      passed.push(...others.map((other) => [...made, other]));
      if (next) plan.push(next);
    }
    return passed;
  };

  for (const trail of journeys) {
    const journey = movesOf(trail);
    for (const branches: Move[][] = [[]]; branches.length && samples.budget.hasTime();) {
      try {
        branches.push(
          ...inBrowser(samples, samples.begin(samples.input), (browser) => walk(browser, journey, branches.pop()!)),
        );
      } catch (error) {
        // Only an app that depends on luck can take another way this time, and that is reported as a gap.
        if (!(error instanceof ImpossibleMove) || !samples.gaps.list().length) throw error;
      }
    }
  }
  return { faults, stops, moves };
}
