import { createCoordinator, defineFlow, routing } from 'navchart';
import * as v from 'valibot';
import { createMachine } from 'xstate';

const over = (states) => ({ initial: 'idle', states: { idle: {}, ...states } });

const machine = createMachine({
  type: 'parallel',
  context: { locale: 'en' },
  states: {
    main: {
      type: 'parallel',
      states: { home: over({ missing: {} }), search: {}, inbox: over({ chat: over({ files: {}, message: {} }) }) },
    },
    sheets: over({ menu: {}, picker: {} }),
    viewing: over({ viewer: {} }),
    writing: over({ composer: {} }),
  },
});

const path = ['profile', 'post', 'likes', 'requests', 'folder'];

/** Three tabs that share their path screens. `main` and `post` are laid over those rows. */
export const defineApp = (main = {}, post = {}) =>
  defineFlow(
    machine,
    {
      main: { tabs: { home: 'Home', search: 'Search', inbox: 'Inbox' }, ...main },
      home: { route: '/', path },
      search: { route: '/search?q', path },
      inbox: { url: 'inbox', path },
      chat: { route: '/chat/:chat' },
      files: { url: 'files' },
      message: { route: '/m/:chat/:id' },
      profile: { route: ['/profile/:name', '/u/:name'] },
      post: { route: '/profile/:name/post/:id', under: 'profile', ...post },
      likes: { url: 'likes' },
      requests: { route: '/requests', under: 'inbox' },
      folder: {
        route: '/files/:path+',
        under: ({ params: { path } }) =>
          path.includes('/') ? { screen: 'folder', params: { path: path.replace(/\/[^/]*$/, '') } } : undefined,
      },
      menu: { present: 'sheet' },
      picker: { present: 'sheet', path: ['profile'] },
      viewer: { present: 'cover', route: '?photo', params: v.object({ photo: v.number() }) },
      composer: { present: 'sheet', route: '?compose&to' },
      missing: { url: '*' },
    },
    { routing: routing() },
  );

const app = defineApp();

export const run = (options = {}, flow = app) => ({ nav: createCoordinator(flow, options) });

function describe({ entries }): string {
  const names = entries.map(({ type, name, params, tabs, selected }) => {
    if (type === 'tabs') return describe(tabs.find((tab) => tab.name === selected).stack);
    const values = Object.values(params).join();
    return values ? `${name}(${values})` : name;
  });
  return names.join(' > ');
}

/** The selected tab's stack, then each presentation's. */
export function shown(nav): string {
  const { stack, presentations } = nav.getTree();
  return [stack, ...presentations.map((each) => each.stack)].map(describe).join(' | ');
}
