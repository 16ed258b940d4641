import fc from 'fast-check';
import { createCoordinator } from 'navchart';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { app, editor, run, shown, wizard } from '../core/sample-app.ts';
import { defineApp } from '../links/tabbed-app.ts';
import { lateHistory } from './late-history.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

type World = { nav: any; fake: ReturnType<typeof lateHistory>; restart: () => void };
type Actions = Record<string, (world: World, n: number) => unknown>;

const among = <T>(n: number, ...choices: T[]) => choices[n % choices.length]!;

const anyApp: Actions = {
  pop: ({ nav }, n) => nav.pop(1 + (n % 3)),
  up: ({ nav }) => nav.back(),
  back: ({ fake }) => fake.pending.push(-1),
  forward: ({ fake }) => fake.pending.push(1),
  jump: ({ fake }, n) => fake.pending.push(among(n, -3, -2, 2, 3)),
  arrive: ({ fake }) => fake.arrive(),
  arriveAll: ({ fake }) => fake.settle(),
  drop: ({ fake }) => fake.pending.shift(),
  anchor: ({ fake }, n) => fake.pushForeign(`${fake.url.split('#')[0]}#a${n}`),
  overwrite: ({ fake }) => fake.overwrite(),
  frames: ({ fake }, n) => (fake.hasFrameEntries = n % 2 === 0),
  fault: ({ fake }, n) => (fake.fault = among(n, 'throw', 'ignore', undefined, undefined)),
  reload: ({ restart }) => restart(),
  wait: (_, n) => vi.advanceTimersByTime(among(n, 1000, 400)),
};

/** Changes a param of the screen in front, once or in a burst, replacing the entry or adding one. */
const setParam =
  (key: string) =>
  ({ nav }: World, n: number) => {
    for (let time = among(n, 1, 1, 1, 22); time > 0; time--)
      nav.setParams({ [key]: `p${n}-${time}` }, { history: among(n, 'replace', 'push', 'replace', 'replace') });
  };

const sampleApp: Actions = {
  select: ({ nav }, n) => nav.select(among(n, 'home', 'calendar', 'library', 'more')),
  folder: ({ nav }, n) => nav.go('folder', { name: `f${n}` }),
  replace: ({ nav }, n) => nav.replace('folder', { name: `r${n}` }),
  go: ({ nav }, n) => nav.go(among(n, 'edit', 'colour', 'account', 'signUp', 'about', 'inline')),
  open: ({ nav }, n) => nav.open(among(n, '/library/x/y', '/nowhere', '/calendar?utm_source=a#b', '/sign-up/second')),
  rename: setParam('name'),
  type: ({ nav }, n) => nav.actorOf(editor)!.send({ type: 'type', text: `t${n}` }),
  next: ({ nav }) => nav.actorOf(wizard)?.send({ type: 'next' }),
  session: ({ nav }, n) => nav.actor.send({ type: n % 2 ? 'signIn' : 'signOut' }),
  answer: ({ nav }, n) => nav.answer(n % 2 === 0),
};

const ROUTES = ['/u/ada?utm_source=a#b', '/profile/bo/post/1', '/search?q=jam', '/m/1/2', '/files/a/b', '?photo=2'];

const routedApp: Actions = {
  select: ({ nav }, n) => nav.select(among(n, 'home', 'search', 'inbox')),
  profile: ({ nav }, n) => nav.push('profile', { name: among(n, 'ada', 'bo') }),
  post: ({ nav }, n) => nav[among(n, 'push', 'replace', 'go')]('post', { name: 'ada', id: `${n}` }),
  likes: ({ nav }) => nav.push('likes'),
  present: ({ nav }, n) => nav.present(among(n, 'menu', 'picker', 'composer')),
  open: ({ nav }, n) => nav.open(among(n, ...ROUTES)),
  hostLink: ({ fake }, n) => fake.pushForeign(among(n, ...ROUTES.slice(0, -1))),
  rename: setParam('name'),
  search: setParam('q'),
};

const script = (text: string) =>
  text.split(', ').map((step): [string, number] => [step.split(' ')[0]!, Number(step.split(' ')[1] ?? 0)]);

const sampleScripts = [
  // An ignored write that would have changed only the fragment.
  'anchor, select, open 7, up, select 7, fault 1, select, wait, select, arriveAll, select',
  // An anchor that is pushed while a traversal is on its way.
  'open, folder, select 6, anchor, select, select, jump 5, select',
];

const routedScripts: string[] = [];

/** How many steps each app takes. For a long run, set STEPS, and SEED for other steps than the usual. */
const STEPS = Number(process.env.STEPS ?? 8000) / 2;
const STEPS_IN_A_RUN = 40;

test.each([
  ['flows and guards', app, sampleApp, sampleScripts],
  ['routes', defineApp(), routedApp, routedScripts],
])(
  'with %s, the address bar and the screen agree once things settle, however late traversals arrive',
  { timeout: process.env.STEPS ? 0 : undefined },
  (_, flow, own, scripts) => {
    const actions = { ...anyApp, ...own };
    const step = fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(11));
    let taken = 0;
    fc.assert(
      fc.property(fc.array(step, { maxLength: 2 * STEPS_IN_A_RUN, size: 'max' }), fc.boolean(), (moves, knowsIndex) => {
        const fake = lateHistory('/', { knowsIndex, writeInterval: 400 });
        const errors: string[] = [];
        const restart = () => {
          world.nav?.stop();
          const onError = (error, { kind }) => kind === 'history' || errors.push(String(error));
          world.nav = createCoordinator(flow as any, { history: fake.plugin(), onError });
        };
        const world: World = { fake, restart, nav: undefined };
        restart();
        for (const [name, n] of moves) {
          actions[name]!(world, n);
          taken++;
          expect(shown(world.nav).includes('account') && !world.nav.actor.getSnapshot().context.user).toBe(false);
        }
        fake.fault = undefined;
        for (let i = 0; fake.pending.length || vi.getTimerCount(); i++) {
          expect(i).toBeLessThan(100);
          fake.settle();
          vi.advanceTimersByTime(1000);
        }
        expect([fake.url, errors]).toEqual([world.nav.getUrl(), []]);

        // The entry says the same as the screen, down to the screens that have no URL, but for those that need context.
        const screen = shown(world.nav);
        const guarded = /account|second|welcome/;
        const unguarded = expect.not.stringMatching(guarded);
        restart();
        expect(shown(world.nav)).toEqual(guarded.test(screen) ? unguarded : screen);
        world.nav.stop();
      }),
      {
        seed: Number(process.env.SEED ?? 20_261_218),
        numRuns: Math.ceil((1.05 * STEPS) / STEPS_IN_A_RUN),
        examples: scripts.map((text): [[string, number][], boolean] => [script(text), false]),
      },
    );
    if (process.env.STEPS) console.log(`${taken} steps`);
  },
);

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
