import { deepStrictEqual, ok } from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ArrayApp, type Request } from './array-gate.ts';
import { chainTo, entriesOf, frontOf, HAS_ID, urlOf, type Entry } from './array-verbs.ts';
import { startApp } from './verbs-app.ts';

// Many of the random requests are invalid, and development builds warn of each.
vi.spyOn(console, 'warn').mockImplementation(() => {});

vi.setConfig({ testTimeout: 180_000 });

const STACKED = [
  'detail',
  'edit',
  'colour',
  'account',
  'vault',
  'wizard',
  'second',
  'folder',
  'note',
  'extraPage',
  'about',
];
const PRESENTED = ['menu', 'player', 'notice'];
const SCREENS = [...STACKED, ...PRESENTED, 'home', 'library', 'first', 'folder', 'detail', 'edit', 'help'];

const weighted = (...pairs: [number, fc.Arbitrary<any>][]) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const id = fc.constantFrom(1, 2, 3);
const targetIn = (names: string[]) =>
  fc
    .tuple(fc.constantFrom(...names), id)
    .map(([screen, id]) => (HAS_ID.includes(screen) ? { screen, params: { id } } : { screen }));
const choice = fc.constantFrom({}, {}, {}, {}, { tab: 'home' }, { tab: 'library' }, { below: true });
const verb = (type: string, ...parts: fc.Arbitrary<object>[]) =>
  fc.tuple(...parts).map((each) => Object.assign({ type }, ...each));

const stackTo = fc.oneof(
  fc
    .tuple(
      fc.constantFrom('home', 'detail', 'edit', 'colour', 'colour', 'account', 'vault', 'first', 'second', 'extraPage'),
      id,
    )
    .map(([top, id]) => chainTo(top).map((name) => (name === 'detail' ? { name, id } : { name }))),
  fc
    .tuple(fc.array(id, { maxLength: 4 }), fc.array(id, { maxLength: 1 }))
    .map(([folders, notes]) => [
      { name: 'library' },
      ...folders.map((id) => ({ name: 'folder', id })),
      ...notes.map((id) => ({ name: 'note', id })),
    ]),
);
const pathOf = (stack: Entry[]) =>
  stack
    .slice(1)
    .map(({ name, id }) => (id ? { screen: name, params: { id } } : { screen: name === 'first' ? 'wizard' : name }));

const step = weighted(
  [4, verb('push', targetIn(SCREENS), choice)],
  [2, verb('pop', fc.record({ count: fc.constantFrom(1, 1, 1, 2, 3, 0) }), choice)],
  [2, verb('popTo', fc.record({ screen: fc.constantFrom(...SCREENS) }), choice)],
  [1, verb('popToRoot', choice)],
  [3, verb('replace', targetIn(SCREENS), choice)],
  [
    2,
    verb(
      'setPath',
      fc.record({ path: fc.oneof(stackTo.map(pathOf), fc.array(targetIn(STACKED), { maxLength: 3 })) }),
      choice,
    ),
  ],
  [2, verb('select', fc.record({ tab: fc.constantFrom('home', 'library', 'extra', 'more') }))],
  [2, verb('present', targetIn([...PRESENTED, ...PRESENTED, 'detail']))],
  [3, verb('go', targetIn(SCREENS))],
  [2, fc.constant({ type: 'back' })],
  [2, fc.constantFrom({ type: 'dismiss' }, { type: 'dismiss' }, { type: 'dismissAll' })],
  [4, stackTo.map((stack) => ({ type: 'open', url: urlOf(stack), stack }))],
);

const action = weighted(
  [
    10,
    fc.record({
      steps: fc.tuple(step),
      by: fc.oneof(fc.constantFrom('coordinator', 'coordinator', 'front'), fc.nat(30)),
    }),
  ],
  [
    3,
    fc.record({ steps: fc.array(step, { minLength: 2, maxLength: 3 }), by: fc.constantFrom('coordinator', 'front') }),
  ],
  [
    2,
    fc.record({
      event: fc.record({
        type: fc.constant('set'),
        flag: fc.constantFrom('isOpen', 'isDirty', 'isDirty', 'isBusy', 'isSignedIn'),
        value: fc.boolean(),
      }),
    }),
  ],
  [2, fc.record({ event: fc.record({ type: fc.constantFrom('save', 'next', 'finish', 'submit', 'submit') }) })],
  [3, fc.record({ answer: fc.boolean() })],
);

/** Uses the verb's own method for a single step, so that those are tested too. */
function call(handle, steps) {
  if (steps.length > 1) return handle.request(steps);
  const { type, screen, params, count, path, url, tab, below } = steps[0];
  if (type === 'select') return handle.select(tab);
  return handle.with({ tab, below })[type](screen ?? count ?? path ?? url, params);
}

const outcomeOf = ({ outcome }) => outcome && [outcome.status, outcome.guard].filter(Boolean).join(' ');
const label = ({ name, id }: Entry) => name + (id ?? '');

function play(actions, seen: Set<string>) {
  const app = startApp();
  const { nav } = app;
  const model = new ArrayApp();
  const keys = new Map<Entry, number>();
  const requests: [Request, any][] = [];
  let trees = 0;
  nav.subscribe(() => trees++);

  const compare = () => {
    const { stack, presentations, held } = nav.getTree();
    const [{ tabs, selected }] = stack.entries;
    const stacks = [...tabs, ...presentations].map((each) => each.stack.entries);
    const { context } = nav.actor.getSnapshot();
    const { place } = model;
    const shown = {
      stacks: stacks.map((entries) => entries.map(({ name, params }) => label({ name, ...params })).join(' > ')),
      selected,
      url: nav.getUrl(),
      held: held?.guard,
      context,
      outcomes: requests.map(([, receipt]) => outcomeOf(receipt)),
      checks: app.runningChecks(),
      errors: app.errors,
    };
    // This runs at every step, and `expect` takes longer than the step that it checks.
    deepStrictEqual(shown, {
      stacks: [...Object.values(place.tabs), ...place.sheets].map((entries) => entries.map(label).join(' > ')),
      selected: place.selected,
      url: urlOf(place.tabs[place.selected]!),
      held: model.held,
      context: model.context,
      outcomes: requests.map(([{ outcome }]) => outcome),
      checks: model.held === 'mayOpen' ? 1 : 0,
      errors: [],
    });
    // An entry keeps its key for life, and a new one never takes an old key.
    const [used, entries] = [new Set(keys.values()), entriesOf(place)];
    const kept = stacks.flat().map(({ key }, i) => `${label(entries[i]!)} ${used.has(key) ? key : 'new'}`);
    deepStrictEqual(
      kept,
      entries.map((entry) => `${label(entry)} ${keys.get(entry) ?? 'new'}`),
    );
    stacks.flat().forEach(({ key }, i) => keys.set(entries[i]!, key));
  };

  compare();
  for (const { steps, by, event, answer } of actions) {
    trees = 0;
    if (steps) {
      const caller = by === 'front' ? frontOf(model.place).at(-1) : [...keys.keys()][by % keys.size];
      const request: Request = { steps, caller, answers: {} };
      requests.push([request, call(caller ? nav.handle(keys.get(caller)) : nav, steps)]);
      model.run(request);
    } else if (event) {
      // What a diverted request resumes is fixed when it is made, which the arrays do not follow through other changes.
      if (model.diverted && event.type !== 'submit') continue;
      app.send(event);
      model.send(event);
    } else if (model.held === 'mayOpen') {
      app.endCheck(answer);
      model.answer('mayOpen', answer);
    } else {
      nav.answer(answer);
      model.answer('unsaved', answer);
    }
    compare();
    ok(trees <= 1, `${trees} trees were published.`);
  }
  for (const [{ steps, outcome, resume }] of requests) {
    seen.add(resume ? `diverted, ${outcome}` : `${outcome}`);
    if (outcome === 'done') seen.add(steps.length > 1 ? 'batch' : steps[0]?.type);
  }
  nav.stop();
}

test('random verbs, guards and answers do what a model of plain arrays does', () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(fc.array(action, { maxLength: 60, size: 'max' }), (actions) => play(actions, seen)),
    { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 400) },
  );
  const verbs = 'push pop popTo popToRoot replace setPath select present go back dismiss dismissAll open batch'.split(
    ' ',
  );
  const refusals = ['stale', 'unsaved', 'busy', 'private', 'closed', 'mayOpen'].map((guard) => `refused ${guard}`);
  const diverts = ['done', 'superseded', 'refused signedOut'].map((outcome) => `diverted, ${outcome}`);
  const others = ['invalid', 'superseded', 'redirected more', 'redirected private'];
  expect([...verbs, ...refusals, ...diverts, ...others].filter((each) => !seen.has(each))).toEqual([]);
});
