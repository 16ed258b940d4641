import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';
import { videoExportFlow, type ExportedVideo, type Video } from './video-export.ts';

/** The clip that is in the list, and selected, at first. */
export const SAMPLE_VIDEO: Video = { id: 'sample', name: 'Sample clip' };

export interface VideosContext {
  videos: readonly Video[];
  selected: Video;
  lastExport: ExportedVideo | null;
}

type Event = { type: 'add'; video: Video } | { type: 'select'; id: string } | { type: 'export' };

/** A list of videos, which presents `videoExportFlow` for the selected one and keeps its result. */
export const videosFlow = defineFlow(
  setup({
    types: { context: {} as VideosContext, events: {} as Event },
    actors: { videoExportFlow },
    actions: {
      add: assign(({ context: { videos } }, video: Video) => ({
        videos: videos.some(({ id }) => id === video.id) ? videos : [...videos, video],
        selected: video,
      })),
      select: assign(({ context }, id: string) => ({
        selected: context.videos.find((video) => video.id === id) ?? context.selected,
      })),
      takeExport: assign((_, lastExport: ExportedVideo) => ({ lastExport })),
    },
  }).createMachine({
    id: 'videosFlow',
    context: { videos: [SAMPLE_VIDEO], selected: SAMPLE_VIDEO, lastExport: null },
    initial: 'videos',
    states: {
      videos: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              add: { actions: { type: 'add', params: ({ event }) => event.video } },
              select: { actions: { type: 'select', params: ({ event }) => event.id } },
              export: 'videoExport',
            },
          },
          videoExport: {
            invoke: {
              src: 'videoExportFlow',
              input: ({ context }) => ({ video: context.selected }),
              onDone: { target: 'idle', actions: { type: 'takeExport', params: ({ event }) => event.output } },
            },
          },
        },
      },
    },
  }),
  {
    videos: { title: 'Videos', url: '' },
    videoExport: { flow: 'videoExportFlow', present: 'sheet', url: 'export' },
  },
);
