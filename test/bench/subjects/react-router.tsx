// A router keeps only the screen on show, so depth is the length of its history and Back builds the screen anew.
import {
  createMemoryRouter,
  Link,
  Outlet,
  useLoaderData,
  useLocation,
  useNavigate,
  useParams,
  type RouteObject,
} from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { Page, Root, Scroller, Stack, TABS, Tabs } from '../chrome.tsx';
import { fetchItem } from '../fetch-item.ts';
import { Item, titleOf } from '../screens.tsx';
import type { Subject } from '../subject.ts';

function Screen({ name }: { name?: string }) {
  const { id = name! } = useParams();
  const navigate = useNavigate();
  return <Page id={id} onBack={() => navigate(-1)} />;
}

/** It has no tabs, so they are a layout route. */
function TabsLayout() {
  const selected = useLocation().pathname.slice(1);
  const navigate = useNavigate();
  return (
    <Tabs tabs={TABS} selected={selected} onSelect={(tab) => navigate(`/${tab}`)}>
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

function Loaded() {
  const navigate = useNavigate();
  return <Page id={useLoaderData().id} onBack={() => navigate(-1)} />;
}

const namedRoute = (name: string) => ({ path: `/${name}`, element: <Screen name={name} /> });

function createApp(routes: RouteObject[], start: string) {
  const router = createMemoryRouter(routes, { initialEntries: [start] });
  // Without transitions it renders in the same task as the click, which is its quicker setting here.
  const element = (
    <Root>
      <RouterProvider router={router} useTransitions={false} />
    </Root>
  );
  return { router, element, stop: () => router.dispose() };
}

export const subject: Subject = {
  stack(otherScreens) {
    const routes = [{ path: '/item/:id', element: <Screen /> }, ...['list', ...otherScreens].map(namedRoute)];
    const { router, ...app } = createApp(routes, '/item/0');
    return {
      ...app,
      push: (id) => router.navigate(`/item/${id}`),
      pushList: () => router.navigate('/list'),
      pop: () => router.navigate(-1),
    };
  },

  tabs() {
    const { router, ...app } = createApp([{ Component: TabsLayout, children: TABS.map(namedRoute) }], '/a');
    return { ...app, select: (tab) => router.navigate(`/${tab}`) };
  },

  // Only its framework mode preloads. This is the least that an app could write in its place.
  loading() {
    let preloaded: Promise<unknown> | undefined;
    const first = (
      <Scroller title={titleOf('0')}>
        <Link to="/item/next" onMouseEnter={() => void (preloaded ??= fetchItem('next'))}>
          Next
        </Link>
        <Item id="0" />
      </Scroller>
    );
    const loader = ({ params }) => preloaded ?? fetchItem(params.id);
    return createApp(
      [
        { path: '/', element: first },
        { path: '/item/:id', loader, Component: Loaded },
      ],
      '/',
    );
  },
};
