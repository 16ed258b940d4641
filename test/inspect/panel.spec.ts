import { expect, test, type Locator, type Page } from '../tooling/browser-test.ts';
import { servePages } from '../tooling/serve-pages.ts';

let pages, errors: string[];
test.beforeAll(async () => (pages = await servePages(new URL('./panel-page', import.meta.url), { development: true })));
test.afterAll(() => pages.close());
test.beforeEach(async ({ page }) => {
  errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
});
test.afterEach(() => expect(errors).toEqual([]));

function partsOf(page: Page) {
  const panel = page.getByRole('region', { name: 'Inspector' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    panel,
    button,
    chart: panel.getByRole('img'),
    tree: panel.getByRole('group', { name: 'Tree' }),
  };
}

async function visit(page: Page, at: string) {
  await page.goto(`${pages.url}/?at=${at}`);
  await partsOf(page).button('Inspector').waitFor();
  return partsOf(page);
}

async function open(page: Page, at: string) {
  const parts = await visit(page, at);
  await parts.button('Inspector').click();
  await parts.chart.waitFor({ timeout: 20_000 });
  return parts;
}

/** The pairs of these texts that cover one another on the page. Finding no texts at all is an error. */
function overlaps(texts: Locator) {
  return texts.evaluateAll((elements) => {
    if (elements.length < 2) throw new Error('There are no texts to compare.');
    const boxes = elements.map((element) => ({ text: element.textContent, box: element.getBoundingClientRect() }));
    return boxes.flatMap(({ text, box: a }, index) =>
      boxes
        .slice(0, index)
        .filter(
          ({ box: b }) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1,
        )
        .map((other) => [text, other.text]),
    );
  });
}

for (const [flow, at] of Object.entries({
  tabsFlow: '/',
  calendarFlow: '/calendar',
  videoExportFlow: '/videos/export',
  signUpFlow: '/sign-up',
})) {
  test(`in the chart of ${flow}, no text overlaps another, leaves its box or is crossed by an arrow`, async ({
    page,
  }) => {
    const { chart } = await open(page, at);
    await expect(chart).toHaveAccessibleName(new RegExp(`^Statechart of ${flow}`));
    expect(await overlaps(chart.locator('text'))).toEqual([]);
    const faults = await chart.evaluate((svg) => {
      const points = [...svg.querySelectorAll<SVGPathElement>('.nci-arrow > :first-child')].flatMap((path) =>
        Array.from({ length: path.getTotalLength() / 2 }, (_, i) =>
          path.getPointAtLength(i * 2).matrixTransform(path.getScreenCTM()!),
        ),
      );
      return [...svg.querySelectorAll('text')].flatMap((text) => {
        const [own, box] = [text, text.parentElement!.firstElementChild!].map((each) =>
          each.getBoundingClientRect(),
        ) as [DOMRect, DOMRect];
        const isCrossed =
          text.closest('.nci-box') &&
          points.some(({ x, y }) => x > own.left && x < own.right && y > own.top && y < own.bottom);
        return isCrossed || own.left < box.left || own.right > box.right ? text.textContent : [];
      });
    });
    expect(faults).toEqual([]);
  });
}

test('the chart pans by drag and keys, and zooms by wheel and buttons', async ({ page }) => {
  const { button, chart } = await open(page, '/calendar');
  const place = async () => (await chart.locator('.nci-box > rect').first().boundingBox())!;
  await button('Fit').click();
  const fitted = await place();
  const frame = (await chart.boundingBox())!;
  expect(fitted.height).toBeLessThan(frame.height);

  await page.mouse.move(frame.x + 100, frame.y + 100);
  await page.mouse.down();
  await page.mouse.move(frame.x + 150, frame.y + 130, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await place()).x - fitted.x).toBeCloseTo(50);
  await page.keyboard.press('ArrowRight');
  await expect.poll(async () => (await place()).x - fitted.x).toBeCloseTo(-10);
  await button('Zoom in').click();
  await expect.poll(async () => (await place()).width / fitted.width).toBeCloseTo(1.3, 1);
  await chart.hover();
  await page.mouse.wheel(0, 400);
  await expect.poll(async () => (await place()).width).toBeLessThan(fitted.width);
  await button('Fit').click();
  await expect.poll(place).toEqual(fitted);
});

test('a URL opens, and its outcome is shown', async ({ page }) => {
  const { panel, tree } = await open(page, '/');
  const link = panel.getByRole('group', { name: 'Open a link' });
  await link.getByRole('textbox').fill('/calendar/edit/colour');
  await page.keyboard.press('Enter');
  await expect(tree.locator('[aria-current]')).toHaveText('colour');
  await expect(link).toContainText('done');
  await link.getByRole('textbox').fill('/no/such/page');
  await link.getByRole('button').click();
  await expect(link).toContainText('redirected by not-found');
});

test('the panel asks only its own origin for anything, and styles nothing outside itself', async ({ page }) => {
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const { panel } = await open(page, '/');
  expect([...origins]).toEqual([pages.url]);
  const selectors = await panel
    .locator('style')
    .evaluate((style: HTMLStyleElement) =>
      [...style.sheet!.cssRules].map((rule) => (rule as CSSStyleRule).selectorText),
    );
  expect(selectors).toEqual(['.navchart-inspector']);
});

test('when elkjs cannot be loaded, the panel says so and the rest of it works', async ({ page }) => {
  await page.route(/elk/, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("missing")' }),
  );
  const { button, panel, tree } = await visit(page, '/');
  await button('Inspector').click();
  await expect(panel).toContainText('npm install -D elkjs');
  await button('Send signUp').click();
  await expect(tree).toContainText('credentials');
});

test('when the panel cannot be loaded, the button says so and the app stays up', async ({ page }) => {
  const { button } = await visit(page, '/');
  await page.route(/\.js$/, (route) => route.fulfill({ contentType: 'text/javascript', body: 'throw new Error()' }));
  await button('Inspector').click();
  await expect(page.getByRole('button')).toHaveText('Inspector could not be loaded. Reload the page.');
});

test('two fingers pinch the chart', async ({ page, context }) => {
  const { chart } = await open(page, '/calendar');
  const width = async () => (await chart.locator('.nci-box > rect').first().boundingBox())!.width;
  const [before, { x, y }] = [await width(), (await chart.boundingBox())!];
  const session = await context.newCDPSession(page);
  for (const [type, gap] of [
    ['touchStart', 100],
    ['touchMove', 200],
  ] as const) {
    const touchPoints = [0, gap].map((offset, id) => ({ id, x: x + 50 + offset, y: y + 100 }));
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect.poll(async () => (await width()) / before).toBeCloseTo(2, 1);
});

test('the panel and its chart take the font of the app, and the boxes fit it', async ({ page }) => {
  const { panel, button, chart } = await visit(page, '/sign-up');
  await page.addStyleTag({ content: ':root { --navchart-font: monospace }' });
  await button('Inspector').click();
  await chart.waitFor({ timeout: 20_000 });
  for (const each of [panel, chart.locator('.nci-name').first()])
    await expect(each).toHaveCSS('font-family', 'monospace');
  const tooWide = await chart
    .locator('text')
    .evaluateAll((texts) =>
      texts
        .filter(
          (text) =>
            text.getBoundingClientRect().right > text.parentElement!.firstElementChild!.getBoundingClientRect().right,
        )
        .map((text) => text.textContent),
    );
  expect(tooWide).toEqual([]);
});
