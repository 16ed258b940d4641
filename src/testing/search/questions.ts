// A state in which a move has done nothing but raise a question needs no exploring. Staying changes nothing, and
// whatever could happen before the answer could as well have happened before the move.
import { isSameLayout } from '../../core/internal.ts';
import type { Offer } from '../model/offers.ts';
import { servicesOf } from '../model/work.ts';
import type { Stop, Trail } from './graph.ts';
import { keep, type Landing } from './landing.ts';
import type { Region } from './regions.ts';

function isWork({ move }: Offer): boolean {
  return 'service' in move || move.type === 'wait';
}

/**
 * That always holds for a link. Back, Close and the tab bar act on what is in front, so for them it holds only where
 * no service or timer changes the screens.
 */
export class Questions {
  /** The regions whose services or timers have been seen to. */
  readonly #restless = new Set<Region>();
  /** What to do about the questions that were skipped, should their region turn out to be restless. */
  readonly #postponed = new Map<Region, (() => unknown)[]>();
  readonly #situations = new Set<string>();
  readonly #explore: (stop: Stop) => void;

  constructor(explore: (stop: Stop) => void) {
    this.#explore = explore;
  }

  /** True the first time that this screen asks with this work under way. Browser history is tried after its moves. */
  #isNew({ run: { engine, timers, jobs }, outline }: Landing): boolean {
    const work = [...servicesOf(engine.reading).map(({ name }) => name), ...timers.map(({ event }) => event.type)];
    const { size } = this.#situations;
    return this.#situations.add(`${outline.front?.order} ${work.join()} ${jobs.length}`).size > size;
  }

  /** Looks at each move of a region. Returns where it led, if its question can be answered at once. */
  skip(landing: Landing, region: Region, [offer, other]: readonly Offer[], trail: Trail): Stop | undefined {
    const { from, run, before, holders } = landing;
    if (isWork(offer!) && !isSameLayout(before.layout, run.engine.layout)) this.#restless.add(region);
    const { wait } = run.engine.waiting;
    if (wait?.held.type !== 'question' || other || from!.frozen.memory.wait) return undefined;
    const { source } = wait.request.origin;
    if (source === 'link' && offer!.link) return { state: keep(landing), trail };

    const isOwn = holders.size === 1 && holders.has(region);
    if (source !== 'control' || !isOwn || this.#restless.has(region) || this.#isNew(landing)) return undefined;
    const stop = { state: keep(landing), trail };
    this.postpone(region, () => this.#explore(stop));
    return stop;
  }

  postpone(region: Region, work: () => unknown): void {
    if (!this.#postponed.has(region)) this.#postponed.set(region, []);
    this.#postponed.get(region)!.push(work);
  }

  /** Sees to the questions that were skipped, and have since turned out to need exploring. */
  takeBack(): void {
    for (const region of this.#restless) for (const work of this.#postponed.get(region)?.splice(0) ?? []) work();
  }
}
