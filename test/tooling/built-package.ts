import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../.ci/compile.js';
import { checkout } from './scratch.ts';

/** Puts the package's JavaScript, as it is published, in a project's `node_modules`. Returns the package's folder. */
export async function installBuild(project: string) {
  const home = join(project, 'node_modules/navchart');
  await compile(join(home, 'dist'));
  cpSync(join(checkout, 'package.json'), join(home, 'package.json'));
  return home;
}
