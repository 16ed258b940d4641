import type { ActorOptions, AnyActor, AnyActorRef, AnyStateMachine } from 'xstate';
import type { FlowMachine } from '../flow/flow-machine.ts';
import { Effects } from '../flow/effects.ts';
import type { ErrorInfo, Host } from '../flow/host.ts';
import { appOf, type App, type Site } from '../flow/sites.ts';
import { aroundEvents } from '../flow/xstate-internals.ts';
import { basePath, withLeftovers, type Links } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { Invalid } from '../params.ts';
import { Draft } from '../plan/draft.ts';
import { isSameLayout, sitesOf } from '../plan/layout.ts';
import type { NavigationEvent, Outcome, Result, Source, Step } from '../request.ts';
import { frontEntry, type Tree } from '../tree.ts';
import { buildTree } from './build-tree.ts';
import { ChildFlows, resultOf } from './child-flows.ts';
import { commit } from './commit.ts';
import { createRequest, Gate, type Request } from './gate.ts';
import { loopError } from './guards.ts';
import { createHostedActor } from './hosted-actor.ts';
import { evict, findLapse } from './lapses.ts';
import type { Wish } from './plan-request.ts';
import { findFlow, read, type Reading } from './read.ts';
import { DISMISSED, Once, OpenReceipt } from './receipt.ts';

export interface EngineOptions {
  readonly links: Links;
  readonly actor: ActorOptions<AnyStateMachine>;
  readonly onError: (error: unknown, info: ErrorInfo) => void;
  /** With `actor.snapshot`: the `lastKey` of the engine that the snapshot was taken from. */
  readonly lastKey?: number;
}

const MAX_EVICTIONS = 100;

export const isSuccess = ({ status }: Outcome): boolean => status === 'done' || status === 'redirected';

/** Runs the root flow. It does one thing at a time, and publishes a tree only when the flows are at rest. */
export class Engine implements Host {
  readonly app: App;
  readonly actor: AnyActor;
  readonly links: Links;
  /** The base path, with a leading slash and no trailing one, or empty. */
  readonly base: string;
  readonly effects: Effects = new Effects();
  readonly gate: Gate = new Gate(this);
  readonly children: ChildFlows = new ChildFlows();
  readonly result: Once<Result<unknown>> = new Once();
  /** The keys of the split stacks that the view shows as one column. */
  readonly collapsed: Set<number> = new Set();
  readonly onTree: Set<(tree: Tree) => void> = new Set();
  readonly onNavigate: Set<(event: NavigationEvent) => void> = new Set();
  /** Called whenever the flows come to rest, whether or not the tree changed. */
  readonly onRest: Set<() => void> = new Set();
  reading!: Reading;
  tree!: Tree;
  /** The last navigation that changed which entries there are. It is set before subscribers get the tree. */
  latest: NavigationEvent | undefined;
  lastKey: number;
  isStopped = false;

  readonly #onError: EngineOptions['onError'];
  readonly #queue: (() => unknown)[] = [];
  #isBusy = true;
  #isDirty = false;
  #isRead = false;
  /** The reading behind the published tree. */
  #shown: Reading | undefined;
  #leftovers: { readonly url: string; readonly text: string } | undefined;
  // What has happened since the last tree was published.
  #news: { readonly wish: Wish; readonly outcome: Outcome; readonly receipt?: OpenReceipt }[] = [];
  #cause: Source = 'flow';
  #admitted: Site[] = [];
  #senders: AnyActorRef[] = [];

  constructor(flow: FlowMachine, { links, actor, onError, lastKey = 0 }: EngineOptions) {
    this.app = appOf(flow);
    this.links = links;
    this.base = basePath(links);
    this.lastKey = lastKey;
    this.#onError = onError;
    this.actor = createHostedActor(flow, this, actor);
    aroundEvents(this.actor.system, (deliver, source) => {
      const run = (): void => {
        if (source) this.#senders.push(source);
        deliver();
        this.#isRead = false;
        this.#isDirty = true;
      };
      if (this.#isBusy) run();
      else this.schedule(run);
    });
    if (actor.snapshot) this.#admitted = [...this.app.sites];
    this.#isBusy = false;
    this.schedule(() => this.actor.start());
  }

  readonly nextKey = (): number => ++this.lastKey;

  report(error: unknown, info: ErrorInfo): void {
    try {
      this.#onError(error, info);
    } catch {
      // There is nobody left to tell, and the flows must keep running.
    }
  }

  /** Lets services, timers and actions run, beginning with those that were kept back. */
  startEffects(): void {
    this.schedule(() => this.isStopped || this.effects.resume());
  }

  navigate(from: AnyActorRef, steps: readonly Step[]): void {
    const flow = this.reading && findFlow(this.reading, from);
    this.request({ steps, flow, source: 'flow' });
  }

  /** Runs `task` now or, if something is under way, after it: last in line, or first if it is urgent. */
  schedule(task: () => unknown, isUrgent = false): void {
    this.#queue[isUrgent ? 'unshift' : 'push'](task);
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      while (this.#isDirty || this.#queue.length) {
        if (!this.#isDirty) this.#queue.shift()!();
        if (!this.isStopped) this.#settle();
        this.#isDirty = false;
        this.#publish();
      }
    } finally {
      this.#isBusy = false;
    }
  }

  request(wish: Wish, receipt: OpenReceipt = new OpenReceipt(), isUrgent = false): OpenReceipt {
    this.schedule(() => this.gate.run(createRequest(wish, receipt)), isUrgent);
    return receipt;
  }

  /** Moves the flows to a draft. If one of them throws, the others are moved back. */
  move(draft: Draft): void {
    const isWhole = commit(draft, this.#read());
    if (!isWhole)
      commit(Object.assign(new Draft(this.#read().layout, this.nextKey), { layout: draft.base }), this.reading);
    this.#read();
    if (!isWhole) throw new Invalid('A flow threw on the way there. The error has been reported.');
  }

  /** Moves the flows to a draft that has passed the gate. */
  commit(draft: Draft): void {
    for (const site of draft.layout.keys()) if (!draft.isKept(site)) this.#admitted.push(site);
    this.move(draft);
    if (draft.leftovers !== undefined) this.#leftovers = { url: formatUrl(draft.layout), text: draft.leftovers };
  }

  end({ origin, receipt, target: wanted }: Request, outcome: Outcome): void {
    const target = isSuccess(outcome) ? wanted : undefined;
    const results = target?.child && this.children.watch(this.reading, target);
    // A flow that finishes as it starts is gone by now, but it was heard telling its parent.
    const gone = target?.child && this.#senders.find((actor) => (actor as AnyActor).logic === target.child!.flow);
    if (results) results.push(receipt.flowEnding);
    else receipt.flowEnding.set(resultOf(gone));
    this.#news.push({ wish: origin, outcome, receipt });
  }

  announce(wish: Wish, outcome: Outcome): void {
    this.#news.push({ wish, outcome });
  }

  /** The URL of what is shown, with the tracking params and fragment of the link that led there. */
  url(visible?: readonly Site[]): string {
    const url = formatUrl(this.reading.layout, this.base, visible);
    return this.#leftovers ? withLeftovers(url, this.#leftovers.text) : url;
  }

  stop(): void {
    this.schedule(() => {
      this.isStopped = true;
      this.effects.pause();
      this.gate.close();
      this.actor.stop();
      this.children.close();
      this.result.set(DISMISSED);
    });
  }

  #read(): Reading {
    if (!this.#isRead) this.reading = read(this.app.root, this.actor);
    this.#isRead = true;
    return this.reading;
  }

  /** Follows up what the flows have just done, until there is nothing more to follow up. */
  #settle(): void {
    const evicted: string[] = [];
    try {
      for (;;) {
        const { layout, flows } = this.#read();
        if (this.children.review(this.reading)) continue;
        // A child flow that has ended is closed, even if its parent's `onDone` has no target.
        const [ended] = sitesOf(
          layout,
          (site) => site.child && site.rest && flows.get(site)?.snapshot.status !== 'active',
        );
        const lapse =
          !ended && findLapse(this.reading, this.#shown, ({ cursor }) => this.#admitted.includes(cursor.site), this);
        const site = ended ?? (lapse ? lapse.point.cursor.site : undefined);
        if (site && evicted.push(site.name) > MAX_EVICTIONS) throw loopError(evicted);
        if (ended) {
          const draft = new Draft(layout, this.nextKey);
          draft.remove(ended);
          this.move(draft);
        } else if (lapse && evict(this, lapse, this.#shown?.layout)) {
          if (!lapse.isUnadmitted) this.#cause = 'guard';
        } else if (!this.gate.review(layout) && !this.effects.startHeldServices()) return;
      }
    } catch (error) {
      this.report(error, { kind: 'guard' });
      this.effects.startHeldServices();
      this.#read();
    }
  }

  #publish(): void {
    const { reading, tree: before } = this;
    const news = this.#news;
    const hasMoved = !!this.#shown && !isSameLayout(this.#shown.layout, reading.layout);
    if (hasMoved && !news.some(({ outcome }) => isSuccess(outcome)))
      news.push({ wish: { source: this.#cause }, outcome: { status: 'done' } });
    if (hasMoved && this.#leftovers && this.#leftovers.url !== formatUrl(reading.layout)) this.#leftovers = undefined;
    const tree = (this.tree = buildTree(reading, this.gate.held, this.#shown, before, this));
    this.#shown = reading;
    this.#news = [];
    this.#cause = 'flow';
    this.#admitted = [];
    this.#senders = [];

    const events = news.map(
      ({ wish: { source = 'code', steps = [], animate = true, transition }, outcome, receipt }) => {
        const from = frontEntry(before ?? tree);
        const event = {
          from,
          to: isSuccess(outcome) ? frontEntry(tree) : from,
          source,
          outcome,
          steps,
          animate,
          transition,
        };
        if (hasMoved && isSuccess(outcome)) this.latest = event;
        receipt?.end(outcome);
        return event;
      },
    );
    if (this.actor.getSnapshot().status === 'done') this.result.set(resultOf(this.actor));
    if (tree !== before) this.#tell(this.onTree, tree);
    for (const { wish, outcome } of news) wish.onEnd?.(outcome);
    for (const event of events) this.#tell(this.onNavigate, event);
    this.#tell(this.onRest, undefined);
  }

  #tell<T>(listeners: ReadonlySet<(value: T) => void>, value: T): void {
    for (const listener of listeners) {
      try {
        listener(value);
      } catch (error) {
        this.report(error, { kind: 'subscriber' });
      }
    }
  }
}
