// Drives a real coordinator, with real actors, a simulated clock and real history. It shares no code with the checker.
import { createCoordinator, frontEntry, loader, notFound } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import type { RandomApp } from './random-app.ts';
import { chainOf, type Node } from './skeleton.ts';

/** A promise's ending reaches its flow within a few microtasks. */
async function settle() {
  for (let turn = 0; turn < 4; turn++) await Promise.resolve();
}

export const stacksOf = (stack): any[] => [
  stack,
  ...stack.entries.flatMap((entry) => entry.tabs?.flatMap((tab) => stacksOf(tab.stack)) ?? []),
];

function shownStacks(stack): any[] {
  const top = stack.entries.at(-1);
  return [stack, ...(top?.tabs ? shownStacks(top.tabs.find(({ name }) => name === top.selected).stack) : [])];
}

export class RealApp {
  nav: any;
  /** The errors and invalid requests of the last move. */
  problems: string[] = [];
  readonly history: ReturnType<typeof memoryHistory> | undefined;
  readonly #app: RandomApp;
  readonly #stored = new Map<string, string>();
  readonly #timers = new Set<{ fire(): void; delay: number; due: number }>();
  #now = 0;

  /** Starts the app as `moves` begin. With no link to load, the page is at whatever URL the app begins with. */
  constructor(app: RandomApp, moves: readonly any[]) {
    this.#app = app;
    const url = moves[0]?.type === 'load' ? moves[0].url : undefined;
    const needsHistory = url ?? moves.some(({ type }) => type === 'reload' || type.startsWith('browser'));
    if (needsHistory)
      this.history = memoryHistory(
        url ?? createCoordinator(app.flow, { paused: true, loader: loader(), onError() {} }).getUrl(),
      );
    this.#start();
  }

  #start() {
    const clock = {
      setTimeout: (fire, delay) => {
        const timer = { fire, delay, due: this.#now + delay };
        this.#timers.add(timer);
        return timer;
      },
      clearTimeout: (timer) => void this.#timers.delete(timer),
    };
    const storage = {
      getItem: (key) => this.#stored.get(key) ?? null,
      setItem: (key, text) => this.#stored.set(key, text),
    };
    this.#app.jobs.clear();
    this.nav = createCoordinator(this.#app.flow, {
      clock,
      loader: loader(),
      history: this.history,
      restore: savedState({ storage }),
      onError: (error: any, { handled }) => handled || this.problems.push(error.message),
    });
    this.nav.onNavigate(({ outcome }) => outcome.reason && this.problems.push(outcome.reason));
  }

  get timerDelays(): number[] {
    return [...this.#timers].map(({ delay }) => delay);
  }

  #actor(id: string) {
    const actor = this.nav.actorOf(this.#app.flows.get(id));
    return actor?.getSnapshot().status === 'active' ? actor : undefined;
  }

  entries(): any[] {
    const { stack, presentations } = this.nav.getTree();
    return [stack, ...presentations.map((each) => each.stack)].flatMap(stacksOf).flatMap(({ entries }) => entries);
  }

  facts() {
    return {
      has: (screen) => this.entries().some(({ name }) => name === screen),
      contextOf: (flow) => this.nav.actorOf(flow)?.getSnapshot().context,
    };
  }

  /** The most screens that one path holds. */
  pathDepth(): number {
    const { stack, presentations } = this.nav.getTree();
    const runs = [stack, ...presentations.map((each) => each.stack)].flatMap(stacksOf).flatMap(({ entries }) =>
      entries
        .map(({ name }) => (name.startsWith('page') ? 'x' : ' '))
        .join('')
        .split(' '),
    );
    return Math.max(0, ...runs.map(({ length }) => length));
  }

  /** What the world could do now, by the manual's table of moves. Only the timer that is due first can fire. */
  options(): any[] {
    const { traits, jobs, skeleton } = this.#app;
    const { held } = this.nav.getTree();
    const [next] = [...this.#timers].sort((a, b) => a.due - b.due);
    const work = [...jobs].flatMap(({ name: service }): any[] => {
      if (service === 'ask') return [true, false].map((passes) => ({ type: 'check', guard: held.guard, passes }));
      const screen = traits.loads.get(service);
      if (screen) {
        const where = { flow: screen.chart.id, service, screen: screen.name };
        return [
          { type: 'resolve', ...where, output: undefined },
          { type: 'reject', ...where, error: new Error('The load failed.') },
          { type: 'reject', ...where, error: notFound(), notFound: true },
        ];
      }
      const { chart, samples } = traits.services.find(({ name }) => name === service)!;
      return [
        ...samples.results.map((output) => ({ type: 'resolve', flow: chart.id, service, output })),
        ...samples.errors.map((error) => ({ type: 'reject', flow: chart.id, service, error })),
      ];
    });
    if (next) work.push({ type: 'wait', ...traits.timers.get(next.delay), delay: next.delay });
    if (held?.type === 'question') return [...work, ...[true, false].map((leave) => ({ type: 'answer', leave }))];
    return [...work, ...this.#personsOptions(skeleton.nodes)];
  }

  #personsOptions(nodes: Node[]): any[] {
    const { model } = this.#app;
    const tree = this.nav.getTree();
    const stacks = shownStacks(tree.presentations.at(-1)?.stack ?? tree.stack);
    const front = frontEntry(tree);
    const { entries } = stacks.at(-1);
    const owner = nodes.find(({ name }) => name === entries.findLast((each) => !each.name.startsWith('page'))?.name);
    const chain = chainOf(owner);
    const isHeard = (node: Node) => {
      const screen = chainOf(node).findLast(({ kind }) => kind !== 'mode');
      const active = this.#actor(node.chart.id)?.getSnapshot()._nodes ?? [];
      return (!screen || chain.includes(screen)) && active.some(({ id }) => id === node.name);
    };
    const isInternal = ({ chart }: Node, type: string) =>
      chart.internal.has(type) || Object.values(chart.table).some(({ onDismiss }) => onDismiss?.type === type);
    const sends = nodes.filter(isHeard).flatMap((node) =>
      Object.keys(node.config.on ?? {})
        .filter((type) => !isInternal(node, type))
        .map((type) => ({ type: 'send', flow: node.chart.id, event: { type } })),
    );
    const pushes = (owner?.row.path ?? []).map((screen) => ({
      type: 'push',
      screen,
      params: model.params[screen]?.[0],
    }));
    const hasRoom = entries.length - 1 - entries.findLastIndex(({ name }) => name === owner?.name) < model.depth;
    return [
      ...sends,
      ...[...((front && model.requests[front.name]) ?? []), ...(hasRoom ? pushes : [])].map((steps) => ({
        type: 'request',
        steps: [steps].flat(),
      })),
      ...(front?.back && stacks.slice(-2).some((stack) => stack.entries.length > 1) ? [{ type: 'back' }] : []),
      ...(tree.presentations.length ? [{ type: 'dismiss' }] : []),
      ...stacks
        .slice(0, -1)
        .flatMap((stack) => stack.entries.at(-1).tabs.map(({ name }) => ({ type: 'select', tab: name }))),
    ];
  }

  #end(name: string, how: 'resolve' | 'reject', value: unknown) {
    const job = [...this.#app.jobs].find((each) => each.name === name);
    if (!job) throw new Error(`${name} is not running.`);
    this.#app.jobs.delete(job);
    job[how](value);
  }

  /** Throws at a move that the real app has no way to make. */
  async make(move: any): Promise<void> {
    const { nav } = this;
    this.problems = [];
    if (move.type === 'open') nav.open(move.url);
    else if (['back', 'dismiss'].includes(move.type)) nav[move.type]();
    else if (move.type === 'select') nav.select(move.tab);
    else if (move.type === 'request') nav.handle(frontEntry(nav.getTree())!.key).request(move.steps);
    else if (move.type === 'answer') nav.answer(move.leave);
    else if (move.type === 'check') this.#end('ask', 'resolve', move.passes);
    else if (move.type === 'send') this.#actor(move.flow).send(move.event);
    else if (move.type === 'resolve') this.#end(move.service, 'resolve', move.output);
    else if (move.type === 'reject') this.#end(move.service, 'reject', move.error);
    else if (move.type === 'browserBack') this.history!.back();
    else if (move.type === 'browserForward') this.history!.forward();
    else if (move.type === 'wait') {
      const timer = [...this.#timers].find(({ delay }) => delay === move.delay)!;
      this.#timers.delete(timer);
      this.#now = Math.max(this.#now, timer.due);
      timer.fire();
    } else if (move.type === 'reload') {
      nav.stop();
      this.problems = [];
      this.#start();
      // A reload's checks are taken to pass, as they did before it.
      while (this.nav.getTree().held?.type === 'check') {
        this.#end('ask', 'resolve', true);
        await settle();
      }
    } else throw new Error(`Cannot make ${move.type}.`);
    await settle();
  }
}
