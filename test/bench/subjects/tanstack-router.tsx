// A router keeps only the screen on show, so depth is the length of its history and Back builds the screen anew.
import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
  Outlet,
  redirect,
  RouterProvider,
  useMatches,
  useParams,
  useRouter,
} from '@tanstack/react-router';
import { Page, Root, Stack, TABS, Tabs } from '../chrome.tsx';
import type { Route } from '../social/routes.ts';
import type { Subject } from '../subject.ts';

function Screen({ id }: { id: string }) {
  const { history } = useRouter();
  return <Page id={id} onBack={() => history.back()} />;
}

/** It has no tabs, so they are the root route's layout. */
function TabsLayout() {
  const selected = useMatches({ select: (matches) => matches.at(-1)!.pathname.slice(1) });
  const router = useRouter();
  return (
    <Tabs tabs={TABS} selected={selected} onSelect={(tab) => router.navigate({ to: `/${tab}` })}>
      {(tab) =>
        tab === selected && (
          <Stack>
            <Outlet />
          </Stack>
        )
      }
    </Tabs>
  );
}

const ItemRoute = () => <Screen id={useParams({ from: '/item/$id' }).id} />;
const namedRoute = (name: string) => ({ path: `/${name}`, component: () => <Screen id={name} /> });

const SOCIAL_TABS = ['home', 'search', 'notifications', 'messages', 'me'];

const SocialLayout = () => (
  <Tabs tabs={SOCIAL_TABS} selected="home" onSelect={() => {}}>
    {(tab) =>
      tab === 'home' && (
        <Stack>
          <Outlet />
        </Stack>
      )
    }
  </Tabs>
);

const socialRoute = ({ path, title, query, needsSession }: Route) => ({
  path,
  component: () => <Screen id={title} />,
  validateSearch: query.length ? (search) => Object.fromEntries(query.map((key) => [key, search[key]])) : undefined,
  beforeLoad: needsSession ? () => redirect({ to: '/', throw: true }) : undefined,
});

function createApp(routes, start: string, root = createRootRoute()) {
  const router = createRouter({
    routeTree: root.addChildren(routes.map((route) => createRoute({ ...route, getParentRoute: () => root }))),
    history: createMemoryHistory({ initialEntries: [start] }),
  });
  return {
    router,
    element: (
      <Root>
        <RouterProvider router={router} />
      </Root>
    ),
  };
}

export const subject: Subject = {
  stack(otherScreens) {
    const routes = [{ path: '/item/$id', component: ItemRoute }, ...['list', ...otherScreens].map(namedRoute)];
    const { router, element } = createApp(routes, '/item/0');
    return {
      element,
      push: (id) => router.navigate({ to: '/item/$id', params: { id } }),
      pushList: () => router.navigate({ to: '/list' }),
      pop: () => router.history.back(),
    };
  },

  tabs() {
    const { router, element } = createApp(TABS.map(namedRoute), '/a', createRootRoute({ component: TabsLayout }));
    return { element, select: (tab) => router.navigate({ to: `/${tab}` }) };
  },

  social: async (routes, url) => ({
    definedIn: 0,
    start: () => createApp(routes.map(socialRoute), url, createRootRoute({ component: SocialLayout })),
  }),
};
