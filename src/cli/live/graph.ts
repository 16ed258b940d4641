// What a walk has learnt of an app: its states, where each move led, and what a move is worth trying for.
import type { LiveOptions } from '../../testing/index.ts';
import { modeOf, movesIn, pageOf, stateOf, troubledForms, type Effects, type Move } from './moves.ts';
import type { Log, Sight } from './page/sight.ts';
import { isReload, isTroubled } from './steps.ts';

/** What the charts say is uncovered. */
export interface Goals {
  /** True when a transition that was never taken waits for this event in one of these states. */
  readonly awaitsEvent: (type: string, states: readonly string[]) => boolean;
  /** True when one waits for this service to fail. */
  readonly awaitsFailure: (service: string) => boolean;
  readonly awaitsScreen: () => boolean;
  readonly canFail: (service: string) => boolean;
}

/** A screen in one mode, whatever its context. */
interface Mode {
  readonly page: string;
  /** By each move's key: how often it was made, where it led last, and how often it was headed for since. */
  readonly tries: Map<string, Tries>;
  readonly effects: Map<string, Effects>;
  /** True once something other than the browser's buttons has led to another screen, or it was searched for a way out. */
  isJudged: boolean;
}

export interface Tries {
  count: number;
  pursuits: number;
  to?: State | undefined;
  /** The outlines of context that it was made with. */
  readonly outlines: Set<string>;
}

export interface State {
  readonly mode: Mode;
  readonly outline: string;
  /** False while something hangs or has failed to load. Such a state is not explored again for each context. */
  readonly isCalm: boolean;
  /** The services that have not ended. */
  readonly pending: string;
  chartStates: readonly string[];
  plainMoves: readonly Move[];
  /** Where each move that was made here led last, by its key. */
  readonly outcomes: Map<string, State | undefined>;
}

/** What the most promising move is worth. One that is new to the app is worth about 1. */
export const MOST_WORTH = 2.5;

/** A guard that has refused a move this often wants something else. */
const MOST_PROMISES = 12;

function ensure<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

const newMode = (page: string): Mode => ({ page, tries: new Map(), effects: new Map(), isJudged: false });

export const triesOf = ({ mode }: State, { key }: Move): Tries =>
  ensure(mode.tries, key, () => ({ count: 0, pursuits: 0, outlines: new Set<string>() }));

/** While a service hangs, each button is a race of its own, such as signing out. One link or tab is much like another. */
function familyIn({ pending }: State, { key, family, steps: [step] }: Move): string {
  if (!pending || !('press' in step!) || isTroubled(step)) return family;
  return `${/^(link|tab)$/.test(step.role!) ? 'leaving' : key} during ${pending}`;
}

export const loadsPage = ({ steps }: Move): boolean => steps.some((step) => 'open' in step || isReload(step));

export class Graph {
  /** Its moves are the ways to begin a visit. */
  readonly start: State = {
    mode: newMode(''),
    outline: '',
    isCalm: true,
    pending: '',
    chartStates: [],
    plainMoves: [],
    outcomes: new Map(),
  };
  /** The links to open in the middle of a visit, with what it has stored. */
  links: readonly Move[] = [];
  readonly #goals: Goals;
  readonly #options: LiveOptions;
  readonly #modes = new Map<string, Mode>();
  readonly #states = new Map<string, State>();
  readonly #families = new Map<string, number>();
  #reloads = 0;

  constructor(goals: Goals, options: LiveOptions) {
    this.#goals = goals;
    this.#options = options;
  }

  stateAt(sight: Sight): State {
    const state = ensure(this.#states, stateOf(sight), () => ({
      ...this.start,
      mode: ensure(this.#modes, modeOf(sight), () => newMode(pageOf(sight))),
      outline: sight.app?.outline ?? '',
      pending: sight.pending.join(),
      isCalm: !sight.pending.length && sight.app?.load !== 'failed',
      outcomes: new Map(),
    }));
    const link = sight.hasStorage && this.links.find(({ family }) => !this.#families.has(family));
    state.plainMoves = [...movesIn(sight, this.#options), ...(link ? [link] : [])];
    state.chartStates = sight.app?.states ?? [];
    return state;
  }

  #effectsOf({ mode }: State, { key, plainKey = key }: Move): Effects {
    return ensure(mode.effects, plainKey, () => ({
      services: new Set<string>(),
      events: new Set<string>(),
      usesNetwork: false,
      usesConfirm: false,
      wasBarred: false,
    }));
  }

  movesOf(state: State): Move[] {
    const { canFail } = this.#goals;
    return state.plainMoves.flatMap((move) => [move, ...troubledForms(move, this.#effectsOf(state, move), canFail)]);
  }

  /** What breaks one reload often breaks all, so the first few come early. That of the first screen shows nothing. */
  #urgeToReload({ mode }: State, { key }: Move): number {
    return key === 'reload' && mode.page !== this.homePage ? 1 + 4 / (1 + this.#reloads) : 1;
  }

  get homePage(): string | undefined {
    return this.start.outcomes.get('home')?.mode.page;
  }

  /** What a move is worth for being new: to the app, to its mode, or only to this state. */
  noveltyOf(state: State, move: Move): number {
    if (state.outcomes.has(move.key)) return 0;
    const inFamily = this.#families.get(familyIn(state, move)) ?? 0;
    if (loadsPage(move)) return inFamily ? 0 : move.weight * this.#urgeToReload(state, move);
    // No other move finds so many faults as the first failure of a service.
    if (move.steps[0]!.fail && !inFamily && !triesOf(state, move).count) return MOST_WORTH;
    if (state.pending) return move.weight * (inFamily ? (triesOf(state, move).count ? 0 : 0.05) : 0.6);
    if (!triesOf(state, move).count) return move.weight * (0.15 + 0.85 / (1 + inFamily) ** 2);
    return state.isCalm && !move.steps.some(isTroubled) ? move.weight * 0.1 : 0;
  }

  /** What a move is worth for a transition or a screen that it may yet reach, when context has this outline. */
  promiseOf(state: State, move: Move, outline: string): number {
    const { count, outlines } = triesOf(state, move);
    if (count >= MOST_PROMISES || loadsPage(move) || move.isDetour) return 0;
    const { awaitsEvent, awaitsFailure, awaitsScreen } = this.#goals;
    const { events, wasBarred } = this.#effectsOf(state, move);
    const step = move.steps.at(-1)!;
    const mayPass = (): boolean =>
      (wasBarred && awaitsScreen()) || [...events].some((type) => awaitsEvent(type, state.chartStates));
    // A failure is made again and again, since a flow may give up only after several.
    const isPromising = isTroubled(step)
      ? step.fail && awaitsFailure(step.fail)
      : count > 0 && !outlines.has(outline) && mayPass();
    return isPromising ? move.weight * (1 - count / MOST_PROMISES) ** 2 * (step.fail ? 2 : 1) : 0;
  }

  /** Notes where a move led, or with no `sight` that it could not be made. True when it was new to its mode. */
  learn(state: State, move: Move, sight: Sight | undefined, logs: readonly Log[]): boolean {
    const tries = triesOf(state, move);
    const to = sight && this.stateAt(sight);
    state.outcomes.set(move.key, to);
    Object.assign(tries, { count: tries.count + 1, pursuits: 0, to }).outlines.add(state.outline);
    const family = familyIn(state, move);
    const { fail } = move.steps[0]!;
    const isIdle = fail && !loadsPage(move) && !logs.some(({ errors }) => errors.some(({ isInjected }) => isInjected));
    if (!isIdle) this.#families.set(family, (this.#families.get(family) ?? 0) + 1);
    if (move.key === 'reload') this.#reloads++;
    const isOwn = move.steps.every((step) => !('browser' in step || 'open' in step));
    if (isOwn && to && (to.mode.page !== state.mode.page || sight.app?.held)) state.mode.isJudged = true;

    const effects = this.#effectsOf(state, move);
    for (const log of logs) {
      for (const { name } of log.started) effects.services.add(name);
      for (const { type } of log.events) effects.events.add(type);
      effects.usesNetwork ||= !!log.usedNetwork;
      effects.usesConfirm ||= !!log.usedConfirm;
      effects.wasBarred ||= log.requests.some(({ outcome }) => 'guard' in outcome);
    }
    return tries.count === 1;
  }

  /** True, once for each mode, when every control has been pressed in it and none led to another screen. */
  suspectsDeadEnd(sight: Sight): boolean {
    const state = this.stateAt(sight);
    const isTried = (move: Move): boolean => !('press' in move.steps[0]!) || triesOf(state, move).count > 0;
    if (state.mode.isJudged || !state.plainMoves.every(isTried)) return false;
    state.mode.isJudged = true;
    return true;
  }
}
