import { findKey, lastOf, runNameOf, siteAt, visibleSites, type Layout, type Site } from '../core/internal.ts';
import type { Content } from './stamp.ts';

const REMEMBERED = 50;

export const randomId = (): string => Math.random().toString(36).slice(2, 10);

/** True when the site's screen, or the top of its path, is marked as not returnable. */
export function isPastReturn(layout: Layout, site: Site): boolean {
  return siteAt(layout, lastOf(layout, site)).options.returnable === false;
}

/** Gives each run of a child flow an id that outlives the page, and remembers which runs have finished. */
export class FinishedFlows {
  /** Replaced, never changed, so that its identity says whether it needs writing. */
  list: readonly string[] = [];
  /** By the key of a running flow. */
  readonly #ids = new Map<number, string>();

  add(ids: readonly (string | undefined)[]): void {
    const fresh = ids.filter((id): id is string => !!id && !this.list.includes(id));
    if (fresh.length) this.list = [...this.list, ...fresh].slice(-REMEMBERED);
  }

  finish(key: number): void {
    this.add([this.#ids.get(key)]);
  }

  /** Back and Forward pass over such an entry. */
  bars({ isFinal, flows }: Content): boolean {
    return isFinal || Object.values(flows).some((id) => this.list.includes(id));
  }

  /** A flow that Forward or a reload starts again goes on under the id that its entries know it by. */
  adopt(layout: Layout, { flows }: Content): void {
    for (const site of visibleSites(layout)) {
      const id = flows[runNameOf(site)];
      if (typeof id === 'string' && !this.#ids.has(layout.get(site)!.key)) this.#ids.set(layout.get(site)!.key, id);
    }
  }

  /**
   * The ids of the flows on show, and of the screens that are diverts. A flow that has reached a screen past return
   * counts as finished from now on.
   */
  identify(layout: Layout, visible: readonly Site[], diverts: readonly Site[]): Content['flows'] {
    const flows: Record<string, string> = {};
    for (const site of visible) {
      const { key } = layout.get(site)!;
      if ((site.child && site.parent) || diverts.includes(site)) {
        if (!this.#ids.has(key)) this.#ids.set(key, randomId());
        flows[runNameOf(site)] = this.#ids.get(key)!;
      }
      // A tab's flow lives on after such a screen, so only a pushed or presented one ends with it.
      if (site.owner?.rest && isPastReturn(layout, site)) this.finish(layout.get(site.owner)!.key);
    }
    for (const key of this.#ids.keys()) if (!findKey(layout, key)) this.#ids.delete(key);
    return flows;
  }
}
