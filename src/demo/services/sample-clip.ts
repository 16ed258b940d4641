import { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Mp4OutputFormat, Output, Quality } from 'mediabunny';
import { paintSample, SAMPLE } from '../content/sample-scene.ts';

/** Paints and encodes the sample clip, frame by frame. */
export async function makeSampleClip(signal: AbortSignal, onProgress: (fraction: number) => void): Promise<Blob> {
  const { width, height, seconds, framesPerSecond } = SAMPLE;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'av1'], { width, height });
  if (!codec) throw new Error('This browser has no video encoder. Try a recent Chrome, Firefox or Safari.');

  const canvas = new OffscreenCanvas(width, height);
  const brush = canvas.getContext('2d', { alpha: false })!;
  const source = new CanvasSource(canvas, { codec, quality: new Quality('high') });
  const output = new Output({ format: new Mp4OutputFormat(), target: new BufferTarget() });
  output.addVideoTrack(source, { frameRate: framesPerSecond });
  await output.start();

  try {
    for (let frame = 0; frame < seconds * framesPerSecond; frame++) {
      signal.throwIfAborted();
      const time = frame / framesPerSecond;
      onProgress(time / seconds);
      paintSample(brush, time);
      await source.add(time, 1 / framesPerSecond);
    }
  } catch (error) {
    await output.cancel();
    throw error;
  }
  await output.finalize();
  return new Blob([output.target.buffer!], { type: 'video/mp4' });
}
