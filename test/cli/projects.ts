import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installBuild, sharedDeclarations } from '../tooling/built-package.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

function link(folder: string, packages: string[]) {
  for (const name of packages) {
    const path = join(folder, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(checkout, 'node_modules', name), path, 'junction');
  }
}

/** Installs the package once, outside the checkout, for any number of projects that each have packages of their own. */
export function builtPackage() {
  const scratch = scratchFolder();
  const home = installBuild(scratch.path);
  cpSync(sharedDeclarations(), join(home, 'dist'), { recursive: true });

  link(scratch.path, ['xstate', '@xstate/react', 'react', 'react-dom', 'valibot', 'zod']);

  function project(packages: string[], files: Record<string, unknown>) {
    const path = mkdtempSync(join(scratch.path, 'app-'));
    writeFiles(path, { 'package.json': { type: 'module' }, ...files });
    link(path, packages);
    return {
      path,
      read: (file: string) => readFileSync(join(path, file), 'utf8'),
      write: (more: Record<string, unknown>) => writeFiles(path, more),
      navchart(...args: string[]) {
        const { NODE_ENV: _mode, NODE_PATH: _folders, ...env } = process.env;
        const bin = join(home, 'dist/src/cli/bin.js');
        const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
          cwd: path,
          env,
          encoding: 'utf8',
        });
        return { code: status, stdout, stderr };
      },
    };
  }
  return { project, remove: scratch.remove };
}
