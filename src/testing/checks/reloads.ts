import { isWithin, machineOf, presentationsOf, type Params } from '../../core/internal.ts';
import { savePlace, type Engine, type Reading } from '../../core/ports/model.ts';
import { inBrowser } from '../history/browser.ts';
import { flowSitesOf } from '../model/charts.ts';
import type { Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import { plainContext } from '../model/spy.ts';
import type { Trace } from '../model/trace.ts';
import { UNKNOWN } from '../model/unknown.ts';
import type { Move } from '../move.ts';
import type { ExploreOptions } from '../options.ts';
import { extend, type Trail } from '../search/graph.ts';
import type { State } from '../search/move-result.ts';
import type { Stepper } from '../search/stepper.ts';
import { holdsUnknown, serialize } from '../serialize.ts';
import type { Outline } from '../state/outlines.ts';
import { messageOf, type Faults } from './faults.ts';
import { lossesOf } from './restore.ts';

export function reloadOf({ engine }: Run, { inputAfterReload, savedState }: ExploreOptions): Move {
  return {
    type: 'reload',
    ...(inputAfterReload && { input: inputAfterReload(engine.actor.getSnapshot().context) }),
    ...(savedState === false && { savedState }),
  };
}

/** The keys of the root's context that come from its input. */
function keysFromInput({ flow }: Samples): string[] {
  const { context } = flow.config;
  try {
    const made: unknown = typeof context === 'function' && context({ input: UNKNOWN, spawn: () => ({}), self: {} });
    return Object.entries(made || {}).flatMap(([key, value]) => (holdsUnknown(value) ? key : []));
  } catch {
    return [];
  }
}

/** What a reload saves besides the layout. */
function serializeKept({ reading, waiting }: Engine, { flows }: Outline): string {
  let text = '';
  for (const flow of flows) {
    const context = reading.flows.get(flow)?.snapshot.context as Params | undefined;
    for (const key in machineOf(flow).flowOptions.keep) text += `${serialize(context?.[key])},`;
  }
  for (const { request } of waiting.diverts) text += serialize(request.intent.place);
  return text;
}

/** Given the app as a reload has left it. With `isDoubtful`, the real app may be reloaded otherwise. */
type Onlooker = (engine: Engine, trace: Trace, trail: Trail, isDoubtful: boolean) => void;

/** Reloads the page once for each place that the app can save, and notes what is lost. */
export class Reloads {
  readonly #stepper: Stepper;
  readonly #options: ExploreOptions;
  readonly #faults: Faults;
  readonly #onReload: Onlooker;
  readonly #fromInput: readonly string[];
  /** True when nothing says that the app has a place to come back to. */
  readonly #isUnsaid: boolean;
  /** The reading that came back, by what was saved. */
  readonly #bySave = new Map<string, Reading>();
  /** The same, by what a save is made from. That tells more states apart, but is quicker to work out. */
  readonly #bySource = new WeakMap<Outline, Map<string, Reading>>();

  constructor(stepper: Stepper, options: ExploreOptions, faults: Faults, onReload: Onlooker) {
    const { samples } = stepper;
    const { history, savedState, lostOnReload, inputAfterReload } = options;
    this.#stepper = stepper;
    this.#options = options;
    this.#faults = faults;
    this.#onReload = onReload;
    this.#fromInput = inputAfterReload ? [] : keysFromInput(samples);
    const isKept = flowSitesOf(samples.app).some((flow) => !!machineOf(flow).flowOptions.keep);
    this.#isUnsaid = history === 0 && savedState === undefined && !lostOnReload && !inputAfterReload && !isKept;
  }

  /** Returns the reading after the reload. */
  check(state: State, trail: Trail): Reading {
    const { outline } = state;
    const run = this.#stepper.rewind(state);
    const { reading } = run.engine;
    // With neither, a reload is a link that starts the app, and each of those is tried.
    if (this.#options.savedState === false && this.#options.history === 0) return reading;
    const move = reloadOf(run, this.#options);
    const given = serialize([move, run.external, run.guesses, trail.isGuess, this.#changedInput(run)]);
    const source = serializeKept(run.engine, outline) + given;
    // Made-up data would not pass the schema that it is kept with.
    if (holdsUnknown(source)) return reading;
    // A job is saved as the step that it replaced, which no outline knows.
    if (outline.jobs.length) return this.#reload(run, outline, move, given, trail);
    const known = this.#bySource.get(outline) ?? new Map<string, Reading>();
    if (!known.has(source))
      this.#bySource.set(outline, known.set(source, this.#reload(run, outline, move, given, trail)));
    return known.get(source)!;
  }

  /** The keys that came from the root's input, decide or show something, and are no longer what they were. */
  #changedInput({ engine, start }: Run): string[] {
    const { spy, flow, app } = this.#stepper.samples;
    const [now, first] = [engine.reading, start.memory.reading!].map((each) =>
      plainContext(each.flows.get(app.root)!.snapshot.context),
    );
    return this.#fromInput.filter(
      (key) =>
        !flow.flowOptions.keep?.[key] &&
        spy.keys.of(flow, key).isAtLeast('shown') &&
        serialize(now![key]) !== serialize(first![key]),
    );
  }

  #lackInput(keys: readonly string[]): void {
    const { flow, gaps } = this.#stepper.samples;
    const list = keys.map((key) => `"${key}"`).join(' and ');
    const problem = `The flow "${flow.id}" takes ${list} from its input, and a reload with the first input loses screens.`;
    const cure = `If the host stores ${keys.length > 1 ? 'them' : 'it'}, say so with \`inputAfterReload: ({ ${keys.join(', ')} }) => ({ ${keys.join(', ')} })\`. If not, have that return the first input.`;
    gaps.add({ kind: 'input', flow: flow.id, name: 'inputAfterReload', keys, message: `${problem} ${cure}` });
  }

  #reload(run: Run, { front }: Outline, move: Move, given: string, from: Trail): Reading {
    const { samples, detail } = this.#stepper;
    const { savedState, lostOnReload = [] } = this.#options;
    const { reading } = run.engine;
    const { diverts } = run.engine.waiting;
    const saved = savePlace(reading);
    const key =
      detail.pages.serialize([saved, diverts.map(({ request }) => request.intent.place)]) + given + front?.name;
    if (this.#bySave.has(key)) return this.#bySave.get(key)!;
    const changedInput = this.#changedInput(run);
    const [trace, { engine }] = inBrowser(samples, run, (browser) => [browser.make(move), browser.run] as const);
    const trail = extend(from, [move], trace.isGuess);
    const errors = trace.mayBeSpurious ? [] : trace.errors.map(messageOf);
    this.#bySave.set(key, engine.reading);
    // A diverted request is made again, and closes what it would have closed in the end.
    const doomed = diverts.length
      ? presentationsOf(reading.layout).filter((site) => !diverts.some((each) => isWithin(site, each.site.stack)))
      : [];
    // An app that saves nothing has not promised to bring anything back.
    const mayBeLost = [...lostOnReload, ...doomed.map(({ name }) => name)];
    const losses = savedState === false ? [] : lossesOf(saved, savePlace(engine.reading), mayBeLost);
    if (changedInput.length && losses.length + errors.length) {
      this.#lackInput(changedInput);
      return reading;
    }
    const advice = this.#isUnsaid ? ' Say whether the app has `savedState`, with the option of that name.' : '';
    const add = (subject: string, message: string): void =>
      this.#faults.add({ kind: 'restore', subject, message: message + advice }, trail, this.#isUnsaid);
    for (const { subject, message } of losses) add(subject, [message, ...errors].join(' '));
    for (const error of losses.length ? [] : errors) add(error, `A reload causes an error: ${error}`);
    this.#onReload(engine, trace, trail, this.#isUnsaid || changedInput.length > 0);
    return engine.reading;
  }
}
