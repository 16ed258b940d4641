// The moves that need only be tried, since the search expects them to lead to no new state.
import type { Job } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { loadOffers } from '../model/loads.ts';
import type { Offer } from '../model/offers.ts';
import type { Move } from '../move.ts';
import { extend, type Stop, type Trail, type Watcher } from './graph.ts';
import { keep, type Landing } from './landing.ts';
import type { Page } from './pages.ts';
import type { Region } from './regions.ts';
import { spell } from './spell.ts';
import type { Stepper } from './stepper.ts';
import { wholeKey } from './views.ts';

/** More guards than any request meets, unless they send it round in a loop. */
const MAX_ANSWERS = 20;

function endingOf({ isTooDeep, views, traces }: Landing): string {
  return isTooDeep ? '' : `${traces[0]!.errors.length} ${wholeKey(views)}`;
}

export class StandIns {
  readonly #stepper: Stepper;
  readonly #watcher: Watcher;
  readonly #triedLoads = new Set<string>();
  readonly #shownPages = new Set<Page>();

  constructor(stepper: Stepper, watcher: Watcher) {
    this.#stepper = stepper;
    this.#watcher = watcher;
  }

  #try({ state, trail }: Stop, region: Region, offer: Offer): Landing {
    const landing = this.#stepper.advance(state, region, [offer]);
    if (!landing.isTooDeep) this.#watcher.onMove(landing, extend(trail, [offer.move]));
    return landing;
  }

  /** Tries the endings of the loads that no state records, once for each screen and its params. */
  tryLoads(stop: Stop): void {
    const stepper = this.#stepper;
    const tried = this.#triedLoads;
    const run = stepper.thaw(stop.state);
    const isNew = (job: Job): boolean =>
      !stepper.loads.counts(job, run) &&
      tried.size < tried.add(`${job.screen.owner!.order} ${job.screen.name}${spell(job.params)}`).size;
    for (const offer of stepper.allowed(run, loadOffers(stepper.samples, run, isNew)))
      this.#try(stop, stepper.moverOf(stop.state, offer), offer);
  }

  /** Lets through whatever has held the request, and then checks the page in front. No explored state may ever show it. */
  #show(page: Page, landing: Landing, trail: Trail, region: Region, answersLeft = MAX_ANSWERS): void {
    if (landing.isTooDeep) return;
    const { held, layout } = landing.run.engine;
    const move: Move | false =
      held?.type === 'check'
        ? { type: 'check', guard: held.guard, passes: true }
        : held?.type === 'question' && { type: 'answer', leave: true };
    if (move && answersLeft && this.#stepper.allowed(landing.run, [{ move }]).length) {
      const next = this.#try({ state: keep(landing), trail }, region, { move });
      this.#show(page, next, extend(trail, [move]), region, answersLeft - 1);
    } else if (frontSite(layout)?.name === page.site.name) {
      this.#shownPages.add(page);
      this.#check({ state: keep(landing), trail }, region);
    }
  }

  /** Checks a state, with its loads and its Back. */
  #check(stop: Stop, region: Region): void {
    const stepper = this.#stepper;
    const offers = stepper.allowed(stepper.thaw(stop.state), stepper.offers(stop.state, region));
    this.#watcher.onState?.(stop.state, stop.trail);
    this.tryLoads(stop);
    for (const offer of offers) if (offer.move.type === 'back') this.#try(stop, region, offer);
  }

  /** Adds the kin of a page in its place. Throws `Entangled` unless each leads to the state that it has just led to. */
  compare(stop: Stop, region: Region, page: Page, landed: Landing, kin: ReadonlyMap<Page, Offer>): void {
    const endings = new Map([[page, endingOf(landed)]]);
    for (const [other, offer] of kin) {
      const landing = this.#try(stop, region, offer);
      endings.set(other, endingOf(landing));
      if (!this.#shownPages.has(other)) this.#show(other, landing, extend(stop.trail, [offer.move]), region);
    }
    this.#stepper.pages.split(
      [...endings.keys()],
      (each) => endings.get(each),
      'a link to it or a push of it leads elsewhere',
    );
  }
}
