import fc from 'fast-check';
import { createCoordinator, defineFlow, frontEntry, preload, redirect, reload } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { flush } from './load-app.ts';

const URLS = ['/', '/search', '/held/1', '/held/2', '/plain/1', '/checked', '/form'];
const move = fc.oneof(
  fc.record({ type: fc.constantFrom('open', 'open', 'hover'), url: fc.constantFrom(...URLS) }),
  fc.record({
    type: fc.constant('type'),
    key: fc.constantFrom('q', 'sort'),
    text: fc.constantFrom('a', 'b', 'banned'),
  }),
  fc.record({
    type: fc.constant('end'),
    nth: fc.nat(3),
    how: fc.constantFrom('well', 'well', 'well', 'badly', 'elsewhere'),
  }),
  fc.record({ type: fc.constantFrom('switch', 'back', 'browserBack', 'systemBack', 'reload', 'stay', 'leave') }),
);

function run() {
  const waits: ((how: string) => void)[] = [];
  const slow = (answer) => (args) =>
    new Promise<any>((resolve, reject) =>
      waits.push((how) =>
        how === 'well' ? resolve(answer(args)) : reject(how === 'badly' ? new Error() : redirect('/form')),
      ),
    );
  const load = slow(({ context }) => context.user);
  const flow = defineFlow(
    createMachine({ id: 'home', context: { user: 0 } }),
    {
      home: { route: '/', path: ['search', 'held', 'plain', 'checked', 'form'] },
      search: {
        route: '/search?q&sort',
        load,
        enter: { check: slow(({ params }) => !Object.values(params).includes('banned')) },
      },
      held: { route: '/held/:id', load, hold: true },
      plain: { route: '/plain/:id', load },
      checked: { route: '/checked', enter: { check: slow(() => true) } },
      form: { route: '/form?q&sort', leave: { confirm: { title: 'Leave?', stay: 'Stay', leave: 'Leave' } } },
    },
    { external: { user: {} } },
  );
  const history = memoryHistory('/search');
  return { waits, history, nav: createCoordinator(flow, { history, onError() {} }) };
}

test('whatever waits: each request ends, no param passes its check unseen, and no new entry has the last user’s data', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 10, maxLength: 30 }), async (moves: any[]) => {
      const { nav, waits, history } = run();
      const receipts: { outcome: unknown }[] = [];
      const faults: string[] = [];
      const seen = new Set<number>();
      let user = 0;
      nav.subscribe((tree) => {
        const { key, name, params, load } = frontEntry(tree)!;
        if (name === 'search' && Object.values(params).includes('banned')) faults.push('an unchecked param');
        if (!seen.has(key) && load && 'data' in load && load.data !== user) faults.push("another user's data");
        seen.add(key);
      });
      const act = {
        open: ({ url }) => receipts.push(nav.with({ source: 'link' }).open(url)),
        hover: ({ url }) => preload(nav, url),
        type: ({ key, text }) => receipts.push(nav.with({ source: 'code' }).setParams({ [key]: text })),
        end: ({ nth, how }) => waits.splice(nth % (waits.length || 1), 1)[0]?.(how),
        switch: () => nav.setExternal({ user: ++user }),
        back: () => receipts.push(nav.back()),
        browserBack: () => history.back(),
        systemBack: () => nav.systemBack(),
        reload: () => reload(nav),
        stay: () => nav.answer(false),
        leave: () => nav.answer(true),
      };
      for (const each of moves) {
        act[each.type](each);
        await flush();
      }
      while (waits.length || nav.getTree().held?.type === 'question') {
        waits.shift()?.('well');
        nav.answer(false);
        await flush();
      }
      expect(faults).toEqual([]);
      expect([nav.getTree().held, receipts.filter(({ outcome }) => !outcome), history.url]).toEqual([
        undefined,
        [],
        nav.getUrl(),
      ]);
      expect(['loading', 'reloading']).not.toContain(frontEntry(nav.getTree())!.load?.status);
    }),
    { seed: 24, numRuns: 200 },
  );
});
