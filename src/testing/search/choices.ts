// Which links and pushes a region tries in a state, and which others they stand for.
import { isWithin, nestedStacks, presentationsOf, sitesOf, visibleSites, type Site } from '../../core/internal.ts';
import { hasRoom, type Offer } from '../model/offers.ts';
import type { State } from './landing.ts';
import type { Outline } from './outlines.ts';
import type { Page } from './pages.ts';
import type { Region } from './regions.ts';
import type { Stepper } from './stepper.ts';

export interface Choice {
  readonly offers: readonly Offer[];
  /** Links to other regions. They all do the same to this one, so the first that gets through will do. */
  readonly waysOut: readonly Offer[];
  /** For an offer that adds a page: those that add its kin, when it is their turn to be compared with it. */
  readonly kin: ReadonlyMap<Offer, ReadonlyMap<Page, Offer>>;
}

type Links = Pick<Choice, 'waysOut'> & { readonly links: readonly Offer[] };

export class Choices {
  readonly #stepper: Stepper;
  readonly #own = new Map<Region, { readonly own: readonly Offer[]; readonly foreign: readonly Offer[] }>();
  readonly #pages = new WeakMap<Offer, Page | undefined>();
  readonly #byOutline = new WeakMap<Outline, Map<string, Links>>();
  readonly #linked = new Set<string>();
  readonly #compared = new Set<string>();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  pageOf(offer: Offer): Page | undefined {
    const { adds, link } = offer;
    if (adds && !this.#pages.has(offer)) {
      const isOfOneFlow = !link || link.sites.every(({ owner }) => owner === adds.site.owner);
      this.#pages.set(offer, isOfOneFlow ? this.#stepper.pages.find(adds.site, adds.params) : undefined);
    }
    return adds && this.#pages.get(offer);
  }

  #linksOf(region: Region): { readonly own: readonly Offer[]; readonly foreign: readonly Offer[] } {
    const { regions, opens } = this.#stepper;
    const isOwn = (site: Site): boolean =>
      regions.isPresented(region)
        ? isWithin(site, region)
        : regions.of(site) === region || (region === regions.rest && regions.isPresented(regions.of(site)));
    if (!this.#own.has(region)) {
      const own = opens.filter(({ link }) => link!.sites.some(isOwn));
      this.#own.set(region, { own, foreign: opens.filter((offer) => !own.includes(offer)) });
    }
    return this.#own.get(region)!;
  }

  #links(state: State, region: Region): Links {
    const { regions } = this.#stepper;
    const { isCovered, forLinks, key, local } = state.views.get(region)!;
    if (isCovered || regions.isPresented(region)) return { links: this.#linksOf(region).own, waysOut: [] };
    const situation = forLinks + key.slice(local.length);
    if (this.#linked.has(situation)) return { links: [], waysOut: [] };
    this.#linked.add(situation);

    const { outline, frozen } = state;
    const known = this.#byOutline.get(outline) ?? new Map<string, Links>();
    const kind = `${region.order} ${frozen.memory.diverts.length > 0}`;
    if (!known.has(kind)) this.#byOutline.set(outline, known.set(kind, this.#choose(state, region)));
    return known.get(kind)!;
  }

  /** For a region that is in front. It depends only on the outline, and on whether a request is diverted. */
  #choose(state: State, region: Region): Links {
    const { regions } = this.#stepper;
    const { own, foreign } = this.#linksOf(region);
    const {
      layout,
      waiting: { diverts },
      app,
    } = this.#stepper.thaw(state).engine;
    const isPresenting = presentationsOf(layout).some((site) => regions.of(site) === region) || diverts.length > 0;
    if (region !== regions.rest) {
      const away = isPresenting ? foreign.filter(({ link }) => !link!.isRelative) : [];
      // A guard of the link's own could stop it after this region has been asked.
      const sure = away.filter(({ site }) => site!.chain.every(({ enter, options }) => !enter.length && !options.hold));
      return sure.length ? { links: own, waysOut: sure } : { links: [...own, ...away], waysOut: [] };
    }
    const isAbsent = ({ link }: Offer): boolean => link!.sites.some((site) => !state.views.has(regions.of(site)));
    const hidesTabs =
      isPresenting ||
      nestedStacks(layout, app.root).length < 2 ||
      sitesOf(layout, ({ kind }) => kind === 'tabs').length > 1 ||
      sitesOf(layout, (site) => site.stack === app.root && layout.get(site)!.path?.length).length > 0;
    return {
      links: [...own, ...foreign.filter(isAbsent)],
      waysOut: hidesTabs ? foreign.filter((offer) => !isAbsent(offer)) : [],
    };
  }

  /** True the first time that a path with room is on show with this screen in front, or with the flows in these states. */
  #isTimeToCompare(state: State, region: Region, hasLinks: boolean): boolean {
    const { samples, views, pages } = this.#stepper;
    const run = this.#stepper.thaw(state);
    const { reading, held } = run.engine;
    const { layout, flows } = reading;
    const owner = visibleSites(layout).findLast(({ pathScreens }) => pathScreens.length);
    if (owner && !hasRoom(samples, run, owner)) return false;
    const { front } = state.outline;
    const kind = `${region.order} ${hasLinks} ${held?.type}`;
    const place = `${kind} ${owner?.order} ${(front?.kind === 'path' && !front.options.path ? front.parent : front)?.order}`;
    const situations = [...pages.flows()].map(
      (flow) => flows.has(flow) && views.snapshots.shareOf(flow, flows.get(flow)!.snapshot).situation,
    );
    const { size } = this.#compared;
    return this.#compared.add(place).add(`${kind} ${owner?.owner?.order} ${situations.join()}`).size > size;
  }

  of(state: State, region: Region): Choice {
    const stepper = this.#stepper;
    const { links, waysOut } = this.#links(state, region);
    const run = stepper.thaw(state);
    const all = stepper.allowed(run, [...stepper.offers(state, region), ...links]);
    const kin = new Map<Offer, Map<Page, Offer>>();
    const choice = { offers: all, waysOut: stepper.allowed(run, waysOut), kin };
    if (!all.some((offer) => this.pageOf(offer))) return choice;

    // A link does nothing if its page is already there, so such a page stands only for itself.
    const { layout } = run.engine;
    const present = visibleSites(layout).flatMap(
      (site) => layout.get(site)!.path?.map((entry) => stepper.pages.of(site, entry)) ?? [],
    );
    const isComparing = this.#isTimeToCompare(state, region, links.length > 0);
    const standIns = new Map<string, Offer>();
    const offers = all.filter((offer) => {
      const page = this.pageOf(offer);
      if (!page || page.kin.length < 2 || present.includes(page)) return true;
      const standIn = standIns.get(offer.move.type + page.token);
      if (!standIn) standIns.set(offer.move.type + page.token, offer);
      else if (isComparing) kin.set(standIn, (kin.get(standIn) ?? new Map<Page, Offer>()).set(page, offer));
      return !standIn;
    });
    return { ...choice, offers };
  }
}
