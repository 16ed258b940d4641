// @vitest-environment happy-dom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, defineFlow, loader, notFound, preload, routing } from 'navchart';
import { Inspector } from 'navchart/inspect';
import { afterEach, expect, test, vi } from 'vitest';
import { fromPromise, setup } from 'xstate';

// The chart has tests of its own, and laying it out is slow.
vi.mock('../../src/inspect/panel/chart-view.tsx', () => ({ ChartView: () => null }));
afterEach(cleanup);

test('the panel shows each load as it runs, ends, runs again, runs ahead and holds a request', async () => {
  const runs: { resolve(data): void; reject(error): void }[] = [];
  const get = fromPromise(() => new Promise((resolve, reject) => runs.push({ resolve, reject })));
  const flow = defineFlow(
    setup({ actors: { get } }).createMachine({ id: 'home', initial: 'idle', states: { idle: {}, lost: {} } }),
    {
      home: { route: '/', path: ['post', 'album'] },
      post: { route: '/post/:id', load: 'get' },
      album: { route: '/album', load: 'get', hold: true },
      lost: { url: '*' },
    },
    { routing: routing() },
  );
  const coordinator = createCoordinator(flow, { url: '/post/1', loader: loader(), onError() {} });
  render(<Inspector coordinator={coordinator} />);
  fireEvent.click(screen.getByRole('button', { name: 'Inspector' }));
  const loads = await screen.findByRole('group', { name: 'Loads' }, { timeout: 60_000 });
  const tree = screen.getByRole('group', { name: 'Tree' });
  const again = () => fireEvent.click(screen.getByRole('button', { name: 'Load post again' }));

  expect(loads.textContent).toContain('post {"id":"1"} by getloading');
  await act(async () => runs.pop()!.resolve({ text: '<b>Hi</b>' }));
  expect(loads.textContent).toContain('loaded: {"text":"<b>Hi</b>"}');
  again();
  expect(tree.textContent).toContain('post {"id":"1"} reloading');
  await act(async () => runs.pop()!.reject(new Error('Offline.')));
  expect(loads.textContent).toContain('failed: Error: Offline.');
  again();
  await act(async () => runs.pop()!.reject(notFound()));
  expect(loads.textContent).toContain('by getnot found');

  act(() => preload(coordinator, '/post/2'));
  expect(loads.textContent).toContain('post {"id":"2"} by get, preloadedloading');
  act(() => void coordinator.push('album'));
  expect(loads.textContent).toContain('by get, for the held request');
  expect(tree.textContent).toContain('A request is held: get is loading');
});

test('the panel shows each external value as it changes', async () => {
  const machine = setup({}).createMachine({ id: 'home', context: { user: null as unknown } });
  const coordinator = createCoordinator(defineFlow(machine, { home: {} }, { external: { user: {} } }));
  render(<Inspector coordinator={coordinator} />);
  fireEvent.click(screen.getByRole('button', { name: 'Inspector' }));
  const values = await screen.findByRole('group', { name: 'External values' }, { timeout: 60_000 });
  expect(values.textContent).toContain('user null in home');
  act(() => coordinator.setExternal({ user: { name: 'Ann' } }));
  expect(values.textContent).toContain('user {"name":"Ann"} in home');
});
