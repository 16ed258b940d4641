import { expect, hostApp, KEYS, page, test } from './fixtures.ts';
import type { Tab } from './tab.ts';

async function openDesserts(tab: Tab) {
  await tab.open(`${hostApp}/library`);
  await tab.press('Recipes', 'Desserts');
  await tab.expectAt('Desserts', '/library/Recipes/Desserts');
}

async function leave(tab: Tab) {
  await tab.run((_, url) => void setTimeout(() => location.assign(url)), `${page}/elsewhere.html`);
  await tab.expectAt('Elsewhere', '/elsewhere.html');
}

test('Back retraces visits, Forward redoes them, and after a reload a pop still travels back', async ({ tab }) => {
  await openDesserts(tab);
  await tab.press('Home', 'More');
  await tab.expectAt('More', '/');
  await tab.go(-1);
  await tab.expectAt('Home', '/');
  await tab.go(-2);
  await tab.expectAt('Recipes', '/library/Recipes');
  await tab.go(1);
  await tab.expectAt('Desserts', '/library/Recipes/Desserts');
  await tab.reload();
  await tab.press('Back to Library');
  await tab.expectAt('Library', '/library');
  await tab.go(1);
  await tab.expectAt('Recipes', '/library/Recipes');
});

test('Back on a draft puts the URL back and asks; staying keeps the draft, and leaving goes on', async ({ tab }) => {
  await tab.open(`${hostApp}/calendar`);
  await tab.press('Edit', 'Calendar name');
  await tab.type(`${KEYS.end}!`);
  await tab.go(-1);
  await tab.expectAt('Discard changes?', '/calendar/edit');
  await tab.press('Keep editing');
  await tab.expectAt('Edit your calendar', '/calendar/edit');
  await tab.expect(({ control }) => control('Calendar name')?.value, 'Personal!');
  await tab.go(-1);
  await tab.expectAt('Discard changes?', '/calendar/edit');
  await tab.press('Discard');
  await tab.expectAt('Your calendar', '/calendar');
  await tab.go(1);
  await tab.expectAt('Edit your calendar', '/calendar/edit');
});

test('a reload brings back the sheet and the other tabs, and Back closes the sheet', async ({ tab }) => {
  await tab.open(`${hostApp}/library/Recipes`);
  await tab.press('Calendar', 'More');
  await tab.expectAt('More', '/calendar');
  await tab.reload();
  await tab.expectAt('More', '/calendar');
  await tab.go(-1);
  await tab.expectAt('Your calendar', '/calendar');
  await tab.press('Library');
  await tab.expectAt('Recipes', '/library/Recipes');
});

test('a return from another page shows the entry that it lands on, be it the one that was left or not', async ({
  tab,
}) => {
  await openDesserts(tab);
  await leave(tab);
  await tab.go(-1);
  await tab.expectAt('Desserts', '/library/Recipes/Desserts');
  await leave(tab);
  await tab.go(-2);
  await tab.expectAt('Recipes', '/library/Recipes');
  await tab.go(-1);
  await tab.expectAt('Library', '/library');
  await tab.go(2);
  await tab.expectAt('Desserts', '/library/Recipes/Desserts');
});

test('past the limit on history writes the app goes on, and the URL catches up', async ({ tab }) => {
  await tab.open(page);
  await tab.press('Next item');
  const last = await tab.run(() => {
    const { nav, errors } = window as any;
    let id = 1;
    while (!errors.length && id < 2000) nav.replace('item', { id: ++id });
    // Further refusals must not be reported again.
    for (let more = 0; more < 20; more++) nav.replace('item', { id: ++id });
    return id;
  });
  expect(last).toBeLessThan(2000);
  await tab.expectAt(`Item ${last}`, `/item/${last}`);
  await tab.expect(() => (window as any).errors.length, 1);
});

test('fast typing into the URL stays under that limit, and keeps focus', async ({ tab }) => {
  const text = 'abcdefghij'.repeat(22);
  await tab.open(`${page}/find?q=`);
  await tab.press('Query');
  await tab.type(text);
  await tab.expectAt('Search', `/search?q=${text}`);
  await tab.expect(({ focused }) => [focused(), (window as any).errors], ['Query', []]);
});

test('the export completes, and Back then closes its sheet', async ({ tab }) => {
  await tab.open(`${hostApp}/videos`);
  await tab.press('Export');
  await tab.run(() => document.querySelector<HTMLElement>('[name=quality]')!.click());
  await tab.press('Start export');
  await tab.expect(({ control }) => !!control('Done'), true);
  await tab.go(-1);
  await tab.expectAt('Videos', '/videos');
});
