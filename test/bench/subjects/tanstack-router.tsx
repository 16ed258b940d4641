// A router keeps only the screen on show, so depth is the length of its history and Back builds the screen anew.
import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  Outlet,
  redirect,
  RouterProvider,
  useLoaderData,
  useMatches,
  useParams,
  useRouter,
} from '@tanstack/react-router';
import { Page, Root, Scroller, Stack, TABS, Tabs } from '../chrome.tsx';
import { fetchItem } from '../fetch-item.ts';
import { Item, titleOf } from '../screens.tsx';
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

const First = () => (
  <Scroller title={titleOf('0')}>
    <Link to="/item/$id" params={{ id: 'next' }} preload="intent">
      Next
    </Link>
    <Item id="0" />
  </Scroller>
);

const Loaded = () => <Screen id={useLoaderData({ from: '/item/$id' }).id} />;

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

  loading() {
    const item = { path: '/item/$id', loader: ({ params }) => fetchItem(params.id), component: Loaded };
    return createApp([{ path: '/', component: First }, item], '/');
  },

  social: async (routes, url) => ({
    definedIn: 0,
    start: () => createApp(routes.map(socialRoute), url, createRootRoute({ component: SocialLayout })),
  }),
};
