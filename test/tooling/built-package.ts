import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './command.ts';
import { checkout } from './scratch.ts';

const COMPILE = "await (await import('./.ci/compile.js')).compile(process.argv[1])";

/** Puts the package's JavaScript, as it is published, in a project's `node_modules`. Returns the package's folder. */
export function installBuild(project: string) {
  const home = join(project, 'node_modules/navchart');
  // In a process of its own, because the bundler does not work inside the context of a test that has a DOM.
  run(checkout, process.execPath, '--input-type=module', '--eval', COMPILE, join(home, 'dist'));
  cpSync(join(checkout, 'package.json'), join(home, 'package.json'));
  return home;
}
