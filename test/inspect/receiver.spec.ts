import { expect, test, type Page } from '../tooling/browser-test.ts';
import { servePages } from '../tooling/serve-pages.ts';

const PASSWORD = 'correct horse battery';

let pages;
test.beforeAll(async () => (pages = await servePages(new URL('./connected-app', import.meta.url))));
test.afterAll(() => pages.close());

/** Signs up in the host app, and returns all that the package's own receiver got in its window. */
async function signUp(page: Page, options = {}): Promise<any[]> {
  await page.goto(pages.url);
  const [receiver] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(`connect(${JSON.stringify(options)})`),
  ]);
  const sheet = page.getByRole('dialog');
  const press = (name) => sheet.getByRole('button', { name, exact: true }).click();
  await page.bringToFront();
  await page
    .getByRole('button', { name: 'Sign up' })
    .or(page.getByRole('link', { name: 'Sign up' }))
    .click();
  await sheet.getByLabel('Email').fill('ada@example.test');
  await sheet.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await press('Continue');
  await sheet.getByRole('textbox', { name: 'Name', exact: true }).fill('Ada Lovelace');
  await press('Continue');
  await press('Create account');
  await press('Done');
  await receiver.waitForFunction(() =>
    (window as any).received?.some(({ event }) => event?.type.endsWith('session.saving')),
  );
  return receiver.evaluate('received');
}

test('the charts, events and snapshots of a sign-up arrive, and nothing that was typed does', async ({ page }) => {
  const received = await signUp(page);
  const actors = received.filter(({ type }) => type === '@xstate.actor');
  const [root, flow] = ['tabsFlow', 'signUpFlow'].map((wanted) => actors.find(({ name }) => name === wanted));
  expect(actors.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['calendarFlow', 'videosFlow', 'createAccount']),
  );
  expect(flow.parentId).toBe(root.sessionId);
  expect(JSON.parse(flow.definition).states.credentials.states.aboutYou.states.idle.on.continue[0]).toEqual({
    guard: 'hasName',
    target: 'review',
  });

  const own = (kind) => received.filter(({ type, sessionId }) => type === kind && sessionId === flow.sessionId);
  expect(own('@xstate.event').map(({ event }) => event)).toContainEqual({ type: 'setPassword' });
  expect(own('@xstate.snapshot').map(({ snapshot }) => snapshot.value)).toEqual(
    expect.arrayContaining([{ credentials: { aboutYou: { review: 'creating' } } }, 'welcome', 'finished']),
  );
  for (const typed of [PASSWORD, 'ada@example.test', 'Lovelace']) expect(JSON.stringify(received)).not.toContain(typed);
});

test('an app that opts in does send what was typed', async ({ page }) => {
  const received = await signUp(page, { revealEvent: true });
  expect(received.map(({ event }) => event)).toContainEqual({ type: 'setPassword', password: PASSWORD });
});
