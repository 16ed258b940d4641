// @vitest-environment happy-dom
import { act, render } from '@testing-library/react';
import { defineFlow, type Coordinator } from 'navchart';
import { NavigationView, useCoordinator } from 'navchart/react';
import { Activity } from 'react';
import { expect, test, vi } from 'vitest';
import { setup } from 'xstate';
import { headings, inBothModes } from './mount.tsx';

const child = defineFlow(setup({}).createMachine({ id: 'waiting', after: { 60_000: {} } }), {
  waiting: { title: 'Waiting' },
});
const flow = defineFlow(
  setup({ actors: { child } }).createMachine({
    id: 'page',
    initial: 'idle',
    states: { idle: {}, sheet: { invoke: { src: 'child' } } },
  }),
  { page: {}, sheet: { flow: 'child', present: 'sheet' } },
);
const screens = { page: () => null, waiting: () => null };

function mountWithSheet() {
  const seen = vi.fn<(coordinator: Coordinator<typeof flow>) => void>();
  function Owner() {
    const coordinator = useCoordinator(flow);
    return <NavigationView coordinator={coordinator} screens={screens} overlay={<i ref={() => seen(coordinator)} />} />;
  }
  const host = (mode) => (
    <Activity mode={mode}>
      <Owner />
    </Activity>
  );
  const { rerender, unmount } = render(host('visible'));
  const [nav] = seen.mock.lastCall!;
  act(() => void nav.present('sheet'));
  return { nav, unmount, show: (mode) => act(async () => rerender(host(mode))) };
}

inBothModes(() => {
  test('unmounting leaves no timer, frame or actor behind', async ({ onTestFinished }) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'requestAnimationFrame', 'cancelAnimationFrame'] });
    onTestFinished(() => void vi.useRealTimers());
    const { nav, unmount } = mountWithSheet();
    const actors = [nav.actor, nav.actorOf(child)!];
    // The flow's timer, and a frame each for focus and for the keyboard.
    expect(vi.getTimerCount()).toBe(3);
    await act(async () => unmount());
    expect(vi.getTimerCount()).toBe(0);
    expect(actors.map((actor) => actor.getSnapshot().status)).toEqual(['stopped', 'stopped']);
    expect(await nav.result).toEqual({ status: 'dismissed' });
  });

  test("a sheet lets go of the page while the host's Activity hides the view, and is there again after", async () => {
    const outside = document.body.appendChild(document.createElement('button'));
    const { show } = mountWithSheet();
    await show('hidden');
    expect(outside.hasAttribute('inert')).toBe(false);
    await show('visible');
    expect(outside.hasAttribute('inert')).toBe(true);
    outside.remove();
    expect(headings()).toEqual(['Waiting']);
  });
});
