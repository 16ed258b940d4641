// A state in which a move has done nothing but raise a question needs no exploring. Staying changes nothing, and
// whatever could happen before the answer could as well have happened before the move. So it is answered at once.
//
// That always holds for a link. Back, Close and the tab bar act on what is in front, so for them it holds only while no
// service or timer runs, or where none changes the screens. And a link supersedes whatever waits, so links are tried only once among the
// states that differ in nothing else.
import { isSameLayout } from '../../core/internal.ts';
import type { Offer } from '../model/offer.ts';
import { LEAVE } from '../model/offers.ts';
import { servicesOf } from '../model/work.ts';
import type { Vertex, Visit } from '../search/graph.ts';
import type { MoveResult } from '../search/move-result.ts';
import type { Followed, Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import type { Region } from '../state/regions.ts';

function isWork({ move }: Offer): boolean {
  return 'service' in move || move.type === 'wait' || move.type === 'external';
}

export class Questions implements Reduction {
  readonly #search: Search;
  /** The regions whose services or timers have been seen to change the screens. */
  readonly #busy = new Set<Region>();
  /** The questions that were answered at once, in case their region turns out to be busy. */
  readonly #skipped = new Map<Region, { readonly visit: Visit; readonly offers: readonly Offer[] }[]>();
  readonly #situations = new Set<string>();
  /** The vertex that tries the links, by what they meet. */
  readonly #linking = new Map<string, Vertex>();

  constructor(search: Search) {
    this.#search = search;
  }

  choose({ state, vertex }: Visit, offers: readonly Offer[]): readonly Offer[] {
    const { region, isCovered } = vertex;
    if (isCovered || this.#search.stepper.detail.regions.isPresented(region)) return offers;
    const { forLinks, key, local } = state.views.get(region)!;
    const situation = forLinks + key.slice(local.length);
    const known = this.#linking.get(situation);
    if (!known || (known.trail.isGuess && !vertex.trail.isGuess)) this.#linking.set(situation, vertex);
    return this.#linking.get(situation) === vertex ? offers : offers.filter(({ link }) => !link);
  }

  /** True the first time that this screen asks with this work under way. Browser history is tried after its moves. */
  #isNew({ run: { engine, timers, jobs }, outline }: MoveResult): boolean {
    const work = [...servicesOf(engine.reading).map(({ name }) => name), ...timers.map(({ event }) => event.type)];
    const { size } = this.#situations;
    return this.#situations.add(`${outline.front?.order} ${work.join()} ${jobs.length}`).size > size;
  }

  takesOver({ visit, result }: Followed): boolean {
    const { regions, isTreeRead } = this.#search.stepper.detail;
    const { run, region, holders, offers, made } = result;
    if (isTreeRead || regions.isPresented(region) || offers.length > 1) return false;
    const { offer, before, after } = made[0]!;
    if (isWork(offer) && !isSameLayout(before.layout, after.layout)) this.#busy.add(region);
    const { wait } = run.engine.waiting;
    if (wait?.held.type !== 'question' || visit.state.checkpoint.memory.wait) return false;

    const { source } = wait.request.origin;
    if (source !== 'link' || !offer.link) {
      const isOwn = holders.size === 1 && holders.has(region);
      const hasWork = servicesOf(after).length + run.timers.length > 0 || !!run.external;
      if (source !== 'control' || !isOwn || (hasWork && this.#busy.has(region)) || this.#isNew(result)) return false;
      if (!this.#skipped.has(region)) this.#skipped.set(region, []);
      if (hasWork) this.#skipped.get(region)!.push({ visit, offers });
    }
    this.#search.follow(visit, [...offers, LEAVE]);
    return true;
  }

  catchUp(): void {
    for (const region of this.#busy)
      for (const { visit, offers } of this.#skipped.get(region)?.splice(0) ?? []) this.#search.follow(visit, offers);
  }
}
