import { createRequire } from 'node:module';
import { HELP, readArguments } from './arguments.ts';
import { checkLoaded, loadChecked } from './check.ts';
import { write } from './files.ts';
import { checkLive } from './live/command.ts';
import { Misuse } from './misuse.ts';
import { asJson, asText, statusOf } from './print.ts';
import { reportPage } from './report/page.ts';

const EXIT_CODES = { passed: 0, failed: 1, incomplete: 2, misuse: 3 };

/** Runs the command, and returns its standard output and exit code. Progress and errors go to the standard error. */
export async function main(args: readonly string[]): Promise<{ readonly text: string; readonly code: number }> {
  try {
    const wish = readArguments(args);
    if (wish === 'help') return { text: HELP, code: 0 };
    if (wish === 'version') {
      const { version } = createRequire(import.meta.url)('navchart/package.json') as { version: string };
      return { text: `${version}\n`, code: 0 };
    }
    const loaded = await loadChecked(wish);
    const [result, walked] = wish.live ? await checkLive(loaded, wish, wish.live) : [checkLoaded(loaded, wish)];
    if (wish.report) write(wish.report, reportPage(result.flow, result.report, result.options, walked));
    return { text: wish.json ? asJson(result) : asText(result), code: EXIT_CODES[statusOf(result.report)] };
  } catch (error) {
    console.error('navchart:', error instanceof Misuse ? error.message : error);
    const json = { status: 'misuse', error: error instanceof Error ? error.message : String(error) };
    return { text: args.includes('--json') ? `${JSON.stringify(json, null, 2)}\n` : '', code: EXIT_CODES.misuse };
  }
}
