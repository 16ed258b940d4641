import { formatUrl, isEqual, pathSite, visibleSites, type Layout, type Site } from '../../core/internal.ts';
import { sketch, type Engine } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { messageOf } from './faults.ts';

/** The entries that a URL speaks of: those with a piece of it, up to the last. */
function claimOf(layout: Layout, last: Site): unknown[] {
  return last.chain.flatMap((site): unknown[] => {
    const slot = layout.get(site);
    const path = (slot?.path ?? []).filter(({ name }) => pathSite(site, name).pattern);
    return [site.pattern ? slot?.params : !!slot, ...path.map(({ name, params }) => [name, params])];
  });
}

/** Opens the URL of what is shown in an app that has just started, with no guards, and says what differs. */
export function findUrlFault(fresh: Engine, layout: Layout): { subject: string; message: string } | undefined {
  const withPiece = (site: Site): Site[] =>
    [site, ...(layout.get(site)!.path ?? []).map(({ name }) => pathSite(site, name))].filter(({ pattern }) => pattern);
  const last = visibleSites(layout).findLast((site) => withPiece(site).length);
  if (!last) return undefined;
  const subject = withPiece(last).at(-1)!.name;
  const url = formatUrl(layout);
  const fault = (problem: string): { subject: string; message: string } => ({
    subject,
    message: `The URL of "${subject}", ${url}, ${problem}`,
  });
  try {
    const opened = sketch(fresh, { type: 'open', url }).layout;
    if (isEqual(claimOf(opened, last), claimOf(layout, last))) return undefined;
    const other = frontSite(opened)?.name;
    return fault(other === subject ? 'leads back to it with other params or another stack.' : `leads to "${other}".`);
  } catch (error) {
    return fault(`cannot be opened: ${messageOf(error)}`);
  }
}
