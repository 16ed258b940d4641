// Under a presentation, which tab is selected makes no difference to a move, and whoever closes it can select any other
// in one more. So a state needs no exploring if the same one with another tab selected is nearer.
import type { Step } from '../../core/index.ts';
import {
  isKept,
  nestedStacks,
  presentationsOf,
  selectedTab,
  type App,
  type Layout,
  type Site,
} from '../../core/internal.ts';
import type { LoadWatch } from './load-watch.ts';
import type { Cover } from './outlines.ts';
import { Entangled } from './regions.ts';
import { isRemembered, sitesIn } from './sealing.ts';
import type { Made } from './touches.ts';

/** True when every link and every guard leads to the same place, whichever of these tabs is in front. */
function isAddressedAlike(app: App, tabs: Site): boolean {
  const isFixed = (target: unknown): boolean =>
    target === undefined || (typeof target === 'string' && !isOnPath(app, target));
  return (
    sitesIn(app, tabs).every(
      ({ name, kind, options }) => (app.named.get(name)?.length ?? 0) < 2 && !(kind === 'path' && options.route),
    ) && app.sites.every(({ enter }) => enter.every(({ redirect, divert }) => isFixed(redirect) && isFixed(divert)))
  );
}

function isOnPath({ named }: App, screen: string): boolean {
  return !!named.get(screen)?.some(({ kind }) => kind === 'path');
}

/** The app's set of tabs, if it has one, and selecting a tab does nothing but bring it to the front. */
function plainTabsOf(app: App, loads: LoadWatch): Site | undefined {
  const [tabs, other] = app.sites.filter(({ kind }) => kind === 'tabs');
  if (!tabs || other || tabs.chain.some(({ options }) => options.present) || isRemembered(tabs)) return undefined;
  const hasLoads = sitesIn(app, tabs).some((site) => site.options.hold || loads.isRecorded(site));
  return !hasLoads && isAddressedAlike(app, tabs) ? tabs : undefined;
}

/** Says where the selection may be left out, and watches that no move depends on it there. */
export class Selections {
  readonly #app: App;
  readonly #tabs: Site | undefined;
  /** The covers under which the selection has not been seen to matter. */
  #trusted: readonly Cover[] = ['addressed', 'bare'];
  readonly #reliedOn = new Set<Cover>();

  constructor(app: App, loads: LoadWatch, reduce: boolean) {
    this.#app = app;
    this.#tabs = reduce ? plainTabsOf(app, loads) : undefined;
  }

  /** The selected tab, if it is under a cover and no guard would keep a person from selecting it again. */
  hiddenIn(layout: Layout, cover: Cover | undefined): Site | undefined {
    const tabs = this.#tabs;
    if (!tabs || !cover || !this.#trusted.includes(cover) || !layout.has(tabs)) return undefined;
    const tab = selectedTab(layout, tabs);
    return tab.enter.length ? undefined : tab;
  }

  /** Notes that a state has been skipped. */
  rely(cover: Cover): void {
    this.#reliedOn.add(cover);
  }

  /** Gives up if the move could have gone another way with another tab selected. Throws `Entangled` if that is too late. */
  watch(made: Made, isHeld: boolean, coverBefore: Cover | undefined, coverAfter: Cover | undefined): void {
    const { offer, trace, before, after } = made;
    const tab = (trace.navigations.length > 0 || made.isNewlyHeld) && this.hiddenIn(before.layout, coverBefore);
    if (!tab) return;
    const top = presentationsOf(before.layout).at(-1)!;
    const isStillOpen = isKept(before.layout, after.layout, top);
    const isBlind =
      trace.requests.every(({ steps }) => this.#isBlind(steps, isStillOpen)) &&
      (offer.move.type !== 'request' || this.#isBlind(offer.move.steps, isStillOpen));
    // Fewer states are skipped under a bare cover, so it must not come of one under which more were.
    const isStillHidden = coverAfter === 'addressed' || coverAfter === coverBefore;
    if (isBlind && (isStillHidden || !this.#comesBackBound(tab, after.layout, isHeld))) return;
    this.#trusted = coverBefore === 'bare' ? ['addressed'] : [];
    if ([...this.#reliedOn].some((cover) => !this.#trusted.includes(cover))) throw new Entangled();
  }

  /** True for a request that names where it goes, or else acts on the presentation in front. */
  #isBlind(steps: readonly Step[], isStillOpen: boolean): boolean {
    return steps.every((step) => {
      if (step.type === 'select' || step.type === 'open' || step.below) return false;
      if (step.type === 'dismiss' || step.type === 'dismissAll' || step.type === 'present') return true;
      return (step.type === 'go' && !isOnPath(this.#app, step.screen)) || (isStillOpen && steps.length === 1);
    });
  }

  /** True when the selection counts again, and a press on the tab bar cannot change it and nothing else. */
  #comesBackBound(tab: Site, layout: Layout, isHeld: boolean): boolean {
    if (!layout.has(tab) || selectedTab(layout, tab.parent!) !== tab) return false;
    return isHeld || !nestedStacks(layout, presentationsOf(layout).at(-1) ?? this.#app.root).includes(tab);
  }
}
