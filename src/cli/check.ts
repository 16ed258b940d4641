import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { AnyFlow } from '../core/index.ts';
import { messageOf } from '../testing/checks/faults.ts';
import { explore, type ExploreOptions, type Report } from '../testing/index.ts';
import type { CheckArguments } from './arguments.ts';
import { findModule, modelBeside, shown, write } from './files.ts';
import { loadApp, type LoadedApp } from './load/load-app.ts';
import { Misuse } from './misuse.ts';
import { modelSource } from './model-source.ts';
import { describeProgress, progressLine } from './progress.ts';
import { reportPage } from './report/page.ts';

export interface CheckResult {
  readonly flow: AnyFlow;
  readonly report: Report;
  readonly modelFile: string | undefined;
  readonly wroteModel: boolean;
  readonly reportFile: string | undefined;
}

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

/** Loads an app, explores it, and writes the files that were asked for. */
export async function check(args: CheckArguments): Promise<CheckResult> {
  const module = findModule(args.module, 'Name the module that starts your app, or that defines its root flow.');
  const modelPlace = resolve(args.model ?? modelBeside(module));
  const modelFile = modelToRead(args, modelPlace);
  const progress = progressLine(process.stderr);
  try {
    progress.show(`Loading ${shown(module)}`);
    const app = await loadApp(module, args.exportName, modelFile);
    // Until a model has `requests`, nobody has said what the components do.
    const options = { input: app.input, guessRequests: !app.model?.requests, ...app.model, ...args.limits };

    const problem = startProblem(app.flow, options.input);
    if (problem) {
      if (args.init) write(modelPlace, modelSource(app, modelPlace, 'input'));
      const where =
        modelFile || args.init
          ? `Give it as \`input\` in ${shown(modelPlace)}`
          : 'Run this again with --init, and give it in the model';
      throw new Misuse(`"${app.flow.id}" cannot start without its input (${problem}). ${where}.`);
    }

    const onProgress: ExploreOptions['onProgress'] = (now) => progress.show(describeProgress(now));
    const report = exploreApp(app, { ...options, onProgress }, modelFile);
    if (args.init) write(modelPlace, modelSource(app, modelPlace, report.gaps));
    if (args.report) write(args.report, reportPage(app.flow, report, options));
    return {
      flow: app.flow,
      report,
      modelFile: args.init ? modelPlace : modelFile,
      wroteModel: args.init,
      reportFile: args.report,
    };
  } finally {
    progress.clear();
  }
}
