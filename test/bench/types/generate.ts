// The source of an app shaped like a large product: tabs of pages, a panel of flows, and a session around it all.

const SCREENS_IN_A_FLOW = 6;
const TABS = ['inbox', 'search', 'settings'];
/** The share of the screens that are pages of the tabs. The rest are in the panel's flows. */
const PAGES = 0.15;

interface Screen {
  readonly name: string;
  readonly row: string;
  /** Valid params, as text. */
  readonly params: string;
}

const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const lines = <T>(items: readonly T[], write: (item: T) => string) => items.map(write).join('\n');
const rowsOf = (screens: readonly Screen[]) => lines(screens, ({ name, row }) => `  ${name}: { ${row} },`);
const listOf = (screens: readonly Screen[]) => JSON.stringify(screens.map(({ name }) => name));

/** In turn: params from the route, from a schema, and none. */
function screen(name: string, index: number): Screen {
  const schema = `v.object({ ${name}Id: v.number(), backTo: v.optional(v.string()) })`;
  return [
    { name, row: `route: '/${name}/:reportId?tab', title: 'Page'`, params: `{ reportId: 'a' }` },
    {
      name,
      row: `route: '/${name}/:${name}Id', params: ${schema}, title: ({ params }) => params.${name}Id.toFixed()`,
      params: `{ ${name}Id: 1 }`,
    },
    { name, row: `route: '/${name}', title: 'Page'`, params: '{}' },
  ][index % 3]!;
}

const IMPORTS = `import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';`;

const flowFile = (id: string, steps: readonly Screen[]) => `${IMPORTS}

const machine = setup({
  types: { context: {} as { draft: string }, events: {} as { type: 'edit'; draft: string } | { type: 'save' } },
  actors: { save: fromPromise(async () => ({ saved: true })) },
  guards: { isClean: ({ context }) => !context.draft },
}).createMachine({
  id: '${id}',
  context: { draft: '' },
  initial: 'idle',
  states: {
    idle: { on: { edit: { actions: assign({ draft: ({ event }) => event.draft }) }, save: 'saving' } },
    saving: { invoke: { src: 'save', onDone: 'idle', onError: 'idle' } },
${lines(steps, ({ name }) => `    ${name}: {},`)}
  },
});

export const ${id} = defineFlow(machine, {
  ${id}: { route: '/${id}', title: 'Start', leave: 'isClean' },
${rowsOf(steps)}
});
`;

const appFile = (pages: readonly Screen[], ids: readonly string[]) => `${IMPORTS}
${lines(ids, (id) => `import { ${id} } from './${id}.ts';`)}

const machine = setup({ actors: { ${ids.join(', ')} } }).createMachine({
  type: 'parallel',
  states: {
    main: { type: 'parallel', states: { ${TABS.map((tab) => `${tab}: {}`).join(', ')} } },
    over: { initial: 'idle', states: { idle: {}, panel: {} } },
  },
});

export const app = defineFlow(machine, {
  main: { tabs: { ${TABS.map((tab) => `${tab}: 'Tab'`).join(', ')} } },
${lines(TABS, (tab) => `  ${tab}: { route: '/${tab}', path: ${listOf(pages)} },`)}
${rowsOf(pages)}
  panel: { present: 'sheet', stack: ${JSON.stringify(ids.map((id) => `${id}Flow`))} },
${lines(ids, (id) => `  ${id}Flow: { flow: '${id}' },`)}
});
`;

/** The manual's recipe for clearing everything on sign-out. */
const SESSION = `${IMPORTS}
import { app } from './app.ts';

const machine = setup({ types: { context: {} as { user: string | null } }, actors: { app } }).createMachine({
  context: { user: null },
  initial: 'signedIn',
  states: { signedIn: { invoke: { src: 'app' } }, welcome: {} },
});

export const session = defineFlow(machine, {
  signedIn: { flow: 'app', enter: { guard: ({ context }) => context.user !== null, redirect: 'welcome' } },
  welcome: { title: 'Welcome', url: 'welcome' },
});
`;

const COORDINATOR = `import { createCoordinator } from 'navchart';
import { app } from './app.ts';

export const nav = createCoordinator(app);
`;

/** Each way in which an app uses the type of one screen. */
export const USES = {
  link: ({ name, params }: Screen) => `nav.link('${name}', ${params});`,
  ScreenProps: ({ name }: Screen) => `void ((props: ScreenProps<typeof app, '${name}'>) => props.params);`,
  Screens: ({ name }: Screen) => `void (((props) => typeof props.params) satisfies Screens<typeof app>['${name}']);`,
};

export const usesFile = (screens: readonly Screen[], use: (screen: Screen) => string) => `
import type { ScreenProps, Screens } from 'navchart/react';
import { nav } from './nav.ts';
import { app } from './app.ts';

${lines(screens, use)}
`;

/** The files of an app of about this many screens, and those of its screens that are not the first of a flow or tab. */
export function generateApp(size: number) {
  const flows = times(Math.round((size * (1 - PAGES)) / SCREENS_IN_A_FLOW), (i) => ({
    id: `feature${i}`,
    steps: times(SCREENS_IN_A_FLOW - 1, (step) => screen(`feature${i}Step${step}`, step)),
  }));
  const pages = times(size - flows.length * SCREENS_IN_A_FLOW - TABS.length - 1, (i) => screen(`page${i}`, i));
  const files: Record<string, string> = {
    ...Object.fromEntries(flows.map(({ id, steps }) => [`${id}.ts`, flowFile(id, steps)])),
    'app.ts': appFile(
      pages,
      flows.map(({ id }) => id),
    ),
    'session.ts': SESSION,
    'nav.ts': COORDINATOR,
  };
  return { files, screens: [...flows.flatMap(({ steps }) => steps), ...pages] };
}
