import type { AnyActor } from 'xstate';
import type { AnyFlow } from '../../../core/index.ts';
import type { ExploreOptions, LiveStep } from '../../../testing/index.ts';
import type { Port } from './charts.ts';
import type { PageParts } from './parts.ts';
import type { Control, Field, Log, Sight } from './sight.ts';
import type { Current, Trouble } from './work.ts';

export interface PageSettings {
  /** The `id` of the root flow. */
  readonly flow?: string | undefined;
  /** The path of a model that has invariants. */
  readonly modelFile?: string | undefined;
}

/** What one document leaves for the next, in `window.name`, where the app does not look. */
export interface Handover {
  /** True for a new visitor, whose storage is empty. */
  isFresh?: boolean;
  trouble?: Trouble;
  /** Seeds `Math.random`, and changes with each document so that ids which the app stored do not come again. */
  seed?: number;
  /** The requests that were given up on, and the pages that have no coordinator. */
  slow?: string[];
  bare?: string[];
}

/** What the command calls in the page. A sight is given as JSON, which crosses far quicker than an object. */
export interface Agent {
  readonly perform: (step: LiveStep) => Promise<string>;
  /** Waits for a document that has just loaded, or for the rest of a step. */
  readonly look: () => Promise<string>;
  /** Returns what it has left for the next document. */
  readonly handOver: (changes: Handover) => Handover;
  /** The page's address for each of these URLs, which lack the app's base. */
  readonly addressesOf: (urls: readonly string[]) => string[];
  readonly save: () => unknown;
  readonly restore: (saved: unknown) => Promise<string>;
}

export function startAgent(parts: PageParts, { flow, modelFile }: PageSettings): void {
  if (window !== top) return;
  const PREFIX = 'navchart-live ';
  const given = (window.name.startsWith(PREFIX) ? JSON.parse(window.name.slice(PREFIX.length)) : {}) as Handover;
  const { slow = [], bare = [] } = given;
  let { seed = 1 } = given;
  const nextSeed = seed + 1;
  const handOver = (changes: Handover): Handover => {
    const left = { slow, bare, seed: nextSeed, ...changes };
    window.name = PREFIX + JSON.stringify(left);
    return left;
  };
  if (!/^https?:$/.test(location.protocol)) return;
  if (given.isFresh) for (const storage of [localStorage, sessionStorage]) storage.clear();
  handOver({});
  seed = Math.imul(seed, 0x9e3779b1);
  Math.random = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) + 0.5) / 2 ** 32;

  const newLog = (): Log => ({
    errors: [],
    events: [],
    requests: [],
    transitions: [],
    started: [],
    results: [],
    actions: [],
  });
  const current: Current = { log: newLog(), trouble: given.trouble ?? {} };
  const [timers, hands, charts] = [parts.takeTimers(), parts.createHands(), parts.readCharts()];
  const work = parts.watchWork(current, slow, parts.encode);
  const listener = parts.listenToApp({ ...parts, current, timers, work, charts });
  const findPort = (): Port | undefined => listener.port(flow);
  const confirm = (): boolean => {
    current.log.usedConfirm = true;
    return current.trouble.confirm !== false;
  };
  Object.assign(window, {
    confirm,
    prompt: () => (confirm() ? 'Ada' : null),
    alert() {},
    print() {},
    open: () => null,
  });

  const { nextTask, rest } = parts.watchForRest({ timers, work, bare, hasCoordinator: () => !!findPort() });

  let model: Promise<ExploreOptions | undefined> | undefined;
  /** Through Vite, the model's imports are the very modules that the app runs. */
  async function importModel(): Promise<ExploreOptions | undefined> {
    const client = document.querySelector<HTMLScriptElement>('script[src$="@vite/client"]');
    const url = client?.src.replace(/@vite\/client$/, `@fs/${modelFile!.replaceAll('\\', '/').replace(/^\//, '')}`);
    // Written so that no bundler or test runner rewrites it.
    // oxlint-disable-next-line no-implied-eval
    const load = (): unknown => new Function('url', 'return import(url)')(url);
    const exports =
      url &&
      (await Promise.resolve()
        .then(load)
        .catch(() => undefined));
    return exports ? ((Reflect.get(exports, 'model') ?? Reflect.get(exports, 'default')) as ExploreOptions) : undefined;
  }

  async function judgeInvariants(port: Port): Promise<Pick<Sight, 'brokenInvariants' | 'facts'>> {
    const imported = await (model ??= importModel());
    const tree = port.coordinator.getTree();
    const contextIn = (actor: unknown): unknown => (actor as AnyActor | undefined)?.getSnapshot().context;
    const contextOf = (each: AnyFlow): unknown => contextIn(port.coordinator.actorOf(each));
    if (imported) return { brokenInvariants: parts.findBrokenInvariants(imported.invariants, tree, contextOf) };
    const contexts = port.flows().map(({ actor, states }) => [states[0]?.machine.id, parts.encode(contextIn(actor))]);
    return { facts: { tree, contexts: Object.fromEntries(contexts.reverse()) as Record<string, string> } };
  }

  const firstScreens = new WeakMap<Element, string | undefined>();
  async function report(isMissing = false): Promise<string> {
    if (current.trouble.offline) {
      current.trouble = {};
      dispatchEvent(new Event('online'));
      await rest();
    }
    handOver({});
    const port = findPort();
    const verdicts = port && modelFile ? await judgeInvariants(port) : {};
    const app = port && charts.whereabouts(port);
    const { elements: _, ...surface } = parts.readSurface({
      screenAt: (href) => port?.screensAt(href).at(-1),
      isShared(element) {
        if (!firstScreens.has(element)) firstScreens.set(element, app?.front?.name);
        return firstScreens.get(element) !== app?.front?.name;
      },
    });
    const sight: Sight = {
      ...surface,
      ...verdicts,
      address: location.pathname + location.search + location.hash,
      app,
      pending: work.pending(),
      waits: timers.waits(),
      hasStorage: localStorage.length > 0 || document.cookie !== '',
      canGoBack: navigation.canGoBack,
      canGoForward: navigation.canGoForward,
      log: current.log,
      isMissing,
    };
    current.log = newLog();
    return JSON.stringify(sight, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  }

  /** A name may hold a count or a time, which a replay gets otherwise. */
  function findControl(
    controls: readonly Control[],
    name: string,
    role: string | undefined,
    nth = 0,
  ): Control | undefined {
    const loosely = (text: string): string => text.replace(/\d+/g, '0').toLowerCase();
    const ofRole = controls.filter((each) => (role ?? each.role) === each.role);
    const exact = ofRole.filter((each) => each.name === name);
    return (exact.length ? exact : ofRole.filter((each) => loosely(each.name) === loosely(name)))[nth];
  }

  function findField(name: string): HTMLElement | undefined {
    const { fields, elements } = parts.readSurface();
    const isNamed = ({ label, hints }: Field): boolean =>
      [label, ...hints].some((each) => each.toLowerCase() === name.toLowerCase());
    return elements.get(fields.find(isNamed)!);
  }

  /** False when what the step names is not there. */
  async function act(step: LiveStep): Promise<boolean> {
    if ('press' in step) {
      const { controls, elements } = parts.readSurface();
      const element = elements.get(findControl(controls, step.press, step.role, step.nth)!);
      return !!element && hands.press(element);
    }
    if ('fill' in step) {
      let hasFilled = false;
      for (const [label, value] of Object.entries(step.fill)) {
        const element = findField(label);
        if (element) hands.fill(element, value);
        hasFilled ||= !!element;
        // The next field's handler may close over what this one has changed.
        await nextTask();
      }
      return hasFilled;
    }
    if ('key' in step) {
      const element = step.in === undefined ? (document.activeElement ?? document.body) : findField(step.in);
      if (element) hands.key(element, step.key);
      return !!element;
    }
    if ('browser' in step) {
      if (!(step.browser === 'back' ? navigation.canGoBack : navigation.canGoForward)) return false;
      history.go(step.browser === 'back' ? -1 : 1);
    }
    return 'finish' in step ? work.finish(step.finish) : true;
  }

  const agent: Agent = {
    async perform(step) {
      const { fail, hang, offline, confirm } = step;
      current.trouble = { fail, hang, offline, confirm } as Trouble;
      handOver({ trouble: current.trouble });
      timers.begin('wait' in step ? step.wait : 0);
      if (offline) dispatchEvent(new Event('offline'));
      let isThere = true;
      if ('browser' in step || 'wait' in step || 'finish' in step) isThere = await act(step);
      else
        await listener.during(async () => {
          isThere = await act(step);
          await nextTask();
        });
      await rest('finish' in step);
      return report(!isThere);
    },
    async look() {
      await rest();
      return report();
    },
    handOver,
    addressesOf: (urls) =>
      urls.map((url) => {
        const port = findPort()!;
        return new URL(port.hrefOf(port.base.replace(/\/$/, '') + url), location.href).href.slice(origin.length);
      }),
    save: () => findPort()?.save(),
    async restore(saved) {
      findPort()?.restore(saved);
      await rest();
      return report();
    },
  };
  Object.assign(window, { __navchartAgent: agent });
}
