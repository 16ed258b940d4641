// For development only. After an edit, the module or component that made a coordinator makes another, and nothing
// stops the first. Here the new one stops it, and takes over its place and its context.
import { machineOf, runNameOf, type Site } from './flow/sites.ts';
import { isEqual, isRecord, type Params } from './params.ts';
import type { Engine } from './run/engine.ts';
import type { Reading } from './run/read.ts';
import { keeper, savePlace } from './run/save-place.ts';
import { MOVE, type Move } from './xstate/hosted-machine.ts';

interface Run {
  readonly engine: Engine;
  readonly stop: () => void;
}

interface Origin {
  /** Each module on the stack that made it, with the version that Vite gives a module once it is edited. */
  readonly modules: ReadonlyMap<string, string>;
  /** Those made in the same task, as by StrictMode, belong to the same version of the code. */
  isSettled: boolean;
}

/** The coordinators that started by themselves, and could be replaced. */
const running = new Map<Run, Origin>();
const predecessors = new WeakMap<Engine, Run>();

const hasFastRefresh = (): boolean =>
  ['$RefreshReg$', '$RefreshHelpers$', '__reactRefreshInjected'].some((name) => name in globalThis);

function callingModules(): Map<string, string> {
  const frames = new Error().stack?.matchAll(/(https?:\/\/[^\s?)]+?)(?:\?t=(\d+))?:\d+:\d+/g) ?? [];
  return new Map([...frames].map(([, module, version]) => [module!, version ?? '']));
}

function isReplacedBy(old: Engine, { modules, isSettled }: Origin, next: Engine, callers: Origin['modules']): boolean {
  if (!isSettled || old.base !== next.base) return false;
  // Two coordinators cannot both own the address bar.
  if (old.links.origin && next.links.origin && old.app.root.name === next.app.root.name) return true;
  const isEdited = [...callers].some(([module, version]) => (modules.get(module) ?? version) !== version);
  return isEdited && (old.app.root.name === next.app.root.name || !!(old.links.origin && next.links.origin));
}

function findPredecessor(run: Run): Run | undefined {
  const origin = { modules: callingModules(), isSettled: false };
  void Promise.resolve().then(() => (origin.isSettled = true));
  for (const each of running.keys()) if (each.engine.isStopped) running.delete(each);
  const found = [...running].find(([{ engine }, its]) => isReplacedBy(engine, its, run.engine, origin.modules));
  running.set(run, origin);
  return found?.[0];
}

const isActor = (value: unknown): boolean => isRecord(value) && 'sessionId' in value;
const hasActor = (value: unknown): boolean => isActor(value) || (Array.isArray(value) && value.some(isActor));

/** What a flow keeps of its context. A key that the edit removed, retyped or gave another first value starts anew. */
function contextToCarry(site: Site, context: Params, oldSite: Site, old: Params): Params {
  const [first, oldFirst] = [site, oldSite].map((each) => machineOf(each).config.context as unknown);
  const isCarried = (key: string): boolean =>
    key in context &&
    !hasActor(old[key]) &&
    (context[key] == null || old[key] == null || typeof context[key] === typeof old[key]) &&
    typeof old[key] !== 'function' &&
    (!isRecord(first) || !isRecord(oldFirst) || isEqual(first[key], oldFirst[key]));
  return Object.fromEntries(Object.entries(old).filter(([key]) => isCarried(key)));
}

/** Guards read context, and a child flow has none until it is shown, so the place is asked for once for each flow. */
function resume(engine: Engine, old: Reading): void {
  const place = savePlace(old);
  const waiting = new Map([...old.flows].map(([site, { snapshot }]) => [runNameOf(site), { site, snapshot }]));
  for (let hasCarried = true; hasCarried;) {
    hasCarried = false;
    for (const [site, { actor, snapshot }] of engine.reading.flows) {
      const before = waiting.get(runNameOf(site));
      if (!before) continue;
      waiting.delete(runNameOf(site));
      const assigned = contextToCarry(site, snapshot.context as Params, before.site, before.snapshot.context as Params);
      actor.send({ type: MOVE, targets: [], entered: {}, changed: {}, assigned } satisfies Move);
      hasCarried = true;
    }
    if (hasCarried) engine.request({ kind: 'restore', place, keep: keeper(), source: 'start', animate: false });
  }
}

/** Names the coordinator that a paused one replaces when it starts. */
export function setPredecessor(engine: Engine, predecessor: Run): void {
  predecessors.set(engine, predecessor);
}

/** Called as a coordinator starts, before it takes history and storage. One that was `paused` has an owner to stop it. */
export function takeOver(run: Run, wasPaused: boolean | undefined): void {
  const old = wasPaused ? predecessors.get(run.engine) : hasFastRefresh() && findPredecessor(run);
  if (!old) return;
  predecessors.delete(run.engine);
  const { reading } = old.engine;
  old.stop();
  if (reading.layout.size) resume(run.engine, reading);
}
