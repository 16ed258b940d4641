import { cleanup, configure, render, screen } from '@testing-library/react';
import { createCoordinator } from 'navchart';
import { NavigationView } from 'navchart/react';
import { afterEach, beforeEach, describe, expect, vi } from 'vitest';
import { app } from './pages/flow.ts';
import { screens } from './pages/screens.tsx';

/** Runs a suite with and without StrictMode. A warning from React fails the test that caused it. */
export function inBothModes(suite: () => void) {
  describe.each([
    ['without StrictMode', false],
    ['in StrictMode', true],
  ])('%s', (_, reactStrictMode) => {
    beforeEach(() => {
      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
      vi.spyOn(console, 'error');
      configure({ reactStrictMode });
    });
    afterEach(() => {
      cleanup();
      const warnings = vi.mocked(console.error).mock.calls;
      vi.restoreAllMocks();
      expect(warnings).toEqual([]);
    });
    suite();
  });
}

/** The fixture app in a view. `screens` replaces some of its screens, and the rest are the view's props. */
export function mount({ screens: own = {}, options = {}, ...props }: Record<string, any> = {}) {
  const errors: { message: string; kind: string }[] = [];
  const nav = createCoordinator(app, {
    onError: (error, { kind }) => errors.push({ message: (error as Error).message, kind }),
    ...options,
  });
  const view = () => <NavigationView coordinator={nav} screens={{ ...screens, ...own }} {...props} />;
  const { rerender, unmount, container } = render(view(), { onCaughtError: () => {} });
  return { nav, errors, unmount, container, rerender: () => rerender(view()) };
}

export const headings = () => screen.queryAllByRole('heading').map(({ textContent }) => textContent);
export const button = (name: string) => screen.getByRole('button', { name });
export const items = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ screen: 'item' as const, params: { id: index + 1 } }));
