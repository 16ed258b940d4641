import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../testing/checks/faults.ts';
import { shown } from '../files.ts';
import { Misuse } from '../misuse.ts';
import { jitiLoader } from './jiti-loader.ts';
import { hookIntoNode } from './node-hooks.ts';
import type { Loader, StandIns } from './stand-ins.ts';
import { viteLoader } from './vite-loader.ts';

const VITE_CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `vite.config.${extension}`);

/** The nearest of these files, from `folder` up to the folder of its package. */
function findInPackage(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(existsSync);
  const isTop = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ?? (isTop ? undefined : findInPackage(dirname(folder), names));
}

/** The URL of a file in a package that the project or navchart has, in version `least` or later. */
function findInstalled(entry: string, name: string, least: string, file: string): string | undefined {
  // `require.resolve` would give the CommonJS entry, so only its list of folders is used.
  const folders = [entry, import.meta.url].flatMap((from) => createRequire(from).resolve.paths(name) ?? []);
  const home = folders
    .map((folder) => join(folder, name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .find((folder) => {
      const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string };
      return version.localeCompare(least, 'en', { numeric: true }) >= 0;
    });
  return home && pathToFileURL(join(home, file)).href;
}

/** Vite for a project that has it, and jiti for any other. */
export async function chooseLoader(entry: string, standIns: StandIns): Promise<Loader> {
  const config = findInPackage(dirname(entry), VITE_CONFIGS);
  // Before version 8, Vite follows the paths of a tsconfig.json only through a plugin, which takes a config.
  const vite = findInstalled(entry, 'vite', config ? '5' : '8', 'dist/node/index.js');
  const root = dirname(config ?? findInPackage(dirname(entry), ['package.json']) ?? entry);
  if (vite) {
    hookIntoNode();
    return viteLoader(await import(vite), standIns, root, config).catch((cause: unknown) => {
      throw new Misuse(`Vite could not start with ${shown(config ?? root)}: ${messageOf(cause)}`, { cause });
    });
  }
  const jiti = findInstalled(entry, 'jiti', '2.7', 'lib/jiti.mjs');
  if (jiti) {
    hookIntoNode(pathToFileURL(join(root, '/')).href);
    return jitiLoader(await import(jiti), standIns, entry);
  }
  throw new Misuse(
    'To load your app, navchart needs Vite or jiti 2.7 or later, and found neither. Install one:\n\n  npm install --save-dev jiti',
  );
}
