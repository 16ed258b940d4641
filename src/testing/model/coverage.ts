import type { AnyTransitionDefinition } from 'xstate';
import type { App } from '../../core/internal.ts';
import { nameTransitions } from './charts.ts';
import { isScreen, screensSeen } from './front.ts';
import type { Run, Trace } from './run.ts';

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
  metBy(run: Run, traces: readonly Trace[]): string[] {
    const taken = traces.flatMap(({ transitions }) => transitions.flatMap((each) => this.#transitions.get(each) ?? []));
    return [...taken, ...screensSeen(run.engine.reading.layout)];
  }

  coverage(met: ReadonlySet<string>): Coverage {
    const count = (names: readonly string[]): Count => {
      const missed = names.filter((name) => !met.has(name));
      return { covered: names.length - missed.length, total: names.length, missed };
    };
    return { screens: count(this.#screens), transitions: count([...new Set(this.#transitions.values())]) };
  }
}

export function describeCoverage({ screens, transitions }: Coverage): string {
  return [
    `Covered ${screens.covered} of ${screens.total} screens and ${transitions.covered} of ${transitions.total} transitions.`,
    ...[...screens.missed, ...transitions.missed].map((name) => `  missed ${name}`),
  ].join('\n');
}
