import { readFileSync } from 'node:fs';
import type { AnyFlow } from '../../core/index.ts';
import { isRecord } from '../../core/internal.ts';
import { messageOf } from '../../testing/checks/faults.ts';
import type { ExploreOptions } from '../../testing/index.ts';
import { shown } from '../files.ts';
import { Misuse } from '../misuse.ts';
import { chooseLoader } from './choose-loader.ts';
import { findRoot, isFlow } from './find-root.ts';
import { StandIns, type Exports, type Loader, type Start } from './stand-ins.ts';

export interface LoadedApp {
  readonly flow: AnyFlow;
  /** What the app gave `createCoordinator`. */
  readonly input: unknown;
  /** Whether that call had each of these options, if one was seen. */
  readonly plugins: Start['plugins'] | undefined;
  readonly model: ExploreOptions;
  /** Where a model can import the flow from, if any module exports it. */
  readonly origin: { readonly file: string; readonly name: string } | undefined;
}

/** An error's message, and the first place in the project's own code that its stack names. */
function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const frames = error.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? [];
  const place = frames.find((line) => /[/\\].*:\d+/.test(line) && !/node_modules|node:|blank-page/.test(line));
  return [error.message.trim(), place].filter(Boolean).join('\n');
}

const failure = (file: string, cause: unknown, advice = ''): Misuse =>
  new Misuse(`${shown(file)} could not be loaded: ${describeFailure(cause)}${advice}`, { cause });

async function loadModel(loader: Loader, file: string): Promise<ExploreOptions> {
  const exports = await loader.load(file).catch((cause: unknown) => Promise.reject(failure(file, cause)));
  const name = ['model', 'default'].find((each) => Object.hasOwn(exports, each));
  const model = name && exports[name];
  if (isRecord(model)) return model;
  throw new Misuse(`${shown(file)} has no model. Export an object named \`model\`, or as the default.`);
}

function originOf(flow: AnyFlow, loader: Loader): LoadedApp['origin'] {
  const origins = loader
    .loaded()
    .flatMap(([file, exports]) =>
      Object.keys(exports).flatMap((name) => (exports[name] === flow ? { file, name } : [])),
    );
  return origins.find(({ file }) => !file.includes('node_modules'));
}

/**
 * What to go on with when an entry module has thrown, as it may with no server to talk to: the flow that it had
 * started, or that its text was about to start. Any other flow may not be the root, and is only offered.
 */
function exportsAfterFailure(file: string, cause: unknown, loader: Loader, { started, defined }: StandIns): Exports {
  if (started.length) return {};
  const wanted = /\b(?:create|use)Coordinator\(\s*([\w$]+)\s*[,)]/.exec(readFileSync(file, 'utf8'))?.[1];
  const flows = loader.loaded().flatMap(([, exports]) => (wanted && isFlow(exports[wanted]) ? [exports[wanted]] : []));
  if (new Set(flows).size === 1) {
    console.error(
      `${shown(file)} stopped before it started "${wanted}", which is checked without its input: ${messageOf(cause)}`,
    );
    return { flow: flows[0] };
  }
  const origin = defined.length ? originOf(defined.at(-1)!, loader) : undefined;
  const example = origin ? `, such as: navchart check ${shown(origin.file)} ${origin.name}` : '.';
  throw failure(
    file,
    cause,
    `\n\nIf that code needs a real browser, name a module that has the root flow alone${example}`,
  );
}

/** Runs an app's module with no browser, and takes its root flow from it. */
export async function loadApp(file: string, exportName?: string, modelFile?: string): Promise<LoadedApp> {
  const standIns = new StandIns();
  const loader = await chooseLoader(file, standIns);
  try {
    const exports = await loader.load(file).catch((cause: unknown): Exports => {
      if (exportName !== undefined) throw failure(file, cause);
      return exportsAfterFailure(file, cause, loader, standIns);
    });
    const flow = findRoot(shown(file), exports, exportName, standIns);
    const start = standIns.started.find((each) => each.flow.config === flow.config);
    return {
      flow,
      input: start?.input,
      plugins: start?.plugins,
      origin: originOf(flow, loader),
      model: modelFile ? await loadModel(loader, modelFile) : {},
    };
  } finally {
    await loader.close();
  }
}
