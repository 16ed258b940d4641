import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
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

/** Vite's aliases from the package's entry points to the run's build, if it has one. The published code is not the source. */
export function aliasesToBuild() {
  const home = process.env.SHARED_BUILD;
  return Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    home && typeof target !== 'string'
      ? { find: new RegExp(`^${manifest.name}${subpath.slice(1)}$`), replacement: join(home, target.default) }
      : [],
  );
}
