// Which of a request's params each site gets: its target, the sites under that, and those that start along with them.
import { isWithin, type Site } from '../flow/sites.ts';
import { keysInPath } from '../links/routes/read-route.ts';
import {
  checkParams,
  defaultParams,
  isEqual,
  isRecord,
  NO_PARAMS,
  pickParams,
  without,
  type Params,
} from '../params.ts';
import { sitesOf, type Layout } from './layout.ts';

export function paramsFor(site: Site, params?: unknown): Params {
  if (site.pattern?.kind !== 'fallback') return checkParams(site.name, site.options.params, params);
  const url = (params as Params | undefined)?.url;
  // Browsers drop tabs and line breaks, and read what then begins with two slashes as another site.
  return { url: typeof url === 'string' && /^\/(?![/\\\s])/.test(url) ? url : '/' };
}

/** True for a flow whose row has params and no URL to name them, if it is on a path or cannot do without them. */
export function isBySchema({ options: { params }, child, pattern, level }: Site): boolean {
  return !!params && !!child && !pattern && (level !== undefined || !defaultParams(params));
}

/** What a site takes of the params of something above it: those that its own path names, or else that its schema knows. */
export function inherited(site: Site, params: unknown): Params {
  const given = isRecord(params) ? params : NO_PARAMS;
  const keys = isBySchema(site) ? Object.keys(pickParams(site.options.params!, given) ?? {}) : keysInPath(site);
  return without(given, (key) => !keys.includes(key));
}

/**
 * The params that a target offers to its ancestors. A route offers all. Any other keeps its own, which an ancestor's may
 * only look like, as in `post/:id/comment/:id`.
 */
export function offeredBy({ pattern, options }: Site, params: unknown): Params {
  if (!isRecord(params)) return NO_PARAMS;
  if (pattern?.kind === 'route' || !options.params) return params;
  const own = pickParams(options.params, params) ?? params;
  return without(params, (key) => Object.hasOwn(own, key));
}

/** The target's own params. It is not given those that only its ancestors take. */
export function targetParams(target: Site, params: unknown): Params {
  const offered = target.pattern?.kind === 'route' ? NO_PARAMS : offeredBy(target, params);
  if (!Object.keys(offered).length) return paramsFor(target, params);
  const taken = target.chain.slice(1, -1).flatMap((site) => Object.keys(inherited(site, offered)));
  return paramsFor(
    target,
    without(params as Params, (key) => taken.includes(key)),
  );
}

/** A flow with no params of its own hands those that it is given to the screen that it starts at. */
export function takerOf(site: Site, params: unknown): Site {
  if (!site.child || site.options.params || !isRecord(params) || !Object.keys(params).length) return site;
  const first = site.states.find(({ isInitial }) => isInitial);
  return first ? takerOf(first, params) : site;
}

/** True when a site that holds these params would have to get others for what is offered. */
export function differsFrom(site: Site, held: Params, offered: Params): boolean {
  return !isEqual(held, { ...held, ...inherited(site, offered) });
}

/** What a state that starts by itself can take of the params of its ancestors, and of the sites that start with it. */
export function paramsFromAround(layout: Layout, site: Site): Params | undefined {
  const start = site.chain.findLast(({ isInitial }) => !isInitial) ?? site.chain[0]!;
  const around = sitesOf(layout, (each) => isWithin(site, each) || isWithin(each, start));
  return pickParams(
    site.options.params!,
    Object.assign({}, ...around.map((each) => layout.get(each)!.params)) as Params,
  );
}

/** True when the chart gives a flow an input of its own, which may have params for its first screen. */
export function hasOwnInput({ level, options, state, child }: Site): boolean {
  return level === undefined
    ? state.invoke.some(({ id, input }) => id === child!.id && input !== undefined)
    : !!options.input;
}
