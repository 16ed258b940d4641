import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { checkout } from './scratch.ts';

export const tsc = join(checkout, 'node_modules/typescript/bin/tsc');

// `npm test` describes this checkout in npm_* variables, which would steer an npm that runs in another project.
const inherited =
  /^(npm_(package_.*|lifecycle_.*|command|config_local_prefix)|INIT_CWD|NODE_ENV|GIT_(DIR|INDEX_FILE))$/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

/** Runs a command to its end and returns what it printed. If it fails, the error holds all of its output. */
export function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 300_000 });
  if (status === 0) return stdout;
  throw new Error(`"${[command, ...args].join(' ')}" failed in ${cwd}:\n${stdout}${stderr}`, { cause: error });
}
