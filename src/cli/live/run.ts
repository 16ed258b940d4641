import { setTimeout as sleep } from 'node:timers/promises';
import { isEqual } from '../../core/internal.ts';
import type { LiveStep } from '../../testing/index.ts';
import { idOf, judge, screenOf, type Finding, type Rules, type Turn } from './judge.ts';
import type { Sight } from './page/sight.ts';
import { isReload, isTroubled } from './steps.ts';
import { LeftTheApp, type Tab } from './tab.ts';

/** Work that the page's script cannot see, such as a read from IndexedDB, gets this long before a screen is judged by it. */
const LAST_CHANCE_MS = 300;

/** How many steps are spent on looking for a way out of one screen. */
const MOST_TRIES = 60;

export const pressOf = ({ name, role, nth }: Sight['controls'][number]): LiveStep => ({
  press: name,
  role,
  ...(nth && { nth }),
});

function isSamePlace(a: Sight, b: Sight): boolean {
  const [one, other] = [a.app?.front, b.app?.front];
  return one?.name === other?.name && isEqual(one?.params, other?.params);
}

/** One visit to the app, from a first link on. */
export class Run {
  readonly turns: Turn[] = [];
  /** True once it has left the app, or been moved as no user could. */
  isOver = false;
  readonly #tab: Tab;
  readonly #rules: Rules;
  readonly #onTurn: ((turn: Turn) => unknown) | undefined;
  #sight: Sight | undefined;

  constructor(tab: Tab, rules: Rules, onTurn?: (turn: Turn) => unknown) {
    this.#tab = tab;
    this.#rules = rules;
    this.#onTurn = onTurn;
  }

  get sight(): Sight {
    return this.#sight!;
  }

  get steps(): LiveStep[] {
    return this.turns.map(({ step }) => step);
  }

  /** Nothing when the step could not be taken. `judgesReload` ends the run if a reload loses the place. */
  async take(step: LiveStep, judgesReload = false): Promise<Finding[] | undefined> {
    const before = this.#sight;
    const saved = judgesReload && isReload(step) ? await this.#tab.call('save') : undefined;
    const after = await this.#tab.perform(step, !before).catch((error: unknown) => {
      if (!(error instanceof LeftTheApp)) throw error;
      this.isOver = true;
    });
    if (after) this.#sight = after;
    if (!after || after.isMissing) return undefined;
    const turn = { before, step, after };
    this.turns.push(turn);
    await this.#onTurn?.(turn);
    return [...judge(turn, this.#rules), ...(saved ? await this.#judgeReload(turn, saved) : [])];
  }

  /** The same, and a control that is not there is waited for. */
  async takePatiently(step: LiveStep, judgesReload = false): Promise<Finding[] | undefined> {
    const findings = await this.take(step, judgesReload);
    if (findings || this.isOver) return findings;
    await this.#lookAgain();
    return this.take(step, judgesReload);
  }

  /** Waits for what the page's script cannot see. */
  async #lookAgain(): Promise<void> {
    await sleep(LAST_CHANCE_MS);
    this.#sight = await this.#tab.look();
  }

  /**
   * A guard may rightly close a screen whose data went with the page, and a job is never resumed. So a place counts as
   * lost only if the app, once it has started, can show it after all.
   */
  async #judgeReload({ before, step, after }: Turn, saved: unknown): Promise<Finding[]> {
    const [app, screen] = [before!.app!, screenOf(before)];
    const isExcused = app.screens.some((each) => this.#rules.lostOnReload?.includes(each));
    if (!screen || !app.ownsAddress || app.held || isExcused || isTroubled(step) || isSamePlace(before!, after))
      return [];
    await this.#lookAgain();
    if (isSamePlace(before!, this.sight) || this.sight.pending.length) return [];
    const shown = screenOf(this.sight);
    const lost = (what: string): Finding[] => [
      { kind: 'restore', subject: screen, message: `A reload of "${screen}" at ${before!.address} ${what}.` },
    ];
    if (!this.sight.app) return after.status! >= 400 ? lost(`gets ${after.status} from the server`) : [];
    this.isOver = true;
    if (!isSamePlace(before!, await this.#tab.restore(saved))) return [];
    return lost(
      `lands on "${shown}"${shown === screen ? ' with other params' : ''}, although no guard bars the place once the app has started`,
    );
  }

  /** Tries all that a person could do on the screen in front. Whatever may be a way out that it could not use counts as one. */
  async findDeadEnd(): Promise<Finding[]> {
    const { app, address } = this.sight;
    const tried = new Set<string>();
    let hasWaited = false;
    for (let tries = 0; app?.front && tries < MOST_TRIES && !this.isOver; tries++) {
      const { sight } = this;
      const { events, requests, errors } = sight.log;
      const isBarred = events.some(({ transitions }) => transitions === 'guarded') || requests.length || errors.length;
      const hasMoved = sight.address !== address || sight.app?.front?.key !== app.front.key || sight.app.held;
      if (hasMoved || (tries && isBarred) || sight.fields.length) break;
      const idOfTry = (step: LiveStep): string => JSON.stringify([sight.app?.modes, sight.app?.outline, step]);
      const next = [
        ...sight.pending.map((finish) => ({ finish })),
        ...sight.controls.map(pressOf),
        ...(sight.hasPopup ? [{ key: 'Escape' } as const] : []),
        ...sight.waits.filter(Boolean).map((wait) => ({ wait })),
      ].find((step) => !tried.has(idOfTry(step)));
      if (next) {
        tried.add(idOfTry(next));
        await this.take(next);
      } else if (!hasWaited) {
        hasWaited = true;
        await this.#lookAgain();
      } else if (sight.pending.length || sight.unpressed.some(({ why }) => why !== 'disabled')) break;
      else {
        const names = sight.controls.map(({ name }) => `"${name}"`).join(', ');
        const message = `No control leads on or back from "${app.front.name}". ${names ? `It has ${names}` : 'It has none'}.`;
        return [{ kind: 'dead-end', subject: app.front.name, message }];
      }
    }
    return [];
  }

  /**
   * Takes these steps, less those that cannot be taken, until `wanted` is found. Returns it, with the turns that led to it.
   */
  async reproduce(
    steps: readonly LiveStep[],
    wanted: Pick<Finding, 'kind' | 'subject'>,
    isPatient = false,
  ): Promise<{ readonly finding: Finding; readonly turns: readonly Turn[] } | undefined> {
    for (const [i, step] of steps.entries()) {
      const judgesReload = wanted.kind === 'restore' && screenOf(this.#sight) === wanted.subject;
      const findings = await (isPatient ? this.takePatiently(step, judgesReload) : this.take(step, judgesReload));
      const turns = [...this.turns];
      const isSuspect =
        wanted.kind === 'dead-end' && screenOf(this.#sight) === wanted.subject && i === steps.length - 1;
      const finding = (isSuspect ? await this.findDeadEnd() : findings)?.find((each) => idOf(each) === idOf(wanted));
      if (finding) return { finding, turns };
      if (this.isOver) break;
    }
    return undefined;
  }
}
