// A flow names its screens as its own table does. An app that has given it a prefix knows them by longer names.
import { prefixWithin } from '../flow/site.ts';
import { machineOf, nearestSite, type Site } from '../flow/sites.ts';
import type { Step } from '../request.ts';

function nameWith(prefix: string, name: string, from: Site): string {
  if (!prefix || nearestSite(prefix + name, from)) return prefix + name;
  return nameWith(prefix.replace(/[^.]*\.$/, ''), name, from);
}

/** The app's name for what the flow at this site calls `name`. Its own screens come first, then those of the flows around it. */
export function fullName(flow: Site, name: string): string {
  return nameWith(prefixWithin(flow.prefix, machineOf(flow)), name, flow);
}

/** A step that the flow at this site has made, with the app's names. */
export function withFullNames<S extends Step>(flow: Site | undefined, step: S): S {
  if (!flow || !(flow.prefix || machineOf(flow).prefix)) return step;
  const rename = <T extends { readonly screen: string }>(target: T): T => ({
    ...target,
    screen: fullName(flow, target.screen),
  });
  if (step.type === 'setPath') return { ...step, path: step.path.map(rename) };
  return 'screen' in step ? rename(step as S & { screen: string }) : step;
}
