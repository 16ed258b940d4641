// @vitest-environment happy-dom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { lazyScreen, NavigationView, ScreenView, ToolbarSlot, useNavigation, useTree } from 'navchart/react';
import { expect, test, vi } from 'vitest';
import { setup } from 'xstate';
import { button, headings, inBothModes, items, mount } from './mount.tsx';
import { app } from './pages/flow.ts';
import { screens } from './pages/screens.tsx';

const click = (name: string) => fireEvent.click(button(name));
const selectTab = (name: string) => fireEvent.click(screen.getByRole('tab', { name }));
const mountedItems = () => screen.queryAllByTestId(/^item/).map(({ dataset }) => dataset.testid);

inBothModes(() => {
  test('only the front screen has a heading and Back, and Back pops it', () => {
    const { nav } = mount();
    expect(screen.queryByRole('button', { name: 'Back' })).toBeNull();
    act(() => void nav.push('item', { id: 1 }));
    click('Next');
    expect(headings()).toEqual(['Item 2']);
    click('Back');
    expect(headings()).toEqual(['Item 1']);
  });

  test('a screen that hides Back has none', () => {
    const { nav } = mount();
    act(() => void nav.push('end'));
    expect(headings()).toEqual(['End']);
    expect(screen.queryByRole('button', { name: 'Back' })).toBeNull();
  });

  test('a control fired twice pushes once, and Back fired twice pops once', () => {
    mount({ options: { url: '/item/1/item/2' } });
    const twice = (element) =>
      act(() => {
        element.click();
        element.click();
      });
    twice(button('Next'));
    twice(button('Back'));
    expect(headings()).toEqual(['Item 2']);
  });

  test('covered screens and other tabs keep their state', () => {
    const { nav } = mount();
    click('home clicked 0');
    act(() => void nav.push('item', { id: 1 }));
    click('item 1 clicked 0');
    selectTab('Files');
    selectTab('Home');
    expect(button('item 1 clicked 1')).toBeDefined();
    click('Back');
    expect(button('home clicked 1')).toBeDefined();
  });

  test('no screen re-renders for a navigation, an event or a render of the host that does not concern it', () => {
    const Counted = vi.fn(() => void useNavigation());
    const { nav, rerender } = mount({ screens: { home: Counted, files: Counted }, labels: { back: 'Up' } });
    selectTab('Files');
    selectTab('Home');
    Counted.mockClear();
    const steps = [
      () => nav.push('item', { id: 1 }),
      () => nav.select('files'),
      () => nav.present('menu'),
      () => nav.actor.send({ type: 'count' }),
      () => nav.dismiss(),
      () => nav.select('home'),
      () => nav.pop(),
      rerender,
    ];
    for (const step of steps as (() => unknown)[]) act(() => void step());
    expect(headings()).toEqual(['Home']);
    expect(Counted).not.toHaveBeenCalled();
  });

  test('a screen is not built before it is shown', async () => {
    const Unseen = vi.fn(() => null);
    mount({ screens: { home: Unseen, files: Unseen }, options: { url: '/item/1/item/2' } });
    await act(async () => {});
    expect(mountedItems()).toEqual(['item 2']);
    expect(Unseen).not.toHaveBeenCalled();
  });

  test('a deep path mounts only its top entries, and builds the others again on the way back', () => {
    const { nav, container } = mount({ maxMounted: 3 });
    for (const { params } of items(6)) act(() => void nav.push('item', params));
    expect(mountedItems()).toEqual(['item 4', 'item 5', 'item 6']);
    act(() => void nav.setPath(items(1000)));
    expect(container.querySelectorAll('.navchart-screen')).toHaveLength(1);
    act(() => void nav.pop(999));
    expect(headings()).toEqual(['Item 1']);
  });

  test('a maxMounted that could show nothing is refused by name', () => {
    expect(() => mount({ maxMounted: 0 })).toThrow('maxMounted is 0. Give 1 or more.');
  });

  test('a toolbar is in the bar of its own screen', () => {
    const { nav } = mount();
    expect(button('Compose').closest('.navchart-bar')!.textContent).toContain('Home');
    act(() => void nav.push('item', { id: 1 }));
    expect(screen.queryByRole('button', { name: 'Compose' })).toBeNull();
  });

  test('a sheet is a named dialog that hides what is under it, and Close closes it from any depth', () => {
    mount({ options: { url: '/write/preview' } });
    expect(screen.getByRole('dialog', { name: 'Preview' }).tagName).toBe('DIALOG');
    expect(headings()).toEqual(['Preview']);
    click('Close');
    expect(headings()).toEqual(['Home']);
  });

  test('a held question is an alertdialog whose buttons answer it', () => {
    mount({ options: { url: '/write' } });
    fireEvent.change(screen.getByLabelText('Text'), { target: { value: 'Hello' } });
    click('Close');
    screen.getByRole('alertdialog', { name: 'Discard changes?', description: 'The text is lost.' });
    expect(headings()).toEqual(['Discard changes?']);
    click('Keep editing');
    expect(screen.getByRole('textbox')).toHaveProperty('value', 'Hello');
    click('Close');
    click('Discard');
    expect(headings()).toEqual(['Home']);
  });

  test('a screen that throws is reported and can be tried again, while Back and the tabs keep working', () => {
    let isBroken = true;
    const item = () => {
      if (isBroken) throw new Error('No such item');
      return 'Mended';
    };
    const { nav, errors } = mount({ screens: { item }, options: { url: '/item/1' } });
    expect(screen.getByRole('alert').textContent).toBe('This screen could not be shown.');
    expect(errors).toContainEqual({ kind: 'screen', message: 'No such item' });
    selectTab('Files');
    selectTab('Home');
    click('Back');
    expect(headings()).toEqual(['Home']);
    act(() => void nav.push('item', { id: 1 }));
    isBroken = false;
    click('Try again');
    expect(screen.getByText('Mended')).toBeDefined();
  });

  test('a screen without a component fails in its own place, by name', () => {
    const { errors } = mount({ screens: { home: undefined } });
    expect(errors[0]!.message).toBe('The screen "home" has no component. Add it to `screens`.');
    expect(headings()).toEqual(['Home']);
  });

  test('a lazy screen shows a fallback, and loads again only when asked to after a failure', async () => {
    const load = vi
      .fn()
      .mockRejectedValueOnce(new Error('Offline'))
      .mockResolvedValue({ default: () => 'Here' });
    const { errors } = mount({ screens: { extra: lazyScreen(load) }, options: { url: '/extra' } });
    expect(screen.getByRole('status', { name: 'Loading' })).toBeDefined();
    await screen.findByRole('alert');
    expect(load).toHaveBeenCalledTimes(1);
    expect(errors[0]!.message).toBe('Offline');
    click('Try again');
    await screen.findByText('Here');
    expect(load).toHaveBeenCalledTimes(2);
  });

  test('labels are translated, and the heading takes the level that the page needs', () => {
    mount({ labels: { back: 'Zurück', close: 'Schließen' }, headingLevel: 3, options: { url: '/write/preview' } });
    expect([button('Zurück'), button('Schließen'), screen.getByRole('heading', { level: 3 })]).not.toContain(null);
  });

  test('the bars, the frames and the question can be replaced', () => {
    const components = {
      NavigationBar: ({ entry, onClose }) => (
        <nav>
          <h2>{`Own ${entry.title}`}</h2>
          <ToolbarSlot />
          {onClose && <button onClick={onClose}>Cancel</button>}
        </nav>
      ),
      TabBar: ({ tabs }) => tabs.map(({ name, props }) => <button key={name} {...props}>{`Own ${name}`}</button>),
      Sheet: ({ children }) => <section aria-label="Own sheet">{children}</section>,
      Cover: ({ children }) => <section aria-label="Own cover">{children}</section>,
      Alert: ({ children }) => <section aria-label="Own alert">{children}</section>,
      Question: ({ question, onAnswer }) => <button onClick={() => onAnswer(true)}>{`Own ${question.leave}`}</button>,
    };
    mount({ components });
    const frame = () => screen.getByRole('region').getAttribute('aria-label');
    click('Play');
    expect(frame()).toBe('Own cover');
    click('Cancel');
    click('Compose');
    expect(frame()).toBe('Own sheet');
    fireEvent.change(screen.getByLabelText('Text'), { target: { value: 'Hello' } });
    click('Cancel');
    expect(frame()).toBe('Own alert');
    click('Own Discard');
    selectTab('Own files');
    expect(headings()).toEqual(['Own Files']);
  });

  test('the tree can be drawn without any of the built-in parts', () => {
    const nav = createCoordinator(app);
    function Headless() {
      return (
        <ScreenView coordinator={nav} screens={screens} entry={frontEntry(useTree(nav))!} header={<ToolbarSlot />} />
      );
    }
    render(<Headless />);
    click('Compose');
    expect(screen.getByLabelText('Text')).toBeDefined();
    click('Send');
    fireEvent.click(screen.getByRole('link', { name: 'First item' }));
    click('item 1 clicked 0');
    click('Next');
    expect(button('item 2 clicked 0')).toBeDefined();
    expect(headings()).toEqual([]);
  });

  test('tabs may be pushed on a screen, and a root flow that has finished shows nothing', () => {
    const flow = defineFlow(
      setup({}).createMachine({
        initial: 'intro',
        states: {
          intro: {
            on: { finish: 'done' },
            initial: 'idle',
            states: { idle: {}, main: { type: 'parallel', states: { one: {}, two: {} } } },
          },
          done: { type: 'final' },
        },
      }),
      {
        intro: { title: 'Intro' },
        main: { tabs: { one: 'One', two: 'Two' } },
        one: { title: 'One' },
        two: { title: 'Two' },
      },
    );
    const nav = createCoordinator(flow);
    const Blank = () => null;
    render(<NavigationView coordinator={nav} screens={{ intro: Blank, one: Blank, two: Blank }} />);
    act(() => void nav.go('two'));
    expect(headings()).toEqual(['Two']);
    click('Back');
    expect([headings(), screen.queryByRole('tablist')]).toEqual([['Intro'], null]);
    act(() => nav.actor.send({ type: 'finish' }));
    expect(headings()).toEqual([]);
  });

  test('another coordinator starts with fresh screens', () => {
    const { rerender } = render(<NavigationView coordinator={createCoordinator(app)} screens={screens} />);
    click('home clicked 0');
    rerender(<NavigationView coordinator={createCoordinator(app)} screens={screens} />);
    expect(button('home clicked 0')).toBeDefined();
  });

  test('of two views, only the one that owns the URL sets the title, and they share no id', () => {
    document.title = 'Host';
    history.replaceState(null, '', '/');
    const owner = mount({ options: { history: browserHistory() } });
    const guest = mount();
    act(() => {
      owner.nav.push('item', { id: 1 });
      guest.nav.push('item', { id: 2 });
    });
    expect(document.title).toBe('Item 1');
    const ids = [...document.querySelectorAll('[role][id]')].map(({ id }) => id);
    expect(new Set(ids).size).toBe(16);
    owner.unmount();
    owner.nav.stop();
    expect(document.title).toBe('Host');
  });

  test.each([
    ['Home · Shop', (title) => `${title} · Shop`],
    ['Home', true],
    ['Host', false],
  ])('documentTitle can make the title "%s"', (title, documentTitle) => {
    document.title = 'Host';
    mount({ documentTitle });
    expect(document.title).toBe(title);
  });

  test('the title is given back even though the browser tidies its spaces', () => {
    document.title = 'Host';
    const { unmount } = mount({ documentTitle: (title) => ` ${title}  page` });
    unmount();
    expect(document.title).toBe('Host');
  });
});
