import type { AnyMachineSnapshot } from 'xstate';
import type { PathEntry } from '../flow/flow-machine.ts';
import type { Host } from '../flow/host.ts';
import { pathSite, type Site } from '../flow/sites.ts';
import { presentationsOf, rootOf, screensOf, selectedTab, sharedLength } from '../plan/layout.ts';
import type { Entry, Held, Stack, Tabs, Tree } from '../tree.ts';
import { isSameData, type Reading } from './read.ts';

/** `next`, or `previous` if it has the same members. This is what lets a view skip what has not changed. */
function share<T extends object>(previous: T | undefined, next: T): T {
  if (!previous) return next;
  if (Array.isArray(next)) {
    const old = previous as unknown[];
    return old.length === next.length && next.every((item, i) => item === old[i]) ? previous : next;
  }
  for (const key in next) if (next[key] !== previous[key]) return next;
  return previous;
}

interface BuiltPath {
  readonly path: readonly PathEntry[];
  readonly snapshot: AnyMachineSnapshot;
  readonly entries: readonly Entry[];
}

/** Returns the function from a reading to a tree. It remembers the last tree only to share its unchanged parts. */
export function treeBuilder(host: Host): (reading: Reading, held: Held | undefined) => Tree {
  let lastParts = new Map<string, object>();

  return ({ layout, flows }, held) => {
    const parts = new Map<string, object>();
    const part = <T extends object>(id: string, next: T): T => {
      const shared = share(lastParts.get(id) as T | undefined, next);
      parts.set(id, shared);
      return shared;
    };
    const snapshotOf = (site: Site): AnyMachineSnapshot => flows.get(site.owner!)!.snapshot;

    const entryOf = (site: Site, { key, params }: Omit<PathEntry, 'name'>): Entry => {
      let { title = '' } = site.options;
      try {
        if (typeof title === 'function') title = title({ context: snapshotOf(site).context, params });
      } catch (error) {
        host.report(error, { kind: 'screen' });
        title = '';
      }
      return { type: 'screen', key, name: site.name, params, title, back: site.options.back !== false };
    };

    const pathOf = (owner: Site, path: readonly PathEntry[]): readonly Entry[] => {
      const snapshot = snapshotOf(owner);
      const last = lastParts.get(`path${owner.order}`) as BuiltPath | undefined;
      const known = last && isSameData(last.snapshot, snapshot) ? sharedLength(last.path, path) : 0;
      const entries = last?.entries.slice(0, known) ?? [];
      for (let i = known; i < path.length; i++)
        entries.push(share(last?.entries[i], entryOf(pathSite(owner, path[i]!.name), path[i]!)));
      parts.set(`path${owner.order}`, { path, snapshot, entries });
      return entries;
    };

    const tabsOf = (site: Site): Tabs => {
      const tabs = Object.keys(site.options.tabs!).map((name) => {
        const tab = site.children.find((child) => child.kind === 'tab' && child.name === name)!;
        return part(`tab${tab.order}`, { name, title: tab.options.title as string, stack: stackOf(tab) });
      });
      const { key } = layout.get(site)!;
      return {
        type: 'tabs',
        key,
        name: site.name,
        selected: selectedTab(layout, site).name,
        tabs: part(`tabs${site.order}`, tabs),
      };
    };

    const stackOf = (stack: Site): Stack => {
      let entries: Stack['entries'] = [];
      let split: Stack['split'];
      for (const site of screensOf(layout, stack)) {
        const slot = layout.get(site)!;
        const columns = site.options.split;
        if (columns && !split) split = part(`split${stack.order}`, { start: entries.length, columns });
        const entry = part(`entry${site.order}`, site.kind === 'tabs' ? tabsOf(site) : entryOf(site, slot));
        entries = entries.concat(entry, slot.path ? pathOf(site, slot.path) : []);
      }
      return part(`stack${stack.order}`, {
        key: layout.get(stack)!.key,
        entries: part(`entries${stack.order}`, entries),
        split,
      });
    };

    const presentations = presentationsOf(layout).map((site) =>
      part(`presentation${site.order}`, {
        key: layout.get(site)!.key,
        kind: site.options.present!,
        stack: stackOf(site),
      }),
    );
    const tree = part('tree', {
      stack: stackOf(rootOf(layout)),
      presentations: part('presentations', presentations),
      held: held && part(held.type, held),
    });
    lastParts = parts;
    return tree;
  };
}
