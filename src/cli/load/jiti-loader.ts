import type * as Jiti from 'jiti';
import { ASSET, STAND_INS, type Exports, type Loader, type StandIns } from './stand-ins.ts';

/** Loads modules with jiti, which follows the `paths` of the nearest tsconfig.json. */
export function jitiLoader({ createJiti }: typeof Jiti, standIns: StandIns, entry: string): Loader {
  const compiler = createJiti(entry, { fsCache: false });
  const globals = Object.keys(standIns.page).join(', ');
  const isAsset = (name: string | symbol): boolean => typeof name === 'string' && ASSET.test(name);
  const jiti = createJiti(entry, {
    tsconfigPaths: true,
    extensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'],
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
    load: (file) => jiti.import<Exports>(file),
    loaded: () => Object.entries(jiti.cache).map(([file, { exports }]) => [file, exports as Exports]),
    close: async () => {},
  };
}
