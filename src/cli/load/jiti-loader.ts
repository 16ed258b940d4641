import { readFileSync } from 'node:fs';
import type * as Jiti from 'jiti';
import { ASSET, STAND_INS, type Exports, type Loader, type StandIns } from './stand-ins.ts';

/** Loads modules with jiti, which follows the `paths` of the nearest tsconfig.json. */
export function jitiLoader({ createJiti }: typeof Jiti, standIns: StandIns, entry: string): Loader {
  const compiler = createJiti(entry, { fsCache: false });
  const globals = Object.keys(standIns.page).join(', ');
  const isAsset = (name: string | symbol): boolean => typeof name === 'string' && ASSET.test(name);
  const jiti = createJiti(entry, {
    tsconfigPaths: true,
    jsx: true,
    // What is cached there is shared with every other tool that uses jiti.
    fsCache: false,
    virtualModules: new Proxy(standIns.modules, {
      has: (modules, name) => isAsset(name) || Object.hasOwn(modules, name),
      get: (modules, name: string) => ({ __esModule: true, ...(isAsset(name) ? standIns.asset : modules[name]) }),
    }),
    transform(options) {
      const code = compiler.transform({
        ...options,
        jsx: !/\.[cm]?ts$/.test(options.filename ?? '') && { runtime: 'automatic' },
      });
      if (/[/\\]node_modules[/\\]/.test(options.filename ?? '')) return { code };
      // The block lets the module declare a `location` or a `history` of its own.
      return { code: `'use strict'; const { ${globals} } = ${STAND_INS}.page; { ${code}\n}` };
    },
  });
  return {
    // Left alone, jiti would hand a JavaScript module to Node, which knows nothing of the stand-ins.
    load: async (filename) =>
      (await jiti.evalModule(readFileSync(filename, 'utf8'), {
        filename,
        async: true,
        forceTranspile: true,
      })) as Exports,
    loaded: () => Object.entries(jiti.cache).map(([file, { exports }]) => [file, exports as Exports]),
    close: async () => {},
  };
}
