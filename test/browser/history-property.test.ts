import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { editor, run, shown, wizard } from '../core/sample-app.ts';
import { lateHistory } from './late-history.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

type World = ReturnType<typeof run> & { fake: ReturnType<typeof lateHistory> };

const actions: Record<string, (world: World, n: number) => unknown> = {
  select: ({ nav }, n) => nav.select((['home', 'calendar', 'library', 'more'] as const)[n % 4]!),
  folder: ({ nav }, n) => nav.go('folder', { name: `f${n}` }),
  replace: ({ nav }, n) => nav.replace('folder', { name: `r${n}` }),
  go: ({ nav }, n) => nav.go((['edit', 'colour', 'account', 'signUp', 'about', 'inline'] as const)[n % 6]!),
  open: ({ nav }, n) => nav.open(['/library/x/y', '/nowhere', '/calendar?utm_source=a#b', '/sign-up/second'][n % 4]!),
  pop: ({ nav }, n) => nav.pop(1 + (n % 3)),
  up: ({ nav }) => nav.back(),
  type: ({ nav }, n) => nav.actorOf(editor)!.send({ type: 'type', text: `t${n}` }),
  next: ({ nav }) => nav.actorOf(wizard)?.send({ type: 'next' }),
  session: ({ nav }, n) => nav.actor.send({ type: n % 2 ? 'signIn' : 'signOut' }),
  answer: ({ nav }, n) => nav.answer(n % 2 === 0),
  back: ({ fake }) => fake.pending.push(-1),
  forward: ({ fake }) => fake.pending.push(1),
  jump: ({ fake }, n) => fake.pending.push([-3, -2, 2, 3][n % 4]!),
  arrive: ({ fake }) => fake.arrive(),
  arriveAll: ({ fake }) => fake.settle(),
  drop: ({ fake }) => fake.pending.shift(),
  anchor: ({ fake }, n) => fake.pushForeign(`${fake.url.split('#')[0]}#a${n}`),
  fault: ({ fake }, n) => (fake.fault = (['throw', 'ignore', undefined, undefined] as const)[n % 4]),
  wait: () => vi.advanceTimersByTime(1000),
};

const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(11)), {
  minLength: 10,
  maxLength: 60,
});

const script = (text: string) =>
  text.split(', ').map((step): [string, number] => [step.split(' ')[0]!, Number(step.split(' ')[1] ?? 0)]);

const examples: [[string, number][], boolean][] = [
  // An ignored write that would have changed only the fragment.
  [script('anchor, select, open 7, up, select 7, fault 1, select, wait, select, arriveAll, select'), false],
  // An anchor that is pushed while a traversal is on its way.
  [script('open, folder, select 6, anchor, select, select, jump 5, select'), false],
];

test('once things settle the address bar and the screen agree, however late traversals arrive', () => {
  fc.assert(
    fc.property(steps, fc.boolean(), (moves, knowsIndex) => {
      const fake = lateHistory('/', { knowsIndex });
      const world = { fake, ...run({ history: fake.plugin() }) };
      const { nav, errors } = world;
      for (const [name, n] of moves) {
        actions[name]!(world, n);
        expect(shown(nav).includes('account') && !nav.actor.getSnapshot().context.user).toBe(false);
      }
      fake.fault = undefined;
      for (let i = 0; fake.pending.length || vi.getTimerCount(); i++) {
        expect(i).toBeLessThan(100);
        fake.settle();
        vi.advanceTimersByTime(1000);
      }
      expect(fake.url).toBe(nav.getUrl());
      expect(errors.filter(({ kind }) => kind !== 'history')).toEqual([]);

      // The entry says the same as the screen, down to the screens that have no URL, but for those that need context.
      const screen = shown(nav);
      const guarded = /account|second|welcome/;
      const unguarded = expect.not.stringMatching(guarded);
      nav.stop();
      const reloaded = run({ history: fake.plugin() }).nav;
      expect(shown(reloaded)).toEqual(guarded.test(screen) ? unguarded : screen);
      reloaded.stop();
    }),
    { seed: 20_261_218, numRuns: Number(process.env.RUNS ?? 400), examples },
  );
});

test('Back retraces a run of visits and Forward redoes it, without pushing', () => {
  const visits = fc.array(fc.tuple(fc.constantFrom('tab', 'folder'), fc.nat(2)), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(visits, (moves) => {
      const fake = lateHistory();
      const { nav } = run({ history: fake.plugin() });
      const seen = [shown(nav)];
      for (const [kind, n] of moves) {
        const tab = (['home', 'calendar', 'library'] as const)[n]!;
        const isSelected = nav.getTree().stack.entries.some((entry) => entry.type === 'tabs' && entry.selected === tab);
        const outcome =
          kind === 'folder' ? nav.push('folder', { name: `f${n}` }).outcome : !isSelected && nav.select(tab).outcome;
        if (outcome && outcome.status === 'done') seen.push(shown(nav));
      }
      const walk = (delta: number) => seen.slice(1).map(() => (fake.go(delta), shown(nav)));
      expect(walk(-1)).toEqual(seen.toReversed().slice(1));
      expect(walk(1)).toEqual(seen.slice(1));
      expect(fake.pushes).toBe(seen.length - 1);
    }),
    { seed: 20_261_218, numRuns: 100 },
  );
});
