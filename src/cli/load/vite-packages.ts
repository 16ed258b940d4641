// For a browser, Vite bundles packages, and so takes many that Node does not: CommonJS imported by name, or a path with
// no extension. Left to itself on a server, it would hand them to Node as they are.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Vite from 'vite';
import { importFrom } from './node-hooks.ts';
import type { Exports, StandIns } from './stand-ins.ts';

const PACKAGE_NAME = /^@?\w[^:]*$/;
const SCRIPT = /\.[cm]?js$/;
const MODULE_SYNTAX = /(^|[;}])\s*(import\s*[{*"']|import\s+[\w$]|export\s*[{*]|export\s+\w)/m;

/** What a bundler makes of a module: the properties of a CommonJS one are its named exports. */
function withInterop(namespace: Exports): Exports {
  const whole = namespace.default as Exports | undefined;
  const loaded = Object.values(createRequire(import.meta.url).cache);
  if (!whole || typeof whole === 'string' || !loaded.some((each) => each?.exports === whole)) return namespace;
  return { ...whole, ...namespace, default: whole.__esModule && whole.default ? whole.default : whole };
}

/** Has Node run each package that it can, which is quickest and shares XState with navchart. Vite compiles the others. */
export function packagesPlugin(standIns: StandIns): Vite.Plugin {
  const imports = new Map<string, () => Promise<Exports>>();
  return {
    name: 'navchart-check-packages',
    enforce: 'pre',
    config: () => ({ ssr: { noExternal: true } }),
    async resolveId(name, importer, options) {
      if (!importer || !PACKAGE_NAME.test(name)) return undefined;
      const resolved = await this.resolve(name, importer, { ...options, skipSelf: true });
      const file = resolved?.id.replace(/\?v=\w+$/, '');
      if (!file || !SCRIPT.test(file) || file.startsWith('\0')) return resolved;
      const isInstalled = file.includes('/node_modules/') || name.startsWith('navchart/');
      // The app's own modules may have a name like a package's, and so may those of its workspace.
      if (isInstalled || !MODULE_SYNTAX.test(readFileSync(file, 'utf8'))) {
        const byPath = (): Promise<Exports> => import(pathToFileURL(file).href);
        imports.set(file, isInstalled ? () => importFrom(importer, name).catch(byPath) : byPath);
      }
      return file;
    },
    async load(file) {
      const namespace = await imports
        .get(file)?.()
        .catch((error: unknown) => {
          if (!MODULE_SYNTAX.test(readFileSync(file, 'utf8'))) throw error;
        });
      return namespace ? standIns.sourceOf(withInterop(namespace)) : undefined;
    },
  };
}
