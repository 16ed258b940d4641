// A router keeps only the screen on show, so depth is the length of its history and Back builds the screen anew.
import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
  RouterProvider,
  useParams,
} from '@tanstack/react-router';
import { Item, List } from '../screens.tsx';
import type { Subject } from '../subject.ts';

const ItemRoute = () => <Item id={useParams({ from: '/item/$id' }).id} />;
const namedRoute = (name: string) => ({ path: `/${name}`, component: () => <Item id={name} /> });

function createApp(routes, start: string) {
  const root = createRootRoute();
  const router = createRouter({
    routeTree: root.addChildren(routes.map((route) => createRoute({ ...route, getParentRoute: () => root }))),
    history: createMemoryHistory({ initialEntries: [start] }),
  });
  return { router, element: <RouterProvider router={router} /> };
}

export const subject: Subject = {
  stack(otherScreens) {
    const routes = [
      { path: '/item/$id', component: ItemRoute },
      { path: '/list', component: List },
    ];
    const { router, element } = createApp([...routes, ...otherScreens.map(namedRoute)], '/item/0');
    return {
      element,
      push: (id) => router.navigate({ to: '/item/$id', params: { id } }),
      pushList: () => router.navigate({ to: '/list' }),
      pop: () => router.history.back(),
    };
  },

  tabs() {
    const { router, element } = createApp(['a', 'b'].map(namedRoute), '/a');
    return { element, select: (tab) => router.navigate({ to: `/${tab}` }) };
  },
};
