import { Invalid, type Params } from '../params.ts';
import type { PageNotes } from './page.ts';
import type { ActorOptions, AnyActor, AnyActorRef, AnyStateMachine } from 'xstate';
import { labelOf, type Intent } from '../decide/intent.ts';
import { plan, positionOf, type Scene } from '../decide/plan.ts';
import type { ExternalHost, FlowMachine } from '../flow/flow-machine.ts';
import type { Rule } from '../flow/marks.ts';
import { appOf, type App, type Site } from '../flow/sites.ts';
import { basePath, withUrlExtras, type Links } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { Draft } from '../plan/draft.ts';
import { withFullNames } from '../plan/full-names.ts';
import { isSameLayout, type Layout } from '../plan/layout.ts';
import type { NavigationEvent, Outcome, Result, Step } from '../request.ts';
import type { Held, Tree } from '../tree.ts';
import { Effects } from '../xstate/effects.ts';
import type { Report } from '../xstate/host.ts';
import { buildTree } from './build-tree.ts';
import { startCheck, type Reply } from './check.ts';
import { eventOf, type Ending } from './endings.ts';
import { ExternalValues } from './external.ts';
import { firstLayout, withPlan } from './first-params.ts';
import { Flows } from './flows.ts';
import { Gate } from './gate.ts';
import { Listeners, type News } from './listeners.ts';
import type { Loader } from './loader.ts';
import { addTurn } from './loops.ts';
import type { Memory } from './memory.ts';
import { noteOwner } from './owner.ts';
import { findFlow, type Reading } from './read.ts';
import { DISMISSED, isSuccess, once, type OpenReceipt } from './receipt.ts';
import { settle, type Unsettled } from './settle.ts';
import { createRequest, type Request, type Waiting } from './waiting.ts';

export type LoaderFactory = (engine: Engine, memory: Memory, effects: Effects) => Loader;

export interface EngineOptions {
  readonly loader?: LoaderFactory | undefined;
  readonly links: Links;
  /** The first `external` values, by key. */
  readonly external?: Params | undefined;
  readonly actor: ActorOptions<AnyStateMachine>;
  readonly onError: Report;
  /** Asked only if the first screen needs params. Of the engine, only `base` is ready by then. */
  readonly firstUrl?: (engine: Engine) => string | undefined;
  /** For the checker, which keeps a hand on it in order to rewind the engine. */
  readonly memory?: Memory;
}

/** How many requests in a row may each be caused by the one before. */
const MAX_CHAIN = 1000;

/** Runs the root flow. It does one thing at a time, and publishes a tree only when the flows are at rest. */
export class Engine implements Scene {
  readonly app: App;
  readonly links: Links;
  readonly base: string;
  readonly actor: AnyActor;
  readonly report: Report;
  readonly loader: Loader | undefined;
  readonly external: ExternalValues;

  readonly page: PageNotes = { scrollGoals: new Map() };
  /** The leave guards that components have put on their entries, by key. */
  readonly ownGuards = new Map<number, readonly Rule[]>();
  readonly #memory: Memory;
  readonly #effects = new Effects();
  readonly #parts: Unsettled & { readonly admitted: Set<Site> };
  readonly #result = once<Result<unknown>>();

  readonly #collapsed = new Set<number>();

  readonly #listeners = new Listeners((error) => this.report(error, { kind: 'subscriber' }));
  readonly #queue: (() => unknown)[] = [];
  #isBusy = false;
  #isDirty = false;
  /** The requests that have ended since the last tree. */
  #endings: Ending[] = [];
  /** The requests that led to the one in hand. */
  #chain: readonly string[] = [];

  /** Nothing happens until `begin`. */
  constructor(
    flow: FlowMachine,
    { links, actor, onError, loader, external, firstUrl, memory = { lastKey: 0, diverts: [] } }: EngineOptions,
  ) {
    const app = (this.app = appOf(flow));
    this.links = links;
    this.base = basePath(links);
    this.#memory = memory;
    const report: Report = (this.report = (error, info) => {
      try {
        onError(error, info);
      } catch {
        // There is nobody left to tell, and the flows must keep running.
      }
    });
    this.external = new ExternalValues(memory, { effects: this.#effects, report }, () => this.schedule(() => {}));
    if (external) this.external.feed(external);
    const host: ExternalHost = {
      effects: this.#effects,
      report,
      nextKey: () => ++memory.lastKey,
      externalChanges: (each, context) => this.external.changesFor(each, context),
      navigate: (from, steps) => this.navigate(from, steps as Step[]),
    };
    const around = (deliver: () => void): void => {
      if (!this.#isBusy) return this.schedule(deliver);
      deliver();
      this.#isDirty = true;
    };
    const first = firstUrl && firstLayout(app, links, () => firstUrl(this));
    const flows = withPlan(host, first, () => new Flows(app, host, actor, around));
    this.actor = flows.actor;
    const finish = (key: number): void => this.#listeners.tell('finish', key);
    const gate = new Gate(
      {
        scene: this,
        own: this.ownGuards,
        report,
        finish,
        read: () => flows.read(),
        plan: (intent) => this.#plan(intent),
        hold: (request, draft) => this.loader?.hold(request, draft),
        deliver: (draft) => !!flows.finish(draft),
        commit: (draft) => this.#commit(draft),
        check: (guard, input) => this.loader?.check?.(guard, input) ?? startCheck(this, this.#effects, guard, input),
        end: (request, outcome, isOver) => this.#end(request, outcome, isOver),
      },
      memory,
    );
    this.#parts = { scene: this, flows, gate, host, finish, move: (draft) => this.#move(draft), admitted: new Set() };
    this.loader = loader?.(this, memory, this.#effects);
  }

  /** The flows as they are now. Between the engine's turns, that is the reading behind the tree. */
  get reading(): Reading {
    return this.#isBusy ? this.#parts.flows.read() : this.#memory.reading!;
  }

  get layout(): Layout {
    return this.reading.layout;
  }

  get tree(): Tree {
    return this.#memory.tree!;
  }

  /** It is set before subscribers get the tree. */
  get latest(): NavigationEvent | undefined {
    return this.#memory.latest;
  }

  get lastKey(): number {
    return this.#memory.lastKey;
  }

  get isStopped(): boolean {
    return !!this.#memory.isStopped;
  }

  get held(): Held | undefined {
    return (this.#memory.wait ?? this.#memory.diverts.at(-1))?.held;
  }

  get waiting(): Readonly<Waiting> {
    return this.#memory;
  }

  /** The name of the app's action that is running now, if any. */
  get runningAction(): string | undefined {
    return this.#effects.action;
  }

  get result(): Promise<Result<unknown>> {
    return this.#result.promise;
  }

  /** Starts the flows and works out the first tree. Their effects wait for `startEffects`. */
  begin(): void {
    this.schedule(() => {
      this.actor.start();
      this.#parts.flows.resumeFrom(undefined);
    });
  }

  /** Lets services, timers and actions run, beginning with those that were kept back. */
  startEffects(): void {
    this.schedule(() => this.isStopped || this.#effects.resume());
  }

  /** Returns the function that stops listening. */
  on<Type extends keyof News>(type: Type, listener: (news: News[Type]) => void): () => void {
    return this.#listeners.on(type, listener);
  }

  /** Runs `task` now or, if something is under way, after it: last in line, or first if it is urgent. */
  schedule(task: () => unknown, isUrgent = false): void {
    if (isUrgent) this.#queue.unshift(task);
    else this.#queue.push(task);
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#parts.flows.resumeFrom(this.#memory.reading);
      while (this.#isDirty || this.#queue.length) {
        if (!this.#isDirty) {
          if (this.#memory.reading && !this.isStopped) this.external.update(this.#memory.reading);
          this.#queue.shift()!();
        }
        if (!this.isStopped && noteOwner(this.app, this.actor, this.#memory, this.report)) {
          this.loader?.forget();
          this.#parts.gate.askAgain();
        }
        const hasLapsed = !this.isStopped && settle(this.#parts, this.#memory.reading);
        this.#isDirty = false;
        this.#publish(hasLapsed);
      }
    } finally {
      this.#isBusy = false;
      this.#chain = [];
    }
  }

  /** The browser's moves and the page's start go ahead of the calls that are in line. */
  request(intent: Intent, onEnd?: Request['onEnd'], receipt?: OpenReceipt): OpenReceipt {
    const request = createRequest(intent, onEnd, receipt);
    const chain = this.#chain;
    const run = (): void => {
      this.#chain = chain;
      this.#parts.gate.run(request);
    };
    this.schedule(run, intent.source === 'history' || intent.source === 'start');
    return request.receipt;
  }

  navigate(from: AnyActorRef, steps: readonly Step[]): void {
    const flow = this.#memory.reading && findFlow(this.#memory.reading, from);
    this.request({ kind: 'call', steps: steps.map((step) => withFullNames(flow, step)), flow, source: 'flow' });
  }

  /** Answers the held request, if it waits for this kind of answer and the answer is still wanted by its turn. */
  answer(type: Exclude<Held['type'], 'divert'>, reply: Reply, isWanted = (): boolean => true): void {
    this.schedule(() => this.held?.type === type && isWanted() && this.#parts.gate.answer(reply));
  }

  /** Gives up the request that waits for a question, a check or a load. */
  cancel(): void {
    this.schedule(() => this.#parts.gate.cancel());
  }

  /** Tells listeners of something that was refused before it could become a request. */
  announce(origin: Intent, outcome: Outcome): void {
    this.#endings.push({ request: { origin }, outcome });
  }

  isCollapsed(key: number): boolean {
    return this.#collapsed.has(key);
  }

  /** Says whether the split stack with this key is shown as one column, where only its top entry may act. */
  setCollapsed(key: number, isCollapsed: boolean): void {
    this.schedule(() => this.#collapsed[isCollapsed ? 'add' : 'delete'](key));
  }

  /** The URL of what is shown, with the tracking params and fragment of the link that led there. */
  url(visible?: readonly Site[]): string {
    const url = formatUrl(this.layout, this.base, visible);
    const { urlExtras } = this.#memory;
    return urlExtras ? withUrlExtras(url, urlExtras.text) : url;
  }

  stop(): void {
    this.schedule(() => {
      const { flows, gate } = this.#parts;
      const reading = flows.read();
      this.#memory.isStopped = true;
      this.#effects.pause();
      this.external.stop();
      gate.close();
      this.actor.stop();
      for (const { actor } of reading.flows.values()) flows.deliver(actor);
      this.#result.set(DISMISSED);
    });
  }

  #plan(intent: Intent): Draft | undefined {
    if (this.isStopped) throw new Invalid('The coordinator has stopped.');
    this.#chain = addTurn(this.#chain, labelOf(intent), MAX_CHAIN, 'Request');
    const { key } = intent;
    const from = key === undefined ? undefined : positionOf(this, key);
    return key !== undefined && !from
      ? undefined
      : plan(this, intent, new Draft(this.layout, this.#parts.host.nextKey), from);
  }

  #commit(draft: Draft): void {
    for (const site of draft.layout.keys()) if (!draft.isKept(site)) this.#parts.admitted.add(site);
    this.#move(draft);
  }

  #move(draft: Draft): void {
    this.#parts.flows.move(draft);
    const text = draft.urlExtras;
    if (text !== undefined) this.#memory.urlExtras = text ? { url: formatUrl(draft.layout), text } : undefined;
  }

  #end(request: Request, outcome: Outcome, isOver = true): void {
    const { receipt, target } = request;
    if (isOver && isSuccess(outcome) && target?.child) this.#parts.flows.watch(target, receipt.flowEnding);
    else if (isOver) receipt.flowEnding.set(DISMISSED);
    this.#endings.push({ request, outcome, receipt: isOver ? receipt : undefined });
  }

  #publish(hasLapsed: boolean): void {
    const memory = this.#memory;
    const { flows, admitted } = this.#parts;
    const { reading: shown, tree: before, urlExtras } = memory;
    const reading = this.loader?.review(flows.read()) ?? flows.read();
    const hasMoved = !!shown && !isSameLayout(shown.layout, reading.layout);
    if (hasMoved && !this.#endings.some(({ outcome }) => isSuccess(outcome)))
      this.announce({ kind: 'call', steps: [], source: hasLapsed ? 'guard' : 'flow' }, { status: 'done' });
    if (hasMoved && urlExtras && urlExtras.url !== formatUrl(reading.layout)) memory.urlExtras = undefined;
    const tree = (memory.tree = buildTree(reading, this.held, shown, before, this.report));
    const endings = this.#endings.splice(0);
    memory.reading = reading;
    flows.resumeFrom(reading);
    admitted.clear();
    if (!this.isStopped) this.external.watch(reading);

    const events = endings.map((ending) => eventOf(ending, before ?? tree, tree));
    if (hasMoved) memory.latest = events.findLast(({ outcome }) => isSuccess(outcome))!;
    for (const { receipt, outcome } of endings) receipt?.end(outcome);
    if (this.actor.getSnapshot().status === 'done') this.#result.set(flows.deliver(this.actor));
    if (tree !== before) this.#listeners.tell('tree', tree);
    for (const { request, outcome } of endings) request.onEnd?.(outcome);
    for (const event of events) this.#listeners.tell('navigate', event);
    this.#listeners.tell('rest', undefined);
  }
}
