// The host app against the real browser's history.
import { drive } from '../host-app/driver.ts';
import { makeWebM } from '../host-app/media.ts';
import { expect, test, type Page } from '../tooling/browser-test.ts';

const control = (page: Page, name: string) =>
  page
    .getByRole('button', { name, exact: true })
    .or(page.getByRole('link', { name, exact: true }))
    .last();
const press = async (page: Page, ...names: string[]) => {
  for (const name of names) await control(page, name).click();
};
const selectTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const traverse = (page: Page, delta: number) => page.evaluate((by) => history.go(by), delta);
const entries = (page: Page) =>
  page.evaluate(`navigation.entries().map((entry) => {
    const url = entry.url.slice(location.origin.length);
    return entry === navigation.currentEntry ? '[' + url + ']' : url;
  }).join(' ')`);

async function expectAt(page: Page, heading: string, url: string) {
  await expect(page.getByRole('heading', { name: heading, exact: true })).toBeVisible();
  await expect(page).toHaveURL(url);
}

const expectEntries = (page: Page, list: string) => expect.poll(() => entries(page)).toBe(list);

/** For a traversal that should change nothing: waits until the browser has gone there and been brought back. */
async function expectBounce(page: Page, delta: number) {
  const list = await entries(page);
  await page.evaluate(
    (by) => new Promise((arrived) => (addEventListener('popstate', arrived, { once: true }), history.go(by))),
    delta,
  );
  await expectEntries(page, list as string);
}

async function openFolders(page: Page, ...names: string[]) {
  for (const name of names) {
    await page.getByLabel('Folder name').filter({ visible: true }).last().fill(name);
    await press(page, 'Open folder');
    await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
  }
}

async function startDraft(page: Page) {
  await page.goto('/calendar');
  await press(page, 'Edit');
  await page.getByLabel('Calendar name').fill('Holidays');
}

async function signUp(page: Page) {
  await page.getByLabel('Email').filter({ visible: true }).last().fill('ada@example.com');
  await page.getByLabel('Password', { exact: true }).filter({ visible: true }).last().fill('correct horse 42');
  await press(page, 'Continue');
  await page.getByLabel('Name', { exact: true }).fill('Ada');
  await press(page, 'Continue', 'Create account');
  await expect(page.getByRole('heading', { name: 'Welcome', exact: true })).toBeVisible();
}

test.use({ viewport: { width: 390, height: 844 }, reducedMotion: 'reduce' });

test('Back retraces visits, tab switches included, and Forward redoes them', async ({ page }) => {
  await page.goto('/');
  await selectTab(page, 'Calendar');
  await press(page, 'Edit');
  await selectTab(page, 'Library');
  const visits = [
    ['Home', '/'],
    ['Your calendar', '/calendar'],
    ['Edit your calendar', '/calendar/edit'],
    ['Library', '/library'],
  ] as const;
  for (const [heading, url] of visits.toReversed().slice(1)) {
    await traverse(page, -1);
    await expectAt(page, heading, url);
  }
  for (const [heading, url] of visits.slice(1)) {
    await traverse(page, 1);
    await expectAt(page, heading, url);
  }
});

test('Back inside a sheet pops within it, then closes it, and leaves the page underneath', async ({ page }) => {
  await page.goto('/');
  await press(page, 'Sign in', 'Forgot password');
  await traverse(page, -1);
  await expectAt(page, 'Sign in', '/sign-in');
  await traverse(page, -1);
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectAt(page, 'Home', '/');

  await selectTab(page, 'Calendar');
  await selectTab(page, 'More');
  await expectAt(page, 'More', '/calendar');
  await traverse(page, -1);
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectAt(page, 'Your calendar', '/calendar');
});

test('Back on an unsaved draft asks: Keep editing changes nothing, and Discard goes on', async ({ page }) => {
  await startDraft(page);
  await traverse(page, -1);
  await press(page, 'Keep editing');
  await expectEntries(page, '/calendar [/calendar/edit]');
  await expect(page.getByLabel('Calendar name')).toHaveValue('Holidays');
  await traverse(page, -1);
  await press(page, 'Discard');
  await expectAt(page, 'Your calendar', '/calendar');
  await expectEntries(page, '[/calendar] /calendar/edit');
});

test('closing the page asks only while something is unsaved', async ({ page }) => {
  const listeners = async () => {
    const session = await page.context().newCDPSession(page);
    const { result } = await session.send('Runtime.evaluate', { expression: 'window' });
    const found = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId! });
    return found.listeners.filter(({ type }) => type === 'beforeunload').length;
  };
  await startDraft(page);
  expect(await listeners()).toBe(1);
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
  await press(page, 'Save');
  await expect.poll(listeners).toBe(0);
});

test('Back on Export completed closes the flow, and Forward does not re-enter it', async ({ page }) => {
  await page.goto('/videos');
  await drive(page).addVideo('red.webm', await makeWebM(page, { picture: [320, 180] }));
  await press(page, 'Export', 'Start export');
  await page.getByRole('heading', { name: 'Export completed' }).waitFor();
  await traverse(page, -1);
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectAt(page, 'Videos', '/videos');
  await expectBounce(page, 1);
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('neither Back nor Forward re-enters a finished sign-up, or shows Account after signing out', async ({ page }) => {
  await page.goto('/');
  await press(page, 'Sign up');
  await signUp(page);
  await press(page, 'Done');
  await expectEntries(page, '[/] /sign-up /sign-up /sign-up');
  for (const delta of [1, 2, 3]) await expectBounce(page, delta);
  await expect(page.getByRole('dialog')).toBeHidden();

  await press(page, 'Account');
  await selectTab(page, 'Library');
  await selectTab(page, 'Home');
  await press(page, 'Sign out');
  await expectAt(page, 'Home', '/');
  await traverse(page, -2);
  await expectAt(page, 'Sign in', '/sign-in');
  await expect(control(page, 'Sign out')).toBeHidden();
});

test('Forward to Account after signing out meets its guard', async ({ page }) => {
  await page.goto('/');
  await press(page, 'Account', 'Sign up');
  await signUp(page);
  await press(page, 'Done');
  await expectAt(page, 'Account', '/account');
  await press(page, 'Sign out');
  await expectAt(page, 'Home', '/');
  await traverse(page, 1);
  await expectAt(page, 'Sign in', '/sign-in');
});

test('after a cold deep link, in-app Back goes up the stack and stays on the site, with no extra entries', async ({
  page,
}) => {
  await page.goto('/calendar/edit/colour');
  await expectEntries(page, '[/calendar/edit/colour]');
  await press(page, 'Back');
  await expectAt(page, 'Edit your calendar', '/calendar/edit');
  await press(page, 'Back');
  await expectAt(page, 'Your calendar', '/calendar');
  await expectEntries(page, '[/calendar]');
});

test('a pop of several followed at once by a push', async ({ page }) => {
  await page.goto('/library');
  await openFolders(page, 'A', 'B', 'C');
  const [toLibrary, home] = await Promise.all(
    [control(page, 'Back to Library'), page.getByRole('tab', { name: 'Home' })].map((each) => each.elementHandle()),
  );
  await page.evaluate((controls) => controls.forEach((each) => (each as HTMLElement).click()), [toLibrary, home]);
  await expectAt(page, 'Home', '/');
  await expectEntries(page, '/library [/]');
});

test('a burst of Back presses ends with the URL and the screen agreeing', async ({ page }) => {
  await page.goto('/library');
  await openFolders(page, 'A', 'B', 'C', 'D');
  await page.evaluate(() => {
    let left = 3;
    const pressBack = () => (left-- > 0 ? history.back() : removeEventListener('popstate', pressBack));
    addEventListener('popstate', pressBack);
    pressBack();
  });
  await expectAt(page, 'A', '/library/A');
});

test('a burst of Back presses on a draft loses nothing', async ({ page }) => {
  await page.goto('/');
  await selectTab(page, 'Calendar');
  await press(page, 'Edit');
  await page.getByLabel('Calendar name').fill('Holidays');
  await press(page, 'Colour');
  await page.evaluate(() => (addEventListener('popstate', () => history.back(), { once: true }), history.back()));
  await press(page, 'Keep editing');
  await expectAt(page, 'Edit your calendar', '/calendar/edit');
  await expect(page.getByLabel('Calendar name')).toHaveValue('Holidays');
});

test('an in-page anchor keeps the screen and its draft, and asks nothing', async ({ page }) => {
  await startDraft(page);
  await page.evaluate(() => (location.hash = 'name'));
  await expectEntries(page, '/calendar /calendar/edit [/calendar/edit#name]');
  await traverse(page, -1);
  await expectAt(page, 'Edit your calendar', '/calendar/edit');
  await expect(page.getByLabel('Calendar name')).toHaveValue('Holidays');
});

test('an entry that other code pushed is followed, and can be left and returned to', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(() => history.pushState({ theirs: 1 }, '', '/library/Recipes'));
  await expectAt(page, 'Recipes', '/library/Recipes');
  await selectTab(page, 'Calendar');
  await traverse(page, -1);
  await expectAt(page, 'Recipes', '/library/Recipes');
  expect(await page.evaluate(() => history.state.theirs)).toBe(1);
  await traverse(page, -1);
  await expectAt(page, 'Home', '/');
});

test('pushState throwing breaks nothing, and the URL catches up', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException('Attempt to use history.pushState() more than 100 times', 'SecurityError');
    };
  });
  await selectTab(page, 'Calendar');
  await press(page, 'Edit');
  await expectAt(page, 'Edit your calendar', '/');
  await page.evaluate('delete history.pushState, delete history.replaceState');
  await expectEntries(page, '/ [/calendar/edit]');
});

test('a reload brings back every tab, the sheet and the drafts, and no password is stored', async ({ page }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await startDraft(page);
  await selectTab(page, 'Library');
  await openFolders(page, 'A');
  await selectTab(page, 'Home');
  await press(page, 'Sign up');
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByLabel('Password', { exact: true }).fill('correct horse 42');
  await press(page, 'Continue');
  await expectAt(page, 'About you', '/sign-up');
  await page.reload();

  await expect(page.getByLabel('Email')).toHaveValue('ada@example.com');
  const stored = await page.evaluate(() =>
    JSON.stringify([sessionStorage, localStorage, history.state, location.href]),
  );
  expect(stored).toContain('Holidays');
  expect(stored).not.toContain('horse');
  await press(page, 'Close');
  await selectTab(page, 'Library');
  await expectAt(page, 'A', '/library/A');
  await selectTab(page, 'Calendar');
  await expect(page.getByLabel('Calendar name')).toHaveValue('Holidays');
});

test('a pasted link reaches the same place as the clean one, and an unknown one keeps its URL', async ({ page }) => {
  await page.goto('/Calendar//EDIT/?utm_source=mail#top');
  await expectAt(page, 'Edit your calendar', '/calendar/edit?utm_source=mail#top');
  await page.goto('/library/100%/Crème');
  await expectAt(page, 'Crème', '/library/100%25/Cr%C3%A8me');
  await page.goto(`/library${'/a'.repeat(9999)}/notes.v2.html`);
  await expect(page.getByRole('heading', { name: 'notes.v2.html' })).toBeVisible();
  await page.goto('/no/such/page');
  await expectAt(page, 'Page not found', '/no/such/page');
});
