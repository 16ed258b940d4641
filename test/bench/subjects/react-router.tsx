// A router keeps only the screen on show, so depth is the length of its history and Back builds the screen anew.
import { createMemoryRouter, useParams, type RouteObject } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { Item, List } from '../screens.tsx';
import type { Subject } from '../subject.ts';

const ItemRoute = () => <Item id={useParams().id!} />;
const namedRoute = (name: string) => ({ path: `/${name}`, element: <Item id={name} /> });

function createApp(routes: RouteObject[], start: string) {
  const router = createMemoryRouter(routes, { initialEntries: [start] });
  // Without transitions it renders in the same task as the click, which is its quicker setting here.
  return { router, element: <RouterProvider router={router} useTransitions={false} />, stop: () => router.dispose() };
}

export const subject: Subject = {
  stack(otherScreens) {
    const routes = [
      { path: '/item/:id', Component: ItemRoute },
      { path: '/list', Component: List },
    ];
    const { router, ...app } = createApp([...routes, ...otherScreens.map(namedRoute)], '/item/0');
    return {
      ...app,
      push: (id) => router.navigate(`/item/${id}`),
      pushList: () => router.navigate('/list'),
      pop: () => router.navigate(-1),
    };
  },

  tabs() {
    const { router, ...app } = createApp(['a', 'b'].map(namedRoute), '/a');
    return { ...app, select: (tab) => router.navigate(`/${tab}`) };
  },
};
