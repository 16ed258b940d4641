import type { ExportedVideo, ExportJob } from 'navchart/machines';
import { fileOf, nameVideo } from './video-files.ts';

let sampleClip: Blob | undefined;

/** The encoder is most of the app's size, so it is fetched only when someone exports. */
async function loadEncoder() {
  // WebKitGTK crashes when it is asked about encoders before any other media call.
  document.createElement('video').canPlayType('video/mp4');
  try {
    const [{ transcode }, { makeSampleClip }] = await Promise.all([
      import('./transcode.ts'),
      import('./sample-clip.ts'),
    ]);
    return { transcode, makeSampleClip };
  } catch (cause) {
    throw new Error('The video encoder could not be loaded. Check your connection, then reload the page.', { cause });
  }
}

export async function exportVideo(job: ExportJob, signal: AbortSignal): Promise<ExportedVideo> {
  const { transcode, makeSampleClip } = await loadEncoder();
  const progress = (from: number, to: number) => (fraction: number) => {
    if (!signal.aborted) job.onProgress(from + (to - from) * fraction);
  };

  const ready = fileOf(job.video) ?? sampleClip;
  const source = ready ?? (sampleClip = await makeSampleClip(signal, progress(0, 0.5)));
  const { file, ...details } = await transcode(source, { ...job, onProgress: progress(ready ? 0 : 0.5, 1) }, signal);
  const name = `${job.video.name.replace(/\.\w+$/, '')} (${job.quality}).mp4`;
  return nameVideo(file, { name, bytes: file.size, ...details });
}
