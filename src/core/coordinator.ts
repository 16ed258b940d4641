import type { ActorOptions, ActorRefFrom, InputFrom, OutputFrom } from 'xstate';
import { checkRoot } from './flow/check-flow.ts';
import type { FlowMachine } from './flow/flow-machine.ts';
import type { ErrorInfo } from './flow/host.ts';
import type { AnyFlow } from './flow/inference.ts';
import { machineOf, type Site } from './flow/sites.ts';
import type { Links, LinkSettings } from './links/address.ts';
import { createNavigation, type Navigation } from './navigation.ts';
import { findKey, frontStack, topOf } from './plan/layout.ts';
import type { NavigationEvent, Result } from './request.ts';
import { Engine } from './run/engine.ts';
import type { Wish } from './run/plan-request.ts';
import { OpenReceipt } from './run/receipt.ts';
import type { EntryOf, Tree } from './tree.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** A plugin that is at work on one coordinator. */
export interface Connection {
  /** The requests that bring the app to where it starts, in order. */
  readonly arrival: readonly Wish[];
  /** Called once they have run. */
  ready(): void;
  disconnect(): void;
}

export interface PluginParts {
  readonly links?: Links;
  /** The URL to start at. */
  firstUrl?(engine: Engine): string | undefined;
  connect(engine: Engine, firstUrl: string | undefined): Connection;
}

/** What `navchart/browser` makes for the `history` and `restore` options. Its inside is not public. */
export interface Plugin<Kind extends string> {
  readonly '~kind': Kind;
}

interface Settings<F extends AnyFlow> extends LinkSettings, Pick<ActorOptions<F>, 'clock'> {
  /** The link to start at, when there is no `history` to take it from. */
  readonly url?: string;
  readonly history?: Plugin<'history'>;
  readonly restore?: Plugin<'restore'>;
  /** Told of each error that the coordinator survives. By default, those that no flow handled are logged. */
  readonly onError?: (error: unknown, info: ErrorInfo) => void;
  /** Works out the first tree, but runs no service, timer, action or request until `start()`. For server rendering. */
  readonly paused?: boolean;
}

export type CoordinatorOptions<F extends AnyFlow> = Settings<F> &
  (undefined extends InputFrom<F> ? { readonly input?: InputFrom<F> } : { readonly input: InputFrom<F> });

/** The running root flow. It takes requests and publishes the tree. */
export interface Coordinator<F extends AnyFlow = AnyFlow> extends Navigation<F> {
  /** The root flow's actor. */
  readonly actor: ActorRefFrom<F>;
  /** How the root flow ended. Stopping it counts as a dismissal. */
  readonly result: Promise<Result<OutputFrom<F>>>;
  readonly getTree: () => Tree<EntryOf<F>>;
  /** The URL of what is shown, with the base path. */
  readonly getUrl: () => string;
  /** Calls the listener with each new tree. Returns the function that unsubscribes. */
  readonly subscribe: (listener: (tree: Tree<EntryOf<F>>) => void) => () => void;
  /** Calls the listener when a request ends, whatever its outcome, and when a flow navigates by itself. */
  readonly onNavigate: (listener: (event: NavigationEvent<EntryOf<F>>) => void) => () => void;
  /** Answers the held question: true leaves, false stays. */
  readonly answer: (leave: boolean) => void;
  /** The verbs, acting as the entry, set of tabs or presentation with this key. */
  readonly handle: (key: number) => Navigation<F>;
  /** The actor of a running flow. Of several, the one nearest to the entry with this key, or to the front. */
  readonly actorOf: <Child extends AnyFlow>(flow: Child, key?: number) => ActorRefFrom<Child> | undefined;
  /** Starts a paused coordinator. */
  readonly start: () => void;
  /** Stops every flow and its work, and lets go of history and storage. */
  readonly stop: () => void;
}

const engines = new WeakMap<object, Engine>();

export function engineOf(coordinator: Pick<Coordinator, 'getTree'>): Engine {
  return engines.get(coordinator)!;
}

/** A control or a flow rarely reads its receipt, so without this a mistake would just do nothing. */
function warnOfInvalid({ outcome, source }: NavigationEvent): void {
  if (outcome.status === 'invalid' && ['control', 'link', 'flow'].includes(source))
    console.warn(`navchart: ${outcome.reason}`);
}

function logError(error: unknown, { kind, handled }: ErrorInfo): void {
  if (!handled) console.error(`navchart (${kind}):`, error);
}

export function listen<T>(listeners: Set<(value: T) => void>, listener: (value: T) => void): () => void {
  const own = (value: T): void => listener(value);
  listeners.add(own);
  return () => void listeners.delete(own);
}

function findActor({ reading: { layout, flows } }: Engine, flow: AnyFlow, key: number | undefined): unknown {
  const near = key === undefined ? topOf(layout, frontStack(layout)) : findKey(layout, key);
  // `provide` makes a new machine from the same config, so the config is what identifies a flow.
  const runs = (site: Site): boolean => flows.has(site) && machineOf(site).config === flow.config;
  const site = near?.site.chain.findLast(runs) ?? [...flows.keys()].find(runs);
  return site && flows.get(site)!.actor;
}

/**
 * Runs a root flow. The coordinator lives outside React, so a notification or a test can drive it.
 *
 * @example
 * const coordinator = createCoordinator(app, { history: browserHistory() });
 * coordinator.open('/calendar/edit').outcome; // { status: 'done' }
 */
export function createCoordinator<F extends AnyFlow>(
  flow: F,
  ...[options]: undefined extends InputFrom<F> ? [options?: CoordinatorOptions<F>] : [options: CoordinatorOptions<F>]
): Coordinator<F>;
export function createCoordinator(flow: AnyFlow, options: CoordinatorOptions<AnyFlow> = {}): Coordinator {
  const machine = flow as unknown as FlowMachine;
  if (process.env.NODE_ENV !== 'production') checkRoot(machine);
  const { base, origin, schemes, input, clock, onError = logError } = options;
  const [restore, history] = [options.restore, options.history] as (PluginParts | undefined)[];
  const links = { base, schemes, ...history?.links, ...(origin && { origin }) };
  const engine = new Engine(machine, { links, onError, actor: { input, ...(clock && { clock }) } });

  const firstUrl = (): string | undefined => history?.firstUrl?.(engine) ?? options.url;
  const firstLink = (url: string | undefined): Wish[] =>
    url === undefined ? [] : [{ steps: [{ type: 'open', url }], isLenient: true }];
  const arrive = ([wish, ...rest]: readonly Wish[], ready: () => void): void => {
    if (!wish) return ready();
    const onEnd: Wish['onEnd'] = (outcome) => {
      if (outcome.status === 'invalid') engine.report(new Error(outcome.reason), { kind: 'request' });
      arrive(outcome.status === 'superseded' ? [] : rest, ready);
    };
    engine.request({ ...wish, source: 'start', isCold: true, animate: false, onEnd }, undefined, true);
  };

  if (process.env.NODE_ENV !== 'production') engine.onNavigate.add(warnOfInvalid);

  let connections: Connection[] = [];
  let early: (() => void)[] | undefined = [];
  const submit = (wish: Wish): OpenReceipt => {
    const receipt = new OpenReceipt();
    if (early) early.push(() => engine.request(wish, receipt));
    else engine.request(wish, receipt);
    return receipt;
  };
  const runEarly = (): void => {
    const waiting = early ?? [];
    early = undefined;
    for (const run of waiting) run();
  };
  const start = (): void => {
    if (!early) return;
    const url = firstUrl();
    connections = [restore, history].flatMap((plugin) => plugin?.connect(engine, url) ?? []);
    const arrival = [...connections.flatMap((each) => each.arrival), ...firstLink(url)];
    arrive(arrival, () => connections.forEach((each) => each.ready()));
    engine.startEffects();
    runEarly();
  };

  const coordinator: Coordinator = {
    ...createNavigation(engine, submit, {}),
    actor: engine.actor,
    get result() {
      return engine.result.promise;
    },
    getTree: () => engine.tree,
    getUrl: () => engine.url(),
    subscribe: (listener) => listen(engine.onTree, listener),
    onNavigate: (listener) => listen(engine.onNavigate, listener),
    answer: (leave) => engine.schedule(() => engine.gate.held?.type === 'question' && engine.gate.answer(leave)),
    handle: (key) => createNavigation(engine, submit, { key, source: 'control' }),
    actorOf: (child, key) => findActor(engine, child, key) as never,
    start,
    stop: () => {
      for (const connection of connections.splice(0)) connection.disconnect();
      engine.stop();
      runEarly();
    },
  };
  engines.set(coordinator, engine);
  if (options.paused) arrive(firstLink(firstUrl()), () => {});
  else start();
  return coordinator;
}
