import type { App, Site } from '../../core/internal.ts';
import type { ScreenEdge } from '../../testing/index.ts';
import { isScreen } from '../../testing/model/front.ts';

/** All that leads from one screen to another. */
export interface Way {
  readonly from: string;
  readonly to: string;
  readonly by: readonly string[];
}

/** Every screen has these, so they would bury the ways that are the app's own. */
const EVERYWHERE = /^(back|dismiss|select|answer|reload|browser)/;

function firstScreen(site: Site | undefined): Site | undefined {
  return !site || isScreen(site) ? site : firstScreen(site.children.find(({ isInitial }) => isInitial));
}

/** What the table says by itself, which holds also where the search did not get. */
function declaredEdges(app: App): ScreenEdge[] {
  return app.sites.flatMap((site) => {
    const from = firstScreen(site)?.name ?? site.name;
    const instead = site.enter.flatMap(({ name, redirect, divert }) => {
      const target = divert ?? redirect;
      const to = typeof target === 'string' && firstScreen(app.named.get(target)?.[0])?.name;
      return to ? { from, to, by: `${name} refuses` } : [];
    });
    const followers = site.kind === 'path' ? (site.options.path ?? []) : site.pathSites.map(({ name }) => name);
    return [
      ...instead,
      ...followers.map((name) => ({ from, to: firstScreen(app.named.get(name)?.[0])?.name ?? name, by: 'push' })),
    ];
  });
}

export function waysOf(app: App, seen: readonly ScreenEdge[]): Way[] {
  const isOnPath = (name: string): boolean => app.named.get(name)?.[0]?.kind === 'path';
  // The search tries only a sample of the pushes from one path screen to another.
  const telling = seen.filter(({ from, by }) => !EVERYWHERE.test(by) && !(by === 'push' && isOnPath(from)));
  const ways = new Map<string, Way>();
  for (const { from, to, by } of [...declaredEdges(app), ...telling]) {
    const key = JSON.stringify([from, to]);
    if (from !== to) ways.set(key, { from, to, by: [...new Set([...(ways.get(key)?.by ?? []), by])] });
  }
  return [...ways.values()];
}
