// The sample app with no view, on the adapter that `window.kind` names.
import { browserHistory, hashHistory, memoryHistory } from 'navchart/browser';
import { run, shown } from '../../core/sample-app.ts';

const { kind, firstUrl } = window as unknown as { kind: string; firstUrl: string };
const memory = memoryHistory(firstUrl);
const adapters = {
  browser: {
    plugin: browserHistory(),
    go: (delta: number) => history.go(delta),
    url: () => location.href.slice(location.origin.length),
  },
  hash: { plugin: hashHistory(), go: (delta: number) => history.go(delta), url: () => location.hash.slice(1) },
  memory: { plugin: memory, go: memory.go, url: () => memory.url },
};
const { plugin, go, url } = adapters[kind as keyof typeof adapters];
const running = run({ history: plugin });

Object.assign(window, running, { go, state: () => `${shown(running.nav)} @ ${url()}` });
