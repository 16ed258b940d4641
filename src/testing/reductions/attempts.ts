import { linksOf } from '../model/links.ts';
import type { Samples } from '../model/samples.ts';
import type { Watcher } from '../search/graph.ts';
import type { Reduction } from '../search/reduction.ts';
import { Search } from '../search/search.ts';
import { Stepper, type Can } from '../search/stepper.ts';
import { Pages } from '../state/pages.ts';
import { RecordedLoads } from '../state/recorded-loads.ts';
import { Regions } from '../state/regions.ts';
import { Restart } from '../state/restart.ts';
import { AlikeScreens } from './alike-screens.ts';
import { HiddenPaths } from './hidden-paths.ts';
import { IndependentParts } from './independent-parts.ts';
import { Loads } from './loads.ts';
import { PresentedFlows } from './presented-flows.ts';
import { Questions } from './questions.ts';
import { UnreadContext } from './unread-context.ts';

export interface Settings {
  readonly reduce?: boolean | undefined;
  readonly can?: Can | undefined;
  readonly inputAfterReload?: unknown;
}

/** In the order in which they choose moves. */
const REDUCTIONS = [UnreadContext, Loads, Questions, IndependentParts, PresentedFlows, HiddenPaths, AlikeScreens];

export function createSearch(stepper: Stepper, watcher: Watcher): Search {
  const reduce = (search: Search): Reduction[] => REDUCTIONS.map((Each) => new Each(search));
  return new Search(stepper, watcher, stepper.detail.isReduced ? reduce : () => []);
}

/** Makes attempts, each with states that tell more apart than the last, until one sees no reduction fail. */
export function untilSound<T>(
  samples: Samples,
  { reduce = true, can, inputAfterReload }: Settings,
  attempt: (stepper: Stepper) => T,
): T {
  const links = linksOf(samples);
  const regions = new Regions(samples.app, reduce, !!inputAfterReload);
  const loads = new RecordedLoads(samples, reduce);
  const pages = new Pages(samples, regions, links, (site) => reduce && !loads.isRecorded(site));
  const detail = { regions, pages, loads, isReduced: reduce };
  for (;;) {
    try {
      pages.restart();
      samples.budget.restart();
      samples.spy.keys.restart(reduce);
      return attempt(new Stepper(samples, detail, links, can));
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}
