// A link to another screen overtakes a request that waits for a divert, and then does what it would do with none held.
// So it is left to the state that differs only in holding none.
import { isWithin, sitesOf, visibleSites } from '../../core/internal.ts';
import type { Link } from '../model/links.ts';
import type { Graph, Stop } from './graph.ts';
import { getsThrough, mayAsk } from './link-guards.ts';
import type { Region } from './regions.ts';
import type { Stepper } from './stepper.ts';

/** The links that need not be tried at a stop for that reason. */
export function overtakingLinks(stepper: Stepper, graph: Graph, { state, trail }: Stop, region: Region): Link[] {
  const { wait, diverts } = state.frozen.memory;
  const { undiverted, isCovered } = state.views.get(region)!;
  if (!undiverted || wait || isCovered || diverts.length > 1) return [];
  const divert = diverts[0]!.site;
  const other = graph.vertices.get(undiverted);
  if (!divert.options.present || !other || other.trail.isGuess || other.trail.length > trail.length) return [];

  const { reading } = stepper.thaw(state).engine;
  if (sitesOf(reading.layout, (site) => mayAsk(stepper.regions, site, region)).length) return [];
  // A link that changes nothing but the divert closes it, which takes the request up again.
  const visible = visibleSites(reading.layout);
  const leadsAway = ({ sites }: Link): boolean =>
    sites.every((site) => site.kind !== 'path' && !visible.includes(site) && !isWithin(site, divert));
  return stepper.links.filter((link) => !link.isRelative && leadsAway(link) && getsThrough(link, reading));
}
