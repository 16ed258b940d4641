import { createCoordinator, defineFlow, loader, navigate, preload } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { holdServices, replay } from 'navchart/testing';
import { expect, test } from 'vitest';
import { createMachine, fromPromise, setup } from 'xstate';
import { inspectorPort } from '../../src/core/ports/inspector.ts';
import { guardEntry } from '../../src/core/ports/view.ts';
import { Journey } from '../../src/inspect/journey/journey.ts';
import { testOf } from '../../src/inspect/journey/test-source.ts';
import { endWork, heldClock } from '../../src/testing/drivers/hold-work.ts';
import { describeMove } from '../../src/testing/move.ts';
import { sourceOf } from '../../src/testing/source-text.ts';
import { app as reportsApp, run as runReports } from '../core/report-app.ts';
import { mail } from '../cli/mail-app.tsx';

// oxlint-disable-next-line typescript/no-implied-eval
const run = (source: string, names = {}) => new Function(...Object.keys(names), source)(...Object.values(names));

/** Starts recording. `copy` runs the test that would be copied, without its imports and types, and lists its moves. */
function record(flow, coordinator) {
  const journey = new Journey(inspectorPort(coordinator)!);
  journey.start();
  return {
    journey,
    copy: () => {
      const { source, doubt } = testOf(journey);
      expect(doubt).toBeUndefined();
      const script = source.replace(/^import .*|(?<=^const journey): .*(?= = )| as Move<.*\]/gm, '');
      const names = { flow, replay, expect, test: (_name, body) => body() };
      return run(`${script}; return journey`, names).map(({ move }) => describeMove(move));
    },
  };
}

test('requests, events, answers, checks, services and timers are copied as a test that passes', () => {
  const flow = holdServices(mail);
  const nav = createCoordinator(flow, { url: '/app/message/1', base: '/app', clock: heldClock, loader: loader() });
  const { copy } = record(mail, nav);
  const send = (event) => nav.actorOf(flow.implementations.actors.composer as never)!.send(event);
  nav.back();
  nav.with({ tab: 'folders' }).push('vault');
  endWork({ type: 'check', guard: 'lock', passes: false });
  nav.open('/app/folders/vault');
  endWork({ type: 'check', guard: 'lock', passes: true });
  nav.select('inbox');
  nav.present('compose');
  for (const text of ['i', 'it', "it's"]) send({ type: 'write', text });
  nav.dismiss();
  nav.answer(false);
  send({ type: 'send' });
  endWork({ type: 'send', flow: 'composer', service: 'deliver', event: { type: 'slow' } });
  endWork({ type: 'reject', flow: 'composer', service: 'deliver', error: new Error('Offline.') });
  send({ type: 'send' });
  endWork({ type: 'resolve', flow: 'composer', service: 'deliver', output: 'sent' });
  endWork({ type: 'wait', flow: 'composer', state: 'composer.sent', delay: 3000 });
  expect(copy()).toEqual([
    'load /message/1',
    'back',
    'push vault {"tab":"folders"}',
    'lock refuses',
    'open /folders/vault',
    'lock passes',
    'select inbox',
    'present compose',
    `send write {"text":"it's"} to composer`,
    'dismiss',
    'answer stay',
    'send send to composer',
    'deliver sends slow to composer',
    'deliver rejects Error: Offline.',
    'send send to composer',
    'deliver resolves "sent"',
    'wait 3000 ms in composer.sent',
  ]);
});

test("the browser's Back and Forward are copied", () => {
  const history = memoryHistory('/');
  const nav = createCoordinator(mail, { history, loader: loader() });
  const { copy } = record(mail, nav);
  nav.push('message', { id: 1 });
  history.back();
  history.forward();
  expect(copy().slice(2)).toEqual(['browserBack', 'browserForward'].map((type) => describeMove({ type } as never)));
});

test('loads are copied with their endings, whether they came before the record, after the tap or ahead of it', () => {
  const nav = createCoordinator(holdServices(mail), { url: '/letter/1', loader: loader() });
  const end = (id, ending) => endWork({ flow: 'mail', service: 'getLetter', screen: 'letter', ...ending }, { id });
  end('1', { type: 'resolve', output: 'One' });
  const { copy } = record(mail, nav);
  preload(nav, '/letter/2');
  end('2', { type: 'resolve', output: 'Two' });
  nav.open('/letter/2');
  nav.open('/letter/3');
  end('3', { type: 'reject', notFound: true });
  expect(copy().join('; ')).toMatch(
    /^load \/letter\/1; [^;]*"One"; open \/letter\/2; [^;]*"Two"; open \/letter\/3; getLetter[^;]*$/,
  );
});

test("a flow's own request belongs to the event that caused it", () => {
  const idle = { on: { next: { actions: navigate({ type: 'push', screen: 'help' }) } } };
  const flow = defineFlow(createMachine({ id: 'app', initial: 'idle', states: { idle, help: {} } }), {
    app: {},
    help: {},
  });
  const nav = createCoordinator(flow);
  const { copy } = record(flow, nav);
  nav.actor.send({ type: 'next' });
  expect(copy()).toEqual(['load /', 'send next to app']);
});

test("a question from a component's guard is left out, because the flows alone do not ask it", () => {
  const nav = createCoordinator(mail, { url: '/message/1', loader: loader() });
  const { copy } = record(mail, nav);
  const { key } = nav.getTree().stack.entries[0].tabs[0].stack.entries[1];
  guardEntry(nav, key, {
    name: 'unsaved',
    mayLeave: () => false,
    confirm: () => ({ title: 'Go?', stay: 'No', leave: 'Yes' }),
  });
  for (const leave of [false, true]) {
    nav.back();
    nav.answer(leave);
  }
  expect(copy()).toEqual(['load /message/1', 'back']);
});

test('a service that ended before the inspector mounted is ended in the test too', async () => {
  const flow = defineFlow(
    setup({ actors: { wake: fromPromise(async () => 'awake') } }).createMachine({
      id: 'app',
      initial: 'splash',
      states: { splash: { invoke: { src: 'wake', onDone: 'home' } }, home: {} },
    }),
    { splash: {}, home: {} },
  );
  const nav = createCoordinator(flow);
  await new Promise((resolve) => nav.subscribe(resolve));
  expect(record(flow, nav).copy()).toEqual(['load /', 'wake resolves null']);
});

test('a test that would fail says where', () => {
  const idle = { on: { add: { guard: ({ event }) => !!event.file, target: 'preview' } } };
  const flow = defineFlow(createMachine({ id: 'app', initial: 'idle', states: { idle, preview: {} } }), {
    app: {},
    preview: {},
  });
  const nav = createCoordinator(flow);
  const { journey } = record(flow, nav);
  nav.actor.send({ type: 'add', file: new Blob() });
  expect(testOf(journey).doubt).toMatch(/^It fails at move 2, send add to app: /);
});

test('any data is written as source that makes it again', () => {
  const text = ['\\', '\\"', "\\'", '`${1}`', '\n\u2028', '</script>', '\ud800'];
  const value = { text, 'a-b': [1n, NaN, null, new Date(5)], ['__proto__']: new Map([[1, new Set('a')]]) };
  expect(run(`return ${sourceOf(value)}`)).toStrictEqual(value);
});

test('the entries of a flow on a path are told apart', () => {
  const { nav, report } = runReports();
  const { copy, journey } = record(reportsApp, nav);
  nav.push('report', { id: 1 });
  const first = report();
  nav.push('report', { id: 2 });
  report().send({ type: 'next' });
  first.send({ type: 'send' });
  expect(copy()).toHaveLength(5);
  expect(testOf(journey).source).toContain('nth: 1');
});
