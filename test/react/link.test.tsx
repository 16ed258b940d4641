// @vitest-environment happy-dom
import { act, fireEvent, screen } from '@testing-library/react';
import { hashHistory, memoryHistory } from 'navchart/browser';
import { lazyScreen, Link, useNavigation } from 'navchart/react';
import { expect, test, vi } from 'vitest';
import { headings, inBothModes, mount } from './mount.tsx';
import { app } from './pages/flow.ts';

const link = () => screen.getByRole('link');

function mountLink(props, { screens = {}, options = {} } = {}) {
  function Home() {
    const nav = useNavigation(app);
    return (
      <Link {...props} to={typeof props.to === 'function' ? props.to(nav) : props.to}>
        Go
      </Link>
    );
  }
  return mount({ screens: { ...screens, home: Home }, options });
}

/** Clicks, and says whether the browser would have followed the link. It never really does. */
function isLeftToBrowser(init = {}) {
  let isLeft;
  const intercept = (event) => {
    isLeft = !event.defaultPrevented;
    event.preventDefault();
  };
  document.addEventListener('click', intercept, { once: true });
  fireEvent.click(link(), init);
  return isLeft;
}

inBothModes(() => {
  test('a link keeps the motion that its handle was given, and a name that the view lacks is warned of', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { nav } = mountLink({
      to: (own) => own.with({ animate: false, transition: 'flip' }).link('item', { id: 1 }),
    });
    const events: unknown[] = [];
    nav.onNavigate((event) => events.push(event));
    fireEvent.click(link());
    expect(events).toMatchObject([{ source: 'link', animate: false, transition: 'flip' }]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('no transition named "flip"')]]);
  });

  test.each([
    ['a destination', (nav) => nav.link('folder', { name: 'a/b' })],
    ['a URL', '/app/files/a%2Fb'],
  ])('a link to %s is an anchor with the base path, and a click is a request from a link', (_, to) => {
    const { nav } = mountLink({ to }, { options: { base: '/app' } });
    const sources: string[] = [];
    nav.onNavigate(({ source }) => sources.push(source));
    expect(link().getAttribute('href')).toBe('/app/files/a%2Fb');
    expect(isLeftToBrowser()).toBe(false);
    expect([headings(), sources]).toEqual([['a/b'], ['link']]);
  });

  test('with hash history the URL goes in the fragment', () => {
    const { nav } = mountLink({ to: '/files' }, { options: { history: hashHistory() } });
    expect(link().getAttribute('href')).toBe('#/files');
    nav.stop();
  });

  test.each([
    ['Ctrl', { to: '/app/files' }, { ctrlKey: true }],
    ['Meta', { to: '/app/files' }, { metaKey: true }],
    ['Shift', { to: '/app/files' }, { shiftKey: true }],
    ['Alt', { to: '/app/files' }, { altKey: true }],
    ['the middle button', { to: '/app/files' }, { button: 1 }],
    ['a target', { to: '/app/files', target: '_blank' }, {}],
    ['download', { to: '/app/files', download: '' }, {}],
    ['reloadDocument', { to: '/app/files', reloadDocument: true }, {}],
    ['a host with no scheme', { to: '//app/files' }, {}],
    ['a relative path out of the base', { to: '../pricing' }, {}],
    ['another origin', { to: 'https://example.com/app/files' }, {}],
    ['another scheme', { to: 'mailto:someone@example.com' }, {}],
    ['a path outside the base', { to: '/pricing' }, {}],
    ['an in-page anchor', { to: '#details' }, {}],
  ])('a click with %s is left to the browser', (_, props, init) => {
    mountLink(props, { options: { base: '/app' } });
    expect(isLeftToBrowser(init)).toBe(true);
    expect(headings()).toEqual(['Home']);
  });

  test.each([
    ['b', '/files/b'],
    ['./a/b', '/files/a/b'],
    ['..', '/'],
    ['', '/files/a'],
    ['?utm=1', '/files/a?utm=1'],
    ['..//item/1', '/item/1'],
  ])('at /files/a, the href and the click of a link to "%s" both lead to %s', (to, url) => {
    const { nav } = mount({
      overlay: <Link to={to}>Go</Link>,
      screens: { home: () => null },
      options: { url: '/item/9' },
    });
    act(() => void nav.open('/files/a'));
    const anchor = screen.getByText('Go');
    expect(anchor.getAttribute('href')).toBe(url);
    fireEvent.click(anchor);
    expect(nav.getUrl()).toBe(url);
  });

  test.each([
    ['<a href="files"><b>Go</b></a>', true, false],
    ['<a href="files">Go</a>', false, true],
    ['<a href="/manual.pdf">Go</a>', true, true],
    ['<a href="/files" data-reload-document>Go</a>', true, true],
    ['<a href="https://example.com/files">Go</a>', true, true],
  ])('%s with interceptLinks=%s: left to the browser is %s', (html, interceptLinks, isLeft) => {
    const { nav } = mount({
      interceptLinks,
      screens: { home: () => <p dangerouslySetInnerHTML={{ __html: html }} /> },
    });
    expect([isLeftToBrowser(), nav.getUrl()]).toEqual([isLeft, isLeft ? '/' : '/files']);
  });

  test('a link says that it is current while it leads to what is shown, in a screen and outside one', () => {
    const current = () => [...document.querySelectorAll('[aria-current=page]')].map((each) => each.textContent);
    function Item({ params: { id } }) {
      return <Link to={useNavigation(app).linkParams({ id: 1 })}>{`One from ${id}`}</Link>;
    }
    const overlay = ['/', '/files'].map((url) => (
      <Link key={url} to={url}>
        {url}
      </Link>
    ));
    const { nav } = mount({ overlay, screens: { item: Item }, options: { url: '/?utm_source=mail#top' } });
    expect(current()).toEqual(['/']);
    act(() => void nav.push('item', { id: 2 }));
    expect(current()).toEqual([]);
    fireEvent.click(screen.getByText('One from 2'));
    expect(current()).toEqual(['One from 1']);
    act(() => void nav.open('/files'));
    expect(current()).toContain('/files');
    act(() => void nav.select('home'));
    expect(current()).toEqual(['One from 1']);
  });

  test.each([
    ['a destination', (nav) => nav.link('item', { id: 2 })],
    ['a URL', () => '/item/2'],
    ['params that ask for a history entry', (nav) => nav.linkParams({ id: 2 }, { history: 'push' })],
  ])('with replace, Back does not return from a link to %s', async (_, to) => {
    function Item() {
      return (
        <Link replace to={to(useNavigation(app))}>
          Go
        </Link>
      );
    }
    const history = memoryHistory();
    const { nav } = mount({ screens: { item: Item }, options: { history } });
    act(() => void nav.push('item', { id: 1 }));
    await act(async () => fireEvent.click(link()));
    expect(nav.getUrl()).toBe('/item/2');
    await act(async () => history.back());
    expect(headings()).toEqual(['Home']);
  });

  test("the link's own onClick can call it off", () => {
    mountLink({ to: '/files', onClick: (event) => event.preventDefault() });
    fireEvent.click(link());
    expect(headings()).toEqual(['Home']);
  });

  test.each([
    ['pointerEnter', 'extra', '/extra'],
    ['focus', 'extra', (nav) => nav.link('extra')],
    ['focus', 'write', (nav) => nav.link('message')],
  ] as const)('%s preloads the lazy screen "%s", which then shows with no fallback', async (event, name, to) => {
    const load = vi.fn(async () => ({ default: () => 'Here' }));
    mountLink({ to }, { screens: { [name]: lazyScreen(load) } });
    expect(load).not.toHaveBeenCalled();
    await act(async () => fireEvent[event](link()));
    fireEvent.click(link());
    expect(screen.getByText('Here')).toBeDefined();
    expect(load).toHaveBeenCalledTimes(1);
  });

  test('a preload that fails is silent, and the click loads again', async () => {
    const load = vi
      .fn()
      .mockRejectedValueOnce(new Error('Offline'))
      .mockResolvedValue({ default: () => 'Here' });
    const { errors } = mountLink({ to: '/extra' }, { screens: { extra: lazyScreen(load) } });
    await act(async () => fireEvent.focus(link()));
    fireEvent.click(link());
    await screen.findByText('Here');
    expect(errors).toEqual([]);
  });
});
