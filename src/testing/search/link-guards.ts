// What the guards would say to a link, as far as that can be told without opening it.
import { NO_PARAMS, type Site } from '../../core/internal.ts';
import { holds, snapshotsFor, type Reading } from '../../core/ports/model.ts';
import type { Link } from '../model/links.ts';
import type { Region, Regions } from './regions.ts';
import { isRemovable } from './sealing.ts';

/** True when the site's enter guards hold, and would judge the flows as they are now. */
function isOpen(site: Site, reading: Reading): boolean {
  const hasParams = ({ options, pattern }: Site): unknown => options.params ?? pattern?.kind === 'fallback';
  if (site.kind === 'path' || !reading.layout.has(site.parent!) || site.chain.some(hasParams)) return false;
  const entry = { site, screen: site, index: -1, key: 0, params: NO_PARAMS, isLeaving: false };
  // A guard that throws does not hold, so the link is opened, and that reports the error.
  return site.enter.every((rule) => !rule.check && holds({ rule, ...entry }, snapshotsFor(reading), () => {}));
}

/** True when no enter guard and no load would stop the link. The run must be in the state that `reading` is of. */
export function getsThrough({ sites }: Link, reading: Reading): boolean {
  return sites.every(({ chain }) =>
    chain.every((site) => !site.options.hold && (!site.enter.length || isOpen(site, reading))),
  );
}

/** True when a link that `region` tries could meet a leave guard of this site. */
export function mayAsk(regions: Regions, site: Site, region: Region): boolean {
  if (!site.leave.length && !site.pathScreens.some(({ leave }) => leave.length)) return false;
  const home = regions.of(site);
  return home === region || home === regions.rest || isRemovable(home);
}
