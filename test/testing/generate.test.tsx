// @vitest-environment happy-dom
import { act, cleanup, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createCoordinator, defineFlow } from 'navchart';
import { NavigationView, useFlow } from 'navchart/react';
import { generatePaths, runPath } from 'navchart/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';

vi.setConfig({ testTimeout: 60_000 });
afterEach(cleanup);

const shop = defineFlow(
  setup({ actors: { charge: fromPromise(async () => {}) } }).createMachine({
    id: 'shop',
    context: { isPaid: false },
    initial: 'idle',
    states: {
      idle: { on: { cart: 'cart' } },
      cart: {
        initial: 'idle',
        states: {
          idle: { on: { pay: 'paying' } },
          paying: {
            invoke: {
              src: 'charge',
              onDone: { target: '#shop.thanks', actions: assign({ isPaid: true }) },
              onError: 'idle',
            },
          },
        },
      },
      thanks: { on: { done: 'idle' } },
    },
  }),
  { shop: { title: 'Shop', url: '/' }, cart: { title: 'Cart', url: 'cart' }, thanks: { title: 'Thanks', back: false } },
);

const model = { flows: { shop: { services: { charge: { results: [undefined], errors: [new Error('declined')] } } } } };
const plan = generatePaths(shop, { ...model, can: ({ type }) => type !== 'open' });

const screenWith = (label: string, type = label) =>
  function Screen() {
    const [, send] = useFlow(shop);
    return <button onClick={() => send({ type })}>{label}</button>;
  };
const screens = { shop: screenWith('cart'), cart: screenWith('pay'), thanks: screenWith('done') };

function driverFor(components) {
  let coordinator;
  let charge;
  const flow = shop.provide({
    actors: { charge: fromPromise(() => new Promise<void>((resolve, reject) => (charge = { resolve, reject }))) },
  });
  return {
    async make(move) {
      if (move.type === 'load') {
        coordinator = createCoordinator(flow, { url: move.url });
        render(<NavigationView coordinator={coordinator} screens={components} />);
      } else if (move.service) await act(async () => charge[move.type](move.output ?? move.error));
      else await userEvent.click(screen.getByRole('button', { name: move.type === 'back' ? 'Back' : move.event.type }));
    },
    async check(expected) {
      await screen.findByRole('heading', { name: expected.screen.title });
      expect(coordinator.getUrl()).toBe(expected.url);
    },
  };
}

test('one short path covers a small app, and starts with a load', () => {
  expect(plan.summary).toBe('1 path of 10 moves in all.\nCovered 3 of 3 screens and 5 of 5 transitions.');
  expect(plan.paths[0]!.moves[0]!.move.type).toBe('load');
});

test('the paths pass against the real view, through Testing Library', async () => {
  for (const path of plan.paths) await expect(runPath(path, driverFor(screens))).resolves.toBeUndefined();
});

test('a button that is wired wrongly fails its path, which lists the moves up to there', async () => {
  const running = runPath(plan.paths[0]!, driverFor({ ...screens, thanks: screenWith('done', 'dnoe') }));
  await expect(running).rejects.toThrow(
    /^The model expects "shop" at \/ after:\n {2}1\. load [^]*\. send done to shop\n\nUnable to find/,
  );
});

test('what the driver cannot do is left out of the paths, and reported as missed', () => {
  const { paths, coverage } = generatePaths(shop, { ...model, can: ({ type }) => type !== 'reject' });
  expect(paths.flatMap(({ moves }) => moves).filter(({ move }) => move.type === 'reject')).toEqual([]);
  expect(coverage.transitions.missed).toEqual(['shop.cart.paying: charge error → idle']);
});

test('a search that is cut short gives no paths', () => {
  expect(() => generatePaths(shop, { ...model, maxStates: 2 })).toThrow('The search stopped at 2 states');
});
