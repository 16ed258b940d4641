// @vitest-environment happy-dom
import { act, fireEvent, render } from '@testing-library/react';
import { useNavigation } from 'navchart/react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { button, headings, inBothModes, mount } from './mount.tsx';
import { app } from './pages/flow.ts';

function warningsAfterBack(Tally) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { nav } = mount({ screens: { tally: Tally } });
  act(() => void nav.push('tally'));
  expect([headings(), warn.mock.calls]).toEqual([['Item 1'], []]);
  fireEvent.click(button('Back'));
  return warn.mock.calls;
}

inBothModes(() => {
  test.each([useEffect, useLayoutEffect])('an effect that pushes again on Back is warned of', (useAnyEffect) => {
    function Tally() {
      const nav = useNavigation(app);
      useAnyEffect(() => void nav.push('item', { id: 1 }), [nav]);
      return null;
    }
    expect(warningsAfterBack(Tally)).toEqual([[expect.stringMatching(/"tally" went on to "item".*nav\.replace.*ref/)]]);
  });

  test('the remedy gives Back back, with no warning', () => {
    function Tally() {
      const nav = useNavigation(app);
      const hasRun = useRef(false);
      useEffect(() => {
        if (!hasRun.current) nav.push('item', { id: 1 });
        hasRun.current = true;
      }, [nav]);
      return null;
    }
    expect([warningsAfterBack(Tally), headings()]).toEqual([[], ['Tally 0']]);
  });
});

test('on a React with no Activity, the view says which version it needs', async () => {
  vi.resetModules();
  vi.doMock('react', async (original) => ({ ...(await original<object>()), Activity: undefined }));
  onTestFinished(() => vi.doUnmock('react'));
  const [{ createCoordinator }, { NavigationView }] = await Promise.all([import('navchart'), import('navchart/react')]);
  const { app: flow } = await import('./pages/flow.ts');
  expect(() => render(<NavigationView coordinator={createCoordinator(flow)} screens={{} as never} />)).toThrow(
    'navchart needs React 19.2 or later.',
  );
});
