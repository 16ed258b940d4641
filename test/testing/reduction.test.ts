import fc from 'fast-check';
import { navigate } from 'navchart';
import { explore, generatePaths } from 'navchart/testing';
import { expect, test, vi } from 'vitest';
import { assign, sendParent, sendTo } from 'xstate';
import { flowOf } from './small-apps.ts';

vi.setConfig({ testTimeout: 180_000 });

const confirm = { title: 'Leave?', stay: 'Stay', leave: 'Leave' };
const isOn = ({ context }) => context.isOn;

/** A flow of two screens and a switch. `traits` say how it is guarded, and how it reaches outside itself. */
function part(id, traits) {
  const effects = {
    none: [],
    tell: [sendParent({ type: 'told' })],
    go: [navigate({ type: 'go', screen: 'secret' })],
    goOther: [navigate({ type: 'go', screen: id === 'a' ? 'b2' : 'a2' })],
    select: [navigate({ type: 'select', tab: 'home' })],
    dismiss: [navigate({ type: 'dismissAll' })],
  };
  return flowOf(
    {
      id,
      context: { isOn: false },
      initial: `${id}1`,
      states: {
        [`${id}1`]: {
          initial: 'idle',
          states: {
            idle: { on: { next: `${id}2` } },
            [`${id}2`]: {
              on: {
                flip: { actions: [assign({ isOn: true }), ...effects[traits.effect]] },
                poke: { target: 'idle' },
                ...(id === 's' && { finish: { guard: traits.finishes ? isOn : () => false, target: '#s.end' } }),
              },
            },
          },
        },
        ...(id === 's' && { end: { type: 'final' } }),
      },
      output: ({ context }) => context.isOn,
    },
    {
      [`${id}1`]: { url: '' },
      [`${id}2`]: {
        ...(traits.hasUrl && { url: 'two' }),
        ...(traits.isSheet && { present: 'sheet' }),
        ...(traits.leave && { leave: { guard: (args) => !isOn(args), ...(traits.leave === 'ask' && { confirm }) } }),
      },
    },
  );
}

const quiet = { effect: 'none', hasUrl: true, finishes: true };

/** Home, two tabs that are flows, a tab of plain states and a presented flow. */
function appOf({ a = quiet, b = quiet, s = quiet, root = 'none', isGuarded = true, isTrap = false, hasC = true }: any) {
  const actions = {
    none: [],
    poke: [sendTo('a', { type: 'poke' })],
    pop: [navigate({ type: 'popToRoot' })],
    go: [navigate({ type: 'go', screen: 'home' })],
  };
  const parts = { a: part('a', a), b: part('b', b), s: part('s', s) };
  const app = flowOf(
    {
      id: 'app',
      type: 'parallel',
      context: { isOn: false },
      on: { told: { actions: assign({ isOn: true }) }, off: { actions: [assign({ isOn: false }), ...actions[root]] } },
      states: {
        main: {
          type: 'parallel',
          states: {
            home: {
              initial: 'idle',
              states: {
                idle: { on: { start: '#start' } },
                secret: {},
                start: {
                  id: 'start',
                  invoke: {
                    src: 's',
                    onDone: { target: 'idle', actions: assign({ isOn: ({ event }) => event.output }) },
                  },
                },
              },
            },
            a: { invoke: { id: 'a', src: 'a' } },
            b: { invoke: { src: 'b' } },
            ...(hasC && { c: { initial: 'idle', states: { idle: { on: { deeper: 'c2' } }, c2: {} } } }),
          },
        },
      },
    },
    {
      main: {
        tabs: { home: 'Home', a: { title: 'A', url: 'a' }, b: { title: 'B', url: 'b' }, ...(hasC && { c: 'C' }) },
      },
      home: { url: '/' },
      secret: { url: 'secret', ...(isGuarded && { enter: isOn }), ...(isTrap && { leave: (args) => !isOn(args) }) },
      start: { flow: 's', present: 'sheet', url: 'start' },
      ...(hasC && { c: {}, c2: {} }),
    },
    parts,
  );
  return { app, ...parts };
}

const flows = { app: { events: { told: [] } }, a: { events: { poke: [] } }, b: { events: { poke: [] } } };

test('tabs and a presented flow that keep to themselves are explored apart, in far fewer states', () => {
  const { app } = appOf({ hasC: false });
  const [apart, whole] = [true, false].map((reduce) => explore(app, { flows, reduce }));
  expect(apart!.apart).toEqual(['start', 'a', 'b']);
  expect(whole!.apart).toEqual([]);
  expect(apart!.states * 10).toBeLessThan(whole!.states);
  expect(apart!.coverage).toEqual(whole!.coverage);
});

test.each([
  ['a tab that writes to its parent', { a: { ...quiet, effect: 'tell' } }, ['start', 'b', 'c']],
  ['a tab that the root sends to', { root: 'poke' }, ['start', 'b', 'c']],
  ['a tab that goes to a screen of another', { a: { ...quiet, effect: 'goOther' } }, ['start', 'a with b', 'c']],
  ['a presented flow that tells its parent more than its result', { s: { ...quiet, effect: 'tell' } }, ['a', 'b', 'c']],
  ['a presented flow that can refuse to close', { s: { ...quiet, leave: 'ask' } }, ['a', 'b', 'c']],
  ['any tab, if the root pops whichever is in front,', { root: 'pop' }, []],
])('%s is not independent', (_, traits, apart) => {
  expect(explore(appOf(traits).app, { flows, maxStates: 300 }).apart).toEqual(apart);
});

test('an invariant that reads two tabs sees every combination of them', () => {
  const { app, a, b } = appOf({});
  const invariants = { notBoth: ({ contextOf }) => !(contextOf(a).isOn && contextOf(b).isOn) };
  const { apart, faults } = explore(app, { flows, invariants, lostOnReload: ['secret'] });
  expect(apart).toEqual(['start', 'a with b', 'c']);
  expect(faults.map(({ subject, moves }) => [subject, moves.length])).toEqual([['notBoth', 4]]);
});

test('an invariant that asks for the whole tree turns the reduction off', () => {
  const invariants = { fewSheets: ({ getTree }) => getTree().presentations.length < 2 };
  expect(explore(appOf({}).app, { flows, invariants, maxStates: 10 }).apart).toEqual([]);
});

const traits = fc.record({
  effect: fc.constantFrom('none', 'none', 'none', 'tell', 'go', 'goOther', 'select', 'dismiss'),
  hasUrl: fc.boolean(),
  isSheet: fc.boolean(),
  leave: fc.constantFrom(undefined, undefined, 'ask', 'refuse'),
  finishes: fc.boolean(),
});
const apps = fc.record({
  a: traits,
  b: traits,
  s: traits,
  root: fc.constantFrom('none', 'none', 'none', 'poke', 'pop', 'go'),
  isGuarded: fc.boolean(),
  isTrap: fc.boolean(),
  hasC: fc.constant(false),
});

test('the reduction finds the faults that the full search finds, with paths as short', () => {
  fc.assert(
    fc.property(apps, (shape) => {
      const { app, a, s } = appOf(shape);
      const invariants = {
        secretIsGuarded: ({ has, contextOf }) => !has('secret') || contextOf(app).isOn,
        aIsOffAtItsRoot: ({ has, contextOf }) => has('a2') || !contextOf(a).isOn,
        sIsOffAtItsRoot: ({ has, contextOf }) => has('s2') || !contextOf(s)?.isOn,
      };
      const [reduced, whole] = [true, false].map((reduce) => {
        const { faults, coverage, isComplete } = explore(app, { flows, invariants, reduce });
        // One trap makes a dead end of whatever is in front, so only the nearest is compared.
        const nearest = faults.find(({ kind }) => kind === 'dead-end')?.moves.length;
        const others = faults.filter(({ kind }) => kind !== 'dead-end');
        const found = others.map(({ kind, subject, moves }) => `${kind} ${subject} ${moves.length}`).sort();
        return { isComplete, coverage, nearest, found };
      });
      expect(reduced).toEqual(whole);
      expect(generatePaths(app, { flows }).coverage).toEqual(whole!.coverage);
    }),
    { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 6), endOnFailure: true },
  );
});

test.each([
  [
    'after onboarding',
    (main) => ({
      initial: 'intro',
      states: { intro: { on: { enter: 'main' } }, main: { ...main, on: { leave: 'intro' } } },
    }),
  ],
  [
    'pushed on a screen',
    (main) => ({
      initial: 'intro',
      states: { intro: { initial: 'idle', states: { idle: { on: { enter: 'main' } }, main } } },
    }),
  ],
])('tabs that come %s are explored apart, with the same result', (_, around) => {
  const [a, b] = [part('a', { ...quiet, hasUrl: false }), part('b', { ...quiet, leave: 'ask' })];
  const main = { type: 'parallel', states: { a: { invoke: { src: 'a' } }, b: { invoke: { src: 'b' } } } };
  const app = flowOf(
    { id: 'app', ...around(main) },
    { intro: {}, main: { tabs: { a: { title: 'A', url: 'a' }, b: { title: 'B', url: 'b' } } } },
    { a, b },
  );
  const invariants = { aIsOff: ({ contextOf }) => !contextOf(a)?.isOn, bIsOff: ({ contextOf }) => !contextOf(b)?.isOn };
  const [reduced, whole] = [true, false].map((reduce) => explore(app, { invariants, reduce }));
  const lengths = ({ faults }) => faults.map(({ subject, moves }) => `${subject} ${moves.length}`);
  expect(reduced!.apart).toEqual(['a', 'b']);
  expect(lengths(reduced!)).toEqual(['bIsOff 2', 'aIsOff 3']);
  expect([lengths(whole!), whole!.coverage]).toEqual([lengths(reduced!), reduced!.coverage]);
});
