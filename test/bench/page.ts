// The browser's half of the benchmark: one page holds one subject, named in the query.
import 'navchart/style.css';
import { createActor, createMachine } from 'xstate';
import { fetches } from './fetch-item.ts';
import { probe } from './screens.tsx';
import type { Route } from './social/routes.ts';
import { mount, outline, presentAndFinish, step, type Until } from './stage.ts';
import { median } from './statistics.ts';
import type { StackApp, Subject } from './subject.ts';

const subjects = import.meta.glob<Subject>('./subjects/*.tsx', { import: 'subject' });
const subject = await subjects[`./subjects/${new URLSearchParams(location.search).get('subject')}.tsx`]!();

/** The names that, with the item and the list, make an app of so many screens. */
const otherScreens = (total: number) => Array.from({ length: total - 2 }, (_, index) => `screen${index}`);

async function medianOf(times: number, sample: () => Promise<number>) {
  const samples: number[] = [];
  while (samples.length < times) samples.push(await sample());
  return median(samples);
}

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Moves the pointer onto a link, and waits until what that fetches has arrived. */
async function hover(link: Element) {
  link.dispatchEvent(new PointerEvent('pointerover', { bubbles: true, pointerType: 'mouse' }));
  link.dispatchEvent(new MouseEvent('mouseover', { bubbles: true }));
  for (let waited = 0; !fetches.length; waited += 10) {
    if (waited > 5000) throw new Error('Hovering over the link fetched nothing.');
    await pause(10);
  }
  await fetches[0];
  await pause(10);
}

let stack: StackApp;
let top: string;

async function pushAndPop() {
  const push = await step('Item next', () => stack.push('next'));
  const pop = await step(top, () => stack.pop());
  return { commit: push.commit + pop.commit, layout: push.layout + pop.layout };
}

/** The mean of a batch, as one call is too short for the clock. */
function timePerCall(times: number, first: () => unknown, second: () => unknown) {
  const start = performance.now();
  for (let done = 0; done < times; done++) {
    first();
    second();
  }
  return (performance.now() - start) / (2 * times);
}

const bench = {
  /** Starts an app and pushes one screen at a time, so that every covered screen has really been built. */
  async descend(depth: number) {
    stack = (await mount('Item 0', () => subject.stack(otherScreens(20)))).app;
    for (let id = 1; id < depth; id++)
      await step(`Item ${id}`, () => stack.push(String(id)), { layOut: id === depth - 1 });
    top = `Item ${depth - 1}`;
  },

  /** What is around a pushed screen, and around a tab's. */
  async outlines() {
    await bench.descend(2);
    const pushed = outline();
    await mount('Item a', () => subject.tabs());
    return `${pushed}; ${outline()}`;
  },

  pushAndPop: (times: number, until: Until) => medianOf(times, async () => (await pushAndPop())[until]),

  async backToList(times: number) {
    await bench.descend(1);
    await step('List', () => stack.pushList());
    return medianOf(times, async () => {
      await step('Item next', () => stack.push('next'));
      return (await step('List', () => stack.pop())).layout;
    });
  },

  async switchTab(times: number, until: Until) {
    const { app } = await mount('Item a', () => subject.tabs());
    return medianOf(times, async () => {
      const there = await step('Item b', () => app.select('b'));
      const back = await step('Item a', () => app.select('a'));
      return (there[until] + back[until]) / 2;
    });
  },

  startUp(times: number, screens: number) {
    const names = otherScreens(screens);
    return medianOf(times, async () => (await mount('Item 0', () => subject.stack(names))).time.commit);
  },

  /** Only the first thing that a page does is cold. */
  async startSocial(routes: Route[], url: string, title: string) {
    const { definedIn, start } = await subject.social!(routes, url);
    return definedIn + (await mount(`Item ${title}`, start)).time.commit;
  },

  clickToContent: (times: number, isPreloaded: boolean) =>
    medianOf(times, async () => {
      await mount('Item 0', () => subject.loading!());
      const link = document.querySelector('a')!;
      fetches.length = 0;
      if (isPreloaded) await hover(link);
      const { layout } = await step('Item next', () => link.click());
      if (fetches.length !== 1) throw new Error(`The item was fetched ${fetches.length} times.`);
      return layout;
    }),

  /** How many of the nine covered screens render during a push and a pop at depth 10. */
  async needlessRenders() {
    // React renders hidden screens when it has nothing else to do.
    const idle = () => pause(100);
    await bench.descend(10);
    await idle();
    const rendered = new Set<string>();
    probe.rendered = (title) => void rendered.add(title);
    await pushAndPop();
    await idle();
    probe.rendered = () => {};
    if (!rendered.has('Item next')) throw new Error('The probe missed the render of the pushed screen.');
    return [...rendered].filter((title) => title !== top && title !== 'Item next').length;
  },

  requestWithoutView(times: number) {
    const app = subject.withoutView!(otherScreens(200));
    const time = timePerCall(
      times,
      () => app.push('next'),
      () => app.pop(),
    );
    app.stop?.();
    return time;
  },

  bareEvent(times: number) {
    const states = { list: { on: { push: 'item' } }, item: { on: { pop: 'list' } } };
    const actor = createActor(createMachine({ initial: 'list', states })).start();
    return timePerCall(
      times,
      () => actor.send({ type: 'push' }),
      () => actor.send({ type: 'pop' }),
    );
  },

  /** For measuring the heap. Layout would take most of the time and adds nothing to it. */
  async navigate(navigations: number) {
    for (let done = 0; done < navigations; done += 2) {
      await step('Item next', () => stack.push('next'), { layOut: false });
      await step(top, () => stack.pop(), { layOut: false });
    }
  },

  async presentFlows(flows: number) {
    for (let done = 0; done < flows; done++) {
      await presentAndFinish(
        'Item presented',
        () => stack.flow!.present(),
        () => stack.flow!.finish(),
      );
    }
  },
};

export type Bench = typeof bench;
Object.assign(window, { bench });
