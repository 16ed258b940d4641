// What several test files need is made once for a whole run, by whichever process needs it first.
import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, scratchFolder } from './scratch.ts';

/** Inside the checkout, so that what is built there finds its packages. Workers inherit the variable. */
export const runFolder = (process.env.RUN_FOLDER ??= join(checkout, `.cache/run-${randomUUID()}`));

/** For the teardown of whatever started the run. */
export const endRun = () => rmSync(runFolder, { recursive: true, force: true });

/** Returns the folder of that name, which `make` fills unless it is there. Two that race both make it, and one wins. */
export function onceARun(name: string, make: (folder: string) => Promise<unknown>): string | Promise<string>;
export function onceARun(name: string, make: (folder: string) => void): string;
export function onceARun(name: string, make: (folder: string) => unknown) {
  const path = join(runFolder, name);
  if (existsSync(path)) return path;
  const draft = scratchFolder(runFolder).path;
  const publish = () => {
    try {
      renameSync(draft, path);
    } catch (error) {
      if (!existsSync(path)) throw error;
    }
    return path;
  };
  const making = make(draft);
  return making instanceof Promise ? making.then(publish) : publish();
}
