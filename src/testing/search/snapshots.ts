// What one flow's snapshot adds to a state.
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { contains, machineOf, statesOf, type Params, type Site, type Slot } from '../../core/internal.ts';
import { activeStates, slotsOf } from '../../core/ports/model.ts';
import type { Samples } from '../model/samples.ts';
import type { Pages } from './pages.ts';
import type { Region, Regions } from './regions.ts';
import { actorsIn, spell, type Abbreviations } from './spell.ts';

export interface Share {
  readonly texts: readonly (readonly [Region, string])[];
  /** Equal for snapshots that a guard cannot tell apart. */
  readonly situation: string;
  /** The actors that its context refers to. */
  readonly actors: readonly AnyActorRef[];
}

/** The keys of a flow's context that tell states apart, with their values. */
export function contextOf(samples: Samples, flow: Site, { context }: AnyMachineSnapshot): Params {
  const { ignore } = samples.of(flow);
  return ignore?.length
    ? Object.fromEntries(Object.entries(context as Params).filter(([key]) => !ignore.includes(key)))
    : context;
}

/** Empty for a slot that is as good as new. */
function spellSlot(pages: Pages, site: Site, { params, path = [], selected }: Slot): string {
  const { tabs, options } = site;
  const tab = selected === tabs[0]?.name ? undefined : selected;
  return `${options.params ? spell(params) : ''}${tab ?? ''}${path.map((entry) => pages.tokenOf(site, entry)).join()}`;
}

export class Snapshots {
  readonly #samples: Samples;
  readonly #regions: Regions;
  readonly #pages: Pages;
  readonly #short: Abbreviations;
  readonly #shares = new WeakMap<AnyMachineSnapshot, Share>();
  readonly #recallable = new Map<Site, readonly Site[]>();

  constructor(samples: Samples, regions: Regions, pages: Pages, short: Abbreviations) {
    this.#samples = samples;
    this.#regions = regions;
    this.#pages = pages;
    this.#short = short;
  }

  /** The sites that a history state can bring back with the params, path and tab that they had. */
  #recallableIn(flow: Site): readonly Site[] {
    if (!this.#recallable.has(flow)) {
      const holders = statesOf(machineOf(flow).root).flatMap(({ type, parent }) => (type === 'history' ? parent! : []));
      const sites = [...flow.inside.values()].flat();
      this.#recallable.set(
        flow,
        sites.filter(({ state }) => holders.some((holder) => holder !== state && contains(holder, state))),
      );
    }
    return this.#recallable.get(flow)!;
  }

  shareOf(flow: Site, snapshot: AnyMachineSnapshot): Share {
    let share = this.#shares.get(snapshot);
    if (share) return share;
    const regions = this.#regions;
    const context = contextOf(this.#samples, flow, snapshot);
    const texts = new Map([[regions.ofFlow(flow), `${flow.order}${snapshot.status}${this.#short.of(spell(context))}`]]);
    const add = (state: AnyStateNode | undefined, text: string): void => {
      const region = regions.ofState(flow, state);
      texts.set(region, `${texts.get(region) ?? ''}${text},`);
    };
    const active = activeStates(snapshot);
    const leaves = active.filter(({ type }) => type === 'atomic' || type === 'final');
    for (const state of leaves.sort((a, b) => a.order - b.order)) add(state, `${state.order}`);
    const situation = [...texts.values()].join('');

    const history = snapshot.historyValue as Record<string, AnyStateNode[]>;
    for (const id of Object.keys(history).sort())
      add(
        history[id]![0],
        `${id}=${history[id]!.map(({ order }) => order)
          .sort((a, b) => a - b)
          .join()}`,
      );
    for (const site of this.#recallableIn(flow)) {
      const slot = active.includes(site.state) ? undefined : slotsOf(snapshot)[site.id];
      const text = slot && spellSlot(this.#pages, site, slot);
      if (text) add(site.state, `${site.order}:${text}`);
    }
    share = {
      texts: [...texts].map(([region, text]) => [region, this.#short.of(text)]),
      situation,
      actors: actorsIn(context),
    };
    this.#shares.set(snapshot, share);
    return share;
  }
}
