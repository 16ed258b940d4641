import { expect, test } from 'vitest';
import { done, run, shown, tabStack, wizard } from './sample-app.ts';

test('a screen cannot be replaced by one that lies on it', () => {
  const { nav } = run({ url: '/calendar/edit' });
  expect(nav.replace('colour').outcome).toEqual({
    status: 'invalid',
    reason: '"colour" lies on "edit", so it cannot take its place. Use push().',
  });
  expect(shown(nav)).toBe('month > edit');
});

test('replacing the first screen of a child flow with that flow starts it again', () => {
  const { nav } = run({ url: '/inline' });
  const before = nav.actorOf(wizard);
  expect(nav.replace('inline').outcome).toEqual(done);
  expect(shown(nav)).toBe('home > first');
  expect(nav.actorOf(wizard)).not.toBe(before);
});

test('a screen that is a whole region cannot be replaced by itself, which would reset the other tabs', () => {
  const { nav } = run({ url: '/library/a' });
  nav.select('home');
  expect(nav.replace('home').outcome).toMatchObject({ status: 'invalid' });
  expect(tabStack(nav, 'library')).toBe('library > folder(a)');
});
