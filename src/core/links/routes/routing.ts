import type { Mark, RouteReader } from '../../flow/marks.ts';
import type { Routing } from '../../flow/options.ts';
import type { RouteVerbs } from '../../plan/verbs.ts';
import type { RouteWriter } from '../format.ts';
import type { RouteMatcher } from '../match.ts';
import type { RouteOpener } from '../open.ts';
import { matchRoutes } from './match-routes.ts';
import { goShared, inherited, openRouted } from './place-routes.ts';
import { readRoute, stringsOf } from './read-route.ts';
import { dress, isRouteWord, writeRoute } from './write-routes.ts';

function read(mark: Mark): Mark {
  const { route, params } = mark.options;
  if (!route) return mark;
  const pattern = readRoute(route);
  const options = { ...mark.options, params: params ?? (pattern.keys.length ? stringsOf(pattern) : undefined) };
  return { ...mark, options, pattern, inherit: inherited };
}

/**
 * Lets a flow's rows have a `route`. An app without any leaves it out, and ships none of this.
 *
 * @example
 * defineFlow(machine, { post: { route: '/profile/:name/post/:id' } }, { routing: routing() });
 */
export function routing(): Routing {
  const parts: RouteReader & RouteMatcher & RouteOpener & RouteVerbs & RouteWriter = {
    '~kind': 'routing',
    read,
    match: matchRoutes,
    open: openRouted,
    go: goShared,
    isWord: isRouteWord,
    write: writeRoute,
    dress,
  };
  return parts;
}
