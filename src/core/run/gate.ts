import type { EntryGuard, OwnGuards } from '../decide/guards.ts';
import { guardModeOf, type Intent } from '../decide/intent.ts';
import { idOf, judge, type Answer, type Answers } from '../decide/judge.ts';
import { isWithin, type Site } from '../flow/sites.ts';
import { Invalid } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { findKey, isSameLayout, selectedTab } from '../plan/layout.ts';
import { changesOf } from '../plan/place.ts';
import type { Outcome, Target } from '../request.ts';
import type { Held } from '../tree.ts';
import type { Report } from '../xstate/host.ts';
import { argsOf, holds, redirectOf, snapshotsFor } from './evaluate.ts';
import { addTurn } from './loops.ts';
import type { Reading } from './read.ts';
import { OpenReceipt } from './receipt.ts';

/** A request on its way through the gate. It starts again from the top after every wait, with what it has learnt. */
export interface Request {
  /** As it was made. */
  readonly origin: Intent;
  /** What it is after now, which a guard can change. */
  readonly intent: Intent;
  readonly receipt: OpenReceipt;
  /** Called once: when it is diverted, or else when it ends. */
  readonly onEnd?: ((outcome: Outcome) => void) | undefined;
  /** What it was made for. The receipt's result is that of this flow, whatever was shown on the way. */
  readonly target?: Site | undefined;
  readonly answers: Answers;
  /** The screens that guards have redirected it to, and the first of those guards. */
  readonly redirects: readonly string[];
  readonly redirectedBy?: string | undefined;
  /** Set while it is on its way to a divert: the guard, and what to take up afterwards. */
  readonly diversion?: { readonly guard: EntryGuard; readonly resume: Intent } | undefined;
}

export function createRequest(intent: Intent, onEnd?: Request['onEnd'], receipt = new OpenReceipt()): Request {
  return { origin: intent, intent, receipt, onEnd, target: undefined, answers: {}, redirects: [] };
}

/** A request that waits for a person's answer, for a check or for a screen's data. */
export interface Wait {
  readonly request: Request;
  readonly held: Held;
  readonly guard?: EntryGuard;
  readonly abort?: () => void;
}

/** A request that waits for the entry with this key to go. */
export interface Divert {
  readonly request: Request;
  readonly held: Held;
  readonly site: Site;
  readonly key: number;
}

/** The requests that are held. The gate replaces these values, and never changes one. */
export interface Waiting {
  wait?: Wait | undefined;
  /** Innermost last. A request made inside a divert's flow leaves it held. */
  diverts: readonly Divert[];
}

/** What the gate needs in order to carry out its verdicts. */
export interface GateHost {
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

const MAX_REDIRECTS = 20;
const SUPERSEDED: Outcome = { status: 'superseded' };

function learn(request: Request, guard: EntryGuard, answer: Answer): Request {
  const { answers } = request;
  const id = idOf(guard);
  return { ...request, answers: { ...answers, [id]: { ...answers[id], ...answer } } };
}

function divert(request: Request, guard: EntryGuard, draft: Draft): Request {
  const outer = request.diversion;
  const guardMode = guardModeOf(request.intent);
  // The page has loaded by the time that the divert ends, and nobody is going back any more.
  const later = guardMode === 'start' ? 'back' : guardMode === 'back' ? 'link' : guardMode;
  const resume = outer?.resume ?? {
    kind: 'resume',
    place: changesOf(draft),
    guardMode: later,
    keep: request.intent.keep,
  };
  // When the way to one divert needs another, the first guard gets its turn again after that one.
  if (outer) request = learn(request, outer.guard, { divert: false });
  // The check is asked again after the divert, which is there to change its answer.
  return { ...learn(request, guard, { divert: true, check: undefined }), diversion: { guard, resume } };
}

function detour(request: Request, target: Target): Request {
  const kind = request.intent.kind === 'start' ? 'start' : 'call';
  return { ...request, intent: { kind, steps: [{ type: 'go', ...target }] } };
}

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
    try {
      const draft = host.plan(request.intent);
      if (!draft) return host.end(request, { status: 'refused', guard: 'stale' });
      this.#supersede();
      this.#decide(request.intent === request.origin ? { ...request, target: draft.target } : request, draft);
    } catch (error) {
      if (!(error instanceof Invalid)) host.report(error, { kind: 'request' });
      host.end(request, { status: 'invalid', reason: error instanceof Error ? error.message : String(error) });
    }
  }

  /** Ends the wait of the held request: with the answer to its question or check, or because its data is there. */
  answer(isAllowed: boolean): void {
    const { request, guard, held } = this.#release()!;
    // Whoever chose to stay does, even if the guard would pass by now.
    if (held.type === 'question' && !isAllowed)
      return this.#host.end(request, { status: 'refused', guard: held.guard });
    this.run(guard ? learn(request, guard, { [held.type]: isAllowed }) : request);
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

  #dropDiverts(isOvertaken: (site: Site) => unknown): void {
    const host = this.#host;
    this.#waiting.diverts = this.#waiting.diverts.filter(({ request, site, key }) => {
      if (!isOvertaken(site)) return true;
      host.end(request, SUPERSEDED);
      if (host.read().layout.get(site)?.key !== key) host.finish(key);
      return false;
    });
  }

  /** `shortenedBy` is the first guard that has taken something out of the draft. */
  #decide(request: Request, draft: Draft, shortenedBy?: string): void {
    const host = this.#host;
    const { intent, answers } = request;
    const guardMode = guardModeOf(intent);
    const snapshotFor = snapshotsFor(host.read(), draft);
    const refuse = (guard: string): void => host.end(request, { status: 'refused', guard });
    const verdict = judge({
      before: draft.base,
      after: draft.layout,
      guardMode,
      answers,
      own: host.own,
      holds: (guard) => holds(guard, snapshotFor, host.report),
    });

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
        this.#waiting.wait = { request, guard, held: { type: 'check', guard: name }, abort };
        return;
      }
      case 'divert':
        return this.run(detour(divert(request, guard, draft), { screen: screen! }));
      case 'redirect': {
        const target = redirectOf(guard, snapshotFor);
        const redirects = addTurn(request.redirects, target.screen, MAX_REDIRECTS, 'Redirect');
        return this.run(detour({ redirectedBy: name, ...request, redirects }, target));
      }
      case 'shorten':
        intent.onShorten?.(draft, guard);
        return shorten(draft, guard) ? this.#decide(request, draft, shortenedBy ?? name) : refuse(name);
    }
  }

  #pass(request: Request, draft: Draft, redirectedBy: string | undefined): void {
    const host = this.#host;
    const { diversion, intent } = request;
    this.#waiting.wait = host.hold(request, draft);
    if (this.#waiting.wait) return;
    const resumed = (): Request => ({ ...request, intent: diversion!.resume, diversion: undefined });
    // The result of a flow that the request closes, such as a new account, may be just what the guard was missing.
    if (diversion && host.deliver(draft)) return this.run(learn(resumed(), diversion.guard, { divert: false }));
    if (intent.kind !== 'leave') {
      host.commit(draft);
      this.#dropDiverts(
        (site) => draft.changed().some((each) => !isWithin(each, site)) || (diversion && site === draft.target),
      );
    }
    const guard = diversion?.guard.rule.name ?? redirectedBy ?? (draft.isNotFound && 'not-found');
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
