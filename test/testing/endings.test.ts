// Questions that are answered at once, and the endings of presented flows, must hide nothing.
import { finishWith } from 'navchart';
import { describe, expect, test } from 'vitest';
import { assign } from 'xstate';
import { check, flowOf, resting } from './small-apps.ts';

describe('a link out of an editor that asks', () => {
  const leave = { guard: ({ context }) => !context.draft, confirm: { title: 'Leave?', stay: 'No', leave: 'Yes' } };
  const type = (draft) => ({ actions: assign({ draft }) });
  const edit = { exit: assign({ draft: '' }), on: { a: type('a'), b: type('b'), c: type('c') } };

  test('is tried when another exit action would first read what leaving clears', () => {
    const log = { exit: assign({ copy: ({ context }) => context.draft }) };
    const work = { type: 'parallel', states: { screens: resting({ edit }), log } };
    const app = flowOf(
      { id: 'app', context: { draft: '', copy: '' }, ...resting({ work, page0: {} }) },
      { app: { url: '/' }, work: { url: 'work' }, edit: { url: 'edit', leave }, page0: { url: 'page0' } },
    );
    const invariants = { noCopy: ({ contextOf }) => contextOf(app).copy !== 'c' };
    expect(check(app, { invariants }).faults).toEqual([
      ['noCopy', 'open /work/edit', 'send c to app', 'open /', 'answer leave'],
    ]);
  });
});

test('Back that asks is answered later too, where a timer can change the screens meanwhile', () => {
  const leave = { guard: () => false, confirm: { title: 'Leave?', stay: 'No', leave: 'Yes' } };
  const isDirty = ({ context }) => context.isDirty;
  const idle = {
    on: { type: { actions: assign({ isDirty: true }) } },
    after: { 10: { guard: isDirty, target: 'sent' } },
  };
  const form = { initial: 'idle', states: { idle, sent: {} } };
  const wizard = flowOf(
    { id: 'wizard', context: {}, initial: 'form', states: { form } },
    { form: { leave }, sent: { back: false } },
  );
  const app = flowOf(
    { id: 'app', ...resting({ start: { invoke: { src: 'wizard' } } }, { start: 'start' }) },
    { app: {}, start: { flow: 'wizard' } },
    { wizard },
  );
  // The last screen has no Back, so only a Back that was pressed before it came can lead away from it.
  const { edges } = check(app);
  expect(edges).toContainEqual({ from: 'sent', to: 'app', by: 'answer' });
});

describe('a screen with `finish`', () => {
  /** A flow that picks one of three values on the way to its last screen, from which `publish` also ends it. */
  const appOf = (output, { present = 'sheet' as string | undefined, back = false } = {}) => {
    const pick = (value) => ({ target: 'last', actions: assign({ value }) });
    const publish = {
      guard: ({ context }) => context.value === 3,
      target: '#wizard.end',
      actions: assign({ value: 4 }),
    };
    const last = { on: { done: '#wizard.end', publish } };
    const wizard = flowOf(
      {
        id: 'wizard',
        context: { value: 0 },
        initial: 'first',
        states: { first: resting({ last }, { a: pick(1), b: pick(2), c: pick(3) }), end: { type: 'final' } },
        output: ({ context }) => output(context.value),
      },
      { first: {}, last: { back, finish: finishWith({ type: 'done' }) } },
    );
    const onDone = { target: 'idle', actions: assign({ result: ({ event }) => event.output }) };
    return flowOf(
      {
        id: 'app',
        context: { result: 0, isOn: false },
        on: { flip: { actions: assign({ isOn: ({ context }) => !context.isOn }) } },
        ...resting({ start: { invoke: { src: 'wizard', onDone } } }, { start: 'start' }),
      },
      { app: { url: '/' }, start: { flow: 'wizard', ...(present && { present }) } },
      { wizard },
    );
  };
  const never = (app, result, events = {}) => ({
    flows: { wizard: { events: { done: [], ...events } } },
    invariants: { never: ({ contextOf }) => !(contextOf(app).result === result && contextOf(app).isOn) },
  });

  test('sends a result from each of its states, and the rest meets each that differs', () => {
    const app = appOf((value) => value);
    const { faults, apart } = check(app, never(app, 3));
    expect([apart, faults[0]!.length]).toEqual([['start'], 5]);
  });

  test('finishes when a link closes its flow, though Back would only have left the screen', () => {
    const app = appOf((value) => value, { present: '', back: true });
    const { faults } = check(app, never(app, 2, { publish: [] }));
    expect(faults[0]).toContain('open /');
  });
});

describe('a presented flow', () => {
  const wizard = flowOf(
    {
      id: 'wizard',
      initial: 'first',
      states: { first: resting({ last: { on: { done: '#wizard.end' } } }, { next: 'last' }), end: { type: 'final' } },
    },
    { first: {}, last: { back: false, finish: finishWith({ type: 'done' }) } },
  );
  const sheet = { flow: 'wizard', present: 'sheet' };
  const start = (onDone) => ({ invoke: { src: 'wizard', onDone } });

  test('counts as the way out of each state that presents it', () => {
    const flip = { actions: assign({ isOn: true }) };
    const locked = resting({ start: { ...start('#app.idle'), on: { flip } } }, { start: 'start' });
    const app = flowOf(
      { id: 'app', context: { isOn: false }, ...resting({ locked }, { lock: 'locked' }) },
      { app: {}, locked: { back: false }, start: sheet },
      { wizard },
    );
    expect(check(app)).toMatchObject({ apart: ['start'], faults: [] });
  });
});
