import { join } from 'node:path';
import { installBuild } from './built-package.ts';
import { checkout, scratchFolder } from './scratch.ts';

/** For a global set-up: builds the package once for all the pages of a run. Returns what removes the build. */
export function shareBuild() {
  // Inside the checkout, so that the build finds its packages.
  const project = scratchFolder(join(checkout, '.cache'));
  process.env.SHARED_BUILD = installBuild(project.path);
  return project.remove;
}
