import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

/** Vite's aliases from the package's entry points to the run's build, if it has one. */
export function aliasesToBuild(home = process.env.SHARED_BUILD) {
  return Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    home && typeof target !== 'string'
      ? { find: new RegExp(`^${manifest.name}${subpath.slice(1)}$`), replacement: join(home, target.default) }
      : [],
  );
}
