import { expect, holdEncoders, test, type App } from './driver.ts';
import { decode, makeWebM } from './media.ts';

async function exportAndDownload({ page, press, heading }: App) {
  await press('Start export');
  await expect(heading('Export completed')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  return { name: download.suggestedFilename(), ...(await decode(page, await download.path())) };
}

/** Video is lossy, so a colour comes back only roughly. */
const distance = (a: number[], b: number[]) => Math.max(...a.map((value, i) => Math.abs(value - b[i]!)));

test('the export is a playable file, ends on a screen with no Back, and Done closes the sheet', async ({
  app,
  page,
}) => {
  const isEncoderLoaded = () => page.evaluate(() => Symbol.for('mediabunny loaded') in globalThis);
  await page.goto('/videos');
  await expect(app.choice('Sample clip')).toBeChecked();
  await app.press('Export');
  await app.choice('Low').check();
  expect(await isEncoderLoaded()).toBe(false);

  const file = await exportAndDownload(app);
  expect(await isEncoderLoaded()).toBe(true);
  expect(file).toMatchObject({ name: 'Sample clip (low).mp4', width: 640, height: 360, seconds: expect.closeTo(6, 1) });
  expect(distance(file.corner, [0x1b, 0x25, 0x5c])).toBeLessThan(30);

  await expect(app.control('Back')).toBeHidden();
  await app.press('Done');
  await expect(app.sheet).toBeHidden();
  await expect(page).toHaveURL('/videos');
  const [again] = await Promise.all([page.waitForEvent('download'), app.press(file.name)]);
  expect(await decode(page, await again.path())).toMatchObject({ width: 640, height: 360 });
});

test('a video with odd dimensions and sound keeps its sound, and is not enlarged', async ({ app, page }) => {
  await page.goto('/videos');
  await app.addVideo('odd.webm', await makeWebM(page, { picture: [321, 181], sound: true }));
  await app.press('Export');
  const file = await exportAndDownload(app);
  const aboutTwo = expect.closeTo(2, 0);
  expect(file).toMatchObject({ name: 'odd (medium).mp4', width: 320, height: 180 });
  expect(file).toMatchObject({ seconds: aboutTwo, soundSeconds: aboutTwo });
  expect(distance(file.corner, [255, 0, 0])).toBeLessThan(40);
});

test('a file that cannot be exported gives its cause and a retry', async ({ app, page }) => {
  await page.goto('/videos');
  const files = [
    ['empty.mp4', Buffer.alloc(0), '"empty.mp4" is empty'],
    ['<letter>.mp4', Buffer.from('Dear reader, this is no video.'), '"<letter>.mp4" is not a video'],
    ['song.webm', await makeWebM(page, { sound: true }), '"song.webm" is not a video: it has no picture'],
    ['cut.webm', (await makeWebM(page, { picture: [64, 64] })).subarray(0, 220), '"cut.webm"'],
  ] as const;
  for (const [name, bytes, cause] of files) {
    await app.addVideo(name, bytes);
    await app.press('Export');
    await app.press('Start export');
    await expect(app.alert).toContainText(cause);
    await app.press('Retry');
    await expect(app.alert).toContainText(cause);
    await app.press('Close');
    await expect(app.sheet).toBeHidden();
  }
});

test('Cancel export closes the encoder, and the export can be started again', async ({ app, page }) => {
  await page.goto('/videos');
  await app.addVideo('red.webm', await makeWebM(page, { picture: [320, 180] }));
  await app.press('Export');
  const encoders = await holdEncoders(page);
  await app.press('Start export');
  await encoders.expectOpen(1);
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.press('Cancel export');
  await encoders.release();
  await encoders.expectOpen(0);
  await expect(page.getByRole('status')).toHaveText('The export was cancelled.');
  await expect(app.control('Start export')).toBeFocused();
  expect(await exportAndDownload(app)).toMatchObject({ width: 320, seconds: expect.closeTo(2, 1) });
});

test('leaving while the export runs asks first, and then stops it', async ({ app, page }) => {
  await page.goto('/videos/export');
  const encoders = await holdEncoders(page);
  await app.press('Start export');
  await encoders.expectOpen(1);
  await page.keyboard.press('Escape');
  await app.press('Keep exporting');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.press('Close');
  await app.press('Stop and leave');
  await expect(app.sheet).toBeHidden();
  await encoders.release();
  await encoders.expectOpen(0);
  await app.expectScreen('Videos');
});

test('every object URL is released once nothing shows it', async ({ app, page }) => {
  await page.goto('/videos');
  const video = await makeWebM(page, { picture: [320, 180] });
  const live = await page.evaluateHandle(() => {
    const urls = new Set<string>();
    const [create, revoke] = [URL.createObjectURL.bind(URL), URL.revokeObjectURL.bind(URL)];
    URL.createObjectURL = (file) => {
      const url = create(file);
      // mediabunny makes one for a worker's script, which lives as long as the page.
      if (file instanceof Blob && file.type.startsWith('video/')) urls.add(url);
      return url;
    };
    URL.revokeObjectURL = (url) => (urls.delete(url), revoke(url));
    return urls;
  });
  const count = () => live.evaluate(({ size }) => size);
  await app.addVideo('red.webm', video);
  await app.press('Export');
  await exportAndDownload(app);
  await app.press('Done');
  await expect.poll(count).toBe(2);
  await app.tab('Home').click();
  await expect.poll(count).toBe(0);
});
