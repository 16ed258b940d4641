// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createCoordinator, defineFlow } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { NavigationView, useLeaveGuard, useNavigation } from 'navchart/react';
import { useForm } from 'react-hook-form';
import { expect, onTestFinished, test } from 'vitest';
import { setup } from 'xstate';
import { button, headings, inBothModes, items, mount } from './mount.tsx';

function Editor() {
  const nav = useNavigation();
  const { register, handleSubmit, formState } = useForm({ defaultValues: { name: '' } });
  const allowLeaving = useLeaveGuard(formState.isDirty, { message: 'The name is lost.' });
  const save = handleSubmit(async () => {
    await Promise.resolve();
    allowLeaving();
    nav.back();
  });
  return (
    <form onSubmit={save}>
      <input aria-label="Name" {...register('name')} />
      <button>Save</button>
      <button type="button" onClick={allowLeaving}>
        Allow
      </button>
    </form>
  );
}

const field = () => screen.getByLabelText<HTMLInputElement>('Name');
const type = (value: string) => act(async () => fireEvent.input(field(), { target: { value } }));
const question = () =>
  screen.queryByRole('alertdialog', { name: 'Discard changes?', description: 'The name is lost.' });
const asksBeforeUnload = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

async function mountDirty(props = {}) {
  history.pushState(null, '', '/');
  const view = mount({ screens: { tally: Editor }, options: { history: browserHistory() }, ...props });
  onTestFinished(view.nav.stop);
  act(() => void view.nav.push('tally'));
  await type('Ada');
  return view;
}

inBothModes(() => {
  test('staying is final, even if the form has been saved while it was asked', async () => {
    const { nav } = await mountDirty();
    const receipt = await act(async () => nav.pop());
    fireEvent.click(screen.getByText('Allow'));
    fireEvent.click(button('Keep editing'));
    expect([receipt.outcome?.status, field().value]).toEqual(['refused', 'Ada']);
  });

  test('a dirty form asks, through the gate and before unloading, and a clean one does not', async () => {
    const { nav } = await mountDirty();
    expect(asksBeforeUnload()).toBe(true);
    const receipt = await act(async () => nav.pop());
    fireEvent.click(button('Keep editing'));
    expect(receipt.outcome).toEqual({ status: 'refused', guard: 'unsaved' });
    await type('');
    expect(asksBeforeUnload()).toBe(false);
    fireEvent.click(button('Back'));
    expect(headings()).toEqual(['Home']);
  });

  test('after saving it leaves unasked, though the form has not rendered as clean', async () => {
    await mountDirty();
    await act(async () => fireEvent.click(button('Save')));
    expect([headings(), asksBeforeUnload()]).toEqual([['Home'], false]);
  });

  test.each([
    ['more typing', () => type('Ada L')],
    [
      'another request',
      (nav) =>
        act(async () =>
          nav.request([
            { type: 'select', tab: 'files' },
            { type: 'select', tab: 'home' },
          ]),
        ),
    ],
  ])('leave that was allowed and not taken lapses with %s', async (_, next) => {
    const { nav } = await mountDirty();
    fireEvent.click(button('Allow'));
    await next(nav);
    fireEvent.click(button('Back'));
    expect(question()).not.toBeNull();
  });

  test('it holds while the screen is covered, against history.go(-2)', async () => {
    const { nav } = await mountDirty();
    act(() => void nav.push('item', { id: 1 }));
    history.go(-2);
    await screen.findByRole('alertdialog');
    fireEvent.click(button('Discard'));
    expect([headings(), asksBeforeUnload()]).toEqual([['Home'], false]);
  });

  test('it holds in another tab', async () => {
    const { nav } = await mountDirty();
    act(() => void nav.select('files'));
    expect([question(), asksBeforeUnload()]).toEqual([null, true]);
    act(() => void nav.with({ tab: 'home' }).popToRoot());
    expect(question()).not.toBeNull();
  });

  test('it keeps its screen mounted past maxMounted, and only while it is dirty', async () => {
    const { nav } = await mountDirty({ maxMounted: 2, options: {} });
    const visit = () => {
      const before = field();
      for (const { params } of items(4)) act(() => void nav.push('item', params));
      act(() => void nav.popTo('tally'));
      return field() === before;
    };
    expect([visit(), field().value]).toEqual([true, 'Ada']);
    await type('');
    expect(visit()).toBe(false);
  });

  test('it keeps the tabs round its screen mounted too', async () => {
    const flow = defineFlow(
      setup({}).createMachine({
        id: 'root',
        initial: 'main',
        states: {
          main: {
            type: 'parallel',
            states: { editor: {}, other: {}, over: { initial: 'idle', states: { idle: {}, detail: {} } } },
          },
        },
      }),
      { main: { tabs: { editor: 'Editor', other: 'Other' } }, editor: {}, other: {}, detail: {} },
    );
    const nav = createCoordinator(flow);
    const screens = { editor: Editor, other: () => null, detail: () => null };
    render(<NavigationView coordinator={nav} screens={screens} maxMounted={1} />);
    await type('Ada');
    act(() => void nav.push('detail'));
    expect(nav.getTree().stack.entries).toHaveLength(2);
    expect(field().value).toBe('Ada');
  });

  test('unmounting the view takes the guard away, even from a covered screen', async () => {
    const { nav, unmount } = await mountDirty({ options: {} });
    act(() => void nav.push('item', { id: 1 }));
    unmount();
    expect(nav.popToRoot().outcome).toEqual({ status: 'done' });
  });
});
