// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, preload } from 'navchart';
import { NavigationView } from 'navchart/react';
import { afterEach, expect, test, vi } from 'vitest';
import { app, People } from './people.tsx';

afterEach(() => (cleanup(), vi.restoreAllMocks()));

function mount(answer: (url: string) => Promise<string[]>) {
  const fetch = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation(async (url) => Response.json(await answer(url as string)));
  const queries = new QueryClient();
  const nav = createCoordinator(app, { input: { queries } });
  render(
    <QueryClientProvider client={queries}>
      <NavigationView coordinator={nav} screens={{ home: () => null, people: People }} animate={false} />
    </QueryClientProvider>,
  );
  return { fetch, queries, nav };
}

test("a load fills TanStack Query's cache, which serves later visits and keeps the screen up to date", async () => {
  let names = ['Ann'];
  const { fetch, queries, nav } = mount(async () => names);
  preload(nav, '/people');
  for (let visit = 0; visit < 2; visit++) {
    act(() => void nav.popToRoot());
    act(() => void nav.push('people'));
    await screen.findByText('Ann');
  }
  expect(fetch.mock.calls).toEqual([['/api/people?q=']]);

  names = ['Ann', 'Bob'];
  await act(() => queries.invalidateQueries());
  await screen.findByText('Ann, Bob');
});

test('a box bound to the query keeps every key, and the old content stays until the new is there', async () => {
  let arrive;
  const { nav } = mount(async (url) => (url.endsWith('=') ? ['Ann'] : new Promise((resolve) => (arrive = resolve))));
  act(() => void nav.push('people'));
  const content = await screen.findByText('Ann');
  const box = screen.getByRole<HTMLInputElement>('textbox');
  for (const key of 'seals') {
    await act(async () => fireEvent.input(box, { target: { value: box.value + key } }));
    expect([screen.getByRole('textbox'), content.textContent]).toEqual([box, 'Ann']);
  }
  await act(async () => arrive(['Seals']));
  await screen.findByText('Seals');
  expect([box.value, nav.getUrl()]).toEqual(['seals', '/people?q=seals']);
});

test('the manual shows it as it is tested', () => {
  expect(readFileSync('docs/loading.md', 'utf8')).toContain(readFileSync('test/examples/query/people.tsx', 'utf8'));
});
