import type { App } from '../../core/internal.ts';
import type { LiveOptions, LiveStep } from '../../testing/index.ts';
import type { SampleUrl } from '../../testing/sample-urls.ts';
import { Misuse } from '../misuse.ts';
import { ColdLinks } from './cold-links.ts';
import { Tally } from './coverage.ts';
import { Graph } from './graph.ts';
import { Guide, type Choice } from './guide.ts';
import { idOf, screenOf, type Finding, type Rules, type Turn } from './judge.ts';
import { pageOf } from './moves.ts';
import { Run } from './run.ts';
import { SeenSamples } from './samples.ts';
import { shortcutsOf, shrink, stepsOf, type Case } from './shrink.ts';
import { describeStep, isReload } from './steps.ts';
import type { Tab } from './tab.ts';

export interface WalkSettings {
  readonly app: App;
  /** The address to start at, on the tab's origin. */
  readonly home: string;
  readonly links: readonly SampleUrl[];
  readonly rules: Rules;
  readonly options: LiveOptions;
  readonly canFail: (service: string) => boolean;
  readonly seed: number;
  readonly maxSeconds: number;
  readonly stopsAtFault: boolean;
  /** Told of each turn of the walk itself, and not of replays. */
  readonly onTurn: (turn: Turn) => unknown;
  readonly onFault: (finding: Finding) => void;
}

/** A longer visit would take too long to shrink. */
const LONGEST_VISIT = 80;

/** The walk ends after this many moves that showed nothing new: when it has a fault, has nothing left to try, or neither. */
const MOST_IDLE = { withFault: 60, withNoTarget: 80, otherwise: 1000 };

/** Once there is a fault, this share of the time is kept for shrinking. */
const SHRINKING_SHARE = 0.4;

/** How often a finding that does not replay is given another chance. */
const MOST_CHANCES = 3;

/** Walks an app until it has nothing new to show or the time is up, and then shrinks what it found. */
export class Walk {
  readonly tally: Tally;
  readonly samples: SeenSamples;
  readonly faults = new Map<string, Case & { readonly isShortest?: boolean }>();
  /** What was seen and is no fault, each with the reason. */
  readonly unconfirmed = new Map<string, Case & { readonly doubt: string; readonly chances: number }>();
  steps = 0;
  /** True when the time ran out before the things to try did. */
  isCut = false;
  readonly #tab: Tab;
  readonly #settings: WalkSettings;
  readonly #home: LiveStep;
  readonly #graph: Graph;
  readonly #guide: Guide;
  readonly #links: ColdLinks;
  readonly #reloaded = new Set<string | undefined>();
  #began = performance.now();
  #hasMetApp = false;
  /** How many moves have been made since one was new to its screen and mode. */
  #idleMoves = 0;

  constructor(tab: Tab, settings: WalkSettings) {
    const { app, home, options, seed, canFail } = settings;
    this.#tab = tab;
    this.#settings = settings;
    this.#home = { open: home };
    this.tally = new Tally(app);
    this.samples = new SeenSamples(app);
    const { awaitsEvent, awaitsFailure, awaitsScreen } = this.tally;
    this.#graph = new Graph({ awaitsEvent, awaitsFailure, awaitsScreen, canFail }, options);
    this.#guide = new Guide(this.#graph, seed);
    this.#links = new ColdLinks(this.#home, options.signIn);
  }

  get seconds(): number {
    return (performance.now() - this.#began) / 1000;
  }

  /** False if no page had a coordinator. */
  async run(): Promise<boolean> {
    const { maxSeconds } = this.#settings;
    // The first page waits for the server to compile the app, which is no part of the walk.
    await this.#tab.perform(this.#home, true).catch((cause: Error) => {
      throw new Misuse(
        `${this.#tab.origin}${this.#settings.home} could not be opened: ${cause.message.split('\n')[0]}`,
        { cause },
      );
    });
    this.#began = performance.now();
    let visit: Run | undefined;
    do {
      const isGoing = visit && !visit.isOver && visit.turns.length < LONGEST_VISIT;
      this.#graph.start.plainMoves = this.#links.starts;
      this.#graph.links = this.#links.later;
      const choice = this.#guide.choose(isGoing ? visit!.sight : undefined);
      if (choice.state === this.#graph.start) visit = this.#begin();
      await this.#make(visit!, choice);
    } while (!this.#isOver());

    const cases = [...this.faults];
    for (const [i, [id, found]] of cases.entries()) {
      const until = this.seconds + (maxSeconds - this.seconds) / (cases.length - i);
      const replay = (steps: readonly LiveStep[]): Promise<Case | undefined> => this.replay(steps, found.finding);
      this.faults.set(id, await shrink(found, replay, () => this.seconds < until));
    }
    return this.#hasMetApp;
  }

  #isOver(): boolean {
    const { maxSeconds, stopsAtFault } = this.#settings;
    const { hasTarget } = this.#guide;
    const hasFault = this.faults.size > 0;
    this.isCut = this.seconds > maxSeconds * (hasFault ? 1 - SHRINKING_SHARE : 1);
    const mostIdle = hasFault ? MOST_IDLE.withFault : hasTarget ? MOST_IDLE.otherwise : MOST_IDLE.withNoTarget;
    return this.isCut || this.#idleMoves > mostIdle || (hasFault && stopsAtFault);
  }

  #begin(): Run {
    const visit: Run = new Run(this.#tab, this.#settings.rules, async (turn) => {
      const isMadeUp = this.#links.isMadeUp(visit.steps);
      this.steps++;
      this.tally.add(turn);
      this.samples.add(turn, isMadeUp);
      if (!isMadeUp) this.#links.add(turn);
      if (turn.after.app && !this.#hasMetApp) await this.#meetApp(turn.after.app.ownsAddress);
      await this.#settings.onTurn(turn);
    });
    return visit;
  }

  async #meetApp(ownsAddress: boolean): Promise<void> {
    this.#hasMetApp = true;
    // A bare query is no address.
    const links = ownsAddress ? this.#settings.links.filter(({ url }) => url.startsWith('/')) : [];
    const addresses = await this.#tab.call(
      'addressesOf',
      links.map(({ url }) => url),
    );
    this.#links.setSamples(links.map((link, i) => ({ ...link, url: addresses[i]! })));
  }

  async #make(visit: Run, { move, state }: Choice): Promise<void> {
    const first = visit.turns.length;
    const found: Case[] = [];
    for (const step of move.steps) {
      // To judge a reload may end the visit, so the later ones of a screen go on to what follows them.
      const judgesReload = isReload(step) && this.#reloaded.size < this.#reloaded.add(screenOf(visit.sight)).size;
      const findings = await (move.key === 'sign in' ? this.#insist(visit, step) : visit.take(step, judgesReload));
      found.push(...(findings ?? []).map((finding) => ({ finding, turns: [...visit.turns] })));
      if (visit.isOver) break;
    }
    const turns = visit.turns.slice(first);
    const isNew = this.#graph.learn(
      state,
      move,
      turns.at(-1)?.after,
      turns.map(({ after }) => after.log),
    );
    this.#idleMoves = isNew ? 0 : this.#idleMoves + 1;

    // Nobody expects the first screen to lead back.
    const isHome = !visit.isOver && pageOf(visit.sight) === this.#graph.homePage;
    if (!visit.isOver && !isHome && this.#graph.suspectsDeadEnd(visit.sight)) {
      const way = [...visit.turns];
      found.push(...(await visit.findDeadEnd()).map((finding) => ({ finding, turns: way })));
    }
    for (const each of found) if (await this.#confirm(each)) visit.isOver = true;
  }

  /** The model's own steps must work, or the walk would pass over all that lies behind them. */
  async #insist(visit: Run, step: LiveStep): Promise<Finding[]> {
    const findings = await visit.takePatiently(step);
    if (findings) return findings;
    const { controls, fields, address } = visit.sight;
    const names = [...controls.map(({ name }) => name), ...fields.map(({ label }) => label)].map((name) => `"${name}"`);
    throw new Misuse(
      `\`live.signIn\` cannot ${describeStep(step)} at ${address}, which has: ${names.join(', ') || 'no control'}.`,
    );
  }

  /** Takes the steps in a visit of their own. What follows a made-up URL counts only for a finding that came of one. */
  async replay(
    steps: readonly LiveStep[],
    wanted: Finding,
    onTurn?: (turn: Turn) => unknown,
  ): Promise<Case | undefined> {
    if (this.faults.has(idOf(wanted)) && this.#links.isMadeUp(steps)) return undefined;
    return new Run(this.#tab, this.#settings.rules, onTurn).reproduce(steps, wanted, !!onTurn);
  }

  /** Replays what is new. True if that took the tab. */
  async #confirm(found: Case): Promise<boolean> {
    const { finding } = found;
    const id = idOf(finding);
    const chances = (this.unconfirmed.get(id)?.chances ?? 0) + 1;
    const steps = stepsOf(found);
    if (this.faults.has(id) || chances > MOST_CHANCES) return false;
    if (this.#links.isMadeUp(steps)) {
      const doubt = 'It follows a URL whose params were made up. Give `params` in the model to make it count.';
      if (!this.unconfirmed.has(id)) this.unconfirmed.set(id, { ...found, doubt, chances: 0 });
      return false;
    }
    const shortcut = shortcutsOf(found).find(({ length }) => length < steps.length);
    const again = (shortcut && (await this.replay(shortcut, finding))) ?? (await this.replay(steps, finding, () => {}));
    this.unconfirmed.set(id, { ...found, doubt: 'It did not happen again in a replay.', chances });
    if (!again) return true;
    this.unconfirmed.delete(id);
    this.faults.set(id, again);
    this.#settings.onFault(finding);
    return true;
  }
}
