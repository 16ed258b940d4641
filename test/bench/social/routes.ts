// The social example's routes, as data for another router.
import { social } from '../../../docs/examples/social/flow.ts';

export interface Route {
  /** In TanStack Router's notation. */
  path: string;
  title: string;
  query: string[];
  needsSession: boolean;
}

const inTanStackNotation = (path: string) =>
  path
    .replaceAll(/:\w+[+*]/g, '$$')
    .replaceAll(/:(\w+)\?/g, '{-$$$1}')
    .replaceAll(/(?<=\/):(\w+)/g, '$$$1')
    .replaceAll(/:(\w+)/g, '{$$$1}');

/** One for each pattern and alias. Those that only add a query are no routes to a router. */
export const socialRoutes: Route[] = Object.entries<any>(social.table).flatMap(([name, { route = [], title, enter }]) =>
  [route]
    .flat()
    .filter((pattern: string) => pattern.startsWith('/'))
    .map((pattern: string) => {
      const [path, query] = pattern.split(/\?(?=\w)/);
      return {
        path: inTanStackNotation(path!),
        title: typeof title === 'string' ? title : name,
        query: query?.split('&') ?? [],
        needsSession: Boolean(enter),
      };
    }),
);
