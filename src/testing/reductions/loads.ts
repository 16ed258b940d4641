// Once a screen is shown, its data decides nothing but its title. Unless that also reads context, the ending of its load
// leads to no new state, and is tried only once for each screen and its params.
import type { Job } from '../../core/ports/model.ts';
import { loadOffers } from '../model/loads.ts';
import type { Offer } from '../model/offer.ts';
import type { Stop, Visit } from '../search/graph.ts';
import type { Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import { serialize } from '../serialize.ts';

export class Loads implements Reduction {
  readonly #search: Search;
  readonly #tried = new Set<string>();

  constructor(search: Search) {
    this.#search = search;
  }

  onState(stop: Stop): void {
    const { stepper } = this.#search;
    const { loads, regions } = stepper.detail;
    const run = stepper.rewind(stop.state);
    const tried = this.#tried;
    const isNew = (job: Job): boolean =>
      !loads.counts(job, run) &&
      tried.size < tried.add(`${job.screen.owner!.order} ${job.screen.name}${serialize(job.params)}`).size;
    for (const offer of stepper.allowed(stop.state.outline, loadOffers(stepper.samples, run, isNew)))
      this.#search.make(stop, regions.of(offer.job!.screen), [offer]);
  }

  choose({ state }: Visit, offers: readonly Offer[]): readonly Offer[] {
    const { stepper } = this.#search;
    const run = stepper.rewind(state);
    return run.jobs.length ? offers.filter(({ job }) => !job || stepper.detail.loads.counts(job, run)) : offers;
  }
}
