import { playwrightDriver } from 'navchart/playwright';
import { runPath } from 'navchart/testing';
import { expect, test } from '../tooling/browser-test.ts';
import { servePages } from '../tooling/serve-pages.ts';
import { load, pathOf, request } from './mail-paths.ts';

let pages;
test.beforeAll(async () => (pages = await servePages(new URL('./mail-page', import.meta.url))));
test.afterAll(() => pages.close());
test.use({ reducedMotion: 'reduce' });

// The host app's generated paths make the other kinds of move.
test('checks, timers, alerts and the moves of the browser are driven, under a base path', async ({ page }) => {
  const path = pathOf(
    load('/folders'),
    request('push', 'vault'),
    { type: 'check', guard: 'lock', passes: true },
    { type: 'browserBack' },
    { type: 'select', tab: 'inbox' },
    request('present', 'notice'),
    { type: 'dismiss' },
    request('present', 'compose'),
    { type: 'send', flow: 'composer', event: { type: 'send' } },
    { type: 'resolve', flow: 'composer', service: 'deliver', output: 'sent' },
    { type: 'wait', flow: 'composer', state: 'composer.sent', delay: 3000 },
    request('push', 'message', { id: 1 }),
    { type: 'reload' },
    { type: 'browserBack' },
    { type: 'browserForward' },
  );
  const requests = { compose: 'Write', notice: 'What is new', vault: 'Unlock' };
  await runPath(path, playwrightDriver(page, { prefix: `${pages.url}/app`, events: { send: 'Send' }, requests }));
  await expect(page).toHaveURL(`${pages.url}/app/message/1`);
});

test('links are followed in the fragment, and a move that the driver was not told of fails', async ({ page }) => {
  const path = pathOf(load('/'), request('push', 'message', { id: 1 }), { type: 'open', url: '/folders' });
  await expect(runPath(path, playwrightDriver(page, { prefix: `${pages.url}/#` }))).rejects.toThrow(
    /3\. open \/folders\n\n.*Give `moves\.open`/,
  );
});
