import { sharedBuild } from './built-package.ts';
import { endRun } from './once-a-run.ts';

/** A global set-up: builds the package once for all the pages and tests of a run. Returns what removes the build. */
export default function shareBuild() {
  process.env.SHARED_BUILD = sharedBuild();
  return endRun;
}
