import type { Locator, Page } from '../tooling/browser-test.ts';
import {
  boxOf,
  button,
  expect,
  expectBox,
  expectHeadings,
  front,
  LANDSCAPE,
  run,
  setNotch,
  tab,
  test,
} from './phone.ts';

const labels = {
  back: 'Zurück',
  discardChanges: 'Änderungen verwerfen?',
  keepEditing: 'Weiter bearbeiten',
  discard: 'Verwerfen',
};

/** It is whole on the screen, and so is its text. */
async function expectReadable(locator: Locator) {
  await expect(locator).toBeInViewport({ ratio: 0.99 });
  expect(await locator.evaluate(({ scrollWidth, clientWidth }) => clientWidth > 0 && scrollWidth <= clientWidth)).toBe(
    true,
  );
}

test('with 200% text at 320 px, a bar and a question in German are all readable', async ({ page, open }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await open('/edit', { labels });
  await run(page, `document.documentElement.style.fontSize = '200%'`);
  for (const part of [page.getByRole('heading'), button(page, 'Zurück'), button(page, 'Speichern')])
    await expectReadable(part);
  await page.getByLabel('First').fill('Unsaved');
  await button(page, 'Zurück').tap();
  await expectHeadings(page, 'Änderungen verwerfen?');
  for (const part of [page.getByRole('heading'), button(page, 'Weiter bearbeiten'), button(page, 'Verwerfen')])
    await expectReadable(part);
});

test('the selected one of seven tabs is in sight, and a long label fits the rail', async ({ page, open }) => {
  await open('/profile');
  await expectReadable(tab(page, 'Einstellungen'));
  await page.setViewportSize(LANDSCAPE);
  await expectReadable(tab(page, 'Einstellungen'));
  await run(page, `nav.select('home')`);
  await expectReadable(tab(page, 'Home'));
  await expectReadable(tab(page, 'Benachrichtigungen'));
  for (const width of [844, 1280]) {
    await page.setViewportSize({ width, height: 390 });
    expect((await boxOf(page.getByText('Benachrichtigungen'))).height).toBeLessThan(24);
  }
});

test('the progress bar is below the notch, and visible in forced colours', async ({ page, open }) => {
  await setNotch(page, { top: 47 });
  await page.emulateMedia({ forcedColors: 'active' });
  await open();
  await run(page, `void nav.push('checked')`);
  const progress = page.getByRole('progressbar');
  await expectBox(progress, { top: 47 });
  await expect(progress).not.toHaveCSS('background-color', /255, 255, 255/);
});

test('a loading screen has a status with text, and "Try again" keeps focus in its screen', async ({ page, open }) => {
  await open('/slow');
  await expect(page.getByRole('status')).toHaveText('Loading');
  await run(page, `nav.with({ animate: false }).push('broken')`);
  await button(page, 'Try again').press('Enter');
  await expect(front(page).locator(':focus')).toHaveCount(1);
});

/** What Chrome's translator does to each piece of text. */
const translate = (page: Page) =>
  page.evaluate(() => {
    const walker = document.createTreeWalker(document.querySelector('.navchart')!, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    for (const text of texts)
      text.replaceWith(Object.assign(document.createElement('font'), { textContent: `«${text.data}»` }));
  });

test('a translated page takes new icons, badges and words', async ({ page, open }) => {
  await open('/slow', { hasIcons: false });
  await translate(page);
  await run(page, `render({ tabIcons, labels: { back: 'Zurück', loading: 'Lädt', badge: 'Neu' } })`);
  await run(page, `nav.actor.send({ type: 'read' })`);
  await expect(tab(page, 'Home').locator('svg')).toBeVisible();
  await expect(tab(page, 'Inbox')).toHaveAccessibleName('«Inbox» 2');
  await expect(tab(page, 'Feed')).toHaveAccessibleName('«Feed» Neu');
  await expect(page.getByRole('status')).toHaveText('Lädt');
  await translate(page);
  await run(page, `render(); for (const _ of 'ab') nav.actor.send({ type: 'read' })`);
  await expect(tab(page, 'Inbox')).toHaveAccessibleName('««Inbox»»');
  await button(page, 'Back').tap();
  await expect(page.getByRole('heading')).toHaveText(/Home/);
});

test('elements that have the names of missing browser features break nothing', async ({ page, open }) => {
  await page.addInitScript(() => {
    const names = ['ResizeObserver', 'matchMedia', 'visualViewport'];
    for (const name of names) delete window[name];
    addEventListener(
      'readystatechange',
      () => {
        for (const id of names)
          if (!window[id]) document.body.append(Object.assign(document.createElement('nav'), { id }));
      },
      true,
    );
  });
  await open('/large');
  expect(await page.evaluate('matchMedia.tagName')).toBe('NAV');
  await run(page, `nav.present('picker')`);
  await page.getByLabel('First').tap();
  await page.setViewportSize(LANDSCAPE);
  await expectHeadings(page, 'Picker');
});
