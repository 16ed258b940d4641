import { defineFlow } from 'navchart';
import { assign, not, setup, stateIn } from 'xstate';
import { failure, service } from './service.ts';

/** Names a video. The host keeps the file itself, so that context stays plain data. */
export interface Video {
  readonly id: string;
  readonly name: string;
}

/** What an export made. */
export interface ExportedVideo extends Video {
  readonly width: number;
  readonly height: number;
  readonly seconds: number;
  readonly bytes: number;
}

/** The input of the `exportVideo` service. Its `signal` aborts when the export is cancelled or closed. */
export interface ExportJob {
  readonly video: Video;
  readonly quality: 'low' | 'medium' | 'high';
  /** Takes a number from 0 to 1. */
  readonly onProgress: (fraction: number) => void;
}

export interface VideoExportContext {
  video: Video;
  quality: ExportJob['quality'];
  percent: number;
  result: ExportedVideo | null;
  error: string | null;
}

type Event =
  | { type: 'setQuality'; quality: ExportJob['quality'] }
  | { type: 'start' }
  | { type: 'progress'; fraction: number }
  | { type: 'cancel' }
  | { type: 'retry' }
  | { type: 'done' };

/** Exports the video that it is given, and outputs what was made. Service: `exportVideo`. */
export const videoExportFlow = defineFlow(
  setup({
    types: {
      context: {} as VideoExportContext,
      events: {} as Event,
      input: {} as { video: Video },
      output: {} as ExportedVideo,
    },
    actors: { exportVideo: service<ExportedVideo, ExportJob>('videoExportFlow', 'exportVideo') },
    guards: {
      isNotRunning: not(stateIn({ exportOptions: 'running' })),
      hasResult: ({ context }) => context.result !== null,
    },
    actions: {
      setQuality: assign((_, quality: ExportJob['quality']) => ({ quality })),
      setProgress: assign((_, fraction: number) => ({ percent: Math.round(Math.min(Math.max(fraction, 0), 1) * 100) })),
      clearProgress: assign({ percent: 0 }),
      takeResult: assign((_, result: ExportedVideo) => ({ result })),
      noteError: assign((_, problem: { error: string }) => problem),
      clearError: assign({ error: null }),
    },
  }).createMachine({
    id: 'videoExportFlow',
    context: ({ input }) => ({ video: input.video, quality: 'medium', percent: 0, result: null, error: null }),
    initial: 'exportOptions',
    states: {
      exportOptions: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              setQuality: { actions: { type: 'setQuality', params: ({ event }) => event.quality } },
              start: 'running',
            },
            initial: 'ready',
            states: {
              ready: {},
              cancelled: {},
              failed: { exit: 'clearError', on: { retry: '#videoExportFlow.exportOptions.running' } },
            },
          },
          running: {
            invoke: {
              src: 'exportVideo',
              input: ({ context: { video, quality }, self }) => ({
                video,
                quality,
                onProgress: (fraction) => self.send({ type: 'progress', fraction }),
              }),
              onDone: {
                target: '#videoExportFlow.exportCompleted',
                actions: { type: 'takeResult', params: ({ event }) => event.output },
              },
              onError: { target: 'idle.failed', actions: { type: 'noteError', params: failure } },
            },
            exit: 'clearProgress',
            on: {
              progress: { actions: { type: 'setProgress', params: ({ event }) => event.fraction } },
              cancel: 'idle.cancelled',
            },
          },
        },
      },
      exportCompleted: { on: { done: 'finished' } },
      finished: { type: 'final' },
    },
    output: ({ context }) => context.result!,
  }),
  {
    exportOptions: {
      title: 'Export this video',
      leave: {
        guard: 'isNotRunning',
        confirm: {
          title: 'Stop the export?',
          message: 'The part that is done so far will be lost.',
          stay: 'Keep exporting',
          leave: 'Stop and leave',
        },
      },
    },
    exportCompleted: {
      title: 'Export completed',
      enter: 'hasResult',
      back: false,
      returnable: false,
      finish: { type: 'done' },
    },
  },
);
