import { APPEARANCE_KEYS, type Appearance } from '../flow/appearance.ts';
import type { Site } from '../flow/sites.ts';
import { cached } from '../links/routes/cached.ts';

/** A pushed flow has no entry of its own, so its row speaks for each of its screens, also through tabs at the top. */
function rowsOf(site: Site): Site[] {
  const { parent } = site;
  const isTopTab = parent?.kind === 'tab' && parent.parent!.options.tabBar === 'top';
  const isInPushedFlow = parent && site.stack !== site && (parent.stack !== parent || isTopTab);
  return [...(isInPushedFlow ? rowsOf(isTopTab ? parent.parent! : parent).filter(({ child }) => child) : []), site];
}

/** The `appearance` of a site's part of the tree, to spread into it. One whose rows say nothing has none. */
export const appearanceOf: (site: Site) => { readonly appearance?: Appearance } = cached((site: Site) => {
  const given = rowsOf(site).flatMap(({ options }) =>
    APPEARANCE_KEYS.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]),
  );
  return given.length ? { appearance: Object.fromEntries(given) as Appearance } : {};
});
