import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { AnyFlow } from '../core/index.ts';
import { isRecord } from '../core/internal.ts';
import { messageOf } from '../testing/checks/faults.ts';
import { explore, type ExploreOptions, type Fault, type Model, type Report } from '../testing/index.ts';
import { describeFault } from '../testing/summary.ts';
import type { CheckArguments } from './arguments.ts';
import { findModule, modelBeside, shown, write } from './files.ts';
import { loadApp, type LoadedApp } from './load/load-app.ts';
import { Misuse } from './misuse.ts';
import { modelSource } from './model-source.ts';
import { printable, type CheckResult } from './print.ts';
import { describeProgress, progressLine } from './progress.ts';

/** An app that has been loaded, with its model. */
export interface Checked {
  readonly app: LoadedApp;
  readonly module: string;
  /** The model that was read, if any, and where `--init` writes one. */
  readonly modelFile: string | undefined;
  readonly modelPlace: string;
  readonly options: ExploreOptions;
}

const DEFAULT_SECONDS = 60;
/** A check that ends sooner prints its faults only once, in its report. */
const QUIET_SECONDS = 1;

/** Why the root flow cannot start with this input, if it cannot. */
function startProblem({ config: { context } }: AnyFlow, input: unknown): string | undefined {
  if (typeof context !== 'function' || input !== undefined) return undefined;
  try {
    context({ input, spawn: () => ({}), self: {} });
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function exploreApp({ flow }: LoadedApp, options: ExploreOptions, modelFile: string | undefined): Report {
  try {
    return explore(flow, options);
  } catch (cause) {
    const subject = modelFile
      ? `"${flow.id}" cannot be checked with ${shown(modelFile)}`
      : `"${flow.id}" cannot be checked`;
    throw new Misuse(`${subject}: ${messageOf(cause)}`, { cause });
  }
}

function modelToRead({ model, init }: CheckArguments, place: string): string | undefined {
  if (init && existsSync(place))
    throw new Misuse(`${shown(place)} is there already. Check without --init, or name another file with --model.`);
  if (init || (model === undefined && !existsSync(place))) return undefined;
  return findModule(place, 'Add --init to write a model there.');
}

/** How the app is reloaded, as far as its call of `createCoordinator` says. */
function reloadOptions({ plugins }: LoadedApp): ExploreOptions {
  return plugins ? { savedState: plugins.restore, ...(!plugins.history && { history: 0 }) } : {};
}

/** Loads an app and its model. */
export async function loadChecked(args: CheckArguments): Promise<Checked> {
  const module = findModule(args.module, 'Name the module that starts your app, or that defines its root flow.');
  const modelPlace = resolve(args.model ?? modelBeside(module));
  const modelFile = modelToRead(args, modelPlace);
  const progress = progressLine(process.stderr);
  progress.show(`Loading ${shown(module)}`);
  const app = await loadApp(module, args.exportName, modelFile).finally(progress.clear);
  // Until a model has `requests`, nobody has said what the components do.
  const defaults = { input: app.input, guessRequests: !app.model.requests, maxSeconds: DEFAULT_SECONDS };
  const options = { ...defaults, ...reloadOptions(app), ...app.model, ...args.limits };

  const problem = startProblem(app.flow, options.input);
  if (!problem) return { app, module, modelFile, modelPlace, options };
  if (args.init) write(modelPlace, modelSource(app, modelPlace, 'input'));
  const where =
    modelFile || args.init
      ? `Give it as \`input\` in ${shown(modelPlace)}`
      : 'Run this again with --init, and give it in the model';
  throw new Misuse(`"${app.flow.id}" cannot start without its input (${problem}). ${where}.`);
}

/** `over` has the last word, at any depth. */
function merge(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over)) return over;
  const merged = Object.entries(over).map(([key, value]) => [key, merge(under[key], value)]);
  return { ...under, ...Object.fromEntries(merged) };
}

/** Explores an app, with more `samples` than its model has, and with `--init` writes its model. */
export function checkLoaded(
  { app, modelFile, modelPlace, ...loaded }: Checked,
  args: CheckArguments,
  samples: Model = {},
): CheckResult {
  const options = merge(loaded.options, samples) as ExploreOptions;
  const progress = progressLine(process.stderr);
  const found: Fault[] = [];
  const onFault = (fault: Fault): void => void found.push(fault);
  const onProgress: ExploreOptions['onProgress'] = (now) => {
    progress.clear();
    for (const fault of now.seconds < QUIET_SECONDS ? [] : found.splice(0))
      process.stderr.write(`Found ${printable(describeFault(fault))}\n\n`);
    progress.show(describeProgress(now));
  };
  try {
    const report = exploreApp(app, { ...options, onFault, onProgress }, modelFile);
    if (args.init) write(modelPlace, modelSource(app, modelPlace, report.gaps, samples));
    const written = { modelFile: args.init ? modelPlace : modelFile, wroteModel: args.init, reportFile: args.report };
    return { flow: app.flow, report, options, ...written };
  } finally {
    progress.clear();
  }
}
