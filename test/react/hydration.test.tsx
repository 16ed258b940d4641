// @vitest-environment happy-dom
import { act, render } from '@testing-library/react';
import { defineFlow } from 'navchart';
import { NavigationView, useCoordinator, useFlow, useIsOnTop } from 'navchart/react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { assign, fromCallback, setup } from 'xstate';
import { inBothModes } from './mount.tsx';

const flow = defineFlow(
  setup({}).createMachine({
    id: 'page',
    context: { name: 'nobody' },
    invoke: { src: fromCallback(({ sendBack }) => sendBack({ type: 'loaded' })) },
    on: { loaded: { target: '.news', actions: assign({ name: 'Ada' }) } },
    initial: 'idle',
    states: { idle: {}, news: {} },
  }),
  { page: {}, news: { present: 'sheet' } },
);

function Page() {
  const [{ context }] = useFlow(flow);
  return <p>{`${context.name}, ${useIsOnTop() ? 'on top' : 'covered'}`}</p>;
}

const App = () => <NavigationView coordinator={useCoordinator(flow)} screens={{ page: Page, news: () => null }} />;

inBothModes(() => {
  // React hydrates what is inside a screen's <Suspense> after the view has mounted and the flow has started.
  test('a flow that moves on as it starts causes no mismatch in a screen', async () => {
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(<App />);
    const paragraph = container.querySelector('p')!;
    expect(paragraph.textContent).toBe('nobody, on top');
    const onRecoverableError = vi.fn();
    await act(async () => render(<App />, { container, hydrate: true, onRecoverableError }));
    expect(onRecoverableError).not.toHaveBeenCalled();
    expect(paragraph.textContent).toBe('Ada, covered');
  });
});
