import fc from 'fast-check';
import { expect, test } from 'vitest';
import { engineOf } from '../../src/core/coordinator.ts';
import { isEqual } from '../../src/core/internal.ts';
import { buildTree } from '../../src/core/run/build-tree.ts';
import { editor, run, wizard } from './sample-app.ts';

const actions: Record<string, (nav: ReturnType<typeof run>['nav'], n: number) => unknown> = {
  select: (nav, n) => nav.select((['home', 'calendar', 'library', 'more'] as const)[n % 4]!),
  folder: (nav, n) => nav.with({ tab: 'library' }).push('folder', { name: `f${n}` }),
  replace: (nav, n) => nav.replace('folder', { name: `r${n}` }),
  go: (nav, n) => nav.go((['edit', 'colour', 'account', 'signUp', 'about', 'inline', 'notice'] as const)[n % 7]!),
  open: (nav, n) => nav.open(['/library/f1/f2', '/library/f1?note=2', '/nowhere', '/sign-up/second'][n % 4]!),
  pop: (nav, n) => nav.pop(1 + (n % 3)),
  back: (nav) => nav.back(),
  type: (nav, n) => nav.actorOf(editor)!.send({ type: 'type', text: `t${n}` }),
  next: (nav) => nav.actorOf(wizard)?.send({ type: 'next' }),
  session: (nav, n) => nav.actor.send({ type: n % 2 ? 'signIn' : 'signOut' }),
  answer: (nav, n) => nav.answer(n % 2 === 0),
};

/** Every object of a tree, by where it is. A part with a key is known by that, wherever it has moved to. */
function partsOf(part, place = 'tree', parts = new Map()) {
  if (typeof part !== 'object' || !part) return parts;
  if ('key' in part) place = `${part.key} ${Object.keys(part).join()}`;
  parts.set(place, part);
  for (const [name, inner] of Object.entries(part)) if (name !== 'params') partsOf(inner, `${place}.${name}`, parts);
  return parts;
}

test('each tree equals one built from nothing, and shares with the last every part that is equal', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(13)), {
    minLength: 25,
    maxLength: 40,
  });
  fc.assert(
    fc.property(steps, (moves) => {
      const { nav } = run();
      const engine = engineOf(nav);
      for (const [name, n] of moves) {
        const before = partsOf(nav.getTree());
        actions[name]!(nav, n);
        expect(nav.getTree()).toEqual(buildTree(engine.reading, engine.held, undefined, undefined, engine.report));
        const rebuilt = [...partsOf(nav.getTree())].filter(
          ([place, part]) => before.get(place) !== part && isEqual(before.get(place), part),
        );
        expect(rebuilt).toEqual([]);
      }
      nav.stop();
    }),
    { seed: 7, numRuns: 100 },
  );
});
