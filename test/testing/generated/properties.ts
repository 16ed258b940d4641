// What must be true of the checker for any app.
import assert from 'node:assert/strict';
import { describeMove, replay } from 'navchart/testing';
import { checkApp } from '../../../src/testing/checks/check-app.ts';
import { findChartFaults } from '../../../src/testing/checks/chart-faults.ts';
import { Checker } from '../../../src/testing/checks/checker.ts';
import { Faults } from '../../../src/testing/checks/faults.ts';
import { Samples } from '../../../src/testing/model/samples.ts';
import { diceOf, type Dice } from './dice.ts';
import { randomApp, type RandomApp } from './random-app.ts';
import { RealApp, stacksOf } from './real-app.ts';

/** The verdicts on an app with more states than this are not compared. */
const MAX_STATES = 400;
const WALKS = 2;
const WALK_LENGTH = 25;

const withoutKeys = (tree) => JSON.stringify(tree, (name, value) => (name === 'key' ? undefined : value));

/** A whole state, read through XState's and navchart's public API alone. */
function fingerprint(root, tree, delays: number[]): string {
  const describe = (actor): unknown => {
    const { status, value, context, children = {}, historyValue = {} } = actor.getSnapshot();
    const remembered = Object.entries<any>(historyValue).map(
      ([id, states]) =>
        id +
        states
          .map((state) => state.id)
          .sort()
          .join(),
    );
    const own = Object.entries(children).filter(([, child]: any) => child?.getSnapshot().status === 'active');
    return [
      status,
      value,
      context?.isOn,
      remembered.sort(),
      Object.fromEntries(own.map(([id, child]) => [id, describe(child)])),
    ];
  };
  const sorted = (_, value) =>
    value?.constructor === Object ? Object.entries(value).sort(([a], [b]) => a.localeCompare(b)) : value;
  return JSON.stringify([describe(root), delays.toSorted((a, b) => a - b)], sorted) + withoutKeys(tree);
}

/** Checks the app, and notes every state that is explored: whole, and as each part's share. */
function search({ flow, model }: RandomApp, reduce: boolean, maxStates: number) {
  const options = { ...model, reduce, maxStates };
  const samples = new Samples(flow, options);
  const explored = new Set<string>();
  class Onlooker extends Checker {
    override onState(state, trail) {
      const { engine, timers } = state.checkpoint.run.rewind(state.checkpoint);
      if (reduce) for (const { region, data } of state.views.values()) explored.add(`${region.order} ${data}`);
      else
        explored.add(
          fingerprint(
            engine.actor,
            engine.tree,
            timers.map(({ milliseconds }) => milliseconds),
          ),
        );
      super.onState(state, trail);
    }
  }
  const faults = new Faults();
  const { search, checker, absences } = samples.watching(() =>
    checkApp(samples, options, faults, (stepper) => (explored.clear(), new Onlooker(stepper, options, faults))),
  );
  for (const { finding, trail, isDoubtful } of absences) faults.add(finding, trail, isDoubtful);
  assert.deepEqual(samples.gaps.list(), [], 'The model has every sample, so nothing may be left unproved.');
  const { states, spent } = samples.budget;
  return {
    samples,
    stepper: search.stepper,
    explored,
    states,
    isCut: !!spent,
    faults: faults.list(),
    coverage: checker.goals.coverage(checker.met),
  };
}

type Found = ReturnType<typeof search>;

const listOf = (moves) => moves.map(describeMove).join('; ');

function assertSameVerdict(reduced: Found, whole: Found) {
  // One trap makes a dead end of whatever is in front, and one error can be worded for any of several screens.
  const verdictOf = ({ faults, coverage }: Found) => ({
    faults: [
      ...new Set(
        faults.map(({ kind, subject }) =>
          ['invariant', 'unreachable', 'unfinishable'].includes(kind) ? `${kind} ${subject}` : kind,
        ),
      ),
    ].sort(),
    coverage,
  });
  const told = [reduced, whole].map(({ faults }) =>
    faults.map(({ message, moves }) => `  ${message} <- ${listOf(moves)}`).join('\n'),
  );
  assert.equal(
    JSON.stringify(verdictOf(reduced)),
    JSON.stringify(verdictOf(whole)),
    `The verdicts differ.\nReduced: ${JSON.stringify(verdictOf(reduced))}\n${told[0]}\nWhole: ${JSON.stringify(verdictOf(whole))}\n${told[1]}`,
  );
}

/** A screen that the charts alone call a trap is a dead end to the search too, if that gets there. */
function assertTrapsAreReal({ samples, coverage, faults }: Found) {
  const traps = findChartFaults(samples).filter(
    ({ kind, subject }) => kind === 'dead-end' && !coverage.screens.missed.includes(subject),
  );
  assert.ok(!traps.length || faults.some(({ kind }) => kind === 'dead-end'), `"${traps[0]?.subject}" is no dead end.`);
}

/** The deepest path that a diverted request will make. The bound on depth holds for those too. */
function divertedDepth({ engine }): number {
  const depthOf = (place) => Math.max(place?.path?.length ?? 0, ...(place?.children ?? []).map(depthOf));
  return Math.max(0, ...engine.waiting.diverts.map(({ request }) => depthOf(request.intent.place)));
}

async function assertWalkIsExplored(app: RandomApp, dice: Dice, reduced: Found, whole: Found) {
  const { samples, stepper } = reduced;
  const urls = stepper.opens.map(({ link }) => link!.url);
  const moves: any[] = urls.length && dice.chance(0.3) ? [{ type: 'load', url: dice.pick(urls) }] : [];
  const real = new RealApp(app, moves);
  const run = samples.begin(undefined);
  if (moves.length) samples.watching(() => run.make(moves[0]));
  try {
    while (moves.length < WALK_LENGTH && Math.max(real.pathDepth(), divertedDepth(run)) <= app.model.depth) {
      const state = fingerprint(real.nav.actor, real.nav.getTree(), real.timerDelays);
      const modelled = fingerprint(
        run.engine.actor,
        run.engine.tree,
        run.timers.map(({ milliseconds }) => milliseconds),
      );
      assert.equal(modelled, state, `The model and the real app differ after: ${listOf(moves)}\n${modelled}\n${state}`);
      assert.ok(
        whole.isCut || whole.explored.has(state),
        `The full search never saw the state after: ${listOf(moves)}`,
      );
      for (const { region, data } of reduced.isCut ? [] : stepper.views.of(run, new Set()).values())
        assert.ok(
          reduced.explored.has(`${region.order} ${data}`),
          `The reduced search never saw "${region.name}" as it is after: ${listOf(moves)}`,
        );

      const options = real.options();
      if (!options.length && !urls.length) break;
      moves.push(
        !options.length || (urls.length && dice.chance(0.12))
          ? { type: 'open', url: dice.pick(urls) }
          : dice.pick(options),
      );
      await real.make(moves.at(-1));
      samples.watching(() => run.make(moves.at(-1)));
      // A load that fails is no fault.
      const isFound =
        'screen' in moves.at(-1) || reduced.isCut || reduced.faults.length > 0 || real.pathDepth() > app.model.depth;
      assert.ok(isFound || !real.problems.length, `It passes, but "${real.problems[0]}" follows: ${listOf(moves)}`);
    }
  } finally {
    real.nav.stop();
  }
}

/** No walk of moves that a person can count on may find a root. */
async function assertIsStuck(app: RandomApp, real: RealApp, dice: Dice) {
  const hangs = ({ service, screen }) =>
    screen || app.traits.services.some(({ name, samples }) => name === service && samples.mayHang);
  for (let left = WALK_LENGTH; left && real.pathDepth() <= app.model.depth; left--) {
    const { stack, presentations, held } = real.nav.getTree();
    assert.ok(
      (held && held.type !== 'load') ||
        presentations.length ||
        stacksOf(stack).some(({ entries }) => entries.length > 1),
      'A way out was found.',
    );
    const options = real.options().filter((move) => !hangs(move));
    if (options.length) await real.make(dice.pick(options));
  }
}

async function assertReplays(app: RandomApp, dice: Dice, { kind, subject, message, moves }: Found['faults'][number]) {
  const real = new RealApp(app, moves);
  try {
    for (const move of moves) if (move.type !== 'load') await real.make(move);
    const { tree, url } = replay(app.flow, moves);
    assert.equal(
      withoutKeys(real.nav.getTree()) + real.nav.getUrl(),
      withoutKeys(tree) + url,
      'Something else is shown.',
    );
    if (kind === 'invariant') assert.equal(app.model.invariants[subject](real.facts()), false, 'It holds.');
    if (kind === 'error') assert.ok(real.problems.includes(subject), `The problems were: ${real.problems.join()}`);
    if (kind === 'dead-end') await assertIsStuck(app, real, dice);
  } catch (cause: any) {
    throw new Error(`This does not replay: ${message} <- ${listOf(moves)}\n${cause.message}`, { cause });
  } finally {
    real.nav.stop();
  }
}

/** Throws when the app of this seed shows the checker wrong. Otherwise says what there was to it. */
export async function checkProperties(seed: number, maxStates = MAX_STATES) {
  const app = randomApp(seed);
  const dice = diceOf(-seed);
  try {
    const [reduced, whole] = [search(app, true, maxStates), search(app, false, maxStates)];
    if (!reduced.isCut && !whole.isCut) assertSameVerdict(reduced, whole);
    if (!whole.isCut) assertTrapsAreReal(whole);
    for (let left = WALKS; left; left--) await assertWalkIsExplored(app, dice, reduced, whole);
    const faults = new Map(
      [...reduced.faults, ...whole.faults].map((fault) => [fault.message + listOf(fault.moves), fault]),
    );
    for (const fault of faults.values()) await assertReplays(app, dice, fault);
    return {
      isCut: whole.isCut,
      states: { reduced: reduced.states, whole: whole.states },
      faults: whole.faults,
    };
  } catch (cause: any) {
    throw new Error(`${cause.message}\n${app.describe()}`, { cause });
  }
}
