import { ada, expect, holdEncoders, type App } from './driver.ts';
import { makeWebM } from './media.ts';

type Stop = (name: string) => Promise<void>;

/** Walks that between them show every screen and every message. Each calls `stop` wherever there is something new. */
export const TOURS: Record<string, (app: App, stop: Stop) => Promise<void>> = {
  async home({ page, press, tab, expectScreen }, stop) {
    await page.goto('/');
    await expectScreen('Home');
    await stop('home');
    await tab('More').click();
    await expectScreen('More');
    await stop('more');
    await press('About navchart');
    await expectScreen('About navchart');
    await stop('about');
    await page.evaluate(() => localStorage.setItem('navchart-demo', '{'));
    await page.goto('/no/such/page');
    await expectScreen('Page not found');
    await stop('not found, with a notice');
  },

  async calendar({ page, press, field, alert, question, choice, expectScreen }, stop) {
    await page.goto('/calendar');
    await expectScreen('Your calendar');
    await stop('calendar');
    await press('Edit');
    await field('Calendar name').fill('');
    await press('Save');
    await expect(alert).toBeVisible();
    await stop('calendar with no name');
    await press('Back');
    await expect(question).toBeVisible();
    await stop('discard changes');
    await press('Keep editing');
    await press('Colour');
    await choice('Orange').check();
    await stop('colour');
  },

  async videos({ page, press, alert, heading, sheet, addVideo, expectScreen }, stop) {
    await page.goto('/videos');
    await expectScreen('Videos');
    await stop('videos');
    await addVideo('letter.txt', Buffer.from('Dear reader, this is no video.'));
    await press('Export');
    await press('Start export');
    await expect(alert).toBeVisible();
    await stop('export failed');
    await press('Close');
    // The sample clip would take ten seconds to paint and encode.
    await addVideo('red.webm', await makeWebM(page, { picture: [320, 180] }));
    await press('Export');
    const encoders = await holdEncoders(page);
    await press('Start export');
    await encoders.expectOpen(1);
    await stop('export running');
    await encoders.release();
    await expect(heading('Export completed')).toBeVisible();
    await stop('export completed');
    await press('Done');
    await expect(sheet).toBeHidden();
    await stop('videos with an export');
  },

  async library({ page, press, expectScreen }, stop) {
    await page.goto('/library');
    await expectScreen('Library');
    await stop('library');
    await press('Recipes');
    await expectScreen('Recipes');
    await stop('folder');
    await press('Tomato soup');
    await expectScreen('Tomato soup');
    await stop('note');
    await page.goto('/library/Unknown');
    await expectScreen('Unknown');
    await stop('empty folder');
  },

  async accounts({ page, press, field, alert, enterCredentials, expectScreen }, stop) {
    await page.goto('/account');
    await enterCredentials();
    await expect(alert).toBeVisible();
    await stop('sign in refused');
    await press('Sign up');
    await expectScreen('Create your account');
    await stop('create your account');
    await enterCredentials();
    await field('Name').fill(ada.name);
    await stop('about you');
    await press('Continue');
    await expectScreen('Review');
    await stop('review');
    await press('Create account');
    const code = await page.getByRole('code').innerText();
    await stop('welcome');
    await press('Done');
    await expectScreen('Account');
    await stop('account');
    await press('Sign out');
    await press('Sign in');
    await press('Forgot password');
    await field('Recovery code').fill(code);
    await field('Email').fill(ada.email);
    await stop('recovery code');
    await press('Continue');
    await expectScreen('Choose a new password');
    await stop('new password');
  },
};

/** Colours are judged, and pictures taken, only once nothing is fading or sliding. */
export async function waitForRest({ page }: App) {
  await page.waitForFunction(() =>
    document.getAnimations().every(({ effect }) => effect?.getTiming().iterations === Infinity),
  );
}
