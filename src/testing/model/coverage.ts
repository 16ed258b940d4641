import type { AnyTransitionDefinition } from 'xstate';
import { frontEntry } from '../../core/index.ts';
import type { App } from '../../core/internal.ts';
import { nameTransitions } from './charts.ts';
import { isScreen, screensSeen } from './front.ts';
import type { Run } from './run.ts';
import type { Trace } from './trace.ts';

export interface Count {
  readonly covered: number;
  readonly total: number;
  readonly missed: readonly string[];
}

export interface Coverage {
  /** A screen counts once it has been in front. */
  readonly screens: Count;
  /** Every transition of every chart: on events, services, timers and `always`, each guarded branch by itself. */
  readonly transitions: Count;
}

/** Everything that there is to cover in an app, by name. */
export class Goals {
  readonly #screens: readonly string[];
  readonly #transitions: ReadonlyMap<AnyTransitionDefinition, string>;

  constructor(app: App) {
    this.#screens = [...new Set(app.sites.filter(isScreen).map(({ name }) => name))];
    this.#transitions = nameTransitions(app);
  }

  /** The transitions that a move took, and the screens that it left in front. */
  metBy(run: Run, traces: readonly Trace[], seen: readonly string[] = screensSeen(run.engine.layout)): string[] {
    const met: string[] = [];
    for (const { transitions } of traces)
      for (const transition of transitions)
        if (this.#transitions.has(transition)) met.push(this.#transitions.get(transition)!);
    // A load that finds nothing shows the not-found screen in its entry's place.
    const shown = run.jobs.length ? frontEntry(run.engine.tree)?.name : undefined;
    if (shown) met.push(shown);
    met.push(...seen);
    return met;
  }

  coverage(met: ReadonlySet<string>): Coverage {
    const count = (names: readonly string[]): Count => {
      const missed = names.filter((name) => !met.has(name));
      return { covered: names.length - missed.length, total: names.length, missed };
    };
    return { screens: count(this.#screens), transitions: count([...new Set(this.#transitions.values())]) };
  }
}

/** More would push the faults off a terminal. */
const MOST_MISSED = 20;

export function describeCoverage({ screens, transitions }: Coverage): string {
  const missed = [...screens.missed, ...transitions.missed];
  return [
    `Covered ${screens.covered} of ${screens.total} screens and ${transitions.covered} of ${transitions.total} transitions.`,
    ...missed.slice(0, MOST_MISSED).map((name) => `  missed ${name}`),
    ...(missed.length > MOST_MISSED ? [`  and ${missed.length - MOST_MISSED} more`] : []),
  ].join('\n');
}
