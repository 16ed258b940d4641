// What one flow's snapshot adds to a state.
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { contains, machineOf, statesOf, type Site, type Slot } from '../../core/internal.ts';
import { activeStates, isStopped, slotsOf } from '../../core/ports/model.ts';
import type { Samples } from '../model/samples.ts';
import { plainContext } from '../model/spy.ts';
import { servicesIn, stableId } from '../model/work.ts';
import { ContextValues } from './context-values.ts';
import type { Pages } from './pages.ts';
import { append } from './outlines.ts';
import type { Region, Regions } from './regions.ts';
import { actorsIn, serialize, type ShortIds } from '../serialize.ts';

export interface Text {
  readonly region: Region;
  readonly text: string;
}

/** Something to say of a state, which belongs to that state's region. */
type Part = readonly [AnyStateNode | undefined, string];

export interface Share {
  readonly texts: readonly Text[];
  /** Each counts while its actor runs, and that can stop with no new snapshot. */
  readonly services: readonly { readonly actor: AnyActorRef; readonly text: Text }[];
  /** Equal for snapshots that a guard cannot tell apart. */
  readonly situation: string;
  /** The actors that its context refers to. */
  readonly actors: readonly AnyActorRef[];
}

/** Empty for a slot that is as good as new. */
function serializeSlot(pages: Pages, site: Site, { params, path = [], selected }: Slot): string {
  const { tabs, options } = site;
  const tab = selected === tabs[0]?.name ? undefined : selected;
  return `${options.params ? serialize(params) : ''}${tab ?? ''}${path.map((entry) => pages.tokenOf(site, entry)).join()}`;
}

export class Snapshots {
  readonly #values: ContextValues;
  readonly #regions: Regions;
  readonly #pages: Pages;
  readonly #short: ShortIds;
  readonly #shares = new WeakMap<AnyMachineSnapshot, Share>();
  readonly #states = new Map<string, readonly Text[]>();
  readonly #recallable = new Map<Site, readonly Site[] | undefined>();

  constructor(samples: Samples, regions: Regions, pages: Pages, short: ShortIds) {
    this.#values = new ContextValues(samples);
    this.#regions = regions;
    this.#pages = pages;
    this.#short = short;
  }

  /** The sites that a history state can bring back with the params, path and tab that they had. Unset with no such state. */
  #recallableIn(flow: Site): readonly Site[] | undefined {
    if (!this.#recallable.has(flow)) {
      const holders = statesOf(machineOf(flow).root).flatMap(({ type, parent }) => (type === 'history' ? parent! : []));
      const sites = [...flow.inside.values()]
        .flat()
        .filter(({ state }) => holders.some((holder) => holder !== state && contains(holder, state)));
      this.#recallable.set(flow, holders.length ? sites : undefined);
    }
    return this.#recallable.get(flow);
  }

  shareOf(flow: Site, snapshot: AnyMachineSnapshot): Share {
    let share = this.#shares.get(snapshot);
    if (!share) this.#shares.set(snapshot, (share = this.#read(flow, snapshot)));
    return share;
  }

  /** All that a running flow adds to a state. */
  textsOf(flow: Site, snapshot: AnyMachineSnapshot): readonly Text[] {
    const { texts, actors, services } = this.shareOf(flow, snapshot);
    const all = [...texts];
    for (const actor of new Set(actors))
      if (isStopped(actor))
        all.push({ region: this.#regions.ofFlow(flow), text: this.#short.of(`-${serialize(actor)}`) });
    for (const { actor, text } of services) if (!isStopped(actor)) all.push(text);
    return all;
  }

  /** The active states, by region. */
  #statesOf(flow: Site, snapshot: AnyMachineSnapshot): readonly Text[] {
    const active = activeStates(snapshot);
    const key = active.reduce((text, { order }) => `${text},${order}`, `${flow.original.order}`);
    let texts = this.#states.get(key);
    if (!texts) {
      const regions = this.#regions;
      // To the rest, a presentation that it does not record is closed.
      const unrecorded = active
        .flatMap((state) => flow.inside.get(state) ?? [])
        .filter(
          (site) => regions.partsOf(regions.of(site)).includes(site) && regions.isSelfContained(regions.of(site)),
        );
      const leaves = [
        ...active.filter(({ type }) => type === 'atomic' || type === 'final'),
        ...unrecorded.map(({ rest }) => rest!),
      ];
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
    for (const site of this.#recallableIn(flow)!) {
      const slot = activeStates(snapshot).includes(site.state) ? undefined : slotsOf(snapshot)[site.id];
      const text = slot && serializeSlot(this.#pages, site, slot);
      if (text) parts.push([site.state, `${site.order}:${text}`]);
    }
    return parts.length ? this.#byRegion(flow, 'remembered', parts) : [];
  }

  #byRegion(flow: Site, kind: string, parts: readonly Part[]): Text[] {
    const texts = new Map<Region, string>();
    for (const [state, text] of parts) append(texts, this.#regions.ofState(flow, state), `,${text}`);
    return Array.from(texts, ([region, text]) => ({
      region,
      text: this.#short.of(`${flow.original.order} ${kind}${text}`),
    }));
  }

  #read(flow: Site, snapshot: AnyMachineSnapshot): Share {
    const regions = this.#regions;
    const context = this.#values.textOf(flow, snapshot.context);
    const own = {
      region: regions.ofFlow(flow),
      text: this.#short.of(flow.original.order + snapshot.status + context),
    };
    const texts = [own];
    let situation = own.text;
    for (const part of this.#statesOf(flow, snapshot)) {
      texts.push(part);
      situation += part.text;
    }
    if (this.#recallableIn(flow)) texts.push(...this.#memoriesOf(flow, snapshot));
    const services = [];
    for (const { state, actor } of servicesIn(flow, snapshot)) {
      const text = this.#short.of(`${flow.original.order} ${stableId(actor)}`);
      services.push({ actor, text: { region: regions.ofState(flow, state), text } });
    }
    return { texts, services, situation, actors: actorsIn(plainContext(snapshot.context) ?? {}) };
  }
}
