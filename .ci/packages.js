import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The packages in a project's lock file that are not installed, or not at the locked version. */
export function stalePackages(project) {
  return Object.entries(readJson(join(project, 'package-lock.json')).packages)
    .filter(([folder, { version, optional }]) => {
      if (folder === '') return false;
      const manifest = join(project, folder, 'package.json');
      // The optional ones are mostly binaries for other platforms.
      return existsSync(manifest) ? readJson(manifest).version !== version : !optional;
    })
    .map(([folder]) => folder);
}

export function installPackages(project) {
  execSync('npm install --no-save --include=dev --no-audit --no-fund', { cwd: project, stdio: 'inherit' });
}
