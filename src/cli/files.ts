import { existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { Misuse } from './misuse.ts';

const MODULE = /\.[cm]?[jt]sx?$/;

/** A path as the person who ran the command would write it. */
export const shown = (path: string): string => relative('.', path) || '.';

function modulesIn(folder: string): string[] {
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  return names.filter((name) => MODULE.test(name)).map((name) => shown(join(folder, name)));
}

/** The real path of a module that the command line names. */
export function findModule(path: string, advice: string): string {
  const kind = statSync(path, { throwIfNoEntry: false });
  if (kind?.isFile() && MODULE.test(path)) return realpathSync(path);
  const problem = kind ? `${path} is not a TypeScript or JavaScript module.` : `There is no file ${resolve(path)}.`;
  const near = modulesIn(kind?.isDirectory() ? path : dirname(path)).slice(0, 12);
  throw new Misuse(`${problem} ${advice}${near.length ? `\nThat folder has: ${near.join(', ')}.` : ''}`);
}

/** Where a module's model is, unless `--model` says otherwise. */
export const modelBeside = (module: string): string => module.replace(MODULE, '.model.ts');

export function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new Misuse(`${shown(path)} could not be written: ${(error as Error).message}`);
  }
}
