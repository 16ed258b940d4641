import type { EntryGuard, OwnGuards } from '../decide/guards.ts';
import { guardModeOf, type Intent } from '../decide/intent.ts';
import { judge, type Verdict } from '../decide/judge.ts';
import type { Scene } from '../decide/plan.ts';
import { fallbackOf, isWithin, type Site } from '../flow/sites.ts';
import { withUrlExtras } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { Invalid } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { fullName, withFullNames } from '../plan/full-names.ts';
import { findKey, isSameLayout, selectedTab } from '../plan/layout.ts';
import { changesOf, type Place } from '../plan/place.ts';
import type { Outcome, Step } from '../request.ts';
import type { Held } from '../tree.ts';
import type { Report } from '../xstate/host.ts';
import type { Reply } from './check.ts';
import { hasMovedOn } from './child-flows.ts';
import { argsOf, holds, redirectOf, snapshotsFor, type SnapshotFor } from './evaluate.ts';
import { addTurn } from './loops.ts';
import { callerOf, isParamChange, overrides } from './param-changes.ts';
import type { Reading } from './read.ts';
import { nameOf, relativeTo, stepTo } from './signals.ts';
import {
  detour,
  divert,
  learn,
  placeForRedirect,
  type Divert,
  type Request,
  type Wait,
  type Waiting,
} from './waiting.ts';

/** What the gate needs in order to carry out its verdicts. */
export interface GateHost {
  readonly scene: Scene;
  readonly own: OwnGuards;
  readonly report: Report;
  read(): Reading;
  /** Nothing when the calling screen is covered or gone. */
  plan(intent: Intent): Draft | undefined;
  /** What a request that has passed its guards must still wait for, if anything. */
  hold(request: Request, draft: Draft): Wait | undefined;
  /** Lets the flows that a draft closes end with their results first. True if any had a `finish`. */
  deliver(draft: Draft): boolean;
  commit(draft: Draft): void;
  /** Starts a guard's check, whose result goes to `answer`. Returns the function that aborts it. */
  check(guard: EntryGuard, input: object): () => void;
  /** With `isOver` false, the request has been diverted and will end later. */
  end(request: Request, outcome: Outcome, isOver?: boolean): void;
  /** Says that a divert has been closed. */
  finish(key: number): void;
}

export const MAX_REDIRECTS = 20;
const SUPERSEDED: Outcome = { status: 'superseded' };

/** Takes the guard's entry out of the draft. False when nothing can take its place. */
function shorten(draft: Draft, guard: EntryGuard): boolean {
  const { kind, parent } = guard.site;
  if (kind === 'tab') draft.select(selectedTab(draft.base, parent!));
  return kind === 'tab' || draft.cut(guard);
}

/** The one way through. It carries out what `judge` decides, and keeps the requests that have to wait. */
export class Gate {
  readonly #host: GateHost;
  readonly #waiting: Waiting;

  constructor(host: GateHost, waiting: Waiting) {
    this.#host = host;
    this.#waiting = waiting;
  }

  run(request: Request): void {
    const host = this.#host;
    this.#attempt(request, () => {
      // A change of params that has waited is for the entry that was in front then.
      const { entry, intent } = request;
      if (entry !== undefined && entry !== callerOf(intent, host.read().layout)) return host.end(request, SUPERSEDED);
      const draft = host.plan(intent);
      if (!draft) return host.end(request, { status: 'refused', guard: 'stale' });
      if (entry === undefined && isParamChange(intent))
        return this.#changeParams({ ...request, entry: callerOf(intent, draft.base) }, draft);
      this.#supersede();
      this.#decide(request.intent === request.origin ? { ...request, target: draft.target } : request, draft);
    });
  }

  /** Ends the wait of the held request: with the answer to its question or check, or because its data is there. */
  answer(reply: Reply): void {
    const wait = this.#release()!;
    const { request, guard, held } = wait;
    // Whoever chose to stay does, even if the guard would pass by now.
    if (held.type === 'question' && !reply) return this.#host.end(request, { status: 'refused', guard: held.guard });
    // Nobody is asking for a restored place now, so it is only cut short.
    if (typeof reply === 'boolean' || request.intent.kind === 'restore')
      return this.run(guard ? learn(request, guard, { [held.type]: reply === true }) : request);
    this.#attempt(request, () => this.#follow(wait, reply));
  }

  /** Gives up the request that waits for a question, a check or a load. */
  cancel(): void {
    this.#supersede();
  }

  /** Has a request that waits for a check or for data meet its guards afresh, since their answers were another user's. */
  askAgain(): void {
    const { wait } = this.#waiting;
    if (wait && wait.held.type !== 'question') this.run({ ...this.#release()!.request, answers: {} });
  }

  /** Takes up the next change of params, if its turn has come. True when it has. */
  runQueued(): boolean {
    const [next, ...others] = this.#waiting.queued ?? [];
    if (!next || this.#waiting.wait) return false;
    this.#waiting.queued = others.length ? others : undefined;
    this.run(next);
    return true;
  }

  /** Withdraws a question that the flows have overtaken, and takes up a request whose divert has ended, which it returns. */
  review(): Divert | undefined {
    const { layout } = this.#host.read();
    const { wait, diverts } = this.#waiting;
    if (wait?.held.type === 'question' && !findKey(layout, wait.guard!.key)) this.#supersede();
    const last = diverts.at(-1);
    if (!last || layout.get(last.site)?.key === last.key) return undefined;
    this.#waiting.diverts = diverts.slice(0, -1);
    this.#host.finish(last.key);
    this.run(last.request);
    return last;
  }

  close(): void {
    this.#supersede();
    this.#dropQueued(() => true);
    this.#dropDiverts(() => true);
  }

  #release(): Wait | undefined {
    const { wait } = this.#waiting;
    this.#waiting.wait = undefined;
    wait?.abort?.();
    return wait;
  }

  #supersede(): void {
    const wait = this.#release();
    if (wait) this.#host.end(wait.request, SUPERSEDED);
  }

  #dropDiverts(isOvertaken: (site: Site) => boolean): void {
    const host = this.#host;
    this.#waiting.diverts = this.#waiting.diverts.filter(({ request, site, key }) => {
      if (!isOvertaken(site)) return true;
      host.end(request, SUPERSEDED);
      if (host.read().layout.get(site)?.key !== key) host.finish(key);
      return false;
    });
  }

  #dropQueued(isOvertaken: (request: Request) => boolean): Request[] {
    const { queued = [] } = this.#waiting;
    for (const each of queued.filter(isOvertaken)) this.#host.end(each, SUPERSEDED);
    const left = queued.filter((each) => !isOvertaken(each));
    this.#waiting.queued = left.length ? left : undefined;
    return left;
  }

  #attempt(request: Request, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Invalid)) this.#host.report(error, { kind: 'request' });
      this.#host.end(request, { status: 'invalid', reason: error instanceof Error ? error.message : String(error) });
    }
  }

  #changeParams(request: Request, draft: Draft): void {
    const queued = this.#dropQueued((each) => overrides(request, each));
    const waiter = this.#waiting.wait?.request;
    const isNavigating = !!waiter && !isParamChange(waiter.intent);
    // A click on a link is the user's latest word, whatever it leads to.
    if (waiter && (isNavigating ? request.intent.source === 'link' : overrides(request, waiter))) this.#supersede();
    if (!queued.length && !this.#waiting.wait) return this.#decide(request, draft);
    if (queued.length || !isNavigating || this.#judge(request, draft).type === 'check') {
      this.#waiting.queued = [...queued, request];
      return;
    }
    this.#decide(request, draft);
  }

  #judge(
    { intent, answers }: Request,
    draft: Draft,
    snapshotFor: SnapshotFor = snapshotsFor(this.#host.read(), draft),
  ): Verdict {
    const { own, report } = this.#host;
    return judge({
      before: draft.base,
      after: draft.layout,
      guardMode: guardModeOf(intent),
      answers,
      own,
      holds: (guard) => holds(guard, snapshotFor, report),
    });
  }

  #urlOf({ layout, urlExtras = '' }: Draft): string {
    return withUrlExtras(formatUrl(layout, this.#host.scene.base), urlExtras);
  }

  /** Goes where a check or a load has said, in place of its screen. */
  #follow({ request, guard, held, draft }: Wait, reply: Exclude<Reply, boolean>): void {
    const { app, base } = this.#host.scene;
    const url = this.#urlOf(draft!);
    if (reply === 'notFound') {
      const params = { url: url.slice(base.replace(/\/$/, '').length) };
      return this.#redirect(request, [stepTo({ screen: fallbackOf(app)!.name, params })], 'not-found');
    }
    if (!guard) return this.#redirect(request, reply, held.guard, changesOf(draft!));
    const step = withFullNames(guard.screen.owner, relativeTo(url, reply[0]!));
    this.#redirect(request, [step], held.guard, placeForRedirect(draft!, guard, step));
  }

  #redirect(request: Request, steps: readonly Step[], guard: string, place?: Place): void {
    const redirects = addTurn(request.redirects, nameOf(steps.at(-1)!), MAX_REDIRECTS, 'Redirect');
    this.run(detour({ redirectedBy: guard, ...request, redirects }, steps, place));
  }

  /** `shortenedBy` is the first guard that has taken something out of the draft. */
  #decide(request: Request, draft: Draft, shortenedBy?: string): void {
    const host = this.#host;
    const { intent } = request;
    const guardMode = guardModeOf(intent);
    const snapshotFor = snapshotsFor(host.read(), draft);
    const refuse = (guard: string): void => host.end(request, { status: 'refused', guard });
    const verdict = this.#judge(request, draft, snapshotFor);

    if (verdict.type === 'pass') {
      const isVoid = shortenedBy && guardMode !== 'back' && !draft.kept.size && isSameLayout(draft.base, draft.layout);
      return isVoid ? refuse(shortenedBy) : this.#pass(request, draft, shortenedBy ?? request.redirectedBy);
    }
    if (verdict.type === 'refuse') return refuse(verdict.guard?.rule.name ?? 'returnable');
    const { guard } = verdict;
    const { name, confirm, divert: screen } = guard.rule;
    switch (verdict.type) {
      case 'ask': {
        const question = typeof confirm === 'function' ? confirm(argsOf(guard, snapshotFor)) : confirm!;
        this.#waiting.wait = { request, guard, held: { type: 'question', guard: name, question } };
        return;
      }
      case 'check': {
        const abort = host.check(guard, argsOf(guard, snapshotFor));
        this.#waiting.wait = { request, guard, held: { type: 'check', guard: name }, draft, abort };
        return;
      }
      case 'divert':
        return this.run(
          detour(divert(request, guard, draft), [stepTo({ screen: fullName(guard.screen.owner!, screen!) })]),
        );
      case 'redirect': {
        const step = redirectOf(guard, snapshotFor, host.scene, this.#urlOf(draft));
        return this.#redirect(request, [step], name, placeForRedirect(draft, guard, step));
      }
      case 'shorten':
        intent.onShorten?.(draft, guard);
        return shorten(draft, guard) ? this.#decide(request, draft, shortenedBy ?? name) : refuse(name);
    }
  }

  #pass(request: Request, draft: Draft, redirectedBy: string | undefined): void {
    const host = this.#host;
    const { diversion, intent } = request;
    // A change of params is never held for its data, and may be passing while another request is.
    if (!isParamChange(intent) && (this.#waiting.wait = host.hold(request, draft))) return;
    const resumed = (): Request => ({ ...request, intent: diversion!.resume, diversion: undefined });
    // The result of a flow that the request closes, such as a new account, may be just what the guard was missing.
    if (diversion && host.deliver(draft)) return this.run(learn(resumed(), diversion.guard, { divert: false }));
    if (intent.kind !== 'leave') {
      host.commit(draft);
      this.#dropDiverts(
        (site) => draft.changed().some((each) => !isWithin(each, site)) || (!!diversion && site === draft.target),
      );
    }
    const guard =
      diversion?.guard.rule.name ??
      redirectedBy ??
      (hasMovedOn(draft, host.read()) ? 'flow' : draft.isNotFound && 'not-found');
    host.end(request, guard ? { status: 'redirected', guard } : { status: 'done' }, !diversion);
    if (!diversion) return;
    const site = draft.target!;
    const key = host.read().layout.get(site)?.key ?? NaN;
    const held: Held = { type: 'divert', guard: guard as string };
    this.#waiting.diverts = [
      ...this.#waiting.diverts,
      { request: { ...resumed(), onEnd: undefined }, held, site, key },
    ];
  }
}
