import {
  ALL_FORMATS,
  BlobSource,
  BufferTarget,
  Conversion,
  getFirstEncodableAudioCodec,
  Input,
  Mp4OutputFormat,
  Output,
  Quality,
  UnsupportedInputFormatError,
  type AudioCodec,
  type ConversionAudioOptions,
  type DiscardedTrack,
  type InputAudioTrack,
  type InputVideoTrack,
} from 'mediabunny';
import type { ExportJob } from 'navchart/machines';
import { QUALITIES } from '../content/qualities.ts';

/** An MP4 file can hold other sound as well, but few players would play it. */
const AUDIO_CODECS: AudioCodec[] = ['aac', 'opus', 'mp3'];

/** A failure whose message is already fit to show. */
class Unusable extends Error {}

async function sizeFor(track: InputVideoTrack, quality: ExportJob['quality']) {
  const [width, height] = await Promise.all([track.getDisplayWidth(), track.getDisplayHeight()]);
  const { shortSide } = QUALITIES.find(({ level }) => level === quality)!;
  const scale = Math.min(1, shortSide / Math.min(width, height));
  // Encoders take even sizes only.
  const even = (pixels: number): number => Math.max(2, 2 * Math.floor(Math.round(pixels * scale) / 2));
  return { width: even(width), height: even(height) };
}

async function audioOptions(track: InputAudioTrack): Promise<ConversionAudioOptions> {
  const codec = await track.getCodec();
  if (codec && AUDIO_CODECS.includes(codec)) return {};
  return { codec: (await getFirstEncodableAudioCodec(AUDIO_CODECS)) ?? undefined };
}

function whyDiscarded({ track, reason }: DiscardedTrack, name: string): string {
  const verb = reason === 'no_encodable_target_codec' ? 'encode' : 'decode';
  const part = track.type === 'video' ? 'picture' : 'sound';
  return `This browser cannot ${verb} the ${part} of "${name}". Try another browser or another file.`;
}

async function convert(input: Input, { video: { name }, quality, onProgress }: ExportJob, signal: AbortSignal) {
  const track = await input.getPrimaryVideoTrack();
  if (!track) throw new Unusable(`"${name}" is not a video: it has no picture. Choose another file.`);
  const size = await sizeFor(track, quality);
  const output = new Output({ format: new Mp4OutputFormat(), target: new BufferTarget() });
  const conversion = await Conversion.init({
    input,
    output,
    tracks: 'primary',
    video: { ...size, fit: 'fill', quality: new Quality(quality), forceTranscode: true },
    audio: audioOptions,
    showWarnings: false,
  });
  const [discarded] = conversion.discardedTracks;
  if (discarded) throw new Unusable(whyDiscarded(discarded, name));

  signal.throwIfAborted();
  signal.addEventListener('abort', () => void (conversion.state === 'executing' && conversion.cancel()));
  conversion.onProgress = onProgress;
  await conversion.execute();

  const file = new Blob([output.target.buffer!], { type: 'video/mp4' });
  return { file, ...size, seconds: await input.computeDuration() };
}

/** Decodes a video file and encodes it again as MP4, at the size and bitrate of the job's quality. */
export async function transcode(source: Blob, job: ExportJob, signal: AbortSignal) {
  const { name } = job.video;
  if (source.size === 0) throw new Error(`"${name}" is empty, so it is not a video. Choose another file.`);
  const input = new Input({ source: new BlobSource(source), formats: ALL_FORMATS });
  try {
    return await convert(input, job, signal);
  } catch (cause) {
    if (cause instanceof Unusable || signal.aborted) throw cause;
    const message =
      cause instanceof UnsupportedInputFormatError
        ? `"${name}" is not a video, or its format is not supported. Choose an MP4, MOV, WebM or MKV file.`
        : `"${name}" could not be converted, and may be damaged. ${String(cause)}`;
    throw new Error(message, { cause });
  } finally {
    input.dispose();
  }
}
