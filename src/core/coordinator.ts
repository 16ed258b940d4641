import type { ActorOptions, ActorRefFrom, InputFrom, OutputFrom } from 'xstate';
import type { Intent } from './decide/intent.ts';
import { takeOver } from './fast-refresh.ts';
import { checkRoot } from './flow/check-flow.ts';
import type { FlowMachine } from './flow/flow-machine.ts';
import type { AnyFlow } from './flow/inference.ts';
import { twoCopies } from './flow/two-copies.ts';
import { machineOf, type Site } from './flow/sites.ts';
import type { LinkSettings } from './links/address.ts';
import { createLoader } from './load/create-loader.ts';
import { createNavigation, type Navigation } from './navigation.ts';
import type { Params } from './params.ts';
import { withFullNames } from './plan/full-names.ts';
import { findKey, frontStack, topOf } from './plan/layout.ts';
import { arrivalOf, arrive, firstLink } from './ports/arrival.ts';
import { announceLive, withLiveErrors } from './ports/live.ts';
import type { Connection, Plugin, PluginParts } from './ports/plugin.ts';
import type { NavigationEvent, Receipt, Result, Step } from './request.ts';
import { Engine, type LoaderFactory } from './run/engine.ts';
import type { Reading } from './run/read.ts';
import { OpenReceipt } from './run/receipt.ts';
import { systemBack } from './system-back.ts';
import type { EntryOf, Tree } from './tree.ts';
import type { ErrorInfo } from './xstate/host.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

interface Settings<F extends AnyFlow> extends LinkSettings, Pick<ActorOptions<F>, 'clock'> {
  /** The link to start at, when there is no `history` to take it from. */
  readonly url?: string;
  readonly history?: Plugin<'history'>;
  readonly restore?: Plugin<'restore'>;
  /** `loader({ served })`, for a page that a server has loaded. */
  readonly loader?: Plugin<'loader'>;
  /** The first values of keys that flows declare `external`. They take the place of any `get`. */
  readonly external?: Params;
  /** Told of each error that the coordinator survives. By default, those that no flow handled are logged. */
  readonly onError?: (error: unknown, info: ErrorInfo) => void;
  /** Works out the first tree, but runs no service, timer, action or request until `start()`. For server rendering. */
  readonly paused?: boolean;
}

export type CoordinatorOptions<F extends AnyFlow> = Settings<F> &
  (undefined extends InputFrom<F> ? { readonly input?: InputFrom<F> } : { readonly input: InputFrom<F> });

/** The running root flow. It takes requests and publishes the tree. */
export interface Coordinator<
  /** @ts-ignore Any coordinator is one of `AnyFlow`, which the compiler cannot see through XState's conditional types. */
  out F extends AnyFlow = AnyFlow,
> extends Navigation<F> {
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
  /**
   * For a host that is about to take the app away. Meets the leave guard of every screen, and asks their questions, but
   * changes nothing. The outcome is `done` when the host may go on.
   */
  readonly askToLeave: () => Receipt;
  /**
   * For a shell's Back button: answers a question with "stay", gives up a request that waits, goes back, or selects the
   * first tab. False when there was nothing to do, so that the app may close.
   */
  readonly systemBack: () => boolean;
  /** Gives new values to keys that flows declare `external`. */
  readonly setExternal: (values: Params) => void;
  /** The verbs, acting as the entry, set of tabs or presentation with this key. With a flow, they take that flow's own names. */
  readonly handle: <Own extends AnyFlow = F>(key: number, flow?: Own) => Navigation<Own>;
  /** The actor of a running flow. Of several, the one nearest to the entry with this key, or to the front. */
  readonly actorOf: <Child extends AnyFlow>(flow: Child, key?: number) => ActorRefFrom<Child> | undefined;
  /** Starts a paused coordinator. */
  readonly start: () => void;
  /** Stops every flow and its work, and lets go of history and storage. */
  readonly stop: () => void;
}

const engines = new WeakMap<object, Engine>();

export function engineOf(coordinator: Pick<Coordinator, 'getTree'>): Engine {
  const engine = engines.get(coordinator);
  if (engine) return engine;
  throw typeof coordinator?.getTree === 'function'
    ? twoCopies('This coordinator')
    : new TypeError('Expected what createCoordinator() returns.');
}

/** A control or a flow rarely reads its receipt, so without this a mistake would just do nothing. */
function warnOfInvalid({ outcome, source }: NavigationEvent): void {
  if (outcome.status === 'invalid' && ['control', 'link', 'flow'].includes(source))
    console.warn(`navchart: ${outcome.reason}`);
}

/** The check of the charts runs no action, so it cannot see where this leads. */
function warnOfAction(action: string, warned: Set<string>): void {
  if (warned.has(action)) return;
  warned.add(action);
  // A function that is written in place takes the name of its key.
  const subject = /^(actions|entry|exit|\(anonymous\))$/.test(action) ? 'an inline action' : `the action "${action}"`;
  console.warn(
    `navchart: ${subject} calls the coordinator, which the check of the charts cannot follow. ` +
      "Use a transition, or the `navigate` action from 'navchart'.",
  );
}

function logError(error: unknown, { kind, handled }: ErrorInfo): void {
  if (!handled) console.error(`navchart (${kind}):`, error);
}

/** The site that runs a flow. Of several, the one nearest to the entry with this key, or to the front. */
function findRunning({ layout, flows }: Reading, flow: AnyFlow, key: number | undefined): Site | undefined {
  const near = key === undefined ? topOf(layout, frontStack(layout)) : findKey(layout, key);
  const { config, prefix } = flow as unknown as FlowMachine;
  // `provide` makes a new machine from the same config, so the config is what identifies a flow.
  const runs = (site: Site): boolean =>
    flows.has(site) && machineOf(site).config === config && (!prefix || machineOf(site).prefix === prefix);
  return near?.site.chain.findLast(runs) ?? [...flows.keys()].find(runs);
}

/** Turns the names of a flow into the app's. A screen that is animating out keeps the flow that it had. */
function renamer(engine: Engine, flow: AnyFlow, key: number): <S extends Step>(step: S) => S {
  const find = (): Site | undefined => findRunning(engine.reading, flow, key);
  let site = find();
  // The names of a flow that has a prefix have it already.
  return (step) =>
    withFullNames((flow as unknown as FlowMachine).prefix ? (site ??= find())?.owner : (site ??= find()), step);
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
  checkRoot(machine);
  const { base, origin, schemes, input, clock, external } = options;
  let { onError = logError } = options;
  if (process.env.NODE_ENV !== 'production') onError = withLiveErrors(onError);
  const [restore, history] = [options.restore, options.history] as (PluginParts | undefined)[];
  const links = { base, schemes, ...history?.links, ...(origin && { origin }) };
  const loader = (options.loader as { create: LoaderFactory } | undefined)?.create ?? createLoader();
  const firstUrl = (port: Engine): string | undefined => history?.firstUrl?.(port) ?? options.url;
  const engine = new Engine(machine, {
    links,
    onError,
    loader,
    external,
    firstUrl,
    actor: { input, ...(clock && { clock }) },
  });

  engine.begin();

  engine.on('navigate', warnOfInvalid);

  let connections: Connection[] = [];
  let early: (() => void)[] | undefined = [];
  const warned = new Set<string>();
  const submit = (intent: Intent): Receipt<never> => {
    if (process.env.NODE_ENV !== 'production' && engine.runningAction) warnOfAction(engine.runningAction, warned);
    const receipt = new OpenReceipt();
    const run = (): unknown => engine.request(intent, undefined, receipt);
    if (early) early.push(run);
    else if (engine.page.beforeRequest) engine.page.beforeRequest(run);
    else run();
    return receipt as Receipt<never>;
  };
  const runEarly = (): void => {
    const waiting = early ?? [];
    early = undefined;
    for (const run of waiting) run();
  };
  const start = (): void => {
    if (!early) return;
    if (process.env.NODE_ENV !== 'production') {
      announceLive(engine, coordinator);
      takeOver({ engine, stop: coordinator.stop }, options.paused);
    }
    const url = firstUrl(engine);
    const [saved, entries] = [restore, history].map((plugin) => plugin?.connect(engine, url));
    connections = [saved, entries].filter((each) => !!each);
    arrive(engine, arrivalOf(saved, entries, url), () => connections.forEach((each) => each.ready()));
    engine.startEffects();
    runEarly();
  };

  const coordinator: Coordinator = {
    ...createNavigation(engine, submit, {}),
    actor: engine.actor,
    get result() {
      return engine.result;
    },
    getTree: () => engine.tree,
    getUrl: () => engine.url(),
    subscribe: (listener) => engine.on('tree', listener),
    onNavigate: (listener) => engine.on('navigate', listener),
    answer: (leave) => engine.answer('question', leave),
    askToLeave: () => submit({ kind: 'leave' }),
    systemBack: () => systemBack(engine),
    setExternal: (values) => {
      engine.external.feed(values);
      engine.schedule(() => {});
    },
    handle: (key, child) =>
      createNavigation(engine, submit, { key, source: 'control' }, child && renamer(engine, child, key)) as never,
    actorOf: (child, key) => engine.reading.flows.get(findRunning(engine.reading, child, key)!)?.actor as never,
    start,
    stop: () => {
      for (const connection of connections.splice(0)) connection.disconnect();
      engine.stop();
      runEarly();
    },
  };
  engines.set(coordinator, engine);
  if (options.paused) arrive(engine, firstLink(firstUrl(engine)));
  else start();
  return coordinator;
}
