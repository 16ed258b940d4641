import { frontEntry, type AnyFlow, type ScreenName } from '../../core/index.ts';
import { describeCoverage, Goals, type Coverage } from '../model/coverage.ts';
import { frontSite } from '../model/front.ts';
import { loadOffers } from '../model/loads.ts';
import { offersOf } from '../model/offers.ts';
import type { Run } from '../model/run.ts';
import { Samples } from '../model/samples.ts';
import { describeMove, type Move } from '../move.ts';
import type { Model, OptionsArgument } from '../options.ts';
import { createSearch, untilSound } from '../reductions/attempts.ts';
import { describeCut } from '../search/describe-cut.ts';
import { movesOf, type Trail, type Vertex, type Watcher } from '../search/graph.ts';
import type { MoveResult } from '../search/move-result.ts';
import type { Search } from '../search/search.ts';
import { serialize } from '../serialize.ts';
import { sightOf } from './replay.ts';
import type { TestPath } from './run-path.ts';

export type PathOptions<F extends AnyFlow = AnyFlow> = Model<F> & {
  /** False for a move that the driver cannot make while this screen is in front. */
  readonly can?: (move: Move<F>, screen: ScreenName<F> | undefined) => boolean;
};

export interface Plan<F extends AnyFlow = AnyFlow> {
  readonly paths: readonly TestPath<F>[];
  /** What these paths cover, counted by replaying them. */
  readonly coverage: Coverage;
  readonly summary: string;
}

/** A path takes on no more goals once it is this long, so that a failure stays readable. */
const LONG_ENOUGH = 25;

/** Moves that are no transition of a chart, and yet deserve a test on each screen. */
function controlGoal(move: Move | undefined, screen: string | undefined): string[] {
  const isControl = move && ['back', 'dismiss', 'request', 'answer', 'check'].includes(move.type);
  if (move && 'screen' in move) return [`${describeMove(move)} for ${move.screen}`];
  return isControl ? [`${describeMove(move)} on ${screen}`] : [];
}

/** Keeps the shortest trail to each goal. */
class Scout implements Watcher {
  readonly trails = new Map<string, Trail>();
  readonly #goals: Goals;

  constructor(goals: Goals) {
    this.#goals = goals;
  }

  onMove({ run, traces, made }: MoveResult, trail: Trail): readonly string[] {
    const met = [
      ...this.#goals.metBy(run, traces),
      ...controlGoal(trail.moves.at(-1), made.at(-1)?.outlineBefore.front?.name),
    ];
    for (const goal of met)
      if ((this.trails.get(goal)?.length ?? Infinity) > trail.length) this.trails.set(goal, trail);
    return met;
  }
}

/** A path as it is being made, on a real run. */
class Walk {
  readonly moves: TestPath['moves'][number][] = [];
  /** The goals that each move met. */
  readonly met: string[][] = [];
  readonly #run: Run;
  readonly #search: Search;
  readonly #goals: Goals;

  constructor(found: Search, goals: Goals, moves: readonly Move[]) {
    this.#search = found;
    this.#goals = goals;
    const { samples } = found.stepper;
    this.#run = samples.begin(samples.input);
    const atStart = goals.metBy(this.#run, [this.#run.startTrace]);
    const isLoaded = moves[0]?.type === 'load';
    for (const move of isLoaded ? moves : [{ type: 'load', url: this.#run.engine.url() } as const, ...moves])
      this.#make(move);
    this.met[0]!.push(...atStart.filter((goal) => !found.stepper.samples.app.named.has(goal)));
  }

  #make(move: Move): void {
    const run = this.#run;
    // A screen's own controls are there only once its data is.
    if (move.type === 'request' || (move.type === 'send' && !move.service)) {
      const { stepper } = this.#search;
      const { key } = frontEntry(run.engine.tree) ?? {};
      const [loaded] = stepper.allowed(
        stepper.views.outlines.of(run.engine.layout),
        loadOffers(stepper.samples, run, ({ owner }) => owner === key),
      );
      if (loaded?.move.type === 'resolve') this.#make(loaded.move);
    }
    const screen = frontSite(run.engine.reading.layout)?.name;
    this.met.push([...this.#goals.metBy(run, [run.make(move)]), ...controlGoal(move, screen)]);
    this.moves.push({ move, expected: sightOf(run) });
  }

  /** The fewest moves from here, within one region, to a goal that is wanted. */
  #nearest(isWanted: (goal: string) => boolean): readonly Move[] | undefined {
    const {
      stepper,
      graph: { vertices },
    } = this.#search;
    const reached = new Map<Vertex, readonly Move[]>();
    for (const holders of [stepper.detail.regions.all, []]) {
      for (const { key } of stepper.views.of(this.#run, new Set(holders)).values())
        if (vertices.has(key)) reached.set(vertices.get(key)!, []);
    }
    for (const [{ edges = [] }, before] of reached) {
      for (const { offers, to, covers } of edges) {
        const moves = offers.map(({ move }) => move);
        if (covers.some(isWanted)) return [...before, ...moves];
        if (to && !reached.has(to)) reached.set(to, [...before, ...moves]);
      }
    }
    return undefined;
  }

  #isOnOffer(move: Move): boolean {
    const { stepper } = this.#search;
    const offers = move.type === 'open' ? [{ move }] : offersOf(stepper.samples, this.#run);
    return stepper
      .allowed(stepper.views.outlines.of(this.#run.engine.layout), offers)
      .some((offer) => serialize(offer.move) === serialize(move));
  }

  /** Goes on to the nearest goal that is not done, for as long as there is one. Adds what it meets to `done`. */
  roam(done: Set<string>): void {
    for (let kept = 0; ;) {
      const gains = this.met
        .slice(kept)
        .flat()
        .filter((goal) => !done.has(goal));
      if (kept && !gains.length) return void (this.moves.length = this.met.length = kept);
      kept = this.moves.length;
      for (const goal of gains) done.add(goal);
      // An edge was found in another state with the same view, where another screen may have been in front.
      for (const move of (kept < LONG_ENOUGH && this.#nearest((goal) => !done.has(goal))) || []) {
        if (!this.#isOnOffer(move)) break;
        this.#make(move);
      }
    }
  }
}

/** Drops each walk that meets nothing that the others do not. */
function withoutSpares(walks: readonly Walk[]): Walk[] {
  const needed = new Set(walks);
  for (const walk of walks) {
    const others = new Set([...needed].flatMap((other) => (other === walk ? [] : other.met.flat())));
    if (walk.met.flat().every((goal) => others.has(goal))) needed.delete(walk);
  }
  return [...needed];
}

/**
 * Finds a small set of paths that between them show every screen and take every transition that the model can reach.
 *
 * @example
 * for (const path of generatePaths(app).paths) test(path.name, () => runPath(path, driver));
 */
export function generatePaths<F extends AnyFlow>(
  flow: F,
  ...[options]: OptionsArgument<PathOptions<NoInfer<F>>>
): Plan<F>;
export function generatePaths(flow: AnyFlow, options: PathOptions = {}): Plan {
  const samples = new Samples(flow, options);
  // A driver cannot make a guard give another answer.
  samples.guards.isGuessing = false;
  return samples.watching(() => plan(samples, options));
}

function plan(samples: Samples, options: PathOptions): Plan {
  const goals = new Goals(samples.app);
  const { found, scout } = untilSound(samples, options, (stepper) => {
    const scout = new Scout(goals);
    const found = createSearch(stepper, scout);
    found.run();
    return { found, scout };
  });
  if (samples.budget.spent) throw new Error(describeCut(found.stepper, found.latest));
  const gap = samples.gaps.list().find(({ kind }) => kind === 'service' || kind === 'params');
  if (gap) throw new Error(gap.message);

  const done = new Set<string>();
  const walks: Walk[] = [];
  // The farthest goal comes first, because the way there meets many near ones.
  for (const [goal, trail] of [...scout.trails].sort((a, b) => b[1].length - a[1].length)) {
    if (done.has(goal)) continue;
    const walk = new Walk(found, goals, movesOf(trail));
    walk.roam(done);
    walks.push(walk);
  }

  const needed = withoutSpares(walks);
  const paths = needed.map(({ moves }, i) => {
    const screens = new Set(moves.flatMap(({ expected }) => expected.screen?.name ?? []));
    return { name: `path ${i + 1}: ${[...screens].join(', ')}`, moves };
  });
  const coverage = goals.coverage(new Set(needed.flatMap(({ met }) => met.flat())));
  const length = paths.reduce((sum, { moves }) => sum + moves.length, 0);
  return {
    paths,
    coverage,
    summary: `${paths.length} ${paths.length === 1 ? 'path' : 'paths'} of ${length} moves in all.\n${describeCoverage(coverage)}`,
  };
}
