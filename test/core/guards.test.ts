import { createCoordinator, defineFlow } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';
import { app, done, editor, question, run, shown, tabStack, wizard } from './sample-app.ts';

describe('order', () => {
  test('leave guards run innermost first, then enter guards outermost first', () => {
    const calls: string[] = [];
    const guards = (name: string) => ({
      enter: () => calls.push(`enter ${name}`) > 0,
      leave: () => calls.push(`leave ${name}`) > 0,
    });
    const flow = defineFlow(
      setup({}).createMachine({
        id: 'root',
        initial: 'idle',
        states: {
          idle: {},
          a: { initial: 'idle', states: { idle: {}, a2: {} } },
          b: { initial: 'idle', states: { idle: {}, b2: {} } },
        },
      }),
      { root: {}, a: guards('a'), a2: guards('a2'), b: guards('b'), b2: guards('b2') },
    );
    const nav = createCoordinator(flow);
    nav.go('a2');
    calls.length = 0;
    nav.go('b2');
    expect(calls.slice(0, 4)).toEqual(['leave a2', 'leave a', 'enter b', 'enter b2']);
  });

  test('an enter guard sees the context that its ancestors set on the way', () => {
    const flow = defineFlow(
      setup({ types: { context: {} as { isOpen: boolean } } }).createMachine({
        id: 'root',
        context: { isOpen: false },
        initial: 'idle',
        states: {
          idle: {},
          door: { entry: assign({ isOpen: true }), initial: 'idle', states: { idle: {}, room: {} } },
        },
      }),
      { root: {}, door: {}, room: { enter: ({ context }) => context.isOpen } },
    );
    expect(createCoordinator(flow).go('room').outcome).toEqual(done);
  });

  test('the screens of a path have guards, which get their params', () => {
    const flow = defineFlow(
      setup({ types: { context: {} as { limit: number } } }).createMachine({
        id: 'root',
        context: { limit: 3 },
        on: { tighten: { actions: assign({ limit: 1 }) } },
      }),
      {
        root: { path: ['item'] },
        item: {
          params: v.object({ id: v.number() }),
          enter: ({ context, params }) => params.id <= context.limit,
          leave: ({ params }) => params.id !== 2,
        },
      },
    );
    const nav = createCoordinator(flow);
    const outcomes = [1, 2, 3, 4].map((id) => nav.push('item', { id }).outcome);
    expect(outcomes).toEqual([done, done, done, { status: 'refused', guard: 'item.enter' }]);
    expect(nav.pop(2).outcome).toEqual({ status: 'refused', guard: 'item.leave' });
    nav.actor.send({ type: 'tighten' });
    expect(shown(nav)).toBe('root > item(1)');
  });
});

describe('a question', () => {
  const dirty = () => {
    const running = run({ url: '/calendar/edit/colour' });
    running.type('b');
    return running;
  };

  test('that is answered with "stay" refuses, even if the guard has come to pass meanwhile', () => {
    const { nav, type } = dirty();
    const receipt = nav.popToRoot();
    type('a');
    nav.answer(false);
    expect([receipt.outcome, shown(nav)]).toEqual([{ status: 'refused', guard: 'isSaved' }, 'month > edit > colour']);
    expect(nav.popToRoot().outcome).toEqual({ status: 'done' });
  });

  test('holds the request in the tree until it is answered', () => {
    const { nav } = dirty();
    const first = nav.popToRoot();
    expect([first.outcome, nav.getTree().held]).toEqual([undefined, { type: 'question', guard: 'isSaved', question }]);
    nav.answer(false);
    expect([first.outcome, shown(nav), nav.getTree().held]).toEqual([
      { status: 'refused', guard: 'isSaved' },
      'month > edit > colour',
      undefined,
    ]);
    const second = nav.popToRoot();
    nav.answer(true);
    expect([second.outcome, shown(nav)]).toEqual([done, 'month']);
  });

  test('is not asked by a tab switch, which removes nothing', () => {
    const { nav } = dirty();
    expect(nav.select('home').outcome).toEqual(done);
    expect(nav.actorOf(editor)!.getSnapshot().context.draft).toBe('b');
  });

  test('is superseded by a newer request, but not by a stale or invalid one', () => {
    const { nav } = dirty();
    const held = nav.popToRoot();
    nav.handle(999).pop();
    nav.pop(9);
    expect(held.outcome).toBeUndefined();
    nav.select('home');
    expect([held.outcome, nav.getTree().held, tabStack(nav, 'calendar')]).toEqual([
      { status: 'superseded' },
      undefined,
      'month > edit > colour',
    ]);
  });

  test('is withdrawn when the flow leaves the screen by itself', () => {
    const { nav } = dirty();
    const held = nav.popToRoot();
    nav.actorOf(editor)!.send({ type: 'save' });
    expect([held.outcome, nav.getTree().held]).toEqual([{ status: 'superseded' }, undefined]);
  });
});

describe('an async guard', () => {
  const slow = () => {
    const calls: { signal: AbortSignal; resolve(value: boolean): void; reject(error: Error): void }[] = [];
    const mayOpen = fromPromise(
      ({ signal }) => new Promise<boolean>((resolve, reject) => calls.push({ signal, resolve, reject })),
    );
    return { calls, ...run({}, app.provide({ actors: { mayOpen } })) };
  };

  test.each([
    [true, done, 'home > vault'],
    [false, { status: 'refused', guard: 'mayOpen' }, 'home'],
  ])('holds the request until it answers %s', async (answer, outcome, screen) => {
    const { nav, calls } = slow();
    const { settled } = nav.push('vault');
    expect([shown(nav), nav.getTree().held]).toEqual(['home', { type: 'check', guard: 'mayOpen' }]);
    calls[0]!.resolve(answer);
    expect([await settled, shown(nav), calls.length]).toEqual([outcome, screen, 1]);
  });

  test('is aborted by a newer request, and its late answer does nothing', async () => {
    const { nav, calls } = slow();
    const held = nav.push('vault');
    nav.select('library');
    expect([held.outcome, calls[0]!.signal.aborted]).toEqual([{ status: 'superseded' }, true]);
    calls[0]!.resolve(true);
    await held.settled;
    expect(tabStack(nav, 'home')).toBe('home');
  });

  test('that rejects refuses, and is reported', async () => {
    const { nav, calls, errors } = slow();
    const { settled } = nav.push('vault');
    calls[0]!.reject(new Error('offline'));
    expect([await settled, errors]).toEqual([
      { status: 'refused', guard: 'mayOpen' },
      [{ error: new Error('offline'), kind: 'guard' }],
    ]);
  });
});

describe('a divert', () => {
  test('runs a flow and then resumes the request, in one tree', () => {
    const { nav, next, trees } = run();
    const request = nav.push('account');
    expect([request.outcome, nav.getTree().held]).toEqual([undefined, { type: 'divert', guard: 'isSignedIn' }]);
    next();
    nav.pop();
    next(3);
    expect(request.outcome).toEqual(done);
    expect(trees.slice(-2)).toEqual(['home | welcome', 'home > account']);
  });

  test('that is dismissed refuses the request', () => {
    const { nav } = run();
    const request = nav.push('account');
    nav.dismiss();
    expect([request.outcome, shown(nav)]).toEqual([{ status: 'refused', guard: 'isSignedIn' }, 'home']);
  });

  test('that is dismissed once its guard holds resumes the request', () => {
    const { nav, trees } = run();
    const request = nav.push('account');
    nav.actor.send({ type: 'signIn' });
    nav.dismiss();
    expect([request.outcome, trees]).toEqual([done, ['home | first', 'home > account']]);
  });

  test.each([false, true])('lets a link to a later step still land on the step before (cold: %s)', (isCold) => {
    const flow = defineFlow(
      setup({ types: { context: {} as { isIn: boolean } }, actors: { wizard } }).createMachine({
        id: 'root',
        context: { isIn: false },
        initial: 'idle',
        states: {
          idle: {},
          order: { invoke: { src: 'wizard' } },
          login: { on: { next: { target: 'idle', actions: assign({ isIn: true }) } } },
        },
      }),
      {
        root: { url: '/' },
        login: { present: 'sheet' },
        order: { flow: 'wizard', url: 'order', enter: { guard: ({ context }) => context.isIn, divert: 'login' } },
      },
    );
    const nav = createCoordinator(flow, { url: isCold ? '/order/second' : '/' });
    if (!isCold) nav.open('/order/second');
    nav.actor.send({ type: 'next' });
    expect(shown(nav)).toBe('root > first');
  });

  test('resumes without undoing what other flows did in the meantime', () => {
    const flow = defineFlow(
      setup({ types: { context: {} as { isIn: boolean } }, actors: { editor } }).createMachine({
        type: 'parallel',
        context: { isIn: false },
        states: {
          page: { invoke: { src: 'editor' } },
          sheet: {
            initial: 'idle',
            states: {
              idle: {},
              share: {},
              login: { on: { next: { target: 'idle', actions: assign({ isIn: true }) } } },
            },
          },
        },
      }),
      {
        login: { present: 'sheet' },
        share: { present: 'sheet', enter: { guard: ({ context }) => context.isIn, divert: 'login' } },
      },
    );
    const nav = createCoordinator(flow, { url: '/edit' });
    nav.present('share');
    nav.actorOf(editor)!.send({ type: 'save' });
    nav.actor.send({ type: 'next' });
    expect(shown(nav)).toBe('month | share');
  });

  test('that needs another divert first goes through both', () => {
    const flow = defineFlow(
      setup({ types: { context: {} as { hasAgreed: boolean; isIn: boolean } } }).createMachine({
        type: 'parallel',
        context: { hasAgreed: false, isIn: false },
        states: {
          home: { initial: 'idle', states: { idle: {}, account: {} } },
          sheet: {
            initial: 'idle',
            states: {
              idle: {},
              terms: { on: { next: { target: 'idle', actions: assign({ hasAgreed: true }) } } },
              login: { on: { next: { target: 'idle', actions: assign({ isIn: true }) } } },
            },
          },
        },
      }),
      {
        home: {},
        account: { enter: { guard: ({ context }) => context.isIn, divert: 'login' } },
        login: { present: 'sheet', enter: { guard: ({ context }) => context.hasAgreed, divert: 'terms' } },
        terms: { present: 'sheet' },
      },
    );
    const nav = createCoordinator(flow);
    const request = nav.push('account');
    const seen = [shown(nav), ...[1, 2].map(() => (nav.actor.send({ type: 'next' }), shown(nav)))];
    expect([seen, request.outcome]).toEqual([['home | terms', 'home | login', 'home > account'], done]);
  });

  test('is superseded by a request that goes elsewhere', () => {
    const { nav, next } = run();
    const request = nav.push('account');
    nav.with({ tab: 'library' }).push('folder', { name: 'a' });
    next(3);
    expect([request.outcome, shown(nav)]).toEqual([{ status: 'superseded' }, 'home']);
  });

  test('resumes once: a guard that still fails refuses', () => {
    const { nav, next } = run({}, app.provide({ guards: { isSignedIn: () => false } }));
    const request = nav.push('account');
    next(3);
    expect([request.outcome, shown(nav)]).toEqual([{ status: 'refused', guard: 'isSignedIn' }, 'home']);
  });

  test('resumes a request whose caller it displaced, in the tab that it was for', () => {
    const { nav, next } = run({ url: '/library/a' });
    nav.present('menu');
    nav.go('account');
    expect(shown(nav)).toBe('library > folder(a) | first');
    next(3);
    expect([shown(nav), tabStack(nav, 'library')]).toEqual(['home > account', 'library > folder(a)']);
  });

  test("also meets a flow's own transition, which never shows the screen", () => {
    const { nav, next, trees } = run();
    nav.actor.send({ type: 'openAccount' });
    expect(trees).toEqual(['home | first']);
    next(3);
    expect(shown(nav)).toBe('home > account');
  });
});

describe('an enter guard is a standing condition', () => {
  test('when it lapses, its screen leaves even a tab that is not selected', () => {
    const { nav } = run();
    const sources: string[] = [];
    nav.actor.send({ type: 'signIn' });
    nav.push('account');
    nav.select('library');
    nav.onNavigate(({ source }) => sources.push(source));
    nav.actor.send({ type: 'signOut' });
    expect([shown(nav), tabStack(nav, 'home'), sources]).toEqual(['library', 'home', ['guard']]);
  });

  test('the root can switch between flows by a guard that redirects', () => {
    const root = defineFlow(
      setup({ types: { context: {} as { isReady: boolean } }, actors: { editor } }).createMachine({
        context: { isReady: false },
        initial: 'main',
        on: { reset: { actions: assign({ isReady: false }) } },
        states: {
          main: { invoke: { src: 'editor' } },
          intro: { on: { go: { target: 'main', actions: assign({ isReady: true }) } } },
        },
      }),
      { main: { flow: 'editor', enter: { guard: ({ context }) => context.isReady, redirect: 'intro' } }, intro: {} },
    );
    const nav = createCoordinator(root);
    expect(shown(nav)).toBe('intro');
    expect(nav.go('edit').outcome).toEqual({ status: 'redirected', guard: 'main.enter' });
    nav.actor.send({ type: 'go' });
    expect(shown(nav)).toBe('month');
    nav.actor.send({ type: 'reset' });
    expect(shown(nav)).toBe('intro');
  });
});

describe('faults', () => {
  test('a redirect loop is cut with an error that lists it', () => {
    const errors: unknown[] = [];
    const flow = defineFlow(
      setup({}).createMachine({ id: 'root', initial: 'idle', states: { idle: {}, a: {}, b: {} } }),
      {
        root: {},
        a: { enter: { redirect: 'b' } },
        b: { enter: { redirect: 'a' } },
      },
    );
    const nav = createCoordinator(flow, { onError: (error) => errors.push(error) });
    expect(nav.push('a').outcome).toEqual({
      status: 'invalid',
      reason: expect.stringMatching(/Redirect loop: (a → b → a|b → a → b)\./),
    });
    expect([shown(nav), errors.length]).toEqual(['root', 1]);
  });

  test('a guard that throws refuses, is reported, and the coordinator keeps working', () => {
    const isSignedIn = () => {
      throw new Error('broken');
    };
    const { nav, errors } = run({}, app.provide({ guards: { isSignedIn } }));
    const request = nav.push('account');
    expect(errors).toEqual([{ error: new Error('broken'), kind: 'guard' }]);
    nav.dismiss();
    expect(request.outcome).toEqual({ status: 'refused', guard: 'isSignedIn' });
    expect(nav.select('library').outcome).toEqual(done);
  });

  test('a guard that returns a promise does not pass for true', () => {
    const errors: unknown[] = [];
    const flow = defineFlow(setup({}).createMachine({ id: 'root', initial: 'idle', states: { idle: {}, a: {} } }), {
      root: {},
      a: { enter: (async () => false) as never },
    });
    const nav = createCoordinator(flow, { onError: (error) => errors.push(error) });
    expect([nav.push('a').outcome?.status, String(errors)]).toEqual([
      'refused',
      expect.stringContaining('Use `check`'),
    ]);
  });

  test('a subscriber that throws is reported, and the others are still told', () => {
    const { nav, errors } = run();
    const seen: string[] = [];
    nav.subscribe(() => {
      throw new Error('broken');
    });
    nav.subscribe((tree) => seen.push(shown(tree)));
    nav.select('library');
    expect([seen, errors]).toEqual([['library'], [{ error: new Error('broken'), kind: 'subscriber' }]]);
  });

  test('a flow that throws while a request enters it leaves everything as it was', () => {
    const broken = defineFlow(
      setup({}).createMachine({
        id: 'list',
        initial: 'idle',
        states: {
          idle: {},
          item: {
            entry: assign(() => {
              throw new Error('broken');
            }),
          },
        },
      }),
      { list: {}, item: {} },
    );
    const root = defineFlow(
      setup({ actors: { broken } }).createMachine({
        id: 'root',
        initial: 'idle',
        states: { idle: {}, child: { invoke: { src: 'broken' } } },
      }),
      { root: {}, child: { flow: 'broken' } },
    );
    const errors: unknown[] = [];
    const nav = createCoordinator(root, { onError: (error) => errors.push(error) });
    expect([nav.go('item').outcome?.status, shown(nav), errors]).toEqual(['invalid', 'root', [new Error('broken')]]);
  });
});
