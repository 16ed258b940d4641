// @vitest-environment happy-dom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, defineFlow, loader, loadPage } from 'navchart';
import { lazyScreen, Link, NavigationView, useCoordinator, useLoad, useNavigation, useReloadAll } from 'navchart/react';
import { createMachine } from 'xstate';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { blog, flush, heldBlog, runBlog } from '../core/load-app.ts';
import { button, headings, inBothModes } from './mount.tsx';

function Post({ data }) {
  const { isLoading, reload } = useLoad(blog, 'post');
  return (
    <>
      <p data-testid="text">{data.text.toString()}</p>
      <button onClick={reload}>{isLoading ? 'Refreshing' : 'Refresh'}</button>
    </>
  );
}

const screens: any = {
  home: () =>
    ['/post/1', '/secret'].map((url) => (
      <Link key={url} to={url}>
        {url}
      </Link>
    )),
  post: Post,
  slow: ({ data }) => data.text,
  missing: ({ params }) => `Nothing at ${params.url}`,
};

function mountBlog(own = {}) {
  const { nav, calls, ...rest } = runBlog();
  render(<NavigationView coordinator={nav} screens={{ ...screens, ...own }} />, { onCaughtError: () => {} });
  const answer = (text: unknown) => act(() => calls.at(-1)!.resolve({ text }));
  return { ...rest, nav, calls, answer, open: (url: string) => act(() => void nav.open(url)) };
}

const text = () => screen.getByTestId('text');

inBothModes(() => {
  test('Loading shows until the data comes, and the screen then stays while it loads again', async () => {
    const { nav, open, answer } = mountBlog();
    open('/post/1');
    screen.getByRole('status', { name: 'Loading' });
    await answer('First');
    const element = text();
    expect([element.textContent, headings()]).toEqual(['First', ['First']]);
    for (const [again, next] of [
      [() => fireEvent.click(button('Refresh')), 'Second'],
      [() => act(() => void nav.setParams({ id: 2 })), 'Third'],
    ] as const) {
      again();
      button('Refreshing');
      await answer(next);
      expect(element.textContent).toBe(next);
    }
    expect(text()).toBe(element);
  });

  test('a failure offers a retry, and finding nothing shows the not-found screen at the same URL', async () => {
    const { nav, open, calls } = mountBlog();
    open('/post/1');
    await act(() => calls[0]!.reject(new Error('Down')));
    fireEvent.click(button('Try again'));
    screen.getByRole('status');
    await act(() => calls[1]!.miss());
    screen.getByText('Nothing at /post/1');
    expect(nav.getUrl()).toBe('/post/1');
  });

  test('a reload that fails keeps the screen, its draft and its data, and useLoad gives the error', async () => {
    function Editor(props) {
      const { error } = useLoad(blog, 'post');
      return (
        <>
          <input /> <output>{String(error)}</output> <Post {...props} />
        </>
      );
    }
    const { open, answer, calls } = mountBlog({ post: Editor });
    open('/post/1');
    await answer('First');
    const box = screen.getByRole('textbox');
    fireEvent.click(button('Refresh'));
    await act(() => calls[1]!.reject(new Error('503')));
    screen.getByText('Error: 503');
    expect([box.isConnected, text().textContent]).toEqual([true, 'First']);
    fireEvent.click(button('Refresh'));
    await answer('Second');
    screen.getByText('undefined');
  });

  test('useReloadAll loads the covered entries again too', async () => {
    const Slow = () => <button onClick={useReloadAll()}>Saved</button>;
    const { open, answer, calls, nav } = mountBlog({ post: Slow });
    open('/post/1');
    await answer('One');
    act(() => void nav.push('post', { id: 2 }));
    await answer('Two');
    fireEvent.click(button('Saved'));
    act(() => void nav.pop());
    expect(calls).toHaveLength(4);
  });

  test('a box bound to a param keeps every key while its check waits, and nothing else shows unchecked', async () => {
    const answers: ((isAllowed: boolean) => void)[] = [];
    const check = async ({ params }) => !params.q || new Promise<boolean>((answer) => answers.push(answer));
    const machine = createMachine({ id: 'home', initial: 'idle', states: { idle: {}, search: {} } });
    const flow = defineFlow(machine, { home: {}, search: { route: '/search?q', enter: { check } } });
    function Search({ params }) {
      const nav = useNavigation(flow);
      return <input value={params.q ?? ''} onChange={({ target }) => nav.setParams({ q: target.value })} />;
    }
    const answerAll = async (isAllowed) => {
      while (answers.length) await act(async () => (answers.shift()!(isAllowed), flush()));
    };
    const nav = createCoordinator(flow, { url: '/search' });
    await flush();
    render(<NavigationView coordinator={nav} screens={{ home: () => null, search: Search }} />);
    const box = screen.getByRole<HTMLInputElement>('textbox');
    const type = (keys) => {
      for (const key of keys) fireEvent.input(box, { target: { value: box.value + key } });
    };
    type('moby');
    expect([box.value, nav.getUrl()]).toEqual(['moby', '/search']);
    await answerAll(true);
    expect([box.value, nav.getUrl()]).toEqual(['moby', '/search?q=moby']);
    type('!');
    await answerAll(false);
    act(() => void nav.setParams({ q: 'secret' }));
    expect(box.value).toBe('moby');
  });

  test('a screen that threw on its data shows again with other params', async () => {
    const { nav, open, answer } = mountBlog();
    open('/post/1');
    await answer(null);
    screen.getByRole('alert');
    act(() => void nav.setParams({ id: 2 }));
    await answer('Fine');
    expect(text().textContent).toBe('Fine');
  });

  test('a held request keeps the old screen under a progress bar', async () => {
    const { open, answer } = mountBlog();
    open('/slow/1');
    screen.getByRole('progressbar', { name: 'Loading' });
    expect(headings()).toEqual(['Home']);
    await answer('At last');
    screen.getByText('At last');
    expect(screen.queryByRole('progressbar')).toBeNull();
  });

  test.each(['post', 'slow'])('the code of the lazy screen "%s" loads beside its data', async (name) => {
    const code = vi.fn(async () => ({ default: ({ data }) => `Lazy ${data.text}` }));
    const { open, answer } = mountBlog({ [name]: lazyScreen(code) });
    open(`/${name}/1`);
    expect(code).toHaveBeenCalledTimes(1);
    await act(flush);
    await answer('text');
    screen.getByText('Lazy text');
  });

  test.each([
    ['hover', (link) => fireEvent.pointerEnter(link, { pointerType: 'mouse' })],
    ['touch', (link) => fireEvent.pointerEnter(link, { pointerType: 'touch' })],
    ['focus', (link) => fireEvent.focus(link)],
  ])('%s preloads what the guards allow, and the click uses it', async (_, approach) => {
    const { calls, answer } = mountBlog();
    for (const link of screen.getAllByRole('link')) approach(link);
    await answer('Ahead');
    fireEvent.click(screen.getByText('/post/1'));
    expect([text().textContent, calls.length]).toEqual(['Ahead', 1]);
  });

  test('the focus that Back returns to a link fetches nothing', async () => {
    const { nav, calls, answer } = mountBlog();
    const link = screen.getByText('/post/1');
    const frame = () => act(() => new Promise(requestAnimationFrame));
    act(() => link.focus());
    fireEvent.click(link);
    await answer('Once');
    await frame();
    act(() => void nav.pop());
    await frame();
    expect([document.activeElement, calls.length]).toEqual([link, 1]);
  });

  test('a lazy screen from the server stays in sight while the browser loads its code', async () => {
    const { flow, calls } = heldBlog();
    const loading = loadPage(flow, { url: '/post/1' });
    await calls[0]!.resolve({ text: 'Served' });
    const page: any = await loading;
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(<NavigationView coordinator={page.coordinator} screens={screens} />);
    const element = text();

    let arrive;
    const code = new Promise<any>((resolve) => (arrive = () => resolve({ default: Post })));
    const own = { ...screens, post: lazyScreen(() => code) };
    function App() {
      const coordinator = useCoordinator(flow, { url: '/post/1', loader: loader({ served: page.data }) });
      return <NavigationView coordinator={coordinator} screens={own} />;
    }
    await act(async () => render(<App />, { container, hydrate: true }));
    expect(element.isConnected).toBe(true);
    await act(async () => arrive());
    expect(text()).toBe(element);
  });

  test("a server's page holds the data as text, and is hydrated in place with no fetch", async () => {
    const hostile = '</script><img src=x onerror="alert(1)"><!--';
    const { flow, calls } = heldBlog();
    const loading = loadPage(flow, { url: '/post/1' });
    await calls[0]!.resolve({ text: hostile });
    const page = await loading;
    if (page.status === 302) throw new Error('Redirected.');
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(<NavigationView coordinator={page.coordinator} screens={screens} />);
    const element = text();
    expect([element.textContent, container.querySelector('img')]).toEqual([hostile, null]);

    function App({ served }) {
      const coordinator = useCoordinator(flow, { url: '/post/1', loader: loader({ served }) });
      return <NavigationView coordinator={coordinator} screens={screens} />;
    }
    const onRecoverableError = vi.fn();
    await act(async () => render(<App served={page.data} />, { container, hydrate: true, onRecoverableError }));
    expect([text() === element, calls.length, onRecoverableError.mock.calls]).toEqual([true, 1, []]);
  });
});
