// Requests that repeat another are skipped, and must hide nothing.
import { expect, test } from 'vitest';
import { assign, fromPromise } from 'xstate';
import { check, flowOf, resting } from './small-apps.ts';

const confirm = { title: 'Leave?', stay: 'No', leave: 'Yes' };

/** One tab, whose editor counts up to `limit`. Back, the tab and the link `/` all close the editor. */
function appOf(limit: number, leave, editor = {}, table = {}) {
  const count = {
    guard: ({ context }) => context.count < limit,
    actions: assign({ count: ({ context }) => context.count + 1 }),
  };
  const edit = { exit: assign({ count: 0 }), on: { count }, ...editor };
  return flowOf(
    { id: 'app', type: 'parallel', context: { count: 0 }, states: { home: resting({ edit }) } },
    { app: { tabs: { home: 'Home' } }, home: { url: '/' }, edit: { url: 'edit', leave }, ...table },
    { isSaved: fromPromise(async () => true) },
  );
}

const movesPerState = (leave) => {
  const [few, many] = [5, 15].map((limit) => check(appOf(limit, leave)).moves);
  return (many! - few!) / 10;
};

test('of Back, the selected tab and the links to this screen and the one below, only Back is made in each state', () => {
  // The other move is the editor's own event.
  expect(movesPerState(undefined)).toBe(2);
});

test('when Back asks, only its question is answered', () => {
  expect(movesPerState({ guard: () => false, confirm })).toBe(3);
});

test('each is made when an async guard holds it, since it is planned again afterwards', () => {
  // The root, and six counts: alone, and with each of three requests held.
  expect(check(appOf(5, { check: 'isSaved' })).states).toBe(1 + 6 * 4);
});

test("the tab's question is answered later after all, once a timer is seen to change the screens", () => {
  const idle = { after: { 10: { guard: ({ context }) => context.count === 5, target: 'sent', reenter: true } } };
  const count = {
    guard: ({ context }) => context.count < 5,
    target: '.idle',
    actions: assign({ count: ({ context }) => context.count + 1 }),
  };
  const editor = { on: { count }, initial: 'idle', states: { idle, sent: {} } };
  const app = appOf(5, { guard: () => false, confirm }, editor, { sent: {} });
  // The root, and six counts with the timer running or spent: alone, and with the question of Back or of the tab.
  expect(check(app).states).toBe(1 + 6 * 2 * 3);
});
