import { join } from 'node:path';
import { checkout, scratchFolder } from './scratch.ts';

/** For a global set-up: builds the package once for all the pages of a run. Returns what removes the build. */
export async function shareBuild() {
  // Workers never build it, so they need not load the compiler.
  const { installBuild } = await import('./built-package.ts');
  // Inside the checkout, so that the build finds its packages.
  const project = scratchFolder(join(checkout, '.cache'));
  process.env.SHARED_BUILD = await installBuild(project.path);
  return project.remove;
}
