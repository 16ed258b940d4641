import type { AnyVocabulary, TabOptions } from '../flow/options.ts';
import type { Slot } from '../flow/slots.ts';
import { pathSite, type Site } from '../flow/sites.ts';
import { NO_PARAMS, type Params } from '../params.ts';
import { presentationsOf, rootOf, screensOf, selectedTab, unchangedLength } from '../plan/layout.ts';
import type { Entry, Held, Stack, Tab, Tabs, Tree } from '../tree.ts';
import type { Report } from '../xstate/host.ts';
import { appearanceOf } from './appearance-of.ts';
import { isSameData, snapshotAt, type Reading } from './read.ts';

/** `next`, or `previous` if it has the same members. This is what lets a view skip what has not changed. */
function share<T extends object>(previous: T | undefined, next: T): T {
  if (!previous) return next;
  for (const key in next) if (next[key] !== previous[key]) return next;
  return previous;
}

function shareList<T>(previous: readonly T[] | undefined, next: readonly T[]): readonly T[] {
  return previous?.length === next.length && next.every((item, i) => item === previous[i]) ? previous : next;
}

interface Build {
  readonly now: Reading;
  /** The reading behind the last tree. */
  readonly last: Reading | undefined;
  readonly report: Report;
}

function titleOf({ now, report }: Build, site: Site, params: Params, data?: unknown): string {
  const { title = '' } = site.options;
  try {
    return typeof title === 'function' ? title({ context: snapshotAt(now, site).context, params, data }) : title;
  } catch (error) {
    report(error, { kind: 'screen' });
    return '';
  }
}

function badgeOf({ now, report }: Build, tab: Site): Pick<Tab, 'badge'> {
  const { badge } = tab.options as TabOptions<AnyVocabulary>;
  if (badge === undefined) return {};
  try {
    return { badge: typeof badge === 'function' ? badge({ context: snapshotAt(now, tab).context }) : badge };
  } catch (error) {
    report(error, { kind: 'screen' });
    return { badge: undefined };
  }
}

/** A screen that has no title takes that of the layout that it is directly inside, which is the entry `under` it. */
function entryOf(build: Build, site: Site, slot: Slot, under?: Entry | Tabs): Entry {
  const { key } = slot;
  const { load, screen = site, params = slot.params } = build.now.loads?.get(key) ?? {};
  const isUntitled =
    screen.options.title === undefined && site.parent!.options.layout && under?.type === 'screen' && under.layout;
  const title = isUntitled
    ? under.title
    : titleOf(build, screen, params, (load as { data?: unknown } | undefined)?.data);
  return {
    type: 'screen',
    key,
    name: screen.name,
    params,
    title,
    back: site.options.back !== false,
    ...(site.options.layout && screen === site && { layout: true }),
    ...appearanceOf(screen),
    ...(load && { load }),
  };
}

function tabsOf(build: Build, site: Site, old: Tabs | undefined): Tabs {
  const { layout } = build.now;
  const tabs = site.tabs.map((tab, i) =>
    share(old?.tabs[i], {
      name: tab.name,
      title: titleOf(build, tab, NO_PARAMS),
      ...badgeOf(build, tab),
      stack: stackOf(build, tab, old?.tabs[i]!.stack),
    }),
  );
  return {
    type: 'tabs',
    key: layout.get(site)!.key,
    name: site.name,
    selected: selectedTab(layout, site).name,
    ...appearanceOf(site),
    tabs: shareList(old?.tabs, tabs),
  };
}

/** How many entries of a site's path the last tree has as they should be, so that depth costs no titles. */
function reusableLength({ now, last }: Build, site: Site): number {
  const isSame = last!.loads === now.loads && isSameData(last!.flows.get(site.owner!)?.snapshot, snapshotAt(now, site));
  return isSame ? unchangedLength(last!.layout.get(site)?.path, now.layout.get(site)!.path) : 0;
}

function stackOf(build: Build, stack: Site, old: Stack | undefined): Stack {
  const { layout } = build.now;
  const before = old?.entries ?? [];
  const entries: (Entry | Tabs)[] = [];
  let split: Stack['split'];
  /** Where the last tree had the entry that comes next. Mostly it has not moved. */
  const find = (key: number | undefined): number =>
    before[entries.length]?.key === key ? entries.length : before.findIndex((entry) => entry.key === key);
  for (const site of screensOf(layout, stack)) {
    const slot = layout.get(site)!;
    const columns = site.options.split;
    if (columns) split = share(old?.split, { start: entries.length, columns });
    if (site.kind !== 'stack') {
      const previous = before[find(slot.key)];
      entries.push(
        share(
          previous,
          site.kind === 'tabs' ? tabsOf(build, site, previous as Tabs) : entryOf(build, site, slot, entries.at(-1)),
        ),
      );
    }
    // The not-found screen stands for a layout and all that is inside it.
    if (site.options.layout && build.now.loads?.get(slot.key)?.screen) break;
    if (!slot.path?.length) continue;
    const at = find(slot.path[0]!.key);
    const unchanged = at < 0 ? 0 : reusableLength(build, site);
    for (let index = 0; index < unchanged; index++) entries.push(before[at + index]!);
    for (let index = unchanged; index < slot.path.length; index++) {
      const entry = slot.path[index]!;
      entries.push(share(at < 0 ? undefined : before[at + index], entryOf(build, pathSite(site, entry.name), entry)));
    }
  }
  return share(old, { key: layout.get(stack)!.key, entries: shareList(old?.entries, entries), split });
}

/** The tree of a reading. The last reading and its tree serve only to share the parts that have not changed. */
export function buildTree(
  now: Reading,
  held: Held | undefined,
  last: Reading | undefined,
  old: Tree | undefined,
  report: Report,
): Tree {
  const { layout } = now;
  const build = { now, last, report };
  const presentations = presentationsOf(layout).map((site) => {
    const { key } = layout.get(site)!;
    const previous = old?.presentations.find((each) => each.key === key);
    return share(previous, {
      key,
      kind: site.options.present!,
      ...appearanceOf(site),
      stack: stackOf(build, site, previous?.stack),
    });
  });
  return share(old, {
    stack: stackOf(build, rootOf(layout), old?.stack),
    presentations: shareList(old?.presentations, presentations),
    held: held && share(old?.held, held),
  });
}
