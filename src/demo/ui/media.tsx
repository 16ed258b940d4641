import type { ExportedVideo, Video } from 'navchart/machines';
import { useCallback, useEffect, useRef, useState, type ComponentProps, type ReactNode, type RefCallback } from 'react';
import { paintSample, SAMPLE } from '../content/sample-scene.ts';
import { fileOf } from '../services/video-files.ts';
import { Icon } from './icon.tsx';

/** A ref that points an attribute at a file. The object URL lives only while the element is on show. */
function useFileUrl(attribute: 'src' | 'href', file: Blob): RefCallback<HTMLElement> {
  return useCallback(
    (element: HTMLElement) => {
      const url = URL.createObjectURL(file);
      element.setAttribute(attribute, url);
      return () => {
        element.removeAttribute(attribute);
        // A player would go on playing, and on fetching from the revoked URL.
        if (element instanceof HTMLMediaElement) element.load();
        URL.revokeObjectURL(url);
      };
    },
    [attribute, file],
  );
}

export function DownloadLink({ video, children, ...props }: { video: Video } & ComponentProps<'a'>): ReactNode {
  return (
    <a {...props} ref={useFileUrl('href', fileOf(video)!)} download={video.name}>
      {children}
    </a>
  );
}

function FilePlayer({ file }: { readonly file: Blob }): ReactNode {
  const [isUnplayable, setIsUnplayable] = useState(false);
  const source = useFileUrl('src', file);
  if (isUnplayable || file.size === 0) return <p>This file has no preview.</p>;
  // oxlint-disable-next-line jsx-a11y/media-has-caption -- It is the person's own file.
  return <video ref={source} controls playsInline preload="metadata" onError={() => setIsUnplayable(true)} />;
}

/** Paints the sample live, so that looking at it needs no encoder. */
function SamplePlayer(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const time = useRef(SAMPLE.seconds / 2);
  const [isPlaying, setIsPlaying] = useState(false);
  useEffect(() => {
    const brush = canvas.current!.getContext('2d')!;
    const start = performance.now() - time.current * 1000;
    let frame = 0;
    const paint = (): void => {
      time.current = ((performance.now() - start) / 1000) % SAMPLE.seconds;
      paintSample(brush, time.current);
      if (isPlaying) frame = requestAnimationFrame(paint);
    };
    paint();
    return () => cancelAnimationFrame(frame);
  }, [isPlaying]);
  return (
    <>
      <canvas ref={canvas} width={SAMPLE.width} height={SAMPLE.height} role="img" aria-label="A sunrise at sea" />
      <button
        className="icon-button"
        aria-label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => setIsPlaying(!isPlaying)}
      >
        <Icon name={isPlaying ? 'pause' : 'play'} />
      </button>
    </>
  );
}

export function Player({ video }: { readonly video: Video }): ReactNode {
  const file = fileOf(video);
  return <div className="player">{file ? <FilePlayer key={video.id} file={file} /> : <SamplePlayer />}</div>;
}

export function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function describeExport({ width, height, seconds, bytes }: ExportedVideo): string {
  return `${width} × ${height} · ${Number(seconds.toFixed(1))} s · ${describeSize(bytes)}`;
}
