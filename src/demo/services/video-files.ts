import type { Video } from 'navchart/machines';

// Flows hold only names, and a file is let go of when no flow holds its name any more.
const files = new WeakMap<Video, Blob>();
let count = 0;

/** Gives a file a `Video` that stands for it in a flow's context. */
export function nameVideo<Details extends Omit<Video, 'id'>>(file: Blob, details: Details): Video & Details {
  const video = { id: `video-${++count}`, ...details };
  files.set(video, file);
  return video;
}

/** The sample clip has none: it is made when it is first exported. */
export function fileOf(video: Video): Blob | undefined {
  return files.get(video);
}
