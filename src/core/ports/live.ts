// What `navchart check --live` asks of the core. The command puts a hook in the page, and in a development build each
// coordinator announces itself to it. A production build has none of this.
import {
  fromPromise,
  type AnyActor,
  type AnyActorRef,
  type AnyStateNode,
  type AnyTransitionDefinition,
  type InspectionEvent,
} from 'xstate';
import { sketch } from '../decide/plan.ts';
import type { FlowMachine } from '../flow/flow-machine.ts';
import { toHref } from '../navigation.ts';
import { lastOf, siteAt, visibleSites } from '../plan/layout.ts';
import type { Engine } from '../run/engine.ts';
import { findLapse } from '../run/lapses.ts';
import { keeper, savePlace } from '../run/save-place.ts';
import { hosts, type Report } from '../xstate/host.ts';
import { activeStates, parentOf, transitionsOf } from '../xstate/internals.ts';

/** A promise that is about to start: a service that a flow invokes or spawns, a `load` or a `check`. */
export interface Service {
  /** Its name in `setup({ actors })`, or its `id` when it is written inline. */
  readonly name: string;
  /** The `id` of the machine that runs it. A load or a check has none. */
  readonly flow: string | undefined;
}

/** One running flow, as it is now. */
export interface LiveFlow {
  readonly actor: AnyActorRef;
  readonly states: readonly AnyStateNode[];
  /** True when it is on the selected tab, or presented. */
  readonly isShown: boolean;
}

export interface LivePort<Coordinator> {
  readonly coordinator: Coordinator;
  /** True when its history is the browser's. */
  readonly ownsAddress: boolean;
  readonly base: string;
  flows(): LiveFlow[];
  /** True for a state that is a screen, a tab or a child flow, and so is no mode. */
  isMarked(state: AnyStateNode): boolean;
  /** True for a screen that has a `url` or a `route`. */
  hasUrl(screen: string): boolean;
  /** What goes in an anchor's `href` for one of the app's URLs. */
  hrefOf(url: string): string;
  /** The screens that a link would show if no guard stopped it, the one in front last. None for a link that leads nowhere. */
  screensAt(href: string): string[];
  /** An enter guard that does not hold, although its screen is shown. */
  lapse(): { readonly screen: string; readonly guard: string } | undefined;
  /** What a reload should bring back, as JSON, and the request that does so. */
  save(): unknown;
  restore(saved: unknown): void;
  /** Tells of each event that comes from outside the flows, before it is taken, and of each transition that is taken. */
  watch(
    onEvent: (actor: AnyActorRef, event: { type: string }) => void,
    onTransition: (taken: AnyTransitionDefinition) => void,
  ): void;
  /** Tells of each request that one of the app's actions makes as it runs. */
  watchActions(onRequest: (action: string) => void): void;
}

export interface LiveHook<Coordinator = unknown> {
  /** Called as a coordinator starts, before its first link is opened and any effect runs. */
  connect(port: LivePort<Coordinator>): void;
  /** Told of each error that a coordinator survives. */
  readonly report: Report;
  /** Runs a service, or does something in its place. */
  serve(service: Service, run: () => unknown, signal: AbortSignal): Promise<unknown>;
}

const findHook = (): LiveHook | undefined => (globalThis as { __navchartLive?: LiveHook }).__navchartLive;

/** The app's `onError`, with the walk listening in. */
export function withLiveErrors(onError: Report): Report {
  return (error, info) => {
    findHook()?.report(error, info);
    onError(error, info);
  };
}

function serviceOf(actor: AnyActor): Service | undefined {
  const { src, id, system } = actor;
  const name = typeof src === 'string' && !src.startsWith('xstate.invoke.') ? src : id;
  const parent = parentOf(actor) as AnyActor | undefined;
  if (parent) return hosts.has(system) ? { name, flow: (parent.logic as { id?: string }).id } : undefined;
  return typeof src === 'string' ? { name, flow: undefined } : undefined;
}

const intercepted = new WeakSet<object>();

/** Services, loads and checks all start as actors, and XState has no hook for that. */
function interceptServices(hook: LiveHook, actors: Pick<AnyActor, 'start'>): void {
  if (intercepted.has(actors)) return;
  intercepted.add(actors);
  const { start } = actors;
  // All that `fromPromise` makes share their code, and nothing else tells them from callbacks and observables.
  const promiseCode = String(fromPromise(async () => {}).transition);
  actors.start = function (this: AnyActor) {
    const { transition, config } = this.logic as { transition: unknown; config: (args: unknown) => unknown };
    const service = String(transition) === promiseCode && serviceOf(this);
    if (service) this.logic = fromPromise((args) => hook.serve(service, () => config(args), args.signal));
    return start.call(this);
  };
}

function watchActions(engine: Engine, onRequest: (action: string) => void): void {
  const request = engine.request.bind(engine);
  engine.request = (intent, ...rest) => {
    if (engine.runningAction && intent.kind === 'call' && intent.source !== 'flow') onRequest(engine.runningAction);
    return request(intent, ...rest);
  };
}

function screensAt(engine: Engine, url: string): string[] {
  try {
    const { layout } = sketch(engine, { type: 'open', url });
    return visibleSites(layout).flatMap((site) => [site.name, siteAt(layout, lastOf(layout, site)).name]);
  } catch {
    return [];
  }
}

/** Does nothing unless the page is being walked. */
export function announceLive(engine: Engine, coordinator: unknown): void {
  const hook = findHook();
  if (!hook) return;
  interceptServices(hook, Object.getPrototypeOf(engine.actor) as AnyActor);
  hook.connect({
    coordinator,
    ownsAddress: !!engine.links.origin,
    base: engine.base,
    flows() {
      const shown = visibleSites(engine.layout);
      return [...engine.reading.flows].map(([site, { actor, snapshot }]) => ({
        actor,
        states: activeStates(snapshot),
        isShown: shown.includes(site),
      }));
    },
    isMarked: (state) => !!(state.machine as Partial<FlowMachine>).marks?.has(state),
    hasUrl: (screen) => !!engine.app.named.get(screen)?.every(({ pattern }) => pattern),
    hrefOf: (url) => toHref(engine.links, url),
    screensAt: (href) => screensAt(engine, href),
    lapse() {
      const lapse = findLapse(
        engine.reading,
        undefined,
        () => false,
        () => {},
      );
      const isShown = lapse && visibleSites(engine.layout).includes(lapse.site);
      return isShown ? { screen: lapse.screen.name, guard: lapse.rule.name } : undefined;
    },
    save: () => savePlace(engine.reading),
    restore: (place) =>
      void engine.request({ kind: 'restore', place: place as never, keep: keeper(), source: 'start' }),
    watch: (onEvent, onTransition) =>
      void engine.actor.system.inspect((event: InspectionEvent) => {
        if (event.type === '@xstate.event' && !event.sourceRef) onEvent(event.actorRef as AnyActorRef, event.event);
        if (event.type === '@xstate.microstep') transitionsOf(event).forEach((taken) => onTransition(taken));
      }),
    watchActions: (onRequest) => watchActions(engine, onRequest),
  });
}
