import { frontEntry, type AnyFlow, type Entry, type Tree } from '../../core/index.ts';
import { inBrowser } from '../history/browser.ts';
import type { Run } from '../model/run.ts';
import { Samples } from '../model/samples.ts';
import type { Move } from '../move.ts';
import type { Model } from '../options.ts';

/** What the model says is shown. */
export interface Sight {
  /** The screen in front. */
  readonly screen: Entry | undefined;
  readonly url: string;
  readonly tree: Tree;
}

export function sightOf({ engine }: Run): Sight {
  return { screen: frontEntry(engine.tree), url: engine.url(), tree: engine.tree };
}

/**
 * Makes moves on the real flows, with no services, and returns what is shown after them. Throws at a move that has
 * nothing to act on.
 *
 * @example
 * replay(app, report.faults[0].moves).screen?.name;
 */
export function replay<F extends AnyFlow>(
  flow: F,
  moves: readonly Move<NoInfer<F>>[],
  options?: Pick<Model<NoInfer<F>>, 'input'>,
): Sight;
export function replay(flow: AnyFlow, moves: readonly Move[], { input }: { input?: unknown } = {}): Sight {
  const samples = new Samples(flow, { input });
  return samples.watching(() =>
    inBrowser(samples, samples.begin(input), (browser) => {
      for (const move of moves) browser.make(move);
      return sightOf(browser.run);
    }),
  );
}
