import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Jiti from 'jiti';
import type * as Vite from 'vite';
import { messageOf } from '../../testing/checks/faults.ts';
import { shown } from '../files.ts';
import { Misuse } from '../misuse.ts';
import { findProject } from './find-project.ts';
import { findTool } from './find-tool.ts';
import { jitiLoader } from './jiti-loader.ts';
import { hookIntoNode } from './node-hooks.ts';
import type { Loader, StandIns } from './stand-ins.ts';
import { viteLoader } from './vite-loader.ts';

/** As Next.js and other development servers do. A variable keeps the first value that it is given. */
function loadEnvFiles(root: string): void {
  const files = ['.env.development.local', '.env.local', '.env.development', '.env'].map((name) => join(root, name));
  for (const file of files.filter((each) => statSync(each, { throwIfNoEntry: false })?.isFile()))
    process.loadEnvFile(file);
}

/** Vite for a project that has it, and jiti for any other. */
export async function chooseLoader(entry: string, standIns: StandIns): Promise<Loader> {
  const project = findProject(entry);
  const { root, viteConfig: config } = project;
  if (!config) loadEnvFiles(root);
  const jiti = findTool<typeof Jiti>(entry, 'jiti', '2.7');
  // Before version 8, Vite follows the paths of a tsconfig.json only through a plugin, which takes a config.
  const vite = findTool<typeof Vite>(entry, 'vite', config || !jiti ? '5' : '8');
  if (vite) {
    hookIntoNode();
    return viteLoader(await vite.load(), standIns, project).catch((cause: unknown) => {
      throw new Misuse(`Vite could not start with ${shown(config ?? root)}: ${messageOf(cause)}`, { cause });
    });
  }
  if (jiti) {
    hookIntoNode(pathToFileURL(join(root, '/')).href);
    return jitiLoader(await jiti.load(), standIns, entry);
  }
  throw new Misuse(
    'To load your app, navchart needs Vite 5 or jiti 2.7, or a later version, and found neither. Install one:\n\n  npm install --save-dev jiti',
  );
}
