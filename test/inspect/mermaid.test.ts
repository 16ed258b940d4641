// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { defineFlow, finishWith, routing } from 'navchart';
import { toMermaid } from 'navchart/inspect';
import { calendarFlow, signUpFlow, tabsFlow, videoExportFlow } from 'navchart/machines';
import { expect, test, vi } from 'vitest';
import { and, createMachine, fromPromise, not, or, setup, stateIn } from 'xstate';
import { app as reportsApp } from '../core/report-app.ts';
import { app, editor } from '../core/sample-app.ts';
import { anyChart, flowNamed, flowOf, ODD_NAMES } from './odd-flows.ts';

vi.setConfig({ testTimeout: 60_000 });

const page = join(import.meta.dirname, '../../docs/diagrams.md');
const DIAGRAM = /(<!-- (\w+) -->\s+```mermaid\n)[^]*?(```)/g;
const expectToParse = async (text) => expect(await mermaid.parse(text)).toMatchObject({ diagramType: 'stateDiagram' });

test('the diagrams in the manual are those of the four flows; `npm run diagrams` updates them', async () => {
  const flows = { tabsFlow, calendarFlow, videoExportFlow, signUpFlow };
  const text = readFileSync(page, 'utf8');
  const names = [...text.matchAll(DIAGRAM)].map((match) => match[2]!);
  expect(names).toEqual(Object.keys(flows));
  for (const name of names) await expectToParse(toMermaid(flows[name]));
  const current = text.replace(DIAGRAM, (_, start, name, end) => start + toMermaid(flows[name]) + end);
  await expect(current).toMatchFileSnapshot(page);
});

test('Mermaid rejects a diagram that is broken, so parsing proves something', async () => {
  await expect(mermaid.parse('stateDiagram-v2\n  state "a" as s1 {\n  -->')).rejects.toThrow(/error/i);
});

test('a diagram has the screens, the transitions, the guards and what verbs can do', () => {
  expect(toMermaid(editor).split('\n')).toEqual([
    'stateDiagram-v2',
    '  state "month (screen)" as s1 {',
    '    state "idle" as s2',
    '    state "edit (screen)" as s3 {',
    '      state "idle" as s4',
    '      state "colour (screen)<br>“Colour”" as s5',
    '      [*] --> s4',
    '      s4 --> s5: <i>push</i>',
    '      s5 --> s4: <i>Back</i>',
    '      state "“Edit”<br>leave if isSaved, else ask<br>on type" as s3_notes',
    '    }',
    '    [*] --> s2',
    '    s2 --> s3: edit',
    '    s3 --> s2: save, <i>Back</i>',
    '  }',
    '  [*] --> s1',
    '  classDef notes fill:none,stroke:none',
    '  class s3_notes notes',
    '',
  ]);
});

test.each([
  'enter if isSignedIn, else signUp first',
  'enter if mayOpen',
  'select#58; go to menu',
  'path of folder, note',
  'signUp (sheet, flow wizard)',
  'onDone, <i>Close</i>',
  '<i>present</i>',
])('the diagram of the sample app says "%s"', (text) => {
  expect(toMermaid(app)).toContain(text);
});

test('routes, loads and the event that finishes a flow are shown, and a long shared path is listed once', () => {
  const pages = Object.fromEntries(
    Array.from({ length: 9 }, (_, i) => [`page${i}`, { route: `/page${i}`, load: 'get' }]),
  );
  const path = Object.keys(pages);
  const machine = setup({ actors: { get: fromPromise(async () => 1) } }).createMachine({
    id: 'tabs',
    type: 'parallel',
    states: { home: {}, search: { initial: 'idle', states: { idle: {}, thanks: { on: { done: 'idle' } } } } },
  });
  const flow = defineFlow(
    machine,
    {
      tabs: { tabs: { home: 'Home', search: 'Search' } },
      home: { route: ['/', '/home'], path },
      search: { route: '/search', load: 'get', hold: true, path },
      thanks: { present: 'sheet', finish: finishWith({ type: 'done' }) },
      ...pages,
    },
    { routing: routing() },
  );
  const text = toMermaid(flow).replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));
  expect(text).toContain('at / or /home<br>path of 9 screens:<br>page0, at /page0, loads get<br>page1');
  expect(text).toContain('at /search<br>loads get first<br>same path as home');
  expect(text).toContain('page7, at /page7, loads get<br>and 1 more');
  expect(text).toContain('closing sends done');
});

test('composed guards, delays, services and eventless transitions are put in words', () => {
  const machine = setup({
    guards: { a: () => true, b: () => true },
    actors: { load: fromPromise(async () => 1) },
  }).createMachine({
    initial: 'one',
    states: {
      one: {
        invoke: { src: 'load', onError: 'two' },
        after: { 500: 'two' },
        always: { guard: () => false, target: 'two' },
        on: { go: [{ guard: and(['a', not(or(['b', stateIn('two')]))]), target: 'two' }, { target: 'two' }] },
      },
      two: {},
    },
  });
  const arrow = /s1 --> s2: (.*)/.exec(toMermaid(defineFlow(machine, { one: {}, two: {} })))![1]!;
  expect(arrow.split('<br>')).toEqual([
    'go [a and not (b or in two)]',
    'go [else]',
    'onError',
    'after 500 ms',
    'always [unnamed guard]',
  ]);
});

test('no name changes the structure of a diagram', async () => {
  const structure = (text) => text.replaceAll(/"[^"\n]*"|: .*/g, '');
  const plain = structure(toMermaid(flowNamed(['a', 'b'])));
  const name = fc.oneof(
    fc.constantFrom(...ODD_NAMES),
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.string({ minLength: 1 }),
  );
  // JavaScript moves keys that are numbers to the front, which numbers the states differently.
  const usable = name.filter((each) => !/^\d+$|^__proto__$|^other$/.test(each));
  const property = fc.asyncProperty(usable, async (each) => {
    const text = toMermaid(flowNamed([each, 'other']));
    expect(structure(text)).toBe(plain);
    await expectToParse(text);
  });
  await fc.assert(property, { seed: 6, numRuns: 120 });
});

test('every transition of any chart is in its diagram, which Mermaid parses', async () => {
  const eventsIn = (text: string) => (text.match(/event\d+/g) ?? []).toSorted();
  const property = fc.asyncProperty(anyChart, async (config) => {
    const text = toMermaid(flowOf(config));
    expect(eventsIn(text)).toEqual(eventsIn(JSON.stringify(config)));
    await expectToParse(text);
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test('a machine that is not a flow is refused, with what to pass', () => {
  expect(() => toMermaid(createMachine({}) as never)).toThrow('Pass what `defineFlow` returned');
});

test('a flow on a path is listed with its route and guards', async () => {
  const diagram = toMermaid(reportsApp);
  await expectToParse(diagram);
  for (const line of ['path of post, report', 'flow reportFlow', 'enter if allowed']) expect(diagram).toContain(line);
});
