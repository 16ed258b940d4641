import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { describe, expect, it } from 'vitest';
import { createMachine, setup } from 'xstate';
import { shown } from './sample-app.ts';

const details = defineFlow(
  createMachine({
    id: 'detailsFlow',
    initial: 'details',
    on: { close: '.closed' },
    states: { details: { initial: 'idle', states: { idle: {}, share: {} } }, members: {}, closed: { type: 'final' } },
  }),
  {
    details: { route: '/chat/:id/details' },
    share: { route: '/chat/:id/share' },
    members: { route: '/members/:team' },
  },
);

const expense = defineFlow(createMachine({ id: 'start', type: 'parallel', states: { manual: {}, scan: {} } }), {
  start: { route: '/start/:id', tabs: { manual: 'Manual', scan: 'Scan' } },
  manual: { route: '/start/:id/manual' },
  scan: { route: '/start/:id/scan' },
});

const app = defineFlow(
  setup({ actors: { details, expense } }).createMachine({
    id: 'app',
    type: 'parallel',
    states: {
      main: {
        type: 'parallel',
        states: {
          inbox: {},
          settings: {
            initial: 'idle',
            states: { idle: {}, team: { initial: 'idle', states: { idle: {}, people: {} } } },
          },
        },
      },
      side: { initial: 'idle', states: { idle: { on: { openPanel: 'panel' } }, panel: {} } },
      over: { initial: 'idle', states: { idle: {}, rename: { initial: 'idle', states: { idle: {}, emoji: {} } } } },
    },
  }),
  {
    main: { tabs: { inbox: 'Inbox', settings: 'Settings' } },
    inbox: { route: '/', path: ['chat'] },
    chat: { route: '/chat/:id' },
    settings: { route: '/settings', split: 2 },
    team: { route: '/teams/:team', split: 2 },
    people: { route: '/teams/:team/people' },
    panel: { present: 'cover', stack: ['about', 'profile', 'avatar', 'newExpense'], under: 'settings' },
    about: { flow: 'details', under: ({ screen }) => ({ screen: screen === 'members' ? 'people' : 'chat' }) },
    newExpense: { flow: 'expense', under: 'inbox' },
    profile: { route: '/people/:name' },
    avatar: { route: '/people/:name/avatar', under: 'profile' },
    rename: { present: 'sheet', route: '/teams/:team/rename', under: 'team' },
    emoji: { route: '/teams/:team/emoji' },
  },
);

const LINKS = [
  ['/chat/1/details', 'inbox > chat(1)', 'details(1)'],
  ['/chat/1/share', 'inbox > chat(1)', 'details(1) > share(1)'],
  ['/members/7', 'settings > team(7) > people(7)', 'members(7)'],
  ['/people/ann', 'settings', 'profile(ann)'],
  ['/people/ann/avatar', 'settings', 'profile(ann) > avatar(ann)'],
  ['/start/3/scan', 'inbox', 'scan(3)'],
  ['/teams/7/emoji', 'settings > team(7)', 'rename(7) > emoji(7)'],
];

describe('a presentation with a route', () => {
  it.each(LINKS)('%s starts the app over %s', (url, page, stack) => {
    const nav = createCoordinator(app, { url });
    expect([shown(nav), nav.getUrl()]).toEqual([`${page} | ${stack}`, url]);
  });

  it.each(LINKS)('%s opens over any page, and closes to it', (url, _, stack) => {
    for (const page of ['/chat/9', '/teams/8/people']) {
      const nav = createCoordinator(app, { url: page });
      const before = nav.getTree().stack;
      expect(nav.open(url).outcome).toEqual({ status: 'done' });
      expect([nav.getTree().stack, shown(nav).split(' | ')[1], nav.getUrl()]).toEqual([before, stack, url]);
      nav.dismiss();
      expect(nav.getUrl()).toBe(page);
    }
  });

  it('leaves the tab on show, though its state is in another', () => {
    const nested = defineFlow(
      createMachine({
        id: 'app',
        type: 'parallel',
        states: { inbox: {}, me: { initial: 'idle', states: { idle: {}, name: {} } } },
      }),
      {
        app: { tabs: { inbox: 'Inbox', me: 'Me' } },
        inbox: { route: '/' },
        me: { route: '/me' },
        name: { route: '/me/name', present: 'sheet' },
      },
    );
    expect(shown(createCoordinator(nested, { url: '/me/name' }))).toBe('me | name');
    const nav = createCoordinator(nested, { url: '/' });
    nav.open('/me/name');
    expect(shown(nav)).toBe('inbox | name');
  });

  it('keeps the one under it when `go` or a link leads to a screen inside it', () => {
    const nav = createCoordinator(app, { url: '/' });
    nav.go('profile', { name: 'ann' });
    nav.go('rename', { team: '1' });
    nav.go('emoji', { team: '1' });
    expect(shown(nav)).toBe('inbox | profile(ann) | rename(1) > emoji(1)');
    nav.open('/teams/1/rename');
    expect(shown(nav)).toBe('inbox | profile(ann) | rename(1)');
    nav.go('avatar', { name: 'ann' });
    expect(shown(nav)).toBe('inbox | profile(ann) > avatar(ann)');
  });
});

describe('a panel', () => {
  it('takes any of its screens and flows, and Back from the first closes it', () => {
    const history = memoryHistory('/');
    const nav = createCoordinator(app, { history });
    nav.push('details', { id: '1' });
    nav.push('profile', { name: 'ann' });
    nav.push('members', { team: '2' });
    nav.push('details', { id: '3' });
    nav.go('details', { id: '4' });
    expect(shown(nav)).toBe('inbox | details(1) > profile(ann) > members(2) > details(3) > details(4)');
    history.back();
    history.back();
    nav.back();
    history.back();
    expect(shown(nav)).toBe('inbox | details(1)');
    nav.back();
    expect([shown(nav), history.url]).toEqual(['inbox', '/']);
    history.forward();
    expect(shown(nav)).toBe('inbox | details(1)');
  });

  it('stays the same presentation when its first entry is replaced', () => {
    const nav = createCoordinator(app, { url: '/people/ann' });
    const [{ key }] = nav.getTree().presentations as [{ key: number }];
    nav.replace('details', { id: '1' });
    nav.replace('profile', { name: 'bob' });
    nav.push('avatar', { name: 'bob' });
    nav.popToRoot();
    expect([shown(nav), nav.getTree().presentations[0]!.key]).toEqual(['settings | profile(bob)', key]);
    expect(nav.pop().outcome?.status).toBe('invalid');
  });

  it('closes when its only flow ends', () => {
    const nav = createCoordinator(app, { url: '/chat/1/details' });
    nav.actorOf(details)!.send({ type: 'close' });
    expect(shown(nav)).toBe('inbox > chat(1)');
  });

  it('is never shown empty', () => {
    const errors: unknown[] = [];
    const nav = createCoordinator(app, { onError: (error) => errors.push(error) });
    expect(nav.present('panel' as never).outcome).toMatchObject({
      reason: expect.stringContaining('no screen of its own'),
    });
    nav.actor.send({ type: 'openPanel' });
    expect([shown(nav), String(errors)]).toEqual(['inbox', expect.stringContaining('no screen of its own')]);
  });

  it('holds tabs, whose screens all have the params of their routes', () => {
    const nav = createCoordinator(app, { url: '/' });
    expect(nav.url('scan', { id: '1' })).toBe('/start/1/scan');
    nav.go('scan', { id: '1' });
    nav.select('manual');
    expect([shown(nav), nav.getUrl()]).toEqual(['inbox | manual(1)', '/start/1/manual']);
    nav.push('profile', { name: 'ann' });
    nav.back();
    nav.back();
    expect(shown(nav)).toBe('inbox');
  });
});

it('a split inside a split has the columns, and only those may act', () => {
  const nav = createCoordinator(app, { url: '/teams/7/people' });
  const stackOf = () => {
    const [tabs] = nav.getTree().stack.entries;
    return tabs?.type === 'tabs' ? tabs.tabs[1]!.stack : undefined;
  };
  const [settings, team] = stackOf()!.entries;
  expect(stackOf()!.split).toEqual({ start: 1, columns: 2 });
  expect(nav.handle(settings!.key).back().outcome).toEqual({ status: 'refused', guard: 'stale' });
  nav.handle(team!.key).back();
  expect([frontEntry(nav.getTree())!.name, stackOf()!.split]).toEqual(['settings', { start: 0, columns: 2 }]);
});
