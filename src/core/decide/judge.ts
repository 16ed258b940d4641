import type { Site } from '../flow/sites.ts';
import { holdsEnd, isKept, selectedTab, sitesOf, type Layout } from '../plan/layout.ts';
import { enterGuards, firstRemoved, leaveGuards, type EntryGuard, type OwnGuards } from './guards.ts';
import { isCold, type GuardMode } from './intent.ts';

/** What one request has learnt of one guard, by what it waited for. */
export interface Answer {
  /** What its `check` gave. */
  readonly check?: boolean | undefined;
  /** Set once the person has answered its question, and chosen to leave. */
  readonly question?: true;
  /** True once it has diverted the request, which it does only once. */
  readonly divert?: boolean;
}

/** By `idOf`. */
export type Answers = Readonly<Record<string, Answer>>;

/** Names a guard so that it is known again when the request is planned anew, with other keys. */
export function idOf({ screen, isLeaving, rule, params }: EntryGuard): string {
  return JSON.stringify([screen.rank, isLeaving, (isLeaving ? screen.leave : screen.enter).indexOf(rule), params]);
}

export type Verdict =
  | { readonly type: 'pass' }
  /** With no guard, the request would return from the end of a flow. */
  | { readonly type: 'refuse'; readonly guard?: EntryGuard }
  | { readonly type: 'ask' | 'check' | 'redirect' | 'divert' | 'shorten'; readonly guard: EntryGuard };

export interface Case {
  readonly before: Layout;
  readonly after: Layout;
  readonly guardMode: GuardMode;
  readonly answers: Answers;
  readonly own: OwnGuards;
  /** The synchronous part of a guard. */
  readonly holds: (guard: EntryGuard) => boolean;
}

/** True when the end of a flow is taken away and that flow goes on running. */
function returnsFromEnd({ before, after }: Case): boolean {
  const isReturnedFrom = (site: Site): boolean =>
    !!site.owner?.rest &&
    isKept(before, after, site.owner) &&
    holdsEnd(before, site, firstRemoved(before, after, site));
  return sitesOf(before, isReturnedFrom).length > 0;
}

/** A link to a later step lands on the last one that its guards allow, and a restored stack keeps its valid prefix. */
function mayShorten({ before, after, guardMode }: Case, { site, index, rule }: EntryGuard): boolean {
  if (guardMode === 'back' || isCold(guardMode)) return true;
  // Someone who has closed a divert expects to find the page that was under it.
  if (guardMode === 'verb' || rule.divert || site.kind === 'tab') return false;
  return !!site.owner!.parent || index > 0 || !isKept(before, after, index < 0 ? site.parent! : site);
}

function verdictOf(trial: Case, guard: EntryGuard): Verdict['type'] {
  const { rule, site, isLeaving } = guard;
  const holds = trial.holds(guard);
  if (holds && !rule.check) return 'pass';
  const { check, question, divert } = trial.answers[idOf(guard)] ?? {};
  if (holds && check !== false) return check ? 'pass' : 'check';
  if (isLeaving) return question ? 'pass' : rule.confirm ? 'ask' : 'refuse';
  if (trial.guardMode !== 'restore') {
    if (rule.divert && !divert) return 'divert';
    if (rule.redirect) return 'redirect';
  }
  if (!mayShorten(trial, guard)) return 'refuse';
  // The first of a new set of tabs has no earlier selection to give way to.
  return site.kind === 'tab' && selectedTab(trial.before, site.parent!) === site ? 'pass' : 'shorten';
}

/** What the gate does next about going from one layout to another. It reads only what it is given, and changes nothing. */
export function judge(trial: Case): Verdict {
  const { before, after, guardMode, own } = trial;
  if (!isCold(guardMode) && returnsFromEnd(trial)) return { type: 'refuse' };
  for (const guard of [...(isCold(guardMode) ? [] : leaveGuards(before, after, own)), ...enterGuards(before, after)]) {
    const type = verdictOf(trial, guard);
    if (type !== 'pass') return { type, guard };
  }
  return { type: 'pass' };
}
