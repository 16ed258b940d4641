import { enterGuards } from '../decide/guards.ts';
import { guardModeOf, isCold, type Intent } from '../decide/intent.ts';
import { positionOf, sketch } from '../decide/plan.ts';
import { fallbackOf, ownerOf, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { isSameLayout, lastOf, siteAt, visibleSites } from '../plan/layout.ts';
import type { Step } from '../request.ts';
import type { Engine } from '../run/engine.ts';
import { holds, snapshotsFor } from '../run/evaluate.ts';
import { MAX_REDIRECTS } from '../run/gate.ts';
import type { Loader } from '../run/loader.ts';
import type { Memory } from '../run/memory.ts';
import { snapshotAt, type Loaded, type Reading } from '../run/read.ts';
import { isSuccess } from '../run/receipt.ts';
import { nameOf } from '../run/signals.ts';
import type { Request, Wait } from '../run/waiting.ts';
import { isPending, LOADING, meanwhile, settled, type Ending, type Job, type Run } from './job.ts';
import { redirectSteps } from './redirect-steps.ts';
import { basisOf, isCurrent, isSpare, MAX_PRELOADS, spareFor } from './spares.ts';
import { isHeld, revealedBy, wantedBy, type Wanted } from './wanted.ts';

/** A context that never stops changing outdates every load, so a request waits for this many, and then shows `Loading`. */
const MAX_HOLDS = 3;

const isAwaited = (job: Job): boolean =>
  job.owner === 'request' && isHeld(job.screen) && (isPending(job) || !!job.redirect);

export interface LoadMemory extends Memory {
  jobs?: readonly Job[];
}

/** Starts a screen's actor, which calls `end` at most once. Returns the function that aborts it. */
export type Starter = (
  screen: Site,
  input: { context: Params; params: Params },
  end: (ending: Ending, cause?: unknown) => void,
) => () => void;

/** Keeps a job for each entry that has a `load`, and for each screen that a request or a preload is about to show. */
export class Loads implements Loader {
  /** Until this is set, as the app's effects begin, nothing is started. */
  isLive = false;
  readonly #engine: Engine;
  readonly #memory: LoadMemory;
  readonly #start: Starter;
  /** For each request that has waited for lazy code: whether it still does. Code that fails is not waited for again. */
  readonly #awaitsCode = new WeakMap<Intent, boolean>();
  /** How many loads in a row have redirected their entries. */
  #redirects = 0;

  constructor(engine: Engine, memory: LoadMemory, start: Starter) {
    this.#engine = engine;
    this.#memory = memory;
    this.#start = start;
  }

  get jobs(): readonly Job[] {
    return this.#memory.jobs ?? [];
  }

  /** Brings the jobs into line with the entries, and gives the reading what they hold. */
  review(reading: Reading): Reading {
    const { reading: shown, wait, isStopped } = this.#memory;
    if (isStopped) {
      this.#keep([]);
      return { ...reading, loads: shown?.loads };
    }
    const hasMoved = !!shown && !isSameLayout(shown.layout, reading.layout);
    // What shows while a cold link waits for its check is not what anybody asked for.
    const mayStart = this.isLive && !(wait && isCold(guardModeOf(wait.request.intent)));
    // The jobs of a request that has just passed were current then. Its own entry actions have run since.
    const isUsable = (job: Job): boolean => (job.owner === 'request' && !wait) || isCurrent(job, this.#engine);
    const owned = new Map(this.jobs.map((job) => [job.owner, job]));
    const entries = wantedBy(reading.layout).map((wanted): Job => {
      const { screen, key, params, isShown } = wanted;
      const old = owned.get(key);
      if (old?.run && old.params === params) return old;
      const spare = isShown && spareFor(this.jobs, wanted, isUsable);
      if (spare) {
        const load = spare.load === LOADING ? meanwhile(old) : settled(spare.load, old);
        return { ...spare, params, owner: key, load, ahead: undefined };
      }
      const waiting = old?.params === params ? old : { screen, params, owner: key, load: meanwhile(old) };
      return isShown && mayStart
        ? { ...waiting, run: this.#run(wanted, snapshotAt(reading, screen).context) }
        : waiting;
    });
    const isSpareKept = (job: Job): boolean => {
      // Hydration opens the link twice, before and after mounting, and both must find the server's data.
      if (job.owner === 'server') return !mayStart;
      return !entries.some(({ run }) => run === job.run) && (job.owner === 'request' ? !!wait : !hasMoved);
    };
    this.#keep([...entries, ...this.jobs.filter((job) => isSpare(job) && isSpareKept(job))]);
    if (!entries.some((job) => isPending(job) || job.redirect)) this.#redirects = 0;
    if (wait?.held.type === 'load') this.#reviewWait(wait);
    else if (!wait) this.#followRedirect(entries);

    const loads = new Map(
      entries.map((job) => [job.owner as number, this.#loadedOf(job, shown?.loads?.get(job.owner as number))]),
    );
    const isSame =
      shown?.loads?.size === loads.size && [...loads].every(([key, each]) => shown.loads!.get(key) === each);
    return { ...reading, loads: isSame ? shown.loads : loads };
  }

  /** Holds a request whose guards have passed, if a screen that it shows must have its data or its code first. */
  hold(request: Request, draft: Draft): Wait | undefined {
    const { intent, holds: count = 0 } = request;
    // A page that is loading has no screen to stay on.
    if (isCold(guardModeOf(intent))) return undefined;
    const { page } = this.#engine;
    this.#keep(this.jobs.filter((job) => !isSpare(job) || isCurrent(job, this.#engine)));
    const held = count < MAX_HOLDS ? revealedBy(draft, isHeld) : [];
    const needsData = (each: Wanted): boolean => !this.#hasRun(each);
    const hasSpare = (each: Wanted): boolean => !!spareFor(this.jobs, each, ({ owner }) => owner !== 'server');
    // What does not hold starts with its entry, but it takes its preload now.
    const wanted = revealedBy(draft).filter(held.length ? needsData : hasSpare);
    const awaited = this.#startAhead(draft, wanted, 'request').find(isAwaited);

    const lazy = this.#awaitsCode.has(intent) ? [] : held.map(({ screen }) => page.loadCode?.(screen.name));
    const lazyScreen = held[lazy.findIndex((code) => !!code)]?.screen;
    if (lazyScreen) this.#awaitCode(intent, lazy);
    const guard = awaited?.screen.options.load ?? lazyScreen?.name;
    if (guard === undefined) return undefined;
    const { layout } = draft;
    const screens = visibleSites(layout).map((site) => siteAt(layout, lastOf(layout, site)).name);
    return { request: { ...request, holds: count + 1 }, held: { type: 'load', guard, screens }, draft };
  }

  /** Starts the loads of what a step from the entry with this key would show, unless a guard could stop it. */
  preload(step: Step, key: number | undefined): void {
    const engine = this.#engine;
    engine.schedule(() => {
      try {
        const draft = sketch(engine, step, key === undefined ? undefined : positionOf(engine, key));
        const snapshotFor = snapshotsFor(engine.reading, draft);
        const isOpen = enterGuards(draft.base, draft.layout).every(
          (guard) => !guard.rule.check && holds(guard, snapshotFor, () => {}),
        );
        const wanted = wantedBy(draft.layout).filter((each) => each.isShown && !this.#hasRun(each));
        if (isOpen && this.isLive) this.#startAhead(draft, wanted, 'preload');
      } catch {
        // It leads nowhere. The request itself will say so, if it is made.
      }
    });
  }

  /**
   * Loads the entry with this key again, or every entry that has loaded. Each keeps its data in the meantime. What was
   * loaded ahead is as old as they are, so it goes.
   */
  reload(key?: number): void {
    const engine = this.#engine;
    engine.schedule(() => {
      const again = (job: Job): Job => {
        const { screen, params, owner } = job;
        if (key !== undefined && owner !== key) return job;
        // One that is covered would otherwise wait until it is shown.
        const isNow = key === undefined && !!job.run && this.isLive;
        const run = isNow ? this.#run(job, snapshotAt(engine.reading, screen).context) : undefined;
        return { screen, params, owner, run, load: meanwhile(job) };
      };
      this.#keep(this.jobs.filter((job) => !isSpare(job)).map(again));
    });
  }

  forget(): void {
    this.#keep([]);
  }

  /** Ends a run. One that is no longer wanted changes nothing. `cause` is what `onError` gets of a failure. */
  end(run: Run, ending: Ending, cause?: unknown): void {
    const engine = this.#engine;
    engine.schedule(() => {
      const job = this.jobs.find((each) => each.run === run && isPending(each));
      if (!job) return;
      if (ending.status === 'redirect') return this.#change(run, { redirect: ending.step });
      // A preload that fails is forgotten, so that the tap tries again.
      if (ending.status === 'failed' && job.owner === 'preload')
        this.#memory.jobs = this.jobs.filter((each) => each !== job);
      else {
        this.#change(run, { load: settled(ending, job) });
        if (ending.status === 'failed') engine.report(cause, { kind: 'service' });
      }
    });
  }

  #change(run: Run | undefined, changes: Partial<Job>): void {
    this.#memory.jobs = this.jobs.map((job) => (job.run === run ? { ...job, ...changes } : job));
  }

  #hasRun({ key, params }: Wanted): boolean {
    return this.jobs.some((job) => job.owner === key && !!job.run && job.params === params);
  }

  #awaitCode(intent: Intent, code: readonly (PromiseLike<unknown> | undefined)[]): void {
    this.#awaitsCode.set(intent, true);
    void Promise.allSettled(code.filter((each) => !!each)).then(() =>
      this.#engine.schedule(() => this.#awaitsCode.set(intent, false)),
    );
  }

  /** Lets a request go on when what it waited for has ended, or has gone to an entry that a flow's own transition made. */
  #reviewWait(wait: Wait): void {
    const awaited = this.jobs.filter(isAwaited);
    const moved = awaited.find((job) => job.redirect && isCurrent(job, this.#engine));
    const redirect = moved && redirectSteps(this.#engine, wait.draft!.layout, moved.screen, moved.redirect!);
    const isOver = !awaited.some(isPending) && !this.#awaitsCode.get(wait.request.intent);
    if (redirect || isOver) this.#engine.answer('load', redirect ?? true, () => this.#memory.wait === wait);
  }

  /** An entry that is covered by now redirects when it is next in front. */
  #followRedirect(entries: readonly Job[]): void {
    const engine = this.#engine;
    const job = entries.find(({ redirect, owner }) => redirect && positionOf(engine, owner as number));
    if (!job) return;
    const { run, redirect, owner } = job;
    this.#change(run, { redirect: undefined });
    // An entry that is still there afterwards has nothing to show.
    const fail = (problem: string): void => {
      const error = new Error(`The load of "${job.screen.name}" redirects to ${nameOf(redirect!)}, but ${problem}`);
      this.end(run!, { status: 'failed', error }, error);
    };
    if (++this.#redirects > MAX_REDIRECTS) return fail('that goes round in a loop.');
    const steps = redirectSteps(engine, engine.layout, job.screen, redirect!);
    const receipt = engine.request({ kind: 'call', steps, key: owner as number, source: 'guard', animate: false });
    void receipt.settled.then((outcome) => {
      if (outcome.status === 'invalid') fail(`that is invalid: ${outcome.reason}`);
      else fail(isSuccess(outcome) ? 'that is the same screen.' : `that was ${outcome.status}.`);
    });
  }

  /** Gives each of a draft's entries a job before the entry exists, in the context that it would have. */
  #startAhead(draft: Draft, wanted: readonly Wanted[], owner: 'request' | 'preload'): Job[] {
    const { reading } = this.#engine;
    const snapshotFor = snapshotsFor(reading, draft);
    const jobs = wanted.map((each): Job => {
      const { screen, params } = each;
      const spare = spareFor(this.jobs, each, (job) => isCurrent(job, this.#engine));
      if (spare) return owner === 'request' ? { ...spare, owner } : spare;
      const { context } = snapshotFor({ site: ownerOf(screen), index: 0, isLeaving: false });
      const ahead = { context, basis: basisOf(this.#engine, screen), outerParams: each.outerParams };
      return { screen, params, owner, load: LOADING, ahead, run: this.#run(each, context) };
    });
    const others = this.jobs.filter((job) => !jobs.some(({ run }) => run === job.run));
    const dropped = others
      .filter((job) => job.owner === owner)
      .slice(0, owner === 'preload' ? 1 - MAX_PRELOADS : undefined);
    this.#keep([...others.filter((job) => !dropped.includes(job)), ...jobs]);
    return jobs;
  }

  #run({ screen, params }: Pick<Job, 'screen' | 'params'>, context: Params): Run {
    const run: Run = {
      startedAt: Date.now(),
      // An actor can end as it starts, before `run` is there to name it.
      abort: this.#start(screen, { context, params }, (ending, cause) =>
        this.#engine.schedule(() => this.end(run, ending, cause)),
      ),
    };
    return run;
  }

  /** Replaces the jobs, and aborts the runs that none of them stands for any more. */
  #keep(jobs: readonly Job[]): void {
    const runs = new Set(jobs.map(({ run }) => run));
    const dropped = this.jobs.filter((job) => isPending(job) && !runs.has(job.run));
    this.#memory.jobs = jobs;
    for (const { run } of dropped) run!.abort();
  }

  #loadedOf({ load }: Job, old: Loaded | undefined): Loaded {
    if (old?.load === load) return old;
    const screen = load.status === 'notFound' && fallbackOf(this.#engine.app);
    return screen
      ? { load, screen, params: { url: this.#engine.url().slice(this.#engine.base.replace(/\/$/, '').length) } }
      : { load };
  }
}
