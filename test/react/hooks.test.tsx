// @vitest-environment happy-dom
import { act, fireEvent, render, renderHook, screen } from '@testing-library/react';
import { defineFlow } from 'navchart';
import {
  NavigationView,
  useAppear,
  useCoordinator,
  useFlow,
  useIsOnTop,
  useNavigation,
  useParams,
  useTree,
} from 'navchart/react';
import { Activity, useEffect, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { fromCallback, setup } from 'xstate';
import { button, headings, inBothModes, mount } from './mount.tsx';
import { app, compose } from './pages/flow.ts';

function owner() {
  const log: string[] = [];
  const job = fromCallback(() => {
    log.push('start');
    return () => log.push('stop');
  });
  const flow = defineFlow(
    setup({ actors: { job } }).createMachine({
      id: 'first',
      invoke: { src: 'job' },
      initial: 'idle',
      states: { idle: {}, second: {} },
    }),
    { first: { title: 'First' }, second: { title: 'Second' } },
  );
  function First() {
    const nav = useNavigation(flow);
    return <button onClick={() => nav.push('second')}>Next</button>;
  }
  const Owner = () => (
    <NavigationView coordinator={useCoordinator(flow)} screens={{ first: First, second: () => null }} />
  );
  return { log, Owner };
}

const settle = () => act(async () => {});

inBothModes(() => {
  test('useParams gives the params of its own entry, and refuses the name of another screen', () => {
    const Item = () => `id ${useParams(app, 'item').id}`;
    const End = () => useParams(app, 'item').id;
    const { nav, errors } = mount({ screens: { item: Item, end: End }, options: { url: '/item/7' } });
    expect(screen.getByText('id 7')).toBeDefined();
    act(() => void nav.push('end'));
    expect(errors[0]!.message).toBe(
      'useParams asked for "item" inside "end". Name the screen it is in, or a layout around it.',
    );
  });

  test('a hook outside a view says where it belongs', () => {
    expect(() => renderHook(() => useNavigation())).toThrow('must be used inside a NavigationView');
  });

  test('useFlow with a selector re-renders only when the selection changes', () => {
    const home = vi.fn(() => `many: ${useFlow(app, ({ context }) => context.count > 1)[0]}`);
    const { nav } = mount({ screens: { home } });
    home.mockClear();
    act(() => nav.actor.send({ type: 'count' }));
    expect(home).not.toHaveBeenCalled();
    act(() => nav.actor.send({ type: 'count' }));
    expect(screen.getByText('many: true')).toBeDefined();
  });

  test('a selection that is equal keeps its identity, through events and through other renders', () => {
    const seen = new Set();
    function Home() {
      const [limit, setLimit] = useState(1);
      const [selected] = useFlow(
        app,
        ({ context }) => ({ isOver: context.count > Math.abs(limit) }),
        (a, b) => a.isOver === b.isOver,
      );
      seen.add(selected);
      return <button onClick={() => setLimit(limit === 1 ? -1 : 5)}>Change</button>;
    }
    const { nav } = mount({ screens: { home: Home } });
    seen.clear();
    fireEvent.click(button('Change'));
    act(() => nav.actor.send({ type: 'count' }));
    expect([...seen]).toEqual([{ isOver: false }]);
    act(() => nav.actor.send({ type: 'count' }));
    fireEvent.click(button('Change'));
    expect([...seen].map(({ isOver }) => isOver).filter((isOver, i, all) => isOver !== all[i - 1])).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("useTree in a screen follows the view's tree, and outside a view asks for the coordinator", () => {
    const Home = () => `${useTree().presentations.length} open`;
    const { nav } = mount({ screens: { home: Home } });
    act(() => void nav.present('menu'));
    expect(screen.getByText('1 open')).toBeDefined();
    expect(() => renderHook(() => useTree())).toThrow('useTree needs the coordinator');
  });

  test('a selector may make a new object each time', () => {
    const Home = () => `count ${useFlow(app, ({ context }) => [context.count])[0][0]}`;
    const { nav, errors } = mount({ screens: { home: Home } });
    act(() => nav.actor.send({ type: 'count' }));
    expect(screen.getByText('count 1')).toBeDefined();
    expect(errors).toEqual([]);
  });

  test('a screen that is uncovered shows what its flow did meanwhile', () => {
    const Home = () => `count ${useFlow(app)[0].context.count}`;
    const { nav } = mount({ screens: { home: Home } });
    act(() => void nav.push('item', { id: 1 }));
    act(() => nav.actor.send({ type: 'count' }));
    act(() => void nav.pop());
    expect(screen.getByText('count 1')).toBeDefined();
  });

  test('useFlow names a flow that is not running', () => {
    const Home = () => useFlow(compose)[0].status;
    const { errors } = mount({ screens: { home: Home } });
    expect(errors[0]!.message).toBe('The flow "compose" is not running. Call useFlow in one of its screens.');
  });

  test('an event from a covered screen cannot change screens', () => {
    const { nav } = mount({ options: { url: '/write' } });
    const send = button('Send');
    const outcomes: unknown[] = [];
    nav.onNavigate(({ outcome }) => outcomes.push(outcome));
    act(() => {
      button('Preview').click();
      send.click();
    });
    expect(outcomes).toEqual([{ status: 'done' }, { status: 'refused', guard: 'stale' }]);
    expect(headings()).toEqual(['Preview']);
  });

  test('a flow that ends and clears its context does not break the screens that it leaves', () => {
    const { errors } = mount({ options: { url: '/write' } });
    fireEvent.click(button('Send'));
    expect(headings()).toEqual(['Home']);
    expect(errors).toEqual([]);
  });

  test('a screen is on top, and has appeared, only while nothing covers it', () => {
    let appearances = 0;
    function Home() {
      useAppear(() => {
        appearances++;
        return () => {
          appearances--;
        };
      });
      return <p>{`on top: ${useIsOnTop()}`}</p>;
    }
    const { nav } = mount({ screens: { home: Home } });
    const ways = [
      [() => nav.push('item', { id: 1 }), () => nav.pop()],
      [() => nav.select('files'), () => nav.select('home')],
      [() => nav.present('menu'), () => nav.dismiss()],
    ] as const;
    for (const [cover, uncover] of ways) {
      act(() => void cover());
      expect([appearances, screen.getByText(/on top/).textContent]).toEqual([0, 'on top: false']);
      act(() => void uncover());
      expect([appearances, screen.getByText(/on top/).textContent]).toEqual([1, 'on top: true']);
    }
  });

  test('a screen that is uncovered under a sheet does not appear', () => {
    const onAppear = vi.fn();
    const Home = () => useAppear(onAppear);
    const { nav } = mount({ screens: { home: Home } });
    act(() => void nav.push('item', { id: 1 }));
    act(() => void nav.present('menu'));
    onAppear.mockClear();
    act(() => void nav.with({ below: true }).pop());
    expect(onAppear).not.toHaveBeenCalled();
  });

  test('a screen may navigate as it mounts', () => {
    function Item() {
      const nav = useNavigation(app);
      useEffect(() => void nav.push('end'), [nav]);
      return null;
    }
    const { nav } = mount({ screens: { item: Item }, options: { url: '/item/1' } });
    expect(headings()).toEqual(['End']);
    expect(nav.pop(3).outcome).toMatchObject({ reason: expect.stringContaining('3 of 3') });
  });

  test('useCoordinator starts its flow once, and stops it on unmount', async () => {
    const { log, Owner } = owner();
    const { unmount } = render(<Owner />);
    await settle();
    fireEvent.click(button('Next'));
    expect([headings(), log]).toEqual([['Second'], ['start']]);
    unmount();
    await settle();
    expect(log).toEqual(['start', 'stop']);
  });

  test("useCoordinator keeps its place while the host's Activity hides it, and stops if unmounted there", async () => {
    const { log, Owner } = owner();
    const host = (mode) => (
      <Activity mode={mode}>
        <Owner />
      </Activity>
    );
    const { rerender, unmount } = render(host('hidden'));
    await settle();
    expect(log).toEqual([]);
    rerender(host('visible'));
    fireEvent.click(button('Next'));
    rerender(host('hidden'));
    await settle();
    rerender(host('visible'));
    expect([headings(), log]).toEqual([['Second'], ['start']]);
    rerender(host('hidden'));
    unmount();
    await settle();
    expect(log).toEqual(['start', 'stop']);
  });
});
