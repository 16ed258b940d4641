// The public API and the default view, with URLs, validated params, and an enter and a leave guard on every pushed screen.
import { createCoordinator, defineFlow, type Coordinator, type Receipt } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { Link, NavigationView } from 'navchart/react';
import * as v from 'valibot';
import { fromPromise, setup } from 'xstate';
import { fetchItem } from '../fetch-item.ts';
import { Item, List, titleOf } from '../screens.tsx';
import type { Subject } from '../subject.ts';

const guards = { enter: 'isSignedIn', leave: 'isSaved' } as const;

function defineStack(otherScreens: string[]) {
  const child = defineFlow(
    setup({}).createMachine({
      initial: 'presented',
      states: { presented: { on: { finish: 'done' } }, done: { type: 'final' } },
    }),
    { presented: {} },
  );
  const others = Object.fromEntries(otherScreens.map((name) => [name, {}]));
  const flow = defineFlow(
    setup({
      types: { context: {} as { isSignedIn: boolean; isSaved: boolean } },
      actors: { child },
      guards: { isSignedIn: ({ context }) => context.isSignedIn, isSaved: ({ context }) => context.isSaved },
    }).createMachine({
      id: 'first',
      context: { isSignedIn: true, isSaved: true },
      initial: 'idle',
      states: { idle: {}, sheet: { invoke: { src: 'child', onDone: 'idle' } }, ...others },
    }),
    {
      ...(Object.fromEntries(otherScreens.map((name) => [name, { url: name, title: titleOf(name), ...guards }])) as {}),
      first: { url: '/', title: titleOf('0'), path: ['item', 'list'] },
      item: {
        url: 'item/:id',
        params: v.object({ id: v.string() }),
        title: ({ params }) => titleOf(params.id),
        ...guards,
      },
      list: { url: 'list', title: titleOf('list'), ...guards },
      sheet: { flow: 'child', present: 'sheet' },
    },
  );
  return { flow, child };
}

function expectDone({ outcome }: Receipt<unknown>) {
  if (outcome?.status !== 'done') throw new Error(`A request ended as ${JSON.stringify(outcome)}.`);
}

function startStack(otherScreens: string[]) {
  const { flow, child } = defineStack(otherScreens);
  const coordinator = createCoordinator(flow, { history: memoryHistory() });
  const nav = coordinator.with({ animate: false });
  return {
    coordinator,
    push: (id: string) => expectDone(nav.push('item', { id })),
    pushList: () => expectDone(nav.push('list')),
    pop: () => expectDone(nav.pop()),
    flow: {
      present: () => expectDone(nav.present('sheet')),
      finish: () => coordinator.actorOf(child)!.send({ type: 'finish' }),
    },
    stop: coordinator.stop,
  };
}

const view = (coordinator: Coordinator<any>, screens: any) => (
  <NavigationView coordinator={coordinator} screens={screens} animate={false} />
);

export const subject: Subject = {
  stack(otherScreens) {
    const app = startStack(otherScreens);
    const screens = {
      ...Object.fromEntries(otherScreens.map((name) => [name, () => <Item id={name} />])),
      first: () => <Item id="0" />,
      item: ({ params }: { params: { id: string } }) => <Item id={params.id} />,
      list: List,
      presented: () => <Item id="presented" />,
    };
    return { ...app, element: view(app.coordinator, screens) };
  },

  tabs() {
    const flow = defineFlow(setup({}).createMachine({ id: 'tabs', type: 'parallel', states: { a: {}, b: {} } }), {
      tabs: { tabs: { a: { title: 'A', shouldSelect: () => true }, b: { title: 'B', shouldSelect: () => true } } },
      a: { url: '/', title: titleOf('a') },
      b: { url: 'b', title: titleOf('b') },
    });
    const coordinator = createCoordinator(flow, { history: memoryHistory() });
    const nav = coordinator.with({ animate: false });
    const screens = { a: () => <Item id="a" />, b: () => <Item id="b" /> };
    return {
      element: view(coordinator, screens),
      select: (tab) => expectDone(nav.select(tab)),
      stop: coordinator.stop,
    };
  },

  async social(_routes, url) {
    const { social, definedIn } = await import('../social/definition.ts');
    // Neither subject loads data here, so each load ends as it starts.
    const nothing = setup({}).createMachine({ initial: 'done', states: { done: { type: 'final' } } });
    const loads = Object.values<any>(social.table).flatMap(({ load }) => load ?? []);
    const flow = social.provide({ actors: Object.fromEntries(loads.map((name) => [name, nothing])) });
    const start = () => {
      const coordinator = createCoordinator(flow, { history: memoryHistory(url) });
      const screens = Object.entries<any>(social.table).map(([name, { title }]) => [name, () => <Item id={title} />]);
      return { element: view(coordinator, Object.fromEntries(screens)), stop: coordinator.stop };
    };
    return { definedIn, start };
  },

  loading() {
    const actors = {
      item: fromPromise(({ input }: { input: { params: { id: string } } }) => fetchItem(input.params.id)),
    };
    const flow = defineFlow(setup({ actors }).createMachine({ id: 'first' }), {
      first: { route: '/', title: titleOf('0'), path: ['item'] },
      item: { route: '/item/:id', title: ({ params }) => titleOf(params.id), load: 'item' },
    });
    const coordinator = createCoordinator(flow, { history: memoryHistory() });
    const screens = {
      first: () => (
        <>
          <Link to="/item/next">Next</Link>
          <Item id="0" />
        </>
      ),
      item: ({ data }) => <Item id={data.id} />,
    };
    return { element: view(coordinator, screens), stop: coordinator.stop };
  },

  withoutView: startStack,
};
