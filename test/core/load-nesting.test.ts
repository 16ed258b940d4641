// Loads where the input comes from a layout or a flow round the screen, and redirects from within those.
import { createCoordinator, defineFlow, frontEntry, loadPage, notFound, preload, redirect } from 'navchart';
import { describe, expect, test, vi } from 'vitest';
import { createMachine, setup } from 'xstate';
import { flush } from './load-app.ts';

const front = (nav) => frontEntry(nav.getTree())!;
const stackOf = (nav) => nav.getTree().stack.entries.map(({ name, params }) => name + (params.id ?? ''));
const leadTo = (to) => () => Promise.reject(redirect(to));

function store({ summary = {}, lines = {}, note = {}, order = {} }: Record<string, object>, options = {}) {
  const orderFlow = defineFlow(
    createMachine({
      id: 'orderFlow',
      context: ({ input }: any) => ({ id: input.id, user: null }),
      initial: 'summary',
      states: { summary: { initial: 'idle', states: { idle: {}, lines: {} } }, invoice: {} },
    }),
    { summary, lines: { url: 'lines', ...lines }, invoice: { url: 'invoice' } },
    { external: { user: {} } },
  );
  const machine = setup({ actors: { orderFlow } }).createMachine({
    id: 'home',
    type: 'parallel',
    context: { user: null },
    states: {
      pages: { initial: 'idle', states: { idle: {} } },
      sheets: { initial: 'idle', states: { idle: {}, signIn: {} } },
    },
  });
  const table = {
    home: { route: '/', path: ['note', 'order', 'vault'] },
    note: { route: '/note/:id?page', ...note },
    order: { flow: 'orderFlow', route: '/order/:id', ...order },
    vault: { route: '/vault', enter: { guard: () => false, divert: 'signIn' } },
    signIn: { present: 'sheet' },
  };
  return defineFlow(machine, table as any, options);
}

function start(flow, url = '/') {
  const errors: unknown[] = [];
  return {
    errors,
    nav: createCoordinator(flow, { url, external: { user: 'ann' }, onError: (error) => errors.push(error) }) as any,
  };
}

describe.each([false, true])('with hold: %s', (hold) => {
  const summary = { hold, load: async ({ context }) => `${context.id} for ${context.user}` };

  test.each([
    ['another record', '/order/2', 'ann', '2 for ann'],
    ['another user', '/order/1', 'bob', '1 for bob'],
  ])('what was loaded ahead for a flow is not shown for %s', async (_, url, user, data) => {
    const { nav } = start(store({ summary }));
    preload(nav, '/order/1');
    await flush();
    nav.setExternal({ user });
    nav.open(url);
    await flush();
    expect(front(nav).load).toEqual({ status: 'loaded', data });
  });

  const note = {
    hold,
    load: async ({ params }) => {
      if (params.page === '99') throw redirect('?page=1');
      if (params.id === 'old') throw redirect('/note/new');
    },
  };

  test.each([
    ['Back', '/order/old', (nav) => nav.back(), ['home', 'notenew'], '/note/new'],
    ['replace', '/note/a', (nav) => nav.replace('note', { id: 'old' }), ['home', 'notenew'], '/note/new'],
    ['a link with a query', '/', (nav) => nav.open('/note/a?page=99'), ['home', 'notea'], '/note/a?page=1'],
  ])('a redirect goes on from where %s led', async (_, first, move, stack, url) => {
    const { nav, errors } = start(store({ note, order: { under: 'note' } }), first);
    move(nav);
    await flush();
    expect([stackOf(nav), nav.getUrl(), errors]).toEqual([stack, url, []]);
  });

  test.each([
    [{ screen: 'invoice' }, '/order/1/invoice'],
    ['/note/a', '/note/a'],
  ])("a flow's first screen redirects to %j", async (to, url) => {
    const flow = store({ summary: { hold, load: leadTo(to) } });
    const { nav, errors } = start(flow);
    nav.push('order', { id: '1' });
    await flush();
    expect([nav.getUrl(), stackOf(nav).length, errors]).toEqual([url, 2, []]);
    expect(await loadPage(flow, { url: '/order/1' })).toEqual({ status: 302, location: url });
  });
});

test("a check's redirect stays in the flow that the link starts", async () => {
  const { nav } = start(store({ lines: { enter: { check: leadTo({ screen: 'invoice' }) } } }));
  nav.open('/order/1/lines');
  await flush();
  expect(nav.getUrl()).toBe('/order/1/invoice');
});

test('many separate redirects are no loop, and one that is diverted is no failure', async () => {
  const { nav, errors } = start(
    store({ note: { load: ({ params }) => leadTo(params.id === 'vault' ? '/vault' : '/')() } }),
  );
  for (const id of [...Array(25).keys(), 'vault']) {
    nav.open(`/note/${id}`);
    await flush();
  }
  expect([front(nav).name, errors]).toEqual(['signIn', []]);
});

test.each([
  ['a load that redirects to its own URL', { load: leadTo('/note/a') }],
  ['a check that redirects in a loop', { enter: { check: leadTo('/note/a') } }],
  ['a check that redirects to no screen', { enter: { check: leadTo({ screen: 'nowhere' }) } }],
])('%s is a 500', async (_, note) => {
  const onError = vi.fn();
  expect((await loadPage(store({ note }), { url: '/note/a', onError })).status).toBe(500);
  expect(onError).toHaveBeenCalled();
});

describe('when the owner changes', () => {
  const options = { external: { user: {} }, owner: ({ context }) => context.user };

  test("the last user's data goes, even if the next one's load fails", async () => {
    const load = async ({ context }) => (context.user === 'ann' ? 'For Ann' : Promise.reject(new Error('403')));
    const { nav } = start(store({ note: { load } }, options), '/note/a');
    await flush();
    nav.setExternal({ user: 'bob' });
    expect(front(nav).load).toEqual({ status: 'loading' });
    await flush();
    expect(front(nav).load).toEqual({ status: 'failed', error: expect.any(Error) });
  });

  test('a check that is under way is asked again', async () => {
    const { nav } = start(
      store({ note: { enter: { check: async ({ context }) => context.user === 'ann' } } }, options),
    );
    const { settled } = nav.open('/note/a');
    nav.setExternal({ user: 'bob' });
    expect(await settled).toEqual({ status: 'refused', guard: 'note.check' });
  });
});

function team(layout = {}, members = {}) {
  const machine = createMachine({
    context: { id: '' },
    initial: 'home',
    states: { home: {}, missing: {}, team: { initial: 'members', states: { members: {} } } },
  });
  return defineFlow(machine, {
    home: { route: '/' },
    missing: { url: '*', title: 'Not found' },
    team: { layout: true, route: '/team/:id', assign: ({ params }) => ({ id: params.id }), ...layout },
    members: { title: 'Members', ...members },
  });
}

test("a preload inside a layout is for that layout's params", async () => {
  const { nav } = start(team({}, { load: async ({ context }) => context.id }));
  preload(nav, '/team/1');
  nav.open('/team/2');
  await flush();
  expect(front(nav).load).toEqual({ status: 'loaded', data: '2' });
});

test('a layout that finds nothing gives way to the not-found screen, with all inside it', async () => {
  const page: any = await loadPage(team({ load: () => Promise.reject(notFound()) }), { url: '/team/1' });
  expect([page.status, page.title, stackOf(page.coordinator)]).toEqual([404, 'Not found', ['missing']]);
});
