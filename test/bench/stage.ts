import { createRoot } from 'react-dom/client';
import { probe, rowsOf } from './screens.tsx';
import type { App } from './subject.ts';

const container = document.getElementById('stage')!;
const trigger = document.createElement('button');
const channel = new MessageChannel();

const nextTask = () =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

/** React gives what happens in a click the priority that a user's navigation has. */
const inClick = (act: () => unknown) =>
  new Promise((resolve, reject) => {
    trigger.onclick = () => {
      try {
        resolve(act());
      } catch (error) {
        reject(error);
      }
    };
    trigger.click();
  });

let front: HTMLElement | undefined;

/** The tags and classes around the screen in front: its ancestors from the stage down, and its navigation bar. */
export function outline() {
  const name = ({ localName, classList }: Element) => [localName, ...classList].join('.');
  const ancestors: Element[] = [];
  for (let each = front!.parentElement!; each !== container; each = each.parentElement!) ancestors.unshift(each);
  const bar = front!.closest('.navchart-screen')?.querySelectorAll('.navchart-bar, .navchart-bar *') ?? [];
  return `${ancestors.map(name).join(' > ')}, with ${[...bar].map(name).join(' ')}`;
}

function check(title: string, element: HTMLElement) {
  const rows = element.querySelectorAll('li').length;
  if (!element.checkVisibility()) throw new Error(`"${title}" is not visible.`);
  if (rows !== rowsOf(title)) throw new Error(`"${title}" has ${rows} rows.`);
  if (front?.checkVisibility()) throw new Error(`"${title}" did not take the place of the screen before it.`);
  front = element;
}

/** Where a time ends: when React has committed, or when the browser has also laid the page out. */
export type Until = 'commit' | 'layout';

/**
 * Navigates, and returns the milliseconds until React has committed the screen with the given title, and until the
 * browser has also laid it out. Throws unless that screen is then really the one on show.
 */
export async function step(title: string, act: () => unknown, { layOut = true } = {}) {
  let timer;
  const shown = new Promise<HTMLElement>((resolve, reject) => {
    probe.shown = (shownTitle, element) => shownTitle === title && resolve(element);
    timer = setTimeout(() => reject(new Error(`"${title}" was not shown within 20 s.`)), 20_000);
  });

  const start = performance.now();
  const acted = inClick(act);
  const element = await Promise.race([shown, acted.then(() => shown)]);
  const commit = performance.now() - start;
  if (layOut) element.getBoundingClientRect();
  const layout = performance.now() - start;

  clearTimeout(timer);
  check(title, element);
  // What a subject does after the commit is not charged to it, and must not be charged to its next step.
  await acted;
  await nextTask();
  return { commit, layout };
}

/** Shows a screen over the front one, which stays on show, and takes it away again. */
export async function presentAndFinish(title: string, present: () => unknown, finish: () => unknown) {
  const below = front;
  front = undefined;
  await step(title, present);
  const presented = front!;
  await inClick(finish);
  while (presented.isConnected) await nextTask();
  front = below;
}

let unmount = () => {};

/** Replaces the app on the page. `time` runs from before its definition to its first screen. */
export async function mount<Kind extends App>(title: string, define: () => Kind) {
  unmount();
  const root = createRoot(container);
  let app!: Kind;
  const time = await step(title, () => {
    app = define();
    root.render(app.element);
  });
  unmount = () => {
    root.unmount();
    app.stop?.();
  };
  return { app, time };
}
