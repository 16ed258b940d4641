// The checks on `url`, `route` and `under`.
import { isListed, isPathItem, isWithin, mayFollow, nearestSite, type App, type Site } from '../flow/sites.ts';
import { routedLayerOf } from '../plan/add.ts';
import { fullName } from '../plan/full-names.ts';
import { isBySchema } from '../plan/site-params.ts';
import { ESCAPE_OR_PARAM, keysInPath, readRoute, type Route, type RouteSegment } from './routes/read-route.ts';
import type { AnyOptions } from '../flow/options.ts';
import { requiredKeys, type Schema } from '../params.ts';
import { prefixingOf } from './routes/locale-prefix.ts';
import { readPattern, type Segment } from './pattern.ts';

type Fail = (problem: string) => never;

/** A param that the schema requires and that is not among `keys`. */
function missingFrom(keys: readonly string[], schema: Schema | undefined): string | undefined {
  return requiredKeys(schema).find((key) => !keys.includes(key));
}

const isDots = (text: string | undefined): boolean => text === '.' || text === '..';
const HAS_DOTS = 'has a segment of dots, which browsers take out of a URL.';

function checkUrl(url: string, { params }: AnyOptions, fail: Fail): void {
  if (url === '*') return;
  const needsRoute = (): never =>
    fail(
      `its url "${url}" has more than fixed segments and plain params. For \`:optional?\`, \`:rest*\` or text beside a param, use \`route\`.`,
    );
  if (/:\w+(\?($|[/?])|[+(])|\*/.test(url)) needsRoute();
  const { keys, segments } = readPattern(url);
  if (segments.some(({ fixed }) => isDots(fixed))) fail(`its url "${url}" ${HAS_DOTS}`);
  if (keys.length && !params) fail(`its url "${url}" has params. Give it a \`params\` schema, or use \`route\`.`);
  const missing = missingFrom(keys, params);
  if (missing && url.includes(`:${missing}`)) needsRoute();
  if (missing) fail(`its url "${url}" lacks the required param "${missing}". Add \`:${missing}\` or \`?${missing}\`.`);
}

/** URLPattern reads `:user-id` as the param `user` and the text `-id`, and other routers as one name. */
function checkDashes(alias: string, schema: Schema | undefined, problem: Fail): void {
  for (const { 0: whole, 2: key, index } of alias.includes('-') ? alias.matchAll(ESCAPE_OR_PARAM) : []) {
    const [tail, next] = /^(?:-\p{L}[\p{L}\d]*)+(-:)?/u.exec(alias.slice(index + whole.length)) ?? [];
    if (!key || !tail || next || requiredKeys(schema).includes(key)) continue;
    const camel = key + tail.replace(/-(.)/gu, (_, letter: string) => letter.toUpperCase());
    problem(
      `has a dash in the name "${key}${tail}". Call it \`:${camel}\`. For the param "${key}" and then text, write ':${key}\\\\${tail}'.`,
    );
  }
}

function checkAlias(alias: string, schema: Schema | undefined, fail: Fail): void {
  const problem = (text: string): never => fail(`its route "${alias}" ${text}`);
  if (alias === '*') problem("is not a pattern. For the not-found screen, write `url: '*'`.");
  if (typeof alias !== 'string' || !/^(\/|\?[^/?&])/.test(alias))
    problem('must begin with a slash. For a piece that follows its parent, use `url`.');
  const { segments, keys, query } = readRoute(alias);
  const texts = segments.map(({ text }) => text.replace(ESCAPE_OR_PARAM, '_'));
  if (texts.some((text) => text.includes('*'))) problem('has a wildcard with no name. Write `:rest*`.');
  if ([...texts, ...query].some((text) => /[(){}\\?#]/.test(text)) || query.some((key) => /[=/]/.test(key)))
    problem(
      'can hold `:name`, `:optional?`, `:rest*`, `:rest+` and `?key&key`. For more, use aliases or a `params` schema.',
    );
  if (texts.some((text) => text.includes(':')))
    problem("has a colon with no name after it. A name begins with a letter. For a colon as text, write '\\\\:'.");
  if (segments.some(({ fixed }) => isDots(fixed))) problem(HAS_DOTS);
  if (keys.includes('__proto__')) problem('names "__proto__", which no object can hold as a key.');
  checkDashes(alias, schema, problem);
  if (segments.some(({ texts }) => texts.slice(1, -1).includes('')))
    problem('has two params with no text between them.');
  if (segments.some(({ texts, isOptional, isRest }) => (isOptional || isRest) && texts.join('')))
    problem('has an optional or rest param that is not a whole segment. Use a list of aliases.');
  if (segments.filter(({ isRest }) => isRest).length > 1) problem('has two rest params.');
  const twice = keys.find((key, index) => keys.indexOf(key) !== index);
  if (twice) problem(`names "${twice}" twice.`);
}

function checkRoute(aliases: readonly string[], { url, params, present, tabs, layout }: AnyOptions, fail: Fail): void {
  if (url !== undefined) fail('it has both a `url` and a `route`. Keep one.');
  if (!aliases.length) fail('its list of routes is empty.');
  for (const alias of aliases) checkAlias(alias, params, fail);
  const [first, ...others] = aliases.map((alias) => readRoute(alias)) as [Route, ...Route[]];
  if ([first, ...others].some(({ kind }) => kind === 'overlay')) {
    if (!present && !tabs && !layout)
      fail('only a presentation, a set of tabs or a layout can have a query alone as its route.');
    if (others.length) fail('a route that is a query alone cannot have aliases.');
    const missing = missingFrom(first.keys, params);
    if (missing) fail(`its route "${aliases[0]}" lacks the required param "${missing}". Add \`&${missing}\`.`);
  }
  const needed = first.segments.flatMap(({ keys, isOptional }) => (isOptional || params ? [] : keys));
  for (const [index, { keys }] of others.entries()) {
    const missing = needed.find((key) => !keys.includes(key));
    if (missing) fail(`its alias "${aliases[index + 1]}" lacks the param "${missing}".`);
  }
}

/** What can be judged from one row. */
export function checkRowUrl(options: AnyOptions, fail: Fail): void {
  if (options.route !== undefined) checkRoute([options.route].flat(), options, fail);
  else if (options.url !== undefined) checkUrl(options.url, options, fail);
}

/** A param that a site needs and that a link to `screen`, which lies over it, does not have for it. */
function missingUnder(below: Site, { pattern, options }: Site): string | undefined {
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

function checkPosition(app: App, site: Site, fail: Fail): void {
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
    if (missing && app.named.get(site.name)![0] === site && !options.under)
      fail(
        `a link to it cannot build "${ancestor.name}", which needs the param "${missing}". Name that in both patterns.`,
      );
  }
}

function blanked({ fixed, texts = ['', ''], isOptional, isRest }: Segment & Partial<RouteSegment>): string {
  return fixed ?? texts.join(':') + (isRest ? '*' : isOptional ? '?' : '');
}

/** What a site's URLs look like with their params blanked. */
function claimsOf({ pattern, options, chain }: Site): string[] {
  const { kind, segments, query } = pattern!;
  const pathOf = (list: readonly Segment[]): string => `/${list.map(blanked).join('/')}`;
  if (kind === 'fallback') return ['*'];
  if (kind === 'overlay') return query.map((key) => `?${key}`);
  if (kind === 'route') return [options.route!].flat().map((alias) => pathOf(readRoute(alias).segments));
  const start = chain.findLastIndex((each) => each.pattern?.kind === 'route');
  const pieces = chain.slice(Math.max(start, 0)).flatMap((each) => each.pattern?.segments ?? []);
  return [pathOf(pieces) + (segments.length ? '' : query.map((key) => `?${key}`).join(''))];
}

/** What can be judged only from the whole app. */
export function checkUrls(app: App, fault: (name: string, problem: string) => never): void {
  const claims = new Map<string, Site>();
  const overlays = app.sites.filter(({ pattern }) => pattern?.kind === 'overlay');
  for (const site of app.sites) {
    const { name, options, pattern } = site;
    // A route, and what follows it, is the same wherever its screen is.
    const routed = site.chain.findLast((each) => each.options.route);
    const isAgain = routed && app.named.get(routed.name)![0] !== routed;
    if (isAgain) continue;
    const fail: Fail = (problem) => fault(name, problem);
    checkPosition(app, site, fail);
    if (!pattern) continue;
    for (const claim of new Set(claimsOf(site))) {
      const rival = claims.get(claim);
      // A tab or a child flow shares its URL with its own first screen.
      if (rival && (rival.kind === 'screen' || !site.chain.includes(rival)))
        fail(
          `it claims the URL ${claim}, and so does "${rival.name}". Change one \`${options.route ? 'route' : 'url'}\`.`,
        );
      claims.set(claim, site);
    }
    for (const overlay of pattern.kind === 'overlay' ? [] : overlays) {
      const key = pattern.query.find((each) => overlay.pattern!.query.includes(each));
      if (key)
        fail(`its query key "${key}" is taken by "${overlay.name}", which can be shown over any URL. Rename one.`);
    }
  }
}
