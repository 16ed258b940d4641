import { violationsOn } from '../tooling/axe.ts';
import { defineFlow } from 'navchart';
import { explore } from 'navchart/testing';
import { createMachine } from 'xstate';
import { social } from '../../docs/examples/social/flow.ts';
import { reportPage } from '../../src/cli/report/page.ts';
import { expect, test, type Page } from '../tooling/browser-test.ts';

const HOSTILE = `</script><img src=x onerror="alert(1)">'&amp;`;

const shop = defineFlow(
  createMachine({
    id: 'shop',
    initial: 'idle',
    states: {
      idle: { on: { [HOSTILE]: 'cart' } },
      cart: { initial: 'idle', states: { idle: { on: { pay: '#shop.thanks' } } } },
      thanks: { on: { done: 'idle' } },
    },
  }),
  { shop: { url: '/' }, cart: { title: HOSTILE }, thanks: { present: 'sheet' } } as never,
);

async function show(page: Page, flow, options) {
  const troubles: unknown[] = [];
  page.on('request', (request) => troubles.push(request.url()));
  page.on('pageerror', (error) => troubles.push(error));
  page.on('console', (message) => troubles.push(message.text()));
  await page.setContent(reportPage(flow, explore(flow, options), options));
  return troubles;
}

const card = (page: Page, name: string) => page.locator(`.card[data-screen="${name}"]`);
const inFront = (page: Page) => page.locator('.card[aria-pressed=true]');

test('a fault is stepped through on the map, offline, and names stay text', async ({ page }) => {
  const troubles = await show(page, shop, { invariants: { [`no ${HOSTILE}`]: ({ has }) => !has('thanks') } });
  await expect(card(page, 'thanks')).toContainText('fault');
  await page.getByText(`This does not hold: no ${HOSTILE}`).click();
  await expect(page.locator('.step b')).toHaveText(['start', `send ${HOSTILE} to shop`, 'send pay to shop']);
  await expect(inFront(page)).toHaveAttribute('data-screen', 'thanks');
  await expect(page.locator('svg g path')).toHaveCount(2);
  await page.getByRole('button', { name: 'Previous step' }).click();
  await expect(inFront(page)).toContainText(`cart ${HOSTILE}`);
  await expect(page.locator('svg g path')).toHaveCount(1);

  await card(page, 'shop').click();
  await expect(page.locator('#chosen')).toHaveText(`shopLeads tocart ${HOSTILE}Comes fromthanks done`);
  await expect(page.locator('img')).toHaveCount(0);
  expect(troubles).toEqual([]);

  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await violationsOn(page)).toEqual([]);
  }
});

test('each of 91 screens is drawn once, clear of the others, at any width, and can be found', async ({ page }) => {
  await show(page, social, { maxStates: 1 });
  await expect(page.locator('.card')).toHaveCount(91);
  await expect(card(page, 'profile').locator('code')).toHaveText(['/@:handle', 'or /profile/:handle', 'or /u/:handle']);
  await expect(card(page, 'saved')).toContainText('enter if isSignedIn');
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    const misplaced = await page.locator('.card').evaluateAll((cards) => {
      const boxes = cards.map((each) => each.getBoundingClientRect());
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const isWrong = (box, i) =>
        box.width < 130 || box.right > innerWidth || boxes.slice(0, i).some((other) => overlap(box, other));
      return cards.filter((_, i) => isWrong(boxes[i], i)).map((each) => each.dataset.screen);
    });
    expect(misplaced).toEqual([]);
  }
  await page.getByRole('searchbox').fill('/reposts');
  await expect(card(page, 'repostedBy')).toBeVisible();
  await expect(card(page, 'saved')).toBeHidden();
});

test('a long name breaks between its words, and a column that begins in mid-tree names the parent of its lines', async ({
  page,
}) => {
  const names = Array.from({ length: 30 }, (_, i) => `accountingExportCompanyCardExpenseAccountSelect${i}`);
  const each = (value: object) => Object.fromEntries(names.map((name) => [name, value]));
  const machine = createMachine({ id: 'books', initial: 'idle', states: { idle: {}, ...each({}) } });
  await page.setViewportSize({ width: 1280, height: 800 });
  await show(page, defineFlow(machine, { books: { url: '/' }, ...each({ title: 'Account' }) } as never), {
    maxStates: 1,
  });

  const linesOfWords = await page.locator('.card b').evaluateAll((titles) =>
    titles.flatMap((title) =>
      [...title.childNodes].flatMap((word) => {
        const range = new Range();
        range.selectNode(word);
        return word instanceof Text ? range.getClientRects().length : [];
      }),
    ),
  );
  expect(new Set(linesOfWords)).toEqual(new Set([1]));
  await expect(page.locator('.columns > ul > li > :first-child')).toHaveText([
    /^\s*books/,
    ...Array(3).fill('books, continued'),
  ]);
  await expect(page.locator('.columns > ul > li > ul .card')).toHaveCount(30);
});
