import { parseArgs } from 'node:util';
import { readOrigins, readStartUrl } from './live/origins.ts';
import { Misuse } from './misuse.ts';

export const HELP = `Usage: navchart check <module> [export] [options]

Walks every state of an app's navigation, and prints each fault with the fewest steps that show it.

  <module>             The module that starts the app or defines its root flow, such as src/main.tsx
  [export]             The root flow's export. By default, the flow that is given to createCoordinator

Options:
  --model <file>       Samples and invariants. By default, <module>.model.ts if there is one
  --init               Write that file, with a line to fill for each sample that is missing
  --report [file]      Write the map, coverage and faults as one HTML page. By default, navchart-report.html
  --json               Print the report as JSON
  --depth <n>          How many screens a path may hold. By default, 2
  --max-states <n>     Stop after this many states
  --max-seconds <n>    Stop after this long. By default, 60
  --live [url]         Then walk the real app in Chromium, at this URL or on the project's Vite. It presses real buttons
  --seed <n>           For --live: the same seed takes the same walk. By default, 1
  --bail               For --live: stop at the first fault
  --tests <folder>     For --live: write a Playwright test for each fault
  --allow-origin <url> For --live: let the page reach this origin too. Can be repeated
  -h, --help           Print this
  -v, --version        Print the version

Exit codes:
  0  passed            2  incomplete: no fault was found, but a limit or a missing sample leaves some unproved
  1  found a fault     3  misuse: nothing was checked
`;

export interface LiveArguments {
  /** Missing when the command is to start Vite. */
  readonly url: URL | undefined;
  readonly seed: number;
  readonly bail: boolean;
  readonly tests: string | undefined;
  readonly allowOrigins: readonly string[];
}

export interface CheckArguments {
  readonly module: string;
  readonly exportName: string | undefined;
  readonly model: string | undefined;
  readonly init: boolean;
  readonly report: string | undefined;
  readonly json: boolean;
  readonly live: LiveArguments | undefined;
  /** Only those that were given, so that they can be laid over the model's. */
  readonly limits: { readonly depth?: number; readonly maxStates?: number; readonly maxSeconds?: number };
}

const OPTIONS = {
  model: { type: 'string' },
  init: { type: 'boolean' },
  report: { type: 'string' },
  json: { type: 'boolean' },
  depth: { type: 'string' },
  'max-states': { type: 'string' },
  'max-seconds': { type: 'string' },
  live: { type: 'string' },
  seed: { type: 'string' },
  bail: { type: 'boolean' },
  tests: { type: 'string' },
  'allow-origin': { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const misuse = (problem: string): Misuse => new Misuse(`${problem} Run \`navchart --help\` for the usage.`);

/** `parseArgs` has no option whose value may be left out. A page's name or a URL is told from a module's by its form. */
function withDefaults(args: readonly string[]): string[] {
  return args.map((arg, i) => {
    const next = args[i + 1] ?? '';
    if (arg === '--report' && !/\.html?$/i.test(next)) return '--report=navchart-report.html';
    return arg === '--live' && !/:\/\/|^[\w.]+:\d/.test(next) ? '--live=' : arg;
  });
}

function limit(key: string, flag: string, text: string | undefined): Record<string, number> {
  if (text === undefined) return {};
  const isWhole = flag !== 'max-seconds';
  if (+text > 0 && (!isWhole || Number.isInteger(+text))) return { [key]: +text };
  throw misuse(`--${flag} is "${text}". Give a ${isWhole ? 'whole ' : ''}number above 0.`);
}

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: withDefaults(args), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse(`${(error as Error).message.split(/\.\s/)[0]!}.`);
  }
}

function readLive(values: ReturnType<typeof parse>['values']): LiveArguments | undefined {
  const { live, seed = '1', bail = false, tests } = values;
  const stray = (['seed', 'bail', 'tests', 'allow-origin'] as const).find((flag) => values[flag] !== undefined);
  if (live === undefined && stray) throw misuse(`--${stray} needs --live.`);
  if (live === undefined) return undefined;
  if (!/^\d{1,9}$/.test(seed)) throw misuse(`--seed is "${seed}". Give a whole number of up to nine digits.`);
  const allowOrigins = readOrigins(values['allow-origin'] ?? []);
  return { url: live ? readStartUrl(live, allowOrigins) : undefined, seed: Number(seed), bail, tests, allowOrigins };
}

export function readArguments(args: readonly string[]): CheckArguments | 'help' | 'version' {
  const { values, positionals } = parse(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const [command, module, exportName, extra] = positionals;
  if (command !== 'check')
    throw misuse(`${command ? `"${command}" is not a command` : 'Name a command'}. Use \`navchart check <module>\`.`);
  if (!module) throw misuse('Name the module that starts your app, as in `navchart check src/main.tsx`.');
  if (extra) throw misuse(`"${extra}" is one argument too many.`);
  if (values.report !== undefined && !/\.html?$/i.test(values.report))
    throw misuse('The name after --report must end in .html.');
  return {
    module,
    exportName,
    model: values.model,
    init: !!values.init,
    report: values.report,
    json: !!values.json,
    live: readLive(values),
    limits: {
      ...limit('depth', 'depth', values.depth),
      ...limit('maxStates', 'max-states', values['max-states']),
      ...limit('maxSeconds', 'max-seconds', values['max-seconds']),
    },
  };
}
