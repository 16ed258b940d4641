import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';

const MEDIABUNNY = fileURLToPath(
  new URL('../../node_modules/mediabunny/dist/bundles/mediabunny.min.cjs', import.meta.url),
);

/** A WebM file of two seconds, encoded by the browser: a red picture of this size, a tone, or both. */
export async function makeWebM(appPage: Page, parts: { picture?: [number, number]; sound?: boolean }) {
  // A page of its own, because mediabunny objects to being loaded twice in one.
  const page = await appPage.context().newPage();
  await page.goto(appPage.url());
  await page.addScriptTag({ path: MEDIABUNNY });
  const bytes = await page.evaluate(async ({ picture, sound }) => {
    const bunny: typeof import('mediabunny') = (window as any).Mediabunny;
    const output = new bunny.Output({ format: new bunny.WebMOutputFormat(), target: new bunny.BufferTarget() });
    const canvas = new OffscreenCanvas(...(picture ?? [2, 2]));
    const video = new bunny.CanvasSource(canvas, { codec: 'vp8', quality: new bunny.Quality('high') });
    const audio = new bunny.AudioBufferSource({ codec: 'opus', quality: new bunny.Quality('high') });
    if (picture) output.addVideoTrack(video, { frameRate: 10 });
    if (sound) output.addAudioTrack(audio);
    await output.start();

    const brush = canvas.getContext('2d')!;
    brush.fillStyle = 'red';
    brush.fillRect(0, 0, canvas.width, canvas.height);
    for (let frame = 0; picture && frame < 20; frame++) await video.add(frame / 10, 1 / 10);
    const tone = new AudioBuffer({ length: 96_000, sampleRate: 48_000 });
    tone.copyToChannel(
      Float32Array.from({ length: tone.length }, (_, i) => Math.sin(i / 20) / 2),
      0,
    );
    if (sound) await audio.add(tone);
    await output.finalize();
    return [...new Uint8Array(output.target.buffer!)];
  }, parts);
  await page.close();
  return Buffer.from(bytes);
}

/** What the browser's own player, which shares no code with the export, finds in a file. */
export async function decode(page: Page, path: string) {
  return page.evaluate(
    async (base64) => {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const video = document.createElement('video');
      const next = (event: string) =>
        new Promise((resolve, reject) => {
          video.addEventListener(event, resolve);
          video.addEventListener('error', () => reject(new Error(video.error!.message)));
        });
      video.src = `data:video/mp4;base64,${base64}`;
      await next('loadeddata');
      const { duration: seconds, videoWidth: width, videoHeight: height } = video;
      video.currentTime = seconds - 0.2;
      await next('seeked');

      const brush = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
      const corner = () => [...brush.getImageData(8, height - 4, 1, 1).data];
      // On a busy machine `seeked` can come before the frame, and until then drawing leaves the canvas clear.
      while (!corner()[3]) {
        await new Promise(requestAnimationFrame);
        brush.drawImage(video, 0, 0);
      }
      const sound = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(bytes.buffer).catch(() => undefined);
      return {
        width,
        height,
        seconds,
        soundSeconds: sound?.duration ?? 0,
        /** Red, green and blue near the bottom left corner, just before the end. */
        corner: corner().slice(0, 3),
      };
    },
    await readFile(path, 'base64'),
  );
}
