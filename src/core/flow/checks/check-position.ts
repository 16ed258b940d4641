// Whether a link can build what lies under a site.
import { keysInPath } from '../../links/routes/read-route.ts';
import { prefixingOf } from '../../links/routes/locale-prefix.ts';
import { requiredKeys } from '../../params.ts';
import { routedLayerOf } from '../../plan/add.ts';
import { fullName } from '../../plan/full-names.ts';
import { isBySchema } from '../../plan/site-params.ts';
import { isListed, isPathItem, isWithin, mayFollow, nearestSite, type Site } from '../sites.ts';
import { missingFrom } from './check-patterns.ts';
import type { Fail } from './fault.ts';

/** A param that a site needs and that a link to `screen`, which lies over it, does not have for it. */
function missingUnder(below: Site, { pattern, options }: Site): string | undefined {
  if (!below.options.params) return undefined;
  const keys = isBySchema(below)
    ? [...pattern!.keys, ...requiredKeys(options.params)]
    : keysInPath(below).filter((key) => pattern!.keys.includes(key));
  return missingFrom(keys, below.options.params);
}

/** Follows `under` down by name, from a screen that a link leads to. */
function checkUnder(link: Site, site: Site, fail: Fail, above: readonly string[] = []): void {
  const row = site.chain.findLast(({ options }) => options.under);
  const under = row?.options.under;
  if (typeof under !== 'string') return;
  const { name } = site;
  if (above.includes(name)) fail(`\`under\` goes round in a circle: ${[...above, name].join(' → ')}.`);
  const below =
    nearestSite(fullName(row!.owner!, under), row!) ?? fail(`\`under\` names "${under}", which is not a screen.`);
  checkUnder(link, below, fail, [...above, name]);
  const layer = routedLayerOf(site);
  if (isPathItem(row!) && (!layer || isWithin(below, layer))) {
    const previous = below.chain.findLast(isPathItem);
    const isAfterOwner = !!below.pathSite(row!.name);
    if (
      !isAfterOwner &&
      !(previous && mayFollow(row!.parent!, previous.name, row!.name) && row!.parent!.pathSite(previous.name))
    )
      fail(`"${row!.name}" cannot follow "${below.name}", which \`under\` names: its \`path\` does not list it.`);
  }
  for (const each of link.pattern ? below.chain.filter((each) => each === below || !site.chain.includes(each)) : []) {
    const missing = missingUnder(each, link);
    if (missing) fail(`"${each.name}" needs the param "${missing}". Make \`under\` a function that gives it.`);
  }
}

export function checkPosition(site: Site, fail: Fail): void {
  const { kind, options, pattern, chain } = site;
  const isPlaced = options.route
    ? isPathItem(site) || site.stack.options.present
    : isListed(site) || kind === 'stack' || (site.child && options.present);
  if (options.under && !isPlaced)
    fail(
      '`under` is for a screen on a path that has a `route`, a flow on a path, or a presentation. What lies under a state is its ancestors.',
    );
  if (options.under ?? pattern?.kind === 'route') checkUnder(site, site, fail);
  if (
    prefixingOf(site) &&
    (pattern || (kind !== 'tabs' && kind !== 'flow') || !chain.every(({ isInitial }) => isInitial))
  )
    fail(
      'localePrefix() is for the tabs or the child flow that the app starts in, and that row can have no URL of its own.',
    );
  if (pattern?.kind === 'piece') {
    const before = chain.findLast((each) => each.pattern && each.pattern.kind !== 'piece');
    if (before?.pattern!.kind === 'overlay')
      fail(`it is inside "${before.name}", whose route is a query alone, so it cannot have a \`url\`.`);
  }
  if (pattern?.kind !== 'route') return;
  for (const ancestor of chain.slice(1, -1)) {
    const missing = missingUnder(ancestor, site);
    if (missing && !options.under)
      fail(
        `a link to it cannot build "${ancestor.name}", which needs the param "${missing}". Name that in both patterns.`,
      );
  }
}
