import { createCoordinator, defineFlow, frontEntry, loader, loadPage, type Coordinator } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { assign, createMachine, setup } from 'xstate';
import { flush } from './load-app.ts';
import { reportFlow, run, watching } from './report-app.ts';
import { shown, tabStack } from './sample-app.ts';

describe('a flow on a path', () => {
  it('goes over screens and flows, more than once, and Back goes through all of their screens', () => {
    const { nav, errors } = run();
    nav.push('post', { id: 1 });
    nav.push('report', { id: 1 });
    nav.push('comment');
    nav.push('report', { id: 2 });
    nav.push('post', { id: 3 });
    nav.push('report', { id: 1 });
    expect(shown(nav)).toBe('home > post(1) > reason > comment > reason > post(3) > reason');
    expect(watching).toEqual([1, 2, 1]);
    const urls = Array.from({ length: 6 }, () => (nav.back(), nav.getUrl()));
    expect(urls).toEqual(['/post/3', '/post/2/report', '/post/1/report/comment', '/post/1/report', '/post/1', '/']);
    expect([watching, errors]).toEqual([[], []]);
  });

  it('has a context of its own in each entry, with its params as input', () => {
    const { nav, report, front } = run();
    nav.push('report', { id: 1 });
    report().send({ type: 'type', text: 'spam' });
    nav.push('report', { id: 2 });
    expect([front().title, report().getSnapshot().context]).toEqual(['Report 2', { id: 2, text: '' }]);
    nav.back();
    expect([front().title, report().getSnapshot().context]).toEqual(['Report 1', { id: 1, text: 'spam' }]);
  });

  it('gives its result once, to the caller and to the chart, and is told apart from a dismissal', async () => {
    const { nav, report, log } = run();
    const [first, second] = [1, 2].map((id) => nav.push('report', { id }).result);
    report().send({ type: 'send' });
    expect([shown(nav), log()]).toEqual(['home > reason', ['2:']]);
    nav.back();
    expect([await first, await second]).toEqual([{ status: 'dismissed' }, { status: 'finished', output: '2:' }]);
    expect(log()).toEqual(['2:', 'gave up']);
  });

  it('leaves what lies over it in place when it ends', () => {
    const { nav, report, front } = run();
    nav.push('report', { id: 1 });
    const lower = report();
    nav.push('post', { id: 2 });
    nav.push('report', { id: 3 });
    const { key } = front();
    lower.send({ type: 'send' });
    expect([shown(nav), front().key, watching]).toEqual(['home > post(2) > reason', key, [3]]);
    nav.pop(2);
    nav.push('post', { id: 4 });
    expect(shown(nav)).toBe('home > post(4)');
  });

  it("meets its own guards and its row's, which keep holding", () => {
    const { nav, report } = run();
    nav.push('report', { id: 13 });
    expect(nav.push('comment').outcome).toEqual({ status: 'refused', guard: 'comment.enter' });
    report().send({ type: 'type', text: 'unsaved' });
    nav.push('post', { id: 1 });
    nav.popToRoot();
    expect(nav.getTree().held?.type).toBe('question');
    nav.answer(false);
    nav.actor.send({ type: 'signOut' });
    expect([shown(nav), watching]).toEqual(['home', []]);
    expect(nav.push('report', { id: 1 }).outcome).toEqual({ status: 'refused', guard: 'report.enter' });
  });

  it('stops when the chart leaves the owner of its path', () => {
    const { nav } = run({ url: '/search' });
    nav.push('report', { id: 1 });
    nav.actor.send({ type: 'reset' });
    expect([shown(nav), watching]).toEqual(['results', []]);
  });

  it("lies under its owner's child screens, and on whichever tab lists it", () => {
    const { nav } = run();
    nav.push('report', { id: 1 });
    nav.push('settings');
    nav.with({ tab: 'search' }).push('report', { id: 2 });
    expect([shown(nav), tabStack(nav, 'search')]).toEqual(['home > reason > settings', 'results > reason']);
    nav.back();
    expect([shown(nav), watching]).toEqual(['home > reason', [1, 2]]);
  });

  it('works with popTo, replace and setPath', () => {
    const { nav, report } = run();
    const report1 = { screen: 'report', params: { id: 1 } } as const;
    nav.setPath([
      report1,
      { screen: 'post', params: { id: 2 } },
      { screen: 'report', params: { id: 3 } },
      { screen: 'comment' },
    ]);
    expect(shown(nav)).toBe('home > reason > post(2) > reason > comment');
    nav.popTo('report');
    const kept = report();
    nav.setPath([report1, { screen: 'post', params: { id: 2 } }, { screen: 'report', params: { id: 3 } }]);
    expect([shown(nav), report()]).toEqual(['home > reason > post(2) > reason', kept]);
    nav.replace('report', { id: 4 });
    expect(watching).toEqual([1, 4]);
    nav.replace('post', { id: 5 });
    expect([shown(nav), watching]).toEqual(['home > reason > post(2) > post(5)', [1]]);
  });

  it('refuses a second push from the screen that it has covered, and loads the screens over it', async () => {
    const { nav, front } = run();
    nav.push('report', { id: 1 });
    nav.push('post', { id: 2 });
    await flush();
    expect(front().load).toEqual({ status: 'loaded', data: 2 });
    const handle = nav.handle(front().key);
    handle.push('report', { id: 2 });
    expect(handle.push('report', { id: 2 }).outcome).toEqual({ status: 'refused', guard: 'stale' });
  });

  it('can be hundreds deep', () => {
    const { nav } = run();
    nav.setPath(Array.from({ length: 300 }, (_, id) => ({ screen: 'report', params: { id } })));
    nav.pop(100);
    expect([watching.length, nav.getUrl()]).toEqual([200, '/post/199/report']);
  });

  it('takes `input` from the flow that declares it', () => {
    const host = defineFlow(setup({ actors: { reportFlow } }).createMachine({ id: 'home', context: { next: 7 } }), {
      home: { path: ['report'] },
      report: { flow: 'reportFlow', input: ({ context }) => ({ id: context.next }) },
    });
    const nav = createCoordinator(host);
    nav.push('report');
    expect(nav.actorOf(reportFlow)!.getSnapshot().context.id).toBe(7);
  });
});

describe('a link to a flow on a path', () => {
  it('starts the app over what `under` names, and lands on the last step that guards allow', () => {
    expect(shown(run({ url: '/post/1/report/comment' }).nav)).toBe('home > post(1) > reason > comment');
    expect(shown(run({ url: '/post/13/report/comment' }).nav)).toBe('home > post(13) > reason');
  });

  it('pushes on the path in front, and stays in the entry on top if that has the same params', () => {
    const { nav } = run({ url: '/search' });
    nav.open('/post/1/report');
    nav.open('/post/1/report/comment');
    expect([shown(nav), watching]).toEqual(['results > reason > comment', [1]]);
    nav.open('/post/2/report');
    nav.go('report', { id: 2 });
    expect([shown(nav), watching]).toEqual(['results > reason > comment > reason', [1, 2]]);
    expect(nav.url('comment')).toBe('/post/2/report/comment');
  });

  it('spells a whole path of screens and flows with `url` pieces', () => {
    const files = defineFlow(setup({ actors: { reportFlow } }).createMachine({ id: 'files' }), {
      files: { url: '/', path: ['folder', 'report'] },
      folder: { url: ':name', params: v.object({ name: v.string() }) },
      report: { flow: 'reportFlow', url: 'report/:id', params: v.object({ id: v.number() }) },
    });
    const url = '/a/report/1/comment/report/2/b/report/3/comment';
    const nav = createCoordinator(files, { url });
    const stack = 'files > folder(a) > reason > comment > reason > folder(b) > reason > comment';
    expect([shown(nav), nav.getUrl()]).toEqual([stack, url]);
    const first = nav.getTree().stack.entries[2];
    nav.open('/a/report/1/c');
    expect([shown(nav), nav.getTree().stack.entries[2]]).toEqual(['files > folder(a) > reason > folder(c)', first]);
  });
});

describe('history and saved state', () => {
  function walk() {
    const history = memoryHistory('/');
    const items = new Map<string, string>();
    const storage = { getItem: (key: string) => items.get(key) ?? null, setItem: items.set.bind(items) };
    const start = () => run({ history, restore: savedState({ storage }) });
    const app = start();
    app.nav.push('report', { id: 1 });
    app.report().send({ type: 'type', text: 'first' });
    app.nav.push('post', { id: 2 });
    app.nav.push('report', { id: 3 });
    app.report().send({ type: 'type', text: 'second' });
    app.report().send({ type: 'next' });
    return { ...app, history, start, items };
  }

  it('goes Back and Forward through the entries, and keeps the ones that stay', () => {
    const { nav, history, report } = walk();
    for (let i = 0; i < 3; i++) history.back();
    expect([shown(nav), report().getSnapshot().context.text]).toEqual(['home > reason', 'first']);
    for (let i = 0; i < 3; i++) history.forward();
    expect([shown(nav), watching]).toEqual(['home > reason > post(2) > reason > comment', [1, 3]]);
  });

  it('never enters a finished entry again, while another entry of that flow goes on', () => {
    const { nav, history, report } = walk();
    report().send({ type: 'send' });
    history.forward();
    expect(shown(nav)).toBe('home > reason > post(2)');
    history.back();
    expect(shown(nav)).toBe('home > reason');
  });

  it('brings each entry back after a reload, with what it keeps', () => {
    const before = walk();
    before.nav.stop();
    const { nav, report, errors } = before.start();
    expect([shown(nav), report().getSnapshot().context]).toEqual([
      'home > reason > post(2) > reason > comment',
      { id: 3, text: 'second' },
    ]);
    nav.pop(3);
    expect([report().getSnapshot().context, errors]).toEqual([{ id: 1, text: 'first' }, []]);
  });

  it('keeps the valid prefix of a path whose saved flow is damaged', () => {
    const before = walk();
    before.nav.stop();
    const saved = before.items.get('navchart:app')!.replace('{"id":1}', '{"id":"one"}');
    const { nav, errors } = run({ restore: savedState({ storage: { getItem: () => saved, setItem() {} } }) });
    expect([shown(nav), errors.length > 0]).toEqual(['home', true]);
  });
});

describe('a definition', () => {
  const host = setup({ actors: { reportFlow } }).createMachine({
    id: 'home',
    initial: 'idle',
    states: { idle: {}, more: {} },
  });
  it.each([
    [{ home: { path: ['report'] }, report: { flow: 'nothing' } }, 'add the flow "nothing"'],
    [{ home: { path: ['more'] }, more: { flow: 'reportFlow' } }, 'A flow on a path needs no state'],
    [
      { home: { path: ['report'] }, report: { flow: 'reportFlow', present: 'sheet' } },
      'a flow on a path cannot have `present`',
    ],
    [{ home: { onDone: () => ({ type: 'x' }) } }, 'are for a flow on a path'],
  ])('is refused: %j', (table, message) => {
    expect(() => defineFlow(host, table as never)).toThrow(message);
  });

  it('whose flow starts with no screen cannot be pushed', () => {
    const late = defineFlow(createMachine({ id: 'late', initial: 'idle', states: { idle: {}, step: {} } }), {
      step: {},
    });
    const nav = createCoordinator(
      defineFlow(setup({ actors: { late } }).createMachine({ id: 'home' }), {
        home: { path: ['late'] },
        late: { flow: 'late' },
      }),
    );
    expect(nav.push('late').outcome).toMatchObject({
      status: 'invalid',
      reason: expect.stringContaining('starts with no screen'),
    });
    nav.push('step');
    nav.push('step');
    nav.back();
    expect(shown(nav)).toBe('home > step');
  });
});

describe('a flow on a path, with the rest of navchart', () => {
  const share = defineFlow(
    setup({ types: { input: {} as { id: string }, context: {} as { id: string } } }).createMachine({
      id: 'shareFlow',
      context: ({ input }) => input,
      initial: 'people',
      states: { people: { initial: 'idle', states: { idle: {}, expiry: {} } } },
    }),
    {
      people: {
        hold: true,
        load: async ({ context }) => `people of ${context.id}`,
        enter: { check: async ({ context }) => context.id !== 'x' },
      },
      expiry: { present: 'sheet' },
    },
  );
  const app = defineFlow(
    setup({ actors: { share } }).createMachine({
      id: 'app',
      type: 'parallel',
      context: { isIn: true },
      on: { signOut: { actions: assign({ isIn: false }) } },
      states: {
        main: {
          initial: 'files',
          states: { files: { on: { lock: 'locked' } }, locked: { on: { unlock: 'last' } }, last: { type: 'history' } },
        },
        over: {
          initial: 'idle',
          states: { idle: {}, signIn: { on: { in: { target: 'idle', actions: assign({ isIn: true }) } } } },
        },
      },
    }),
    {
      files: { route: '/', path: ['share'] },
      locked: {},
      share: { flow: 'share', route: '/share/:id', enter: { guard: ({ context }) => context.isIn, divert: 'signIn' } },
      signIn: { present: 'sheet' },
    },
  );
  const front = (nav: Coordinator<typeof app>) => frontEntry(nav.getTree())!;

  it('is checked and loaded with its own context before it starts', async () => {
    const nav = createCoordinator(app);
    expect(await nav.push('share', { id: 'x' }).settled).toEqual({ status: 'refused', guard: 'people.check' });
    for (const id of ['1', '2']) await nav.push('share', { id }).settled;
    expect([shown(nav), front(nav).load]).toEqual([
      'files > people > people',
      { status: 'loaded', data: 'people of 2' },
    ]);
  });

  it('presents from the entry in front, and is resumed after a divert', async () => {
    const nav = createCoordinator(app);
    nav.actor.send({ type: 'signOut' });
    const { settled } = nav.open('/share/1');
    expect(shown(nav)).toBe('files | signIn');
    nav.actor.send({ type: 'in' });
    await settled;
    nav.present('expiry');
    expect(shown(nav)).toBe('files > people | expiry');
  });

  it('comes back with a history state', async () => {
    const nav = createCoordinator(app);
    await nav.push('share', { id: '1' }).settled;
    nav.actor.send({ type: 'lock' });
    expect(nav.actorOf(share)).toBeUndefined();
    nav.actor.send({ type: 'unlock' });
    await flush();
    expect([shown(nav), nav.getUrl()]).toEqual(['files > people', '/share/1']);
  });

  it('is loaded on a server, and not again in the browser', async () => {
    const page = await loadPage(app, { url: '/share/1' });
    const served = page.status === 200 ? page.data : undefined;
    const nav = createCoordinator(app, { url: '/share/1', paused: true, loader: loader({ served }) });
    const before = front(nav);
    nav.start();
    expect([before.load, front(nav)]).toEqual([{ status: 'loaded', data: 'people of 1' }, before]);
  });
});

it("a screen on a flow's own path starts another entry of the flow only if its URL is about another", () => {
  const teamFlow = defineFlow(createMachine({ id: 'overview' }), {
    overview: { path: ['person', 'invoice'] },
    person: { route: '/people/:id' },
    invoice: { route: '/teams/:id/invoices/:month' },
  });
  const app = defineFlow(setup({ actors: { teamFlow } }).createMachine({ id: 'home' }), {
    home: { route: '/', path: ['team'] },
    team: { flow: 'teamFlow', route: '/teams/:id' },
  });
  const nav = createCoordinator(app, { url: '/teams/1' });
  nav.go('person', { id: '9' });
  nav.open('/people/8');
  nav.open('/teams/1/invoices/5');
  nav.open('/teams/2/invoices/6');
  expect(shown(nav)).toBe('home > overview > person(9) > person(8) > invoice(1,5) > overview > invoice(2,6)');
});

it('a guard that redirects to another screen of a flow that is starting keeps its params and its page', () => {
  const pay = defineFlow(createMachine({ id: 'pay', initial: 'cart', states: { cart: {}, address: {}, card: {} } }), {
    cart: {},
    address: { url: 'address' },
    card: { url: 'card', enter: { redirect: 'address' } },
  });
  const app = defineFlow(setup({ actors: { pay } }).createMachine({ id: 'home' }), {
    home: { route: '/', path: ['order', 'checkout'] },
    order: { route: '/orders/:id' },
    checkout: { flow: 'pay', route: '/orders/:id/pay', under: 'order' },
  });
  const nav = createCoordinator(app, { url: '/orders/1/pay/card' });
  expect([shown(nav), nav.getUrl()]).toEqual(['home > order(1) > address', '/orders/1/pay/address']);
  expect(nav.open('/orders/2/pay/card').outcome).toEqual({ status: 'redirected', guard: 'card.enter' });
  expect([shown(nav), nav.getUrl()]).toEqual(['home > order(1) > address > address', '/orders/2/pay/address']);
});
