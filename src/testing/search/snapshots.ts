// What one flow's snapshot adds to a state.
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { contains, machineOf, statesOf, type Params, type Site, type Slot } from '../../core/internal.ts';
import { activeStates, slotsOf } from '../../core/ports/model.ts';
import type { Samples } from '../model/samples.ts';
import { servicesIn, stableId } from '../model/work.ts';
import type { Pages } from './pages.ts';
import { append } from './outlines.ts';
import type { Region, Regions } from './regions.ts';
import { actorsIn, spell, type Abbreviations } from './spell.ts';

interface Text {
  readonly region: Region;
  readonly text: string;
}

/** Something to say of a state, which belongs to that state's region. */
type Part = readonly [AnyStateNode | undefined, string];

export interface Share {
  readonly texts: readonly Text[];
  /** Each counts while its actor runs, and that can stop with no new snapshot. */
  readonly services: readonly (Text & { readonly actor: AnyActorRef })[];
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
  readonly #states = new Map<string, readonly Text[]>();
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
    if (!share) this.#shares.set(snapshot, (share = this.#read(flow, snapshot)));
    return share;
  }

  /** The active states, by region. */
  #statesOf(flow: Site, snapshot: AnyMachineSnapshot): readonly Text[] {
    const leaves = activeStates(snapshot).filter(({ type }) => type === 'atomic' || type === 'final');
    const key = `${flow.order} ${leaves.map(({ order }) => order).join()}`;
    let texts = this.#states.get(key);
    if (!texts) {
      const parts = leaves.sort((a, b) => a.order - b.order).map((state) => [state, `${state.order}`] as const);
      this.#states.set(key, (texts = this.#byRegion(flow, 'active', parts)));
    }
    return texts;
  }

  /** What history states would bring back, by region. */
  #memoriesOf(flow: Site, snapshot: AnyMachineSnapshot): readonly Text[] {
    const parts: Part[] = [];
    const history = snapshot.historyValue as Record<string, AnyStateNode[]>;
    for (const id of Object.keys(history).sort()) {
      const orders = history[id]!.map(({ order }) => order).sort((a, b) => a - b);
      parts.push([history[id]![0], `${id}=${orders.join()}`]);
    }
    for (const site of this.#recallableIn(flow)) {
      const slot = activeStates(snapshot).includes(site.state) ? undefined : slotsOf(snapshot)[site.id];
      const text = slot && spellSlot(this.#pages, site, slot);
      if (text) parts.push([site.state, `${site.order}:${text}`]);
    }
    return parts.length ? this.#byRegion(flow, 'remembered', parts) : [];
  }

  #byRegion(flow: Site, kind: string, parts: readonly Part[]): Text[] {
    const texts = new Map<Region, string>();
    for (const [state, text] of parts) append(texts, this.#regions.ofState(flow, state), `,${text}`);
    return [...texts].map(([region, text]) => ({ region, text: this.#short.of(`${flow.order} ${kind}${text}`) }));
  }

  #read(flow: Site, snapshot: AnyMachineSnapshot): Share {
    const regions = this.#regions;
    const context = contextOf(this.#samples, flow, snapshot);
    const own = { region: regions.ofFlow(flow), text: this.#short.of(flow.order + snapshot.status + spell(context)) };
    const states = this.#statesOf(flow, snapshot);
    return {
      texts: [own].concat(states, this.#memoriesOf(flow, snapshot)),
      services: servicesIn(flow, snapshot).map(({ state, actor }) => ({
        region: regions.ofState(flow, state),
        text: this.#short.of(`${flow.order} ${stableId(actor)}`),
        actor,
      })),
      situation: states.reduce((situation, { text }) => situation + text, own.text),
      actors: actorsIn(context),
    };
  }
}
