// No two rows of an app may have one name or one URL. The tables' text settles that for most, with no flow built.
import { hasPiece } from '../../links/choices.ts';
import type { Segment } from '../../links/pattern.ts';
import { isPlainRoute, readRoute, type RouteSegment } from '../../links/routes/read-route.ts';
import type { FlowMachine } from '../flow-machine.ts';
import type { AnyOptions } from '../options.ts';
import { appOf, bySite, forEachRow, isWithin, machineOf, sitesAround, sitesNamed, type Site } from '../sites.ts';
import { failFor } from './fault.ts';

/** Every row of the flow and of its children, by the app's name for it. */
export function checkNames(flow: FlowMachine): Map<string, AnyOptions> {
  const rows = new Map<string, AnyOptions>();
  forEachRow(flow, (row, name) => {
    if ((rows.get(name) ?? row) !== row) {
      const [first, ...others] = sitesNamed(appOf(flow).root, name);
      const rowOf = ({ owner, id }: Site): unknown => machineOf(owner!).table[id];
      const other = others.find((site) => rowOf(site) !== rowOf(first!));
      if (other)
        failFor(
          flow,
          name,
        )(
          `the flows "${first!.state.machine.id}" and "${other.state.machine.id}" both use this name. Give one of the states another \`id\`, or use the child flow as \`flow.withPrefix('name')\`.`,
        );
    }
    rows.set(name, row);
  });
  return rows;
}

function blanked({ fixed, texts = ['', ''], isOptional, isRest }: Segment & Partial<RouteSegment>): string {
  return fixed ?? texts.join(':') + (isRest ? '*' : isOptional ? '?' : '');
}

const pathOf = (segments: readonly Segment[]): string => `/${segments.map(blanked).join('/')}`;

/** What a row's whole URLs look like with their params blanked. */
function claimsOfRow({ route, url, present }: AnyOptions): string[] {
  if (route === undefined) return url === '*' ? [url] : [];
  return (typeof route === 'string' ? [route] : route).flatMap((alias) => {
    if (isPlainRoute(alias)) return alias.replace(/(?<=:)\w+|\?\w.*/g, '').toLowerCase();
    const { kind, segments, query } = readRoute(alias);
    return kind === 'route' ? pathOf(segments) : present ? query.map((key) => `?${key}`) : [];
  });
}

function claimOfPiece({ pattern, chain }: Site): string {
  const start = chain.findLastIndex((each) => each.pattern?.kind === 'route');
  const pieces = chain.slice(Math.max(start, 0)).flatMap((each) => each.pattern?.segments ?? []);
  return pathOf(pieces) + (pattern!.segments.length ? '' : pattern!.query.map((key) => `?${key}`).join(''));
}

/** A route, and what follows it, is the same wherever its screen is. This is true for the first of those places. */
export function isFirstOfRoute({ chain }: Site): boolean {
  const routed = chain.findLast(({ options }) => options.route);
  return !routed || sitesNamed(chain[0]!, routed.name)[0] === routed;
}

export function checkClaims(flow: FlowMachine, rows: ReadonlyMap<string, AnyOptions>): void {
  /** By what is claimed: the rows, by name, and the pieces. */
  const claims = new Map<string, (string | Site)[]>();
  const add = (claim: string, by: string | Site): unknown => claims.get(claim)?.push(by) ?? claims.set(claim, [by]);
  const sitesOf = (by: string | Site): readonly Site[] =>
    typeof by === 'string' ? sitesNamed(appOf(flow).root, by).filter(isFirstOfRoute) : [by];
  const queries: [by: string | Site, keys: readonly string[]][] = [];
  let hasPieces = false;
  rows.forEach((row, name) => {
    for (const claim of claimsOfRow(row)) add(claim, name);
    hasPieces ||= hasPiece(row, name);
  });
  for (const site of hasPieces ? sitesAround(appOf(flow).root, hasPiece) : []) {
    if (site.pattern?.kind !== 'piece' || !isFirstOfRoute(site)) continue;
    add(claimOfPiece(site), site);
    queries.push([site, site.pattern.query]);
  }

  let hasOverlays = false;
  claims.forEach((claimants, claim) => {
    hasOverlays ||= claim[0] === '?';
    const sites = claimants.length > 1 || claim === '*' ? [...new Set(claimants.flatMap(sitesOf))].sort(bySite) : [];
    for (const [index, site] of sites.entries()) {
      const rival = sites[index - 1];
      // A tab or a child flow shares its URL with its own first screen.
      if (rival && (rival.kind === 'screen' || !isWithin(site, rival)))
        failFor(
          flow,
          site.name,
        )(
          `it claims the URL ${claim}, and so does "${rival.name}". Change one \`${site.options.route ? 'route' : 'url'}\`.`,
        );
    }
  });
  if (!hasOverlays) return;
  for (const [name, { route, present }] of rows) {
    const first = [route ?? []].flat()[0];
    if (first?.includes('?') && !(present && first[0] === '?')) queries.push([name, readRoute(first).query]);
  }
  for (const [by, keys] of queries) {
    const key = keys.find((each) => claims.has(`?${each}`));
    const [site, overlay] = key ? [by, claims.get(`?${key}`)![0]!].map((each) => sitesOf(each)[0]) : [];
    if (site && overlay)
      failFor(
        flow,
        site.name,
      )(`its query key "${key}" is taken by "${overlay.name}", which can be shown over any URL. Rename one.`);
  }
}
