import { enterGuards } from '../decide/guards.ts';
import { isCold, guardModeOf } from '../decide/intent.ts';
import { positionOf, sketch } from '../decide/plan.ts';
import { fallbackOf, ownerOf, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { findKey, isSameLayout, lastOf, siteAt, visibleSites } from '../plan/layout.ts';
import type { Step } from '../request.ts';
import type { Engine } from '../run/engine.ts';
import { holds, snapshotsFor } from '../run/evaluate.ts';
import type { Request, Wait } from '../run/gate.ts';
import type { Loader } from '../run/loader.ts';
import type { Memory } from '../run/memory.ts';
import { snapshotAt, type Loaded, type Reading } from '../run/read.ts';
import { isFor, isPending, LOADING, meanwhile, type Ending, type Job, type Run } from './job.ts';
import { wantedBy, type Wanted } from './wanted.ts';

/** A preload is for the tap that is about to come, so only a few are kept, and not for long. */
const MAX_PRELOADS = 10;
const PRELOAD_MS = 30_000;

const isAwaited = (job: Job): boolean => job.owner === 'request' && !!job.screen.options.hold && isPending(job);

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
    const owned = new Map(this.jobs.map((job) => [job.owner, job]));
    const entries = wantedBy(reading.layout).map((wanted): Job => {
      const { screen, key, params, isShown } = wanted;
      const old = owned.get(key);
      if (old?.run && old.params === params) return old;
      const spare = this.#spareFor(wanted);
      if (spare) return { ...spare, params, owner: key, load: isPending(spare) ? meanwhile(old) : spare.load };
      const waiting = old?.params === params ? old : { screen, params, owner: key, load: meanwhile(old) };
      return isShown && mayStart
        ? { ...waiting, run: this.#run(wanted, snapshotAt(reading, screen).context) }
        : waiting;
    });
    const isSpareKept = (job: Job): boolean => {
      if (typeof job.owner === 'number') return false;
      // Hydration opens the link twice, before and after mounting, and both must find the server's data.
      if (job.owner === 'server') return !mayStart;
      return !entries.some(({ run }) => run === job.run) && (job.owner === 'request' ? !!wait : !hasMoved);
    };
    this.#keep([...entries, ...this.jobs.filter(isSpareKept)]);
    // What the request waited for has ended, or has gone to an entry that a flow's own transition made.
    if (wait?.held.type === 'load' && !this.jobs.some(isAwaited)) this.#engine.answer('load', true);

    const loads = new Map(
      entries.map((job) => [job.owner as number, this.#loadedOf(job, shown?.loads?.get(job.owner as number))]),
    );
    const isSame =
      shown?.loads?.size === loads.size && [...loads].every(([key, each]) => shown.loads!.get(key) === each);
    return { ...reading, loads: isSame ? shown.loads : loads };
  }

  /** Holds a request whose guards have passed, if a screen that it adds must have its data first. */
  hold(request: Request, draft: Draft): Wait | undefined {
    // A page that is loading has no screen to stay on.
    if (isCold(guardModeOf(request.intent))) return undefined;
    const added = this.#addedBy(draft);
    if (!added.some(({ screen }) => screen.options.hold)) return undefined;
    const jobs = this.#startAhead(draft, added, 'request');
    const awaited = jobs.find(isAwaited);
    if (!awaited) return undefined;
    const { layout } = draft;
    const screens = visibleSites(layout).map((site) => siteAt(layout, lastOf(layout, site)).name);
    return { request, held: { type: 'load', guard: awaited.screen.options.load!, screens } };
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
        const isLoaded = ({ key, params }: Wanted): boolean =>
          this.jobs.some((job) => job.owner === key && job.run && job.params === params);
        const wanted = wantedBy(draft.layout).filter((each) => each.isShown && !isLoaded(each));
        if (isOpen && this.isLive) this.#startAhead(draft, wanted, 'preload');
      } catch {
        // It leads nowhere. The request itself will say so, if it is made.
      }
    });
  }

  /** Loads the entry with this key again. It keeps its data in the meantime. */
  reload(key: number): void {
    this.#engine.schedule(() => {
      const job = this.jobs.find(({ owner }) => owner === key);
      const isOutdated = (each: Job): boolean =>
        each === job || (typeof each.owner !== 'number' && isFor(each, job!.screen, job!.params));
      if (job)
        this.#keep([
          ...this.jobs.filter((each) => !isOutdated(each)),
          { ...job, run: undefined, load: meanwhile(job) },
        ]);
    });
  }

  /** Ends a run. One that is no longer wanted changes nothing. `cause` is what `onError` gets of a failure. */
  end(run: Run, ending: Ending, cause?: unknown): void {
    const engine = this.#engine;
    engine.schedule(() => {
      const job = this.jobs.find((each) => each.run === run && isPending(each));
      if (!job) return;
      // A preload that fails is forgotten, so that the tap tries again.
      const isForgotten = ending.status === 'failed' && job.owner === 'preload';
      this.#memory.jobs = this.jobs.flatMap((each) =>
        each.run !== run ? each : isForgotten ? [] : { ...each, load: ending },
      );
      if (ending.status === 'failed' && !isForgotten) engine.report(cause, { kind: 'service' });
    });
  }

  #addedBy({ base, layout }: Draft): Wanted[] {
    return wantedBy(layout).filter(({ key, isShown }) => isShown && !(key && findKey(base, key)));
  }

  #spareFor({ screen, params }: Wanted): Job | undefined {
    const isFresh = ({ owner, run }: Job): boolean => owner !== 'preload' || Date.now() - run!.startedAt < PRELOAD_MS;
    return this.jobs.find((job) => typeof job.owner !== 'number' && isFor(job, screen, params) && isFresh(job));
  }

  /** Gives each of a draft's entries a job before the entry exists, in the context that it would have. */
  #startAhead(draft: Draft, wanted: readonly Wanted[], owner: 'request' | 'preload'): Job[] {
    const snapshotFor = snapshotsFor(this.#engine.reading, draft);
    const jobs = wanted.map((each): Job => {
      const { screen, params } = each;
      const spare = this.#spareFor(each);
      if (spare) return owner === 'request' ? { ...spare, owner } : spare;
      const { context } = snapshotFor({
        site: ownerOf(screen),
        index: 0,
        isLeaving: false,
      });
      return { screen, params, owner, load: LOADING, run: this.#run(each, context) };
    });
    const others = this.jobs.filter((job) => !jobs.some(({ run }) => run === job.run));
    const dropped = others
      .filter((job) => job.owner === owner)
      .slice(0, owner === 'preload' ? 1 - MAX_PRELOADS : undefined);
    this.#keep([...others.filter((job) => !dropped.includes(job)), ...jobs]);
    return jobs;
  }

  #run({ screen, params }: Wanted, context: Params): Run {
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
