import { react, userEvent } from '#testing-library';
import type { ReactNode } from 'react';
import type { InputFrom } from 'xstate';
import { memoryHistory, savedState, type MemoryHistory, type StorageAdapter } from '../../browser/index.ts';
import { createCoordinator, frontEntry, type AnyFlow, type Coordinator } from '../../core/index.ts';
import { appOf, isEqual, type FlowMachine, type Params } from '../../core/internal.ts';
import { externalValuesOf, firstValuesOf } from '../model/external.ts';
import type { Driver } from '../paths/run-path.ts';
import { dropWork, endWork, heldClock, holdServices } from './hold-work.ts';
import { DIALOGS, viewDriver, type DriverOptions, type Hands } from './view-driver.ts';

const { act, cleanup, render, waitFor, within } = react;

export interface TestingLibraryOptions<F extends AnyFlow = AnyFlow> extends DriverOptions<F, HTMLElement> {
  /** The app around a coordinator that the driver has made: its `NavigationView`, inside whatever providers it needs. */
  readonly view: (coordinator: Coordinator<F>) => ReactNode;
  /** The root flow's input, as in the model. */
  readonly input?: InputFrom<F>;
}

function emptyStorage(): StorageAdapter {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
  };
}

function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (!isEqual(actual, expected))
    throw new Error(`${what} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}.`);
}

const succeeds = (attempt: () => unknown): Promise<boolean> =>
  waitFor(attempt).then(
    () => true,
    () => false,
  );

/** There is one document, so each path's app takes the place of the last. */
let running: Coordinator | undefined;

function handsOn(flow: AnyFlow, options: TestingLibraryOptions): Hands<HTMLElement> {
  let history: MemoryHistory;
  let storage: StorageAdapter;
  let external: Params | undefined;
  const dialogs = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(DIALOGS)];
  const front = (count: number): HTMLElement => dialogs()[count - 1] ?? document.body;

  async function start(input: unknown): Promise<void> {
    cleanup();
    running?.stop();
    dropWork();
    const restore = savedState({ storage });
    running = createCoordinator(holdServices(flow), {
      input,
      external,
      history,
      restore,
      clock: heldClock,
    });
    await act(async () => render(options.view(running!)));
  }

  return {
    front,
    load(url) {
      [history, storage] = [memoryHistory(url), emptyStorage()];
      // Whoever takes those moves over works the real sources, so the flows go on reading them.
      external = options.moves?.external
        ? undefined
        : firstValuesOf(externalValuesOf(appOf(flow as unknown as FlowMachine)));
      return start(options.input);
    },
    open: (url) => act(async () => running!.with({ source: 'link' }).open(url)),
    setExternal: (key, value) => act(async () => running!.setExternal((external = { ...external, [key]: value }))),
    async reload(move) {
      if (move.savedState === false) storage = emptyStorage();
      await start('input' in move ? move.input : options.input);
      await act(async () => endWork(move));
    },
    traverse: (delta) => act(async () => history.go(delta)),
    async press(element, name) {
      const inside = within(element);
      const find = (): HTMLElement => inside.queryByRole('link', { name }) ?? inside.getByRole('button', { name });
      await userEvent.click(await waitFor(find));
    },
    select: async (element, name) => userEvent.click((await within(element).findAllByRole('tab', { name })).at(-1)!),
    escape: () => userEvent.keyboard('{Escape}'),
    async follow(element, url) {
      const find = (): HTMLElement | undefined =>
        within(element)
          .getAllByRole('link')
          .find((link) => link.getAttribute('href') === url);
      return (
        (await succeeds(() => expectSame('The link', !!find(), true))) && userEvent.click(find()!).then(() => true)
      );
    },
    endWork: (move, params) => act(async () => endWork(move, params)),
    check: ({ dialogs: count, title, selectedTab }, { screen, url }) =>
      waitFor(() => {
        const entry = frontEntry(running!.getTree());
        expectSame('The screen in front', [entry?.name, entry?.params], [screen?.name, screen?.params]);
        expectSame('The URL', history.url, url);
        expectSame('The number of dialogs', dialogs().length, count);
        const inside = within(front(count));
        if (title && !inside.queryAllByRole('group', { name: title }).length)
          inside.getAllByRole('heading', { name: title });
        if (selectedTab) inside.getAllByRole('tab', { name: selectedTab, selected: true });
      }),
  };
}

/**
 * A driver for `runPath` that renders an app with Testing Library, on a history in memory and with its services held.
 * It makes the view's own moves, and after each move checks the screen, the selected tab, the dialogs and the URL.
 *
 * @example
 * const driver = testingLibraryDriver(shop, {
 *   view: (coordinator) => <NavigationView coordinator={coordinator} screens={screens} />,
 *   events: { pay: 'Pay' },
 * });
 */
export function testingLibraryDriver<F extends AnyFlow>(
  flow: F,
  options: NoInfer<TestingLibraryOptions<F>>,
): Driver<F> {
  return viewDriver(handsOn(flow, options as unknown as TestingLibraryOptions), options) as unknown as Driver<F>;
}
