import { linksOf } from '../model/links.ts';
import type { Samples } from '../model/samples.ts';
import { LoadWatch } from './load-watch.ts';
import { Pages } from './pages.ts';
import { Entangled, Regions } from './regions.ts';
import { Selections } from './selections.ts';
import { Stepper, type Can } from './stepper.ts';

export interface Settings {
  readonly reduce?: boolean | undefined;
  readonly can?: Can | undefined;
  readonly inputAfterReload?: unknown;
}

/** Makes attempts, each with fewer reductions than the last, until one sees none of them fail. */
export function untilSound<T>(
  samples: Samples,
  { reduce = true, can, inputAfterReload }: Settings,
  attempt: (stepper: Stepper) => T,
): T {
  const links = linksOf(samples);
  const regions = new Regions(samples.app, reduce, !!inputAfterReload);
  const loads = new LoadWatch(samples, reduce);
  const pages = new Pages(samples, regions, links, (site) => reduce && !loads.isRecorded(site));
  const selections = new Selections(samples.app, loads, reduce);
  const reductions = { regions, pages, loads, selections, isReduced: reduce };
  for (;;) {
    try {
      samples.budget.restart();
      return attempt(new Stepper(samples, reductions, links, can));
    } catch (error) {
      if (!(error instanceof Entangled)) throw error;
    }
  }
}
