// Random requests on paths of screens and flows, in a page and in a panel, against two plain lists.
import fc from 'fast-check';
import { createCoordinator, defineFlow, type Coordinator } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import { expect, test } from 'vitest';
import { fromCallback, setup } from 'xstate';

const running: { id: string; finish(): void }[] = [];

const watch = fromCallback<{ type: string }, string>(({ input, sendBack }) => {
  const run = { id: input, finish: () => sendBack({ type: 'finish' }) };
  running.push(run);
  return () => void running.splice(running.indexOf(run), 1);
});

/** A flow of two screens, the first of which can have a path of its own. */
const flowOf = (name: string, first: object = {}, rows: object = {}, actors = {}) =>
  defineFlow(
    setup({ actors: { watch, ...actors } }).createMachine({
      id: `${name}Flow`,
      context: ({ input }) => input as { id: string },
      invoke: { src: 'watch', input: ({ context }) => context.id },
      on: { finish: '.done' },
      initial: `${name}1`,
      states: { [`${name}1`]: { initial: 'idle', states: { idle: {}, [`${name}2`]: {} } }, done: { type: 'final' } },
    }),
    {
      [`${name}1`]: { title: ({ context }) => context.id, ...first },
      [`${name}2`]: { title: ({ context }) => context.id },
      ...rows,
    },
  );

const screen = (name: string) => ({ route: `/${name}/:id`, title: ({ params }) => params.id });
const flow = (name: string) => ({ flow: name, route: `/${name}/:id` });

const outer = flowOf(
  'outer',
  { path: ['leaf', 'inner'] },
  { leaf: screen('leaf'), inner: flow('inner') },
  { inner: flowOf('inner') },
);

const app = defineFlow(
  setup({ actors: { outer, side: flowOf('side') } }).createMachine({
    id: 'home',
    initial: 'idle',
    states: { idle: {}, panel: {} },
  }),
  {
    home: { route: '/', title: '0', path: ['page', 'outer'] },
    page: screen('page'),
    outer: flow('outer'),
    panel: { present: 'cover', stack: ['note', 'side'] },
    note: screen('note'),
    side: flow('side'),
  },
);

/** One screen, with the ids of the entries of flows that it is inside. */
interface Item {
  readonly name: string;
  readonly id: string;
  readonly flows: readonly string[];
}

const NAMES = ['page', 'outer', 'leaf', 'inner', 'note', 'side'];
const FLOWS = ['outer', 'inner', 'side'];
const move = fc.oneof(
  { weight: 5, arbitrary: fc.record({ type: fc.constant('push'), name: fc.constantFrom(...NAMES) }) },
  { weight: 2, arbitrary: fc.record({ type: fc.constant('next') }) },
  {
    weight: 3,
    arbitrary: fc.record({ type: fc.constantFrom('back', 'finish', 'reload', 'round trip'), pick: fc.nat() }),
  },
);

test('the stacks, the running flows and the URL follow the lists', () => {
  const property = fc.property(fc.array(move, { minLength: 10, maxLength: 30 }), (moves: any[]) => {
    running.length = 0;
    const history = memoryHistory('/');
    const items = new Map<string, string>();
    const storage = { getItem: (key: string) => items.get(key) ?? null, setItem: items.set.bind(items) };
    const errors: unknown[] = [];
    const start = () =>
      createCoordinator(app, {
        history,
        restore: savedState({ storage }),
        onError: (error) => errors.push(error),
      }) as Coordinator;
    let nav = start();
    let page: Item[] = [{ name: 'home', id: '0', flows: [] }];
    let panel: Item[] = [];

    for (const [count, { type, name, pick }] of moves.entries()) {
      const id = `${count + 1}`;
      const front = panel.length ? panel : page;
      const top = front.at(-1)!;
      if (type === 'push') {
        const isInner = name === 'leaf' || name === 'inner';
        const isInPanel = name === 'note' || name === 'side';
        if (!isInPanel && (panel.length || (isInner && (!top.flows.length || top.name === 'outer2')))) continue;
        const flows = [...(isInner ? top.flows.slice(0, 1) : []), ...(FLOWS.includes(name) ? [id] : [])];
        nav.push(name, { id });
        (isInPanel ? panel : page).push({ name: FLOWS.includes(name) ? `${name}1` : name, id, flows });
      } else if (type === 'next' && top.name.endsWith('1')) {
        nav.push(top.name.replace('1', '2'));
        front.push({ ...top, name: top.name.replace('1', '2') });
      } else if (type === 'back' && top.name !== 'home') {
        nav.back();
        front.pop();
      } else if (type === 'finish' && running.length) {
        const run = running[pick % running.length]!;
        run.finish();
        [page, panel] = [page, panel].map((list) => list.filter(({ flows }) => !flows.includes(run.id))) as [
          Item[],
          Item[],
        ];
      } else if (type === 'reload') {
        nav.stop();
        nav = start();
      } else if (type === 'round trip' && !panel.length) {
        nav.push('page', { id });
        history.back();
      }

      const { stack, presentations } = nav.getTree();
      const shown = [stack, ...presentations.map((each) => each.stack)].map(({ entries }) =>
        entries.map((entry) => entry.type === 'screen' && `${entry.name} ${entry.title}`),
      );
      const lists = [page, ...(panel.length ? [panel] : [])];
      expect(shown).toEqual(lists.map((list) => list.map((item) => `${item.name} ${item.id}`)));
      expect(new Set(running.map((run) => run.id))).toEqual(new Set(lists.flat().flatMap(({ flows }) => flows)));
      expect([history.url, errors]).toEqual([nav.getUrl(), []]);
    }
    nav.stop();
    expect(running).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
