import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Project {
  /** The folder that the app's development server is started in. */
  readonly root: string;
  readonly viteConfig: string | undefined;
}

const VITE_CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `vite.config.${extension}`);

/** The nearest of these files, from `folder` up to the folder of its package. */
function findInPackage(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(existsSync);
  const isTop = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ?? (isTop ? undefined : findInPackage(dirname(folder), names));
}

/** The project that a module belongs to, wherever the command is run. */
export function findProject(entry: string): Project {
  const viteConfig = findInPackage(dirname(entry), VITE_CONFIGS);
  return { root: dirname(viteConfig ?? findInPackage(dirname(entry), ['package.json']) ?? entry), viteConfig };
}
