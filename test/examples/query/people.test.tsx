// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { act, render, screen } from '@testing-library/react';
import { createCoordinator, loader, preload } from 'navchart';
import { NavigationView } from 'navchart/react';
import { expect, test, vi } from 'vitest';
import { people, screens } from './people.tsx';

test("a load fills TanStack Query's cache, which serves later visits and keeps the screen up to date", async () => {
  let bio = 'Bakes bread';
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => Response.json({ bio }));
  const queries = new QueryClient();
  const nav = createCoordinator(people, { input: { queries }, loader: loader() });
  render(
    <QueryClientProvider client={queries}>
      <NavigationView coordinator={nav} screens={screens} animate={false} />
    </QueryClientProvider>,
  );

  preload(nav, '/people/ann');
  for (let visit = 0; visit < 2; visit++) {
    act(() => void nav.popToRoot());
    act(() => void nav.push('person', { name: 'ann' }));
    await screen.findByText('Bakes bread');
  }
  expect(fetch.mock.calls).toEqual([['/api/people/ann']]);

  bio = 'Bakes cakes';
  await act(() => queries.invalidateQueries());
  await screen.findByText('Bakes cakes');
});

test('the manual shows it as it is tested', () => {
  expect(readFileSync('docs/loading.md', 'utf8')).toContain(readFileSync('test/examples/query/people.tsx', 'utf8'));
});
