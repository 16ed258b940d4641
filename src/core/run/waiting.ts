import type { EntryGuard } from '../decide/guards.ts';
import { guardModeOf, type Intent } from '../decide/intent.ts';
import { idOf, type Answer, type Answers } from '../decide/judge.ts';
import { isPathItem, isWithin, nearestSite, type Site } from '../flow/sites.ts';
import type { Draft } from '../plan/draft.ts';
import { changesOf, type Place } from '../plan/place.ts';
import type { Outcome, Step } from '../request.ts';
import type { Held } from '../tree.ts';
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
  /** For a `setParams`: the key of the entry that it is for. */
  readonly entry?: number | undefined;
  readonly answers: Answers;
  /** How often it has waited for its screens' data. */
  readonly holds?: number | undefined;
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
  /** For a check or a load: what the request would do. A redirect goes on from there. */
  readonly draft?: Draft;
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
  /** Changes of params that need a check of their own, and take their turn after `wait`. */
  queued?: readonly Request[] | undefined;
}

export function learn(request: Request, guard: EntryGuard, answer: Answer): Request {
  const { answers } = request;
  const id = idOf(guard);
  return { ...request, answers: { ...answers, [id]: { ...answers[id], ...answer } } };
}

export function divert(request: Request, guard: EntryGuard, draft: Draft): Request {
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

/**
 * The place of a draft, if a guard redirects to another screen of a flow that the draft starts with params. The redirect
 * goes on from there, so that the flow has them.
 */
export function placeForRedirect(draft: Draft, { site }: EntryGuard, step: Step): Place | undefined {
  const target = step.type === 'go' ? nearestSite(step.screen, site) : undefined;
  const flow = target?.chain.findLast((each) => each.child && each !== site && isWithin(site, each));
  const hasParams = flow && !draft.isKept(flow) && Object.keys(draft.layout.get(flow)!.params).length > 0;
  return hasParams && !target!.chain.some(isPathItem) ? changesOf(draft) : undefined;
}

export function detour(request: Request, steps: readonly Step[], place?: Place): Request {
  const kind = request.intent.kind === 'start' ? 'start' : 'call';
  return { ...request, holds: undefined, intent: { kind, steps, place } };
}
