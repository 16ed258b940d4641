// Takes the place of the host app's flow.ts in the generated run. Each service waits until the driver ends it.
import { tabsFlow } from 'navchart/machines';
import { fromPromise } from 'xstate';
import { createStore } from '../../src/demo/services/store.ts';
import { nameVideo } from '../../src/demo/services/video-files.ts';

const running = new Map<string, { input: any; resolve(output: unknown): void; reject(error: unknown): void }>();
Object.assign(globalThis, { runningServices: running });

const held = (name: string) =>
  fromPromise(
    ({ input, signal }) =>
      new Promise((resolve, reject) => {
        // The screens look up the file behind an exported video.
        const finish = (output) => resolve(name === 'exportVideo' ? nameVideo(new Blob(), output) : output);
        running.set(name, { input, resolve: finish, reject });
        signal.addEventListener('abort', () => running.delete(name));
      }),
  );

function holdServices(flow) {
  const actors = Object.entries<any>(flow.implementations.actors);
  return flow.provide({
    actors: Object.fromEntries(actors.map(([name, actor]) => [name, actor.table ? holdServices(actor) : held(name)])),
  });
}

export const appFlow = holdServices(tabsFlow);
export const store = createStore(() => localStorage, console.error);
export const accounts = { signedIn: () => null };
