// One table of made-up routes, shaped like a large product, as the source of a navchart app and of a TanStack Router one.

const TABS = ['inbox', 'search', 'settings'];
const SCREENS_IN_A_FLOW = 6;
/** The share of the screens that are pages of the tabs. The rest are in the flows of a panel. */
const PAGES = 0.15;

interface Screen {
  readonly name: string;
  readonly route: string;
}

const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const lines = <T>(items: readonly T[], write: (item: T) => string) => items.map(write).join('\n');

export function tableOf(size: number) {
  const flowCount = Math.round((size * (1 - PAGES)) / SCREENS_IN_A_FLOW);
  const pages = times(size - flowCount * SCREENS_IN_A_FLOW - TABS.length, (i) => ({
    name: `page${i}`,
    route: `/settings/teams/:team/page-${i}`,
  }));
  const flows = times(flowCount, (i) => {
    const { name: under, route } = pages[i % pages.length]!;
    const ends = ['', '/edit', '/new?backTo', '/items/:item', '/items/:item/name', '/help/:topic?'];
    const screens = ends.map((end, step) => ({ name: `feature${i}Step${step}`, route: `${route}/feature-${i}${end}` }));
    return { id: `feature${i}`, under, screens };
  });
  const tabs = TABS.map((name, i) => ({ name, route: i ? `/${name}` : '/' }));
  /** A link to a second screen of the last flow. */
  const deepLink = flows.at(-1)!.screens[3]!.route.replace(':team', '7').replace(':item', '8');
  return { tabs, pages, flows, deepLink };
}

const rowsOf = (screens: readonly Screen[]) =>
  lines(screens, ({ name, route }) => `${name}: { route: '${route}', title: '${name}' },`);

/** With `defines` false, only XState's machines are made, which no navigator of charts could do without. */
export function navchartApp(size: number, defines = true) {
  const { tabs, pages, flows } = tableOf(size);
  const flow = ({ id, screens: [first, ...steps] }: (typeof flows)[number]) => `
  const ${id} = define(setup({ actors: { save } }).createMachine({
    id: '${id}',
    context: { draft: '' },
    initial: '${first!.name}',
    states: {
      ${first!.name}: {
        initial: 'idle',
        states: {
          idle: { on: { edit: { actions: assign({ draft: ({ event }) => event.draft }) }, save: 'saving' } },
          saving: { invoke: { src: 'save', onDone: 'idle', onError: 'idle' } },
          ${lines(steps, ({ name }) => `${name}: {},`)}
        },
      },
    },
  }), { ${rowsOf([first!, ...steps])} });`;
  return `
import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { assign, fromPromise, setup } from 'xstate';

const define = ${defines ? 'defineFlow' : '(machine) => machine'};

export function start(url) {
  const save = fromPromise(async () => {});
  ${lines(flows, flow)}
  const app = define(setup({ actors: { ${flows.map(({ id }) => id).join()} } }).createMachine({
    type: 'parallel',
    states: {
      main: {
        type: 'parallel',
        states: { inbox: {}, search: {}, settings: { initial: 'idle', states: { idle: {}, ${lines(pages, ({ name }) => `${name}: {},`)} } } },
      },
      side: { initial: 'idle', states: { idle: {}, panel: {} } },
    },
  }), {
    main: { tabs: { ${lines(tabs, ({ name }) => `${name}: '${name}',`)} } },
    ${rowsOf([...tabs, ...pages])}
    panel: { present: 'cover', stack: ${JSON.stringify(flows.map(({ id }) => id))} },
    ${lines(flows, ({ id, under }) => `${id}: { flow: '${id}', under: '${under}' },`)}
  });
  ${defines ? 'return frontEntry(createCoordinator(app, { history: memoryHistory(url) }).getTree()).name;' : ''}
}`;
}

export function tanStackApp(size: number) {
  const { tabs, pages, flows } = tableOf(size);
  const routeOf = ({ name, route }: Screen) => {
    const [path, query] = route.split(/\?(?=\w)/);
    const own = path!.replaceAll(/:(\w+)\?/g, '{-$$$1}').replaceAll(':', '$$');
    const search = query ? `validateSearch: ({ ${query} }) => ({ ${query} }),` : '';
    return `createRoute({ getParentRoute, path: '${own}', ${search} staticData: { name: '${name}' } }),`;
  };
  return `
import { createMemoryHistory, createRootRoute, createRoute, createRouter } from '@tanstack/react-router';

export async function start(url) {
  const root = createRootRoute();
  const getParentRoute = () => root;
  const routeTree = root.addChildren([${lines([...tabs, ...pages, ...flows.flatMap(({ screens }) => screens)], routeOf)}]);
  const router = createRouter({ routeTree, history: createMemoryHistory({ initialEntries: [url] }) });
  await router.load();
  return router.state.matches.at(-1).staticData.name;
}`;
}
