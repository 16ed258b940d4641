import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { run, tsc } from './command.ts';
import { onceARun } from './once-a-run.ts';
import { checkout } from './scratch.ts';

const COMPILE = "await (await import('./.ci/compile.js')).compile(process.argv[1])";

/** The folder of the package's JavaScript, as it is published. */
export function sharedBuild() {
  const project = onceARun('build', (folder) => {
    const home = join(folder, 'node_modules/navchart');
    // In a process of its own, because the bundler does not work inside the context of a test that has a DOM.
    run(checkout, process.execPath, '--input-type=module', '--eval', COMPILE, join(home, 'dist'));
    cpSync(join(checkout, 'package.json'), join(home, 'package.json'));
  });
  return join(project, 'node_modules/navchart');
}

/** A folder like dist/, with only the package's declarations, and those without their comments. */
export function sharedDeclarations() {
  const options = ['-p', '.ci/tsconfig.build.json', '--removeComments'];
  return onceARun(
    'declarations',
    (folder) => void run(checkout, process.execPath, tsc, ...options, '--outDir', folder),
  );
}

/** Puts the package's JavaScript in a project's `node_modules`. Returns the package's folder. */
export function installBuild(project: string) {
  const home = join(project, 'node_modules/navchart');
  cpSync(sharedBuild(), home, { recursive: true });
  return home;
}
