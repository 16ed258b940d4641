// Screens of a path that nothing tells apart are interchangeable, so a state records only which kind each one is, and
// one of each kind is pushed.
//
// Screens start out alike if their rows are (state/pages.ts). In every state, their guards, redirects and titles must
// then give the same answers. Each is also pushed and linked to in each place and with each context, where it must lead
// to the same state, and is checked once as a state of its own.
import type { Step } from '../../core/index.ts';
import { visibleSites } from '../../core/internal.ts';
import { frontSite } from '../model/front.ts';
import type { Offer } from '../model/offer.ts';
import { hasRoom } from '../model/offers.ts';
import type { Move } from '../move.ts';
import type { Stop, Visit } from '../search/graph.ts';
import { keep, type MoveResult, type State } from '../search/move-result.ts';
import type { Followed, Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import type { Page, Pages } from '../state/pages.ts';
import type { Region } from '../state/regions.ts';
import { wholeKey } from '../state/views.ts';

/** More guards than any request meets, unless they send it round in a loop. */
const MAX_ANSWERS = 20;

function endingOf({ isTooDeep, views, traces }: MoveResult): string {
  return isTooDeep ? '' : `${traces[0]!.errors.length} ${wholeKey(views)}`;
}

export class AlikeScreens implements Reduction {
  readonly #search: Search;
  readonly #pages: Pages;
  readonly #pageByOffer = new WeakMap<Offer, Page | undefined>();
  readonly #compared = new Set<string>();
  readonly #shown = new Set<Page>();
  /** For the vertex in hand: the offers to compare, each group after the one that stands for it. */
  #groups: Offer[][] = [];

  constructor(search: Search) {
    this.#search = search;
    this.#pages = search.stepper.detail.pages;
  }

  onState({ state }: Stop): void {
    const { flows } = state.checkpoint.memory.reading!;
    const { snapshots } = this.#search.stepper.views;
    this.#search.stepper.rewind(state);
    for (const flow of this.#pages.flows()) {
      const snapshot = flows.get(flow)?.snapshot;
      if (snapshot) this.#pages.compare(flow, snapshot, snapshots.shareOf(flow, snapshot).situation);
    }
  }

  /** Steps that are the app's own, and say which page they mean, can tell it from the others. */
  onMove({ made }: MoveResult): void {
    const pages = this.#pages;
    const named = (name: string | undefined): Page[] => pages.all.filter(({ site }) => site.name === name);
    for (const { offer, trace, after } of pages.all.length ? made : []) {
      const asked: readonly Step[] = offer.move.type === 'request' && !offer.adds ? offer.move.steps : [];
      const steps = [...asked, ...trace.requests.flatMap((each) => each.steps)];
      for (const step of steps) {
        const front = frontSite(after.layout);
        if (step.type === 'popTo') pages.tellApart(named(step.screen), 'a request pops to it');
        if (step.type === 'open') pages.tellApart(named(front?.name), 'a request opens its URL');
        if (step.type === 'setParams' && front?.kind === 'path' && !(asked.length && steps.length === 1))
          pages.tellApart(pages.all, 'a flow sets the params of whichever screen is in front');
      }
    }
  }

  #pageOf(offer: Offer): Page | undefined {
    const { adds, link } = offer;
    if (adds && !this.#pageByOffer.has(offer)) {
      const isOfOneFlow = !link || link.sites.every(({ owner }) => owner === adds.site.owner);
      this.#pageByOffer.set(offer, isOfOneFlow ? this.#pages.find(adds.site, adds.params) : undefined);
    }
    return adds && this.#pageByOffer.get(offer);
  }

  /** True the first time that a path with room is on show with this screen in front, or with the flows in these states. */
  #isTimeToCompare(state: State, region: Region, hasLinks: boolean): boolean {
    const { stepper } = this.#search;
    const run = stepper.rewind(state);
    const { reading, held } = run.engine;
    const { layout, flows } = reading;
    const owner = visibleSites(layout).findLast(({ listed }) => listed.length > 0);
    if (owner && !hasRoom(stepper.samples, run, owner)) return false;
    const { front } = state.outline;
    const kind = `${region.order} ${hasLinks} ${held?.type}`;
    const place = `${kind} ${owner?.order} ${(front?.kind === 'path' && !front.options.path ? front.parent : front)?.order}`;
    const situations = [...this.#pages.flows()].map(
      (flow) => flows.has(flow) && stepper.views.snapshots.shareOf(flow, flows.get(flow)!.snapshot).situation,
    );
    const { size } = this.#compared;
    return this.#compared.add(place).add(`${kind} ${owner?.owner?.order} ${situations.join()}`).size > size;
  }

  choose({ state, vertex }: Visit, offers: readonly Offer[]): readonly Offer[] {
    this.#groups = [];
    if (!offers.some((offer) => this.#pageOf(offer))) return offers;
    // A link does nothing if its page is already there, so such a page stands only for itself.
    const { layout } = state.checkpoint.memory.reading!;
    const present = visibleSites(layout).flatMap(
      (site) => layout.get(site)!.path?.map((entry) => this.#pages.of(site, entry)) ?? [],
    );
    const groups = new Map<string, Offer[]>();
    const chosen = offers.filter((offer) => {
      const page = this.#pageOf(offer);
      if (!page || page.alike.length < 2 || present.includes(page)) return true;
      const kind = offer.move.type + page.token;
      if (!groups.has(kind)) groups.set(kind, []);
      return groups.get(kind)!.push(offer) === 1;
    });
    const hasLinks = offers.some(({ link }) => !!link);
    if (this.#isTimeToCompare(state, vertex.region, hasLinks)) this.#groups = [...groups.values()];
    return chosen;
  }

  onExplored(visit: Visit): void {
    const { region } = visit.vertex;
    for (const group of this.#groups.filter(({ length }) => length > 1)) {
      const endings = new Map<Page, string>();
      for (const offer of group) {
        const page = this.#pageOf(offer)!;
        const made = this.#search.make(visit, region, [offer]);
        endings.set(page, endingOf(made.result));
        if (offer === group[0] || this.#shown.has(page)) continue;
        const others = [...made.result.alternatives];
        this.#show(page, made, region);
        for (const other of others) {
          const guessed = this.#search.make(visit, region, other);
          others.push(...guessed.result.alternatives);
          this.#show(page, guessed, region);
        }
      }
      this.#pages.split(
        [...endings.keys()],
        (each) => endings.get(each),
        'a link to it or a push of it leads elsewhere',
      );
    }
  }

  /** Lets through whatever has held the request, and then checks the page in front, with its Back. */
  #show(page: Page, { result, trail }: Omit<Followed, 'visit'>, region: Region, answersLeft = MAX_ANSWERS): void {
    if (result.isTooDeep) return;
    const search = this.#search;
    const stop = { state: keep(result), trail };
    const { held } = result.run.engine;
    const move: Move | false =
      held?.type === 'check'
        ? { type: 'check', guard: held.guard, passes: true }
        : held?.type === 'question' && { type: 'answer', leave: true };
    if (move && answersLeft && search.stepper.allowed(result.outline, [{ move }]).length)
      return this.#show(page, search.make(stop, region, [{ move }]), region, answersLeft - 1);
    if (result.outline.front?.name !== page.site.name) return;
    if (!trail.isGuess) this.#shown.add(page);
    search.look(stop);
    const back = search.stepper.offers(stop.state).find((offer) => offer.move.type === 'back');
    if (back) search.make(stop, region, [back]);
  }
}
