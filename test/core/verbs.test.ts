import { createCoordinator, defineFlow, frontEntry, type NavigationEvent } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { assign, setup } from 'xstate';
import { viewPort, sendAs } from '../../src/core/ports/view.ts';
import { done, editor, run, shown, tabStack, wizard } from './sample-app.ts';

const folders = (...names: string[]) => names.map((name) => ({ screen: 'folder' as const, params: { name } }));

describe('nested states are the stack', () => {
  test('a transition into a child screen pushes, and Back needs no transition', () => {
    const { nav } = run({ url: '/calendar' });
    nav.actorOf(editor)!.send({ type: 'edit' });
    expect(shown(nav)).toBe('month > edit');
    expect(nav.push('colour').outcome).toEqual(done);
    expect(nav.actorOf(editor)!.getSnapshot().value).toEqual({ month: { edit: 'colour' } });
    nav.pop();
    expect(nav.actorOf(editor)!.getSnapshot().value).toEqual({ month: { edit: 'idle' } });
  });

  test('a transition to the resting state pops to the root in one tree, skipping leave guards', () => {
    const { nav, trees, type } = run({ url: '/calendar/edit/colour' });
    type('b');
    nav.actorOf(editor)!.send({ type: 'save' });
    expect(trees).toEqual(['month']);
    expect(frontEntry(nav.getTree())?.title).toBe('Calendar b');
  });

  test('pushing a grandchild pushes the screen between', () => {
    const { nav } = run({ url: '/calendar' });
    nav.push('colour');
    expect(shown(nav)).toBe('month > edit > colour');
    nav.popTo('month');
    expect(shown(nav)).toBe('month');
  });

  test('replace swaps a sibling, and push refuses to', () => {
    const { nav } = run({ url: '/search' });
    expect(nav.push('inline').outcome).toMatchObject({
      status: 'invalid',
      reason: expect.stringContaining('cannot be pushed on "search"'),
    });
    nav.replace('inline');
    expect(shown(nav)).toBe('home > first');
    nav.replace('search', { q: 'x' });
    expect(shown(nav)).toBe('home > search(x)');
  });

  test('a transition takes params from its event, and `assign` hands them to the chart', () => {
    const seen: number[] = [];
    const errors: unknown[] = [];
    const flow = defineFlow(
      setup({
        types: { context: {} as { id: number }, events: {} as { type: 'open'; params: unknown } },
      }).createMachine({
        context: { id: 0 },
        initial: 'list',
        states: {
          list: { on: { open: 'item' } },
          item: { entry: ({ context }) => seen.push(context.id), on: { open: { actions: assign({}) } } },
        },
      }),
      { list: {}, item: { params: v.object({ id: v.number() }), assign: ({ params }) => ({ id: params.id }) } },
    );
    const nav = createCoordinator(flow, { onError: (error) => errors.push(error) });
    nav.actor.send({ type: 'open', params: { id: 'x' } });
    expect([shown(nav), String(errors)]).toEqual(['list', expect.stringContaining('Invalid params for "item"')]);
    nav.actor.send({ type: 'open', params: { id: 4 } });
    nav.replace('item', { id: 5 });
    expect([shown(nav), seen]).toEqual(['item(5)', [4, 5]]);
  });
});

describe('paths', () => {
  test('every verb works on a path of mixed screens', () => {
    const { nav } = run({ url: '/library' });
    nav.request(folders('a', 'b', 'c').map((each) => ({ type: 'push', ...each })));
    nav.push('note', { note: 1 });
    expect(shown(nav)).toBe('library > folder(a) > folder(b) > folder(c) > note(1)');
    nav.popTo('folder');
    nav.replace('folder', { name: 'd' });
    expect(shown(nav)).toBe('library > folder(a) > folder(b) > folder(d)');
    nav.pop(2);
    expect(shown(nav)).toBe('library > folder(a)');
    nav.popToRoot();
    expect(shown(nav)).toBe('library');
  });

  test('setPath keeps the entries that are already in place', () => {
    const { nav } = run({ url: '/library/a' });
    const first = frontEntry(nav.getTree());
    nav.setPath(folders('a', 'b'));
    nav.pop();
    expect(frontEntry(nav.getTree())).toBe(first);
    nav.setPath([]);
    expect(shown(nav)).toBe('library');
  });

  test('setPath also takes states', () => {
    const { nav } = run({ url: '/calendar' });
    nav.setPath([{ screen: 'edit' }, { screen: 'colour' }]);
    expect(shown(nav)).toBe('month > edit > colour');
  });

  test('a path can be 10,000 deep and no deeper', () => {
    const { nav } = run({ url: '/library' });
    expect(nav.setPath(folders(...Array.from({ length: 10_000 }, () => 'a'))).outcome).toEqual(done);
    expect(nav.push('folder', { name: 'b' }).outcome).toMatchObject({ reason: expect.stringContaining('10,000') });
    expect(nav.pop(10_000).outcome).toEqual(done);
  });

  test('a flow pushes on a path with the navigate action', () => {
    const { nav } = run();
    nav.actor.send({ type: 'openFolder', name: 'a' });
    expect([shown(nav), tabStack(nav, 'library')]).toEqual(['home', 'library > folder(a)']);
  });
});

describe('tabs', () => {
  test('each keeps its stack, and selecting the selected one pops it to its root', () => {
    const { nav } = run({ url: '/library/a' });
    nav.select('calendar');
    nav.push('edit');
    nav.select('library');
    expect(shown(nav)).toBe('library > folder(a)');
    nav.select('library');
    expect([shown(nav), tabStack(nav, 'calendar')]).toEqual(['library', 'month > edit']);
  });

  test('shouldSelect can present a sheet in place of selecting', () => {
    const { nav } = run({ url: '/calendar' });
    expect(nav.select('more').outcome).toEqual({ status: 'redirected', guard: 'moreIsASheet' });
    expect(shown(nav)).toBe('month | menu');
  });

  test('a verb can name another tab, or the stack under a sheet', () => {
    const { nav } = run({ url: '/library' });
    nav.present('menu');
    nav.with({ tab: 'calendar' }).push('edit');
    nav.with({ below: true }).push('folder', { name: 'a' });
    expect([shown(nav), tabStack(nav, 'calendar')]).toEqual(['library > folder(a) | menu', 'month > edit']);
  });

  test('go selects the tab, builds the stack and closes what covers it', () => {
    const { nav, trees } = run({ url: '/sign-up' });
    nav.go('colour');
    expect(trees).toEqual(['month > edit > colour']);
  });

  test('parts of the tree that a navigation does not concern keep their identity', () => {
    const { nav } = run({ url: '/library/a' });
    const tabsOf = () => nav.getTree().stack.entries.flatMap((entry) => (entry.type === 'tabs' ? entry.tabs : []));
    const before = tabsOf();
    nav.push('folder', { name: 'b' });
    expect(tabsOf().map((tab, i) => tab === before[i])).toEqual([true, true, false, true]);
    expect(tabsOf()[2]!.stack.entries[1]).toBe(before[2]!.stack.entries[1]);
  });
});

describe('child flows', () => {
  test('a presented flow delivers its output once, in one tree', async () => {
    const { nav, next, trees } = run();
    const { result } = nav.present('signUp');
    next(3);
    expect(await result).toEqual({ status: 'finished', output: { name: 'Ada' } });
    expect(trees).toEqual(['home | first', 'home | first > second', 'home | welcome', 'home']);
    expect(nav.actor.getSnapshot().context).toMatchObject({ user: 'Ada', dismissals: 0 });
  });

  test('a dismissal is not a result, and stops the flow', async () => {
    const { nav } = run();
    const { result } = nav.present('signUp');
    const actor = nav.actorOf(wizard)!;
    nav.dismiss();
    expect(await result).toEqual({ status: 'dismissed' });
    expect(actor.getSnapshot().status).toBe('stopped');
    expect(nav.actor.getSnapshot().context).toMatchObject({ user: undefined, dismissals: 1 });
  });

  test('the same flow can be pushed: popping its first screen leaves it, and so does finishing', async () => {
    const { nav, next } = run();
    nav.push('inline');
    next();
    expect(shown(nav)).toBe('home > first > second');
    nav.pop(2);
    expect(nav.actorOf(wizard)).toBeUndefined();
    const { result } = nav.push('inline');
    next(3);
    expect([shown(nav), (await result).status]).toEqual(['home', 'finished']);
  });

  test('a flow that finishes as it starts still delivers its result', async () => {
    const instant = defineFlow(
      setup({ types: { output: {} as number } }).createMachine({
        initial: 'ask',
        states: { ask: { always: 'done' }, done: { type: 'final' } },
        output: 7,
      }),
      { ask: {} },
    );
    const host = defineFlow(
      setup({ actors: { instant } }).createMachine({
        id: 'page',
        initial: 'idle',
        states: { idle: {}, child: { invoke: { src: 'instant', onDone: 'idle' } } },
      }),
      { page: {}, child: { flow: 'instant', present: 'sheet' } },
    );
    expect(await createCoordinator(host).present('child').result).toEqual({ status: 'finished', output: 7 });
  });

  test('presentations stack, and close one at a time or all at once', () => {
    const { nav } = run();
    nav.present('menu');
    nav.present('notice');
    expect(nav.getTree().presentations.map(({ kind }) => kind)).toEqual(['sheet', 'alert']);
    nav.dismiss();
    nav.push('about');
    expect(shown(nav)).toBe('home | menu > about');
    nav.back();
    nav.present('notice');
    nav.dismissAll();
    expect(shown(nav)).toBe('home');
  });

  test('back closes the whole flow from a screen that has no Back', () => {
    const { nav, next } = run({ url: '/inline' });
    next(2);
    expect(frontEntry(nav.getTree())?.back).toBe(false);
    nav.back();
    expect(shown(nav)).toBe('home');
  });

  test('from a screen that is not returnable, no verb goes back into the flow', () => {
    const { nav, next } = run({ url: '/sign-up' });
    next(2);
    const refused = { status: 'refused', guard: 'returnable' };
    expect([nav.go('second').outcome, nav.replace('first').outcome, nav.dismiss().outcome]).toEqual([
      refused,
      refused,
      done,
    ]);
  });

  test('a root flow gives its result to the coordinator', async () => {
    const nav = createCoordinator(wizard);
    for (let i = 0; i < 3; i++) nav.actor.send({ type: 'next' });
    expect(await nav.result).toEqual({ status: 'finished', output: { name: 'Ada' } });
  });
});

describe('a screen acts as its entry', () => {
  const stale = { status: 'refused', guard: 'stale' };

  test('one control fired twice pushes once, and pops once', () => {
    const { nav } = run({ url: '/library/a' });
    const a = nav.handle(frontEntry(nav.getTree())!.key);
    expect([a.push('folder', { name: 'b' }).outcome, a.push('folder', { name: 'b' }).outcome]).toEqual([done, stale]);
    const b = nav.handle(frontEntry(nav.getTree())!.key);
    expect([b.pop().outcome, b.pop().outcome]).toEqual([done, stale]);
    expect(shown(nav)).toBe('library > folder(a)');
  });

  test('a screen under a sheet or in another tab is stale', () => {
    const { nav } = run();
    const home = nav.handle(frontEntry(nav.getTree())!.key);
    nav.present('menu');
    expect(home.push('search').outcome).toEqual(stale);
    nav.request([{ type: 'dismiss' }, { type: 'select', tab: 'library' }]);
    expect(home.push('search').outcome).toEqual(stale);
  });

  test('an event from a covered screen arrives unless it would navigate', () => {
    const { nav, type } = run({ url: '/sign-up' });
    const { key } = frontEntry(nav.getTree())!;
    for (let i = 0; i < 2; i++) sendAs(nav, key, nav.actorOf(wizard)!, { type: 'next' });
    expect(shown(nav)).toBe('home | first > second');
    type('x');
    sendAs(nav, key, nav.actor, { type: 'signIn' });
    expect(nav.actor.getSnapshot().context.user).toBe('Ada');
  });

  test('every visible column of a split is in front, and pushes in place of the columns after it', () => {
    const flow = defineFlow(setup({}).createMachine({ id: 'list' }), {
      list: { split: 2, path: ['item'] },
      item: { params: v.object({ id: v.number() }) },
    });
    const nav = createCoordinator(flow);
    const list = nav.handle(frontEntry(nav.getTree())!.key);
    list.push('item', { id: 1 });
    const first = frontEntry(nav.getTree())!;
    list.push('item', { id: 1 });
    expect(frontEntry(nav.getTree())).toBe(first);
    nav.push('item', { id: 2 });
    expect(nav.handle(first.key).pop().outcome).toEqual(stale);
    list.push('item', { id: 3 });
    expect([shown(nav), nav.getTree().stack.split]).toEqual(['list > item(3)', { start: 0, columns: 2 }]);
    viewPort(nav).setCollapsed(nav.getTree().stack.key, true);
    expect(list.push('item', { id: 4 }).outcome).toEqual(stale);
  });
});

describe('outcomes', () => {
  test.each([
    ['an unknown screen', { type: 'push', screen: 'nope' }, 'no screen named "nope"'],
    ['a name that objects inherit', { type: 'push', screen: 'constructor' }, 'no screen named "constructor"'],
    ['invalid params', { type: 'push', screen: 'folder', params: { name: 1 } }, 'Invalid params for "folder": name:'],
    ['params for a screen without any', { type: 'go', screen: 'edit', params: { a: 1 } }, 'takes no params'],
    ['popping the root', { type: 'pop' }, 'root of a stack'],
    ['popping no screens', { type: 'pop', count: 0 }, 'whole number'],
    ['popping to a screen that is not there', { type: 'popTo', screen: 'folder' }, 'not on the stack'],
    ['dismissing nothing', { type: 'dismiss' }, 'nothing to dismiss'],
    ['an unknown tab', { type: 'select', tab: 'nope' }, 'no tab named "nope"'],
    ['pushing a sheet', { type: 'push', screen: 'menu' }, 'Use present()'],
    ['presenting a screen', { type: 'present', screen: 'account' }, 'not a presentation'],
    ['replacing a root that has no sibling', { type: 'replace', screen: 'search' }, '"search"'],
    ['an unknown verb', { type: 'jump' }, '"jump" is not a verb'],
  ])('%s is invalid and changes nothing', (_, step, reason) => {
    const { nav } = run({ url: '/library' });
    const tree = nav.getTree();
    expect(nav.request([step as never]).outcome).toEqual({
      status: 'invalid',
      reason: expect.stringContaining(reason),
    });
    expect(nav.getTree()).toBe(tree);
  });

  test('an invalid request from a screen is logged in development, since nobody reads its receipt', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { nav } = run();
    nav.handle(frontEntry(nav.getTree())!.key).push('menu');
    expect(warn.mock.calls).toEqual([['navchart: "menu" is presented, not pushed. Use present().']]);
    warn.mockRestore();
  });

  test('several steps happen whole or not at all', () => {
    const { nav, trees } = run();
    nav.present('menu');
    expect(nav.request([{ type: 'dismiss' }, { type: 'pop' }]).outcome?.status).toBe('invalid');
    nav.request([{ type: 'dismiss' }, { type: 'push', screen: 'search' }]);
    expect(trees).toEqual(['home | menu', 'home > search']);
  });

  test('requests made during another run in order', async () => {
    const { nav, trees } = run({ url: '/library' });
    const stop = nav.subscribe(() => {
      stop();
      nav.push('folder', { name: 'b' });
      nav.push('folder', { name: 'c' });
    });
    expect(await nav.push('folder', { name: 'a' }).settled).toEqual(done);
    expect(trees.map((tree) => tree.at(-2))).toEqual(['a', 'b', 'c']);
  });

  test('a paused coordinator shows its URL, and runs requests in order once started', () => {
    const { nav } = run({ url: '/library/a', paused: true });
    const receipts = [nav.push('folder', { name: 'b' }), nav.pop(2)];
    expect([shown(nav), receipts[0]!.outcome]).toEqual(['library > folder(a)', undefined]);
    nav.start();
    expect([shown(nav), ...receipts.map(({ outcome }) => outcome)]).toEqual(['library', done, done]);
  });

  test('a stopped coordinator says so', async () => {
    const { nav } = run();
    const { result } = nav.present('signUp');
    nav.stop();
    expect(nav.dismiss().outcome).toEqual({ status: 'invalid', reason: 'The coordinator has stopped.' });
    expect([await result, await nav.result]).toEqual([{ status: 'dismissed' }, { status: 'dismissed' }]);
  });

  test('each navigation can be observed with its source and outcome', () => {
    const { nav } = run();
    const events: NavigationEvent[] = [];
    nav.onNavigate((event) => events.push(event));
    nav.with({ animate: false }).select('calendar');
    nav.actorOf(editor)!.send({ type: 'edit' });
    nav.handle(999).pop();
    expect(
      events.map(({ from, to, source, outcome, animate }) => [from?.name, to?.name, source, outcome.status, animate]),
    ).toEqual([
      ['home', 'month', 'code', 'done', false],
      ['month', 'edit', 'flow', 'done', true],
      ['edit', 'edit', 'control', 'refused', true],
    ]);
  });
});

test("a screen's params are never given to an ancestor that needs its own", () => {
  const params = v.object({ id: v.string() });
  const nav = createCoordinator(
    defineFlow(setup({}).createMachine({ id: 'accounts', initial: 'idle', states: { idle: {}, account: {} } }), {
      accounts: { url: '/' },
      account: { url: 'account/:id', params, path: ['payment'] },
      payment: { url: 'payment/:id', params },
    }),
  );
  const reason = '"payment" lies on "account", which needs params. Name both in one request.';
  expect(nav.go('payment', { id: 'P9' }).outcome).toEqual({ status: 'invalid', reason });
  expect(() => nav.url('payment', { id: 'P9' })).toThrow(reason);
  nav.request([
    { type: 'go', screen: 'account', params: { id: 'A1' } },
    { type: 'push', screen: 'payment', params: { id: 'P9' } },
  ]);
  expect(nav.getUrl()).toBe('/account/A1/payment/P9');
});

test('a receipt shows its outcome and none of its inside', () => {
  expect(JSON.parse(JSON.stringify(run().nav.push('search')))).toEqual({ outcome: done });
});

test("a tab's title and a question can come from context", () => {
  const machine = setup({ types: { context: {} as { unread: number } } }).createMachine({
    id: 'tabs',
    type: 'parallel',
    context: { unread: 1 },
    on: { receive: { actions: assign({ unread: 2 }) } },
    states: { inbox: { initial: 'idle', states: { idle: {}, sort: {} } } },
  });
  const nav = createCoordinator(
    defineFlow(machine, {
      tabs: { tabs: { inbox: { title: ({ context }) => `Inbox (${context.unread})` } } },
      inbox: {},
      sort: { leave: { confirm: ({ context }) => ({ title: `Skip ${context.unread}?`, stay: 'No', leave: 'Yes' }) } },
    }),
  );
  nav.push('sort');
  nav.actor.send({ type: 'receive' });
  nav.pop();
  expect(nav.getTree()).toMatchObject({
    stack: { entries: [{ tabs: [{ title: 'Inbox (2)' }] }] },
    held: { question: { title: 'Skip 2?' } },
  });
});
