import { isWithin, machineOf, presentationsOf, type Params } from '../../core/internal.ts';
import { savePlace, type Engine, type Reading } from '../../core/ports/model.ts';
import { inBrowser } from '../history/browser.ts';
import type { Run } from '../model/run.ts';
import type { Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';
import type { ExploreOptions } from '../options.ts';
import { extend, type Trail } from '../search/graph.ts';
import type { State } from '../search/move-result.ts';
import type { Outline } from '../state/outlines.ts';
import { serialize } from '../serialize.ts';
import type { Stepper } from '../search/stepper.ts';
import { messageOf, type Faults } from './faults.ts';
import { lossesOf } from './restore.ts';

export function reloadOf({ engine }: Run, { inputAfterReload }: ExploreOptions): Move {
  return { type: 'reload', ...(inputAfterReload && { input: inputAfterReload(engine.actor.getSnapshot().context) }) };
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

/** Given the app as a reload has left it. */
type Onlooker = (engine: Engine, trace: Trace, trail: Trail) => void;

/** Reloads the page once for each place that the app can save, and notes what is lost. */
export class Reloads {
  readonly #stepper: Stepper;
  readonly #options: ExploreOptions;
  readonly #faults: Faults;
  readonly #onReload: Onlooker;
  /** The reading that came back, by what was saved. */
  readonly #bySave = new Map<string, Reading>();
  /** The same, by what a save is made from. That tells more states apart, but is quicker to serialize. */
  readonly #bySource = new WeakMap<Outline, Map<string, Reading>>();

  constructor(stepper: Stepper, options: ExploreOptions, faults: Faults, onReload: Onlooker) {
    this.#stepper = stepper;
    this.#options = options;
    this.#faults = faults;
    this.#onReload = onReload;
  }

  /** Returns the reading after the reload. */
  check(state: State, trail: Trail): Reading {
    const { outline } = state;
    const run = this.#stepper.rewind(state);
    const move = reloadOf(run, this.#options);
    // A job is saved as the step that it replaced, which no outline knows.
    if (outline.jobs.length) return this.#reload(run, outline, move, trail);
    const known = this.#bySource.get(outline) ?? new Map<string, Reading>();
    const source = serializeKept(run.engine, outline) + serialize(move);
    if (!known.has(source)) this.#bySource.set(outline, known.set(source, this.#reload(run, outline, move, trail)));
    return known.get(source)!;
  }

  #reload(run: Run, { front }: Outline, move: Move, from: Trail): Reading {
    const { samples } = this.#stepper;
    const { pages } = this.#stepper.detail;
    const {
      reading,
      waiting: { diverts },
    } = run.engine;
    const saved = savePlace(reading);
    const key =
      pages.serialize([saved, diverts.map(({ request }) => request.intent.place)]) + serialize(move) + front?.name;
    if (this.#bySave.has(key)) return this.#bySave.get(key)!;
    const trail = extend(from, [move]);
    const [trace, { engine }] = inBrowser(samples, run, (browser) => [browser.make(move), browser.run] as const);
    const { errors } = trace;
    this.#bySave.set(key, engine.reading);
    // A diverted request is made again, and closes what it would have closed in the end.
    const doomed = diverts.length
      ? presentationsOf(reading.layout).filter((site) => !diverts.some((each) => isWithin(site, each.site.stack)))
      : [];
    const losses = lossesOf(saved, savePlace(engine.reading), [
      ...(this.#options.lostOnReload ?? []),
      ...doomed.map(({ name }) => name),
    ]);
    const causes = errors.map((error) => ` ${messageOf(error)}`).join('');
    for (const { subject, message } of losses) this.#faults.add('restore', subject, message + causes, trail);
    for (const error of losses.length ? [] : errors.map(messageOf))
      this.#faults.add('restore', error, `A reload causes an error: ${error}`, trail);
    this.#onReload(engine, trace, trail);
    return engine.reading;
  }
}
