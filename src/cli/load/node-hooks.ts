import * as module from 'node:module';
import { ASSET } from './stand-ins.ts';

type Load = (url: string, context: object, next: (url: string, context: object) => unknown) => unknown;

/** Older versions of Node run a hook in another thread, from its source, so it can use nothing from outside itself. */
function createHook(asset: RegExp, compiled: string | undefined): Load {
  return (url, context, next) => {
    if (asset.test(url)) return { format: 'module', source: 'export default "";', shortCircuit: true };
    if (compiled && url.startsWith(compiled) && /\.m?js$/.test(url) && !url.includes('/node_modules/'))
      throw new Error(`${url} is the loader's to compile.`);
    return next(url, context);
  };
}

/**
 * Packages are run by Node itself, which cannot read the style sheets that some import. This makes those empty. It also
 * makes Node refuse the modules under the URL `compiled`, because jiti compiles JavaScript only when Node has failed.
 */
export function hookIntoNode(compiled?: string): void {
  const { registerHooks } = module as { registerHooks?: (hooks: { load: Load }) => void };
  const source = `export const load = (${createHook.toString()})(${String(ASSET)}, ${JSON.stringify(compiled)});`;
  if (registerHooks) registerHooks({ load: createHook(ASSET, compiled) });
  else module.register(`data:text/javascript,${encodeURIComponent(source)}`);
  module.createRequire(import.meta.url).extensions['.css'] = () => {};
}
