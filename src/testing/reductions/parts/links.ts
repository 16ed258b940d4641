// Which links a region tries: those that lead into it, and one that leads away if that can close something of its own.
import { isWithin, nestedStacks, presentationsOf, sitesOf, type Site } from '../../../core/internal.ts';
import type { Offer } from '../../model/offer.ts';
import type { State } from '../../search/move-result.ts';
import type { Stepper } from '../../search/stepper.ts';
import type { Outline } from '../../state/outlines.ts';
import type { Region } from '../../state/regions.ts';

interface Choice {
  readonly links: ReadonlySet<Offer>;
  /** Links to other regions, of which one will do. */
  readonly waysOut: ReadonlySet<Offer>;
}

const choice = (links: readonly Offer[], waysOut: readonly Offer[] = []): Choice => ({
  links: new Set(links),
  waysOut: new Set(waysOut),
});

export class RegionLinks {
  readonly #stepper: Stepper;
  readonly #own = new Map<Region, Choice>();
  readonly #byOutline = new WeakMap<Outline, Map<string, Choice>>();

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  #ownOf(region: Region): Choice {
    const { regions } = this.#stepper.detail;
    const isOwn = (site: Site): boolean =>
      regions.isPresented(region)
        ? isWithin(site, region)
        : regions.of(site) === region || (region === regions.rest && regions.isPresented(regions.of(site)));
    if (!this.#own.has(region))
      this.#own.set(region, choice(this.#stepper.opens.filter(({ link }) => link!.sites.some(isOwn))));
    return this.#own.get(region)!;
  }

  of(state: State, region: Region): Choice {
    const { outline, checkpoint, views } = state;
    if (views.get(region)!.isCovered || this.#stepper.detail.regions.isPresented(region)) return this.#ownOf(region);
    const known = this.#byOutline.get(outline) ?? new Map<string, Choice>();
    const kind = `${region.order} ${checkpoint.memory.diverts.length > 0}`;
    if (!known.has(kind)) this.#byOutline.set(outline, known.set(kind, this.#choose(state, region)));
    return known.get(kind)!;
  }

  /** For a region that is in front. It depends only on the outline, and on whether a request is diverted. */
  #choose({ checkpoint: { memory }, views }: State, region: Region): Choice {
    const { detail, opens, samples } = this.#stepper;
    const { regions } = detail;
    const { root } = samples.app;
    const { layout } = memory.reading!;
    const { links: own } = this.#ownOf(region);
    const foreign = opens.filter((offer) => !own.has(offer));
    const isPresenting =
      presentationsOf(layout).some((site) => regions.of(site) === region) || memory.diverts.length > 0;
    if (region !== regions.rest) {
      // A link closes such a presentation as Close does, unless a guard can tell them apart.
      const isClosedFreely =
        regions.isSelfContained(region) &&
        !memory.diverts.length &&
        !regions.having('asks', ({ leave }) => leave.length > 0).includes(region);
      const away = isPresenting && !isClosedFreely ? foreign.filter(({ link }) => !link!.isRelative) : [];
      // A guard of the link's own could stop it after this region has been asked.
      const sure = away.filter(({ site }) => site!.chain.every(({ enter, options }) => !enter.length && !options.hold));
      return sure.length ? choice([...own], sure) : choice([...own, ...away]);
    }
    const isAbsent = ({ link }: Offer): boolean => link!.sites.some((site) => !views.has(regions.of(site)));
    const hidesTabs =
      isPresenting ||
      nestedStacks(layout, root).length < 2 ||
      sitesOf(layout, ({ kind }) => kind === 'tabs').length > 1 ||
      sitesOf(layout, (site) => site.stack === root && !!layout.get(site)!.path?.length).length > 0;
    return choice([...own, ...foreign.filter(isAbsent)], hidesTabs ? foreign.filter((offer) => !isAbsent(offer)) : []);
  }
}
