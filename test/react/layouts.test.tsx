// @vitest-environment happy-dom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import {
  lazyScreen,
  Link,
  NavigationProvider,
  NavigationView,
  NavLink,
  ScreenView,
  useCoordinator,
  useFlow,
  useIsPending,
  useLocation,
  useNavigation,
  useParams,
  useTree,
} from 'navchart/react';
import { createContext, useContext, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { createMachine, setup } from 'xstate';
import { create } from 'zustand';
import { button, headings, inBothModes } from './mount.tsx';

const machine = createMachine({
  context: { user: 'ann' as string | null },
  initial: 'login',
  states: {
    login: {},
    team: {
      initial: 'members',
      states: { members: { initial: 'idle', states: { idle: {}, invite: {} } }, member: {} },
    },
  },
});

const define = (user = {}) =>
  defineFlow(
    machine,
    {
      login: { route: '/', title: 'Sign in' },
      team: {
        layout: true,
        route: '/teams/:team',
        enter: { guard: ({ context }) => !!context.user, redirect: 'login' },
      },
      members: { title: 'Members' },
      invite: { title: 'Invite', present: 'sheet' },
      member: { route: '/teams/:team/members/:id', title: 'Member', hold: true },
    },
    { external: { user } },
  );
const site = define();

const screens: any = {
  login: () => null,
  team: ({ children }) => children,
  members: () => null,
  invite: () => null,
  member: () => <p>A member</p>,
};

function mountSite(own, props = {}, url = '/teams/red') {
  const nav = createCoordinator(site, { url });
  render(<NavigationView coordinator={nav} screens={{ ...screens, ...own }} {...props} />);
  return nav;
}

/** A lazy screen whose code comes when the test says. */
function slowScreen() {
  let arrive;
  const code = new Promise<any>((resolve) => (arrive = () => resolve({ default: () => <p>Arrived</p> })));
  return { Screen: lazyScreen(() => code), arrive: () => act(async () => arrive()) };
}

const frame = () => act(() => new Promise(requestAnimationFrame));

inBothModes(() => {
  test('a layout keeps its state and provides for its screens, and the hooks work in it', () => {
    const Count = createContext(0);
    function Team({ children, params }) {
      const [count, setCount] = useState(0);
      const [user] = useFlow(site, ({ context }) => context.user);
      const nav = useNavigation(site);
      return (
        <Count value={count}>
          <p>{`${user} in ${params.team} at ${frontEntry(useTree())!.name}`}</p>
          <button onClick={() => setCount(count + 1)}>Count</button>
          <Link to={nav.link('member', { team: 'red', id: '1' })}>First</Link>
          {children}
        </Count>
      );
    }
    const Member = () => <p>{JSON.stringify([useContext(Count), useParams(site, 'team'), useParams()])}</p>;
    mountSite({ team: Team, member: Member });
    fireEvent.click(button('Count'));
    fireEvent.click(screen.getByText('First'));
    screen.getByText('ann in red at member');
    screen.getByText('[1,{"team":"red"},{"team":"red","id":"1"}]');
    expect([headings(), screen.queryByText('Back')]).toEqual([['Member'], null]);
  });

  test("a prefixed flow's components go by their own names", () => {
    const host = defineFlow(
      setup({ actors: { site: site.withPrefix('old') } }).createMachine({
        initial: 'old',
        states: { old: { invoke: { src: 'site' } } },
      }),
      { old: { flow: 'site' } },
    );
    function Members() {
      const [nav, { team }] = [useNavigation(site), useParams(site, 'team')];
      return <Link to={nav.link('member', { team, id: '1' })}>First</Link>;
    }
    const own = Object.entries({ ...screens, members: Members }).map(([name, each]) => [`old.${name}`, each]);
    render(
      <NavigationView coordinator={createCoordinator(host, { url: '/teams/red' })} screens={Object.fromEntries(own)} />,
    );
    fireEvent.click(screen.getByText('First'));
    expect(headings()).toEqual(['Member']);
  });

  test('a layout stays when its screen throws', () => {
    const nav = createCoordinator(site, { url: '/teams/red', onError: () => {} });
    const own = { team: ({ children }) => <main>{children}</main>, members: () => JSON.parse('{') };
    render(<NavigationView coordinator={nav} screens={{ ...screens, ...own }} />, { onCaughtError: () => {} });
    expect(screen.getByRole('main').contains(screen.getByRole('alert'))).toBe(true);
  });

  test('a field in a layout keeps focus as it navigates', async () => {
    const nav = mountSite({ team: ({ children }) => [<input key="box" />, <div key="page">{children}</div>] });
    act(() => screen.getByRole('textbox').focus());
    act(() => void nav.open('/teams/red/members/1'));
    await frame();
    expect(document.activeElement).toBe(screen.getByRole('textbox'));
  });

  test('under a provider, links and hooks know the section, the URL and a pending navigation', async () => {
    const { Screen, arrive } = slowScreen();
    const nav = createCoordinator(site, { url: '/teams/red?utm=1' });
    function Menu() {
      const { pathname, searchParams } = useLocation();
      return (
        <nav>
          <output>{[pathname, searchParams.get('utm'), useIsPending()].join()}</output>
          {['/', '/teams/re', '/teams/red', '/teams/red/members/1'].map((to) => (
            <NavLink key={to} to={to} className="item">
              {({ isPending }) => (isPending ? 'Waiting' : to)}
            </NavLink>
          ))}
          <NavLink end to="/teams/red" className={({ isActive }) => String(isActive)}>
            Only
          </NavLink>
        </nav>
      );
    }
    render(
      <NavigationProvider coordinator={nav}>
        <Menu />
        <NavigationView coordinator={nav} screens={{ ...screens, member: Screen }} />
      </NavigationProvider>,
    );
    const marks = () => screen.getAllByRole('link').map((a) => `${a.className} ${a.getAttribute('aria-current')}`);
    expect(marks()).toEqual(['item null', 'item null', 'item active page', 'item null', 'true page']);
    fireEvent.click(screen.getByText('/teams/red/members/1'));
    screen.getByText('/teams/red,1,true');
    screen.getByText('Waiting');
    await arrive();
    screen.getByText('/teams/red/members/1,,false');
    expect(screen.queryByText('Waiting')).toBeNull();
    expect(marks()).toEqual(['item null', 'item null', 'item active true', 'item active page', 'false null']);
  });

  test('with no bar, the title is set, focus waits for the heading, and a sheet keeps its bar', async () => {
    let show;
    const Member = () => {
      const [isShown, setIsShown] = useState(false);
      show = () => setIsShown(true);
      return isShown && <h1>Ada</h1>;
    };
    const nav = mountSite({ member: Member }, { navigationBar: false, documentTitle: true });
    act(() => void nav.present('invite'));
    expect(headings()).toEqual(['Invite']);
    act(() => void nav.open('/teams/red/members/1'));
    await frame();
    expect([headings(), document.title]).toEqual([[], 'Member']);
    await act(async () => show());
    await vi.waitFor(() => expect(document.activeElement).toBe(screen.getByRole('heading')));
  });

  test("a view of the app's own holds for lazy code, and has its own Loading and Failure", async () => {
    const [held, shown] = [slowScreen(), slowScreen()];
    const own = { ...screens, member: held.Screen, members: shown.Screen, login: () => JSON.parse('{') };
    const nav = createCoordinator(site, { url: '/teams/red', onError: () => {} });
    const components = { Loading: () => 'One moment', Failure: () => 'Sorry' };
    const View = () => (
      <ScreenView coordinator={nav} screens={own} entry={frontEntry(useTree(nav))!} components={components} />
    );
    await act(async () => render(<View />, { onCaughtError: () => {} }));
    screen.getByText('One moment');
    act(() => void nav.open('/teams/red/members/1'));
    expect(nav.getTree().held?.type).toBe('load');
    await held.arrive();
    screen.getByText('Arrived');
    act(() => void nav.open('/'));
    screen.getByText('Sorry');
  });

  test('a value from a hook judges the first link and the very next request, and no screen sees it lapse', async () => {
    const Session = createContext<any>(undefined);
    const onError = vi.fn();
    function Login() {
      const { setUser } = useContext(Session);
      const nav = useNavigation(site);
      const signIn = async () => {
        await Promise.resolve();
        setUser('bob');
        nav.open('/teams/blue');
      };
      return <button onClick={signIn}>Sign in</button>;
    }
    function Members() {
      const { user, setUser } = useContext(Session);
      return <button onClick={() => setUser(null)}>{user.toUpperCase()}</button>;
    }
    const own = { ...screens, login: Login, members: Members };
    function App({ first }) {
      const [user, setUser] = useState(first);
      const coordinator = useCoordinator(site, { url: '/teams/red', external: { user }, onError });
      return (
        <Session value={{ user, setUser }}>
          <NavigationView coordinator={coordinator} screens={own} />
        </Session>
      );
    }
    render(<App first={null} />);
    await act(async () => fireEvent.click(button('Sign in')));
    fireEvent.click(button('BOB'));
    expect([headings(), onError.mock.calls]).toEqual([['Sign in'], []]);
  });

  test("a screen that animates out after a store's sign-out shows no failure", () => {
    vi.stubGlobal('matchMedia', () => ({ matches: true }));
    const useUser = create<string | null>(() => 'ann');
    const onError = vi.fn();
    const flow = define({ get: useUser.getState, subscribe: useUser.subscribe });
    const nav = createCoordinator(flow, { url: '/teams/red', onError });
    const Members = () => useUser()!.toUpperCase();
    const own = { ...screens, members: Members };
    const onCaughtError = vi.fn();
    render(<NavigationView coordinator={nav} screens={own} />, { onCaughtError });
    act(() => useUser.setState(null, true));
    vi.unstubAllGlobals();
    expect([onCaughtError.mock.calls.length, onError.mock.calls, headings()]).toEqual([1, [], ['Sign in']]);
  });
});
