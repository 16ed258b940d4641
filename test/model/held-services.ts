// Takes the place of the host app's flow.ts in the generated run. Each service waits until the driver ends it.
import { tabsFlow } from 'navchart/machines';
import { holdServices } from 'navchart/testing';
import { createStore } from '../../src/demo/services/store.ts';
import { nameVideo } from '../../src/demo/services/video-files.ts';
import { END_WORK } from '../../src/testing/drivers/hold-work.ts';

export const appFlow = holdServices(tabsFlow);
export const store = createStore(() => localStorage, console.error);
export const accounts = { signedIn: () => null };

// The page runs the built package, whose held work the source's `endWork` does not see.
const endWork = globalThis[END_WORK];

// The screens look up the file behind an exported video, and no sample can carry one into the page.
globalThis[END_WORK] = (move) =>
  endWork(
    move.service === 'exportVideo' && move.output ? { ...move, output: nameVideo(new Blob(), move.output) } : move,
  );
