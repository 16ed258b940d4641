// Tools are no peer dependencies: a package manager installs a copy of navchart for each set of peers in a workspace.
/// <reference types="node" />
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

type ExportTarget = string | { readonly [subpathOrCondition: string]: ExportTarget };

interface Manifest {
  readonly version: string;
  readonly main?: string;
  readonly exports?: ExportTarget;
}

/** A package that the user's project has installed. */
export interface Tool<Module> {
  readonly folder: string;
  readonly version: string;
  readonly load: () => Promise<Module>;
}

/** The file that `import` would take. Node resolves from another folder only for `require`, which may get another. */
function importedFile(target: ExportTarget | undefined): string | undefined {
  if (typeof target !== 'object') return target;
  const key = Object.keys(target).find((each) => ['.', 'node', 'import', 'default'].includes(each));
  return key && importedFile(target[key]);
}

/** Not every package exports its manifest, so this is the folder above its entry that has its name. */
function folderSeenFrom(file: string, name: string): string | undefined {
  try {
    const entry = createRequire(file).resolve(name).replaceAll(sep, '/');
    const at = entry.lastIndexOf(`/node_modules/${name}/`);
    return at < 0 ? undefined : join(entry.slice(0, at), 'node_modules', name);
  } catch {
    return undefined;
  }
}

function toolSeenFrom<Module>(file: string, name: string): Tool<Module> | undefined {
  const folder = folderSeenFrom(file, name);
  if (!folder) return undefined;
  const {
    version,
    main = 'index.js',
    exports,
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const url = pathToFileURL(join(folder, importedFile(exports) ?? main)).href;
  return { folder, version, load: () => import(url) as Promise<Module> };
}

/**
 * The package `name`, in version `least` or later, as the module `entry` would import it; or else as one in the working
 * directory would, or navchart itself.
 */
export function findTool<Module>(entry: string, name: string, least = '0'): Tool<Module> | undefined {
  return [resolve(entry), resolve('package.json'), import.meta.url]
    .map((file) => toolSeenFrom<Module>(file, name))
    .find((tool) => tool && tool.version.localeCompare(least, 'en', { numeric: true }) >= 0);
}
