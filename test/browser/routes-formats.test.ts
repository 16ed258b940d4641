// What the release that added `route` and `setParams` stored. The samples were made by running it, and are never edited.
import { readFileSync } from 'node:fs';
import { createCoordinator } from 'navchart';
import { savedState } from 'navchart/browser';
import { expect, test } from 'vitest';
import { shown, tabStack } from '../core/sample-app.ts';
import { lateHistory } from './late-history.ts';
import { routesApp } from './routes-app.ts';

const sample = (name: string): string => readFileSync(new URL(`routes-${name}-format-1.json`, import.meta.url), 'utf8');
const SEARCH = 'search(jam & tea,2,a,b)';

test('saved state opens whole: every tab, the locale, the overlay and the kept draft', () => {
  const errors: unknown[] = [];
  const storage = { getItem: (key: string) => (key === 'navchart:routes' ? sample('saved') : null), setItem() {} };
  const nav = createCoordinator(routesApp, {
    restore: savedState({ storage }),
    onError: (error) => errors.push(error),
  });
  expect([shown(nav), tabStack(nav, 'home'), tabStack(nav, 'teams'), nav.getUrl()]).toEqual([
    `${SEARCH} > profile(ann) > post(ann,3) | viewer(2)`,
    'home > files(a b/café)',
    'teams > team(7) > members(7,admin)',
    '/fr/@ann/post/3?photo=2',
  ]);
  expect([nav.actor.getSnapshot().context.draft, errors]).toEqual(['Hello', []]);
});

test('Back goes through its history entries, each with its stack and its URL', () => {
  const fake = lateHistory();
  fake.entries = JSON.parse(sample('history'));
  fake.index = fake.entries.length - 1;
  const urls = fake.entries.map(({ url }) => url).reverse();
  const nav = createCoordinator(routesApp, { history: fake.plugin() });
  const seen = urls.map(() => {
    const visit = { shown: shown(nav), url: nav.getUrl() };
    fake.go(-1);
    return visit;
  });
  expect(seen.map(({ url }) => url)).toEqual(urls);
  expect(seen.map((visit) => visit.shown)).toEqual([
    `${SEARCH} > profile(ann) > post(ann,3) | viewer(2)`,
    `${SEARCH} > profile(ann) > post(ann,3)`,
    `${SEARCH} > profile(ann)`,
    SEARCH,
    'search(jam & tea,1,a,b)',
    'home > files(a b/café)',
    'home',
    'teams > team(7) > members(7,admin)',
  ]);
});
