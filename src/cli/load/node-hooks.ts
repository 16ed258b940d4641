import * as module from 'node:module';
import { pathToFileURL } from 'node:url';
import { ASSET, type Exports } from './stand-ins.ts';

type Hook = (url: string, context: object, next: (url: string, context: object) => unknown) => unknown;

interface Hooks {
  readonly resolve: Hook;
  readonly load: Hook;
}

const FROM = 'navchart-from:';

/** Older versions of Node run hooks in another thread, from their source, so they can use nothing from outside. */
function createHooks(from: string, asset: RegExp, compiled: string | undefined): Hooks {
  return {
    resolve(specifier, context, next) {
      if (!specifier.startsWith(from)) return next(specifier, context);
      const [parentURL, name] = JSON.parse(specifier.slice(from.length)) as [string, string];
      return next(name, { ...context, parentURL });
    },
    load(url, context, next) {
      if (asset.test(url)) return { format: 'module', source: 'export default "";', shortCircuit: true };
      if (compiled && url.startsWith(compiled) && /\.m?js$/.test(url) && !url.includes('/node_modules/'))
        throw new Error(`${url} is the loader's to compile.`);
      return next(url, context);
    },
  };
}

/**
 * Packages are run by Node itself, which cannot read the style sheets that some import. This makes those empty. It also
 * makes Node refuse the modules under the URL `compiled`, because jiti compiles JavaScript only when Node has failed.
 */
export function hookIntoNode(compiled?: string): void {
  const { registerHooks } = module as { registerHooks?: (hooks: Hooks) => void };
  const source = `export const { resolve, load } = (${createHooks.toString()})('${FROM}', ${String(ASSET)}, ${JSON.stringify(compiled)});`;
  if (registerHooks) registerHooks(createHooks(FROM, ASSET, compiled));
  else module.register(`data:text/javascript,${encodeURIComponent(source)}`);
  module.createRequire(import.meta.url).extensions['.css'] = () => {};
}

/** What `import(name)` would give in that file, once the hooks are in place. */
export const importFrom = (file: string, name: string): Promise<Exports> =>
  import(FROM + JSON.stringify([pathToFileURL(file).href, name]));
