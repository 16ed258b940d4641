import type * as Vite from 'vite';
import { ASSET, STAND_INS, type Exports, type Loader, type StandIns } from './stand-ins.ts';

const PREFIX = 'virtual:navchart-check/';

function reExport(expression: string, exports: Exports): string {
  return Object.keys(exports)
    .map((name) => `export ${name === 'default' ? name : `const ${name} =`} ${expression}.${name};`)
    .join('\n');
}

function standInPlugin({ modules, asset }: StandIns): Vite.Plugin {
  return {
    name: 'navchart-check',
    enforce: 'pre',
    // Bundling packages for a browser takes time, and would replace the cache of a development server that is running.
    config: {
      order: 'post',
      handler(config) {
        for (const each of [config, config.environments?.client])
          if (each?.optimizeDeps) each.optimizeDeps.include = [];
      },
    },
    resolveId: (source) => (source.startsWith(PREFIX) ? `\0${source}` : undefined),
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const name = id.slice(PREFIX.length + 1);
      const exports = modules[name];
      return exports ? reExport(`${STAND_INS}.modules['${name}']`, exports) : reExport(`${STAND_INS}.asset`, asset);
    },
  };
}

/** Loads modules as the project's own Vite would for a server, with its aliases and plugins. It opens no port. */
export async function viteLoader(
  vite: typeof Vite,
  standIns: StandIns,
  root: string,
  configFile: string | undefined,
): Promise<Loader> {
  const names = Object.keys(standIns.modules);
  const server = await vite.createServer({
    configFile: configFile ?? false,
    ...(!configFile && { root, oxc: { jsx: { runtime: 'automatic' } } }),
    logLevel: 'silent',
    appType: 'custom',
    server: { middlewareMode: true, ws: false, hmr: false, watch: null, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true },
    define: Object.fromEntries(Object.keys(standIns.page).map((name) => [name, `${STAND_INS}.page.${name}`])),
    resolve: {
      tsconfigPaths: true,
      alias: [
        ...names.map((name) => ({ find: new RegExp(`^${name}$`), replacement: PREFIX + name })),
        { find: new RegExp(`^.*${ASSET.source}`), replacement: `${PREFIX}asset` },
      ],
    },
    plugins: [standInPlugin(standIns)],
  });
  return {
    load: (file) => server.ssrLoadModule(file, { fixStacktrace: true }),
    loaded: () =>
      [...server.moduleGraph.idToModuleMap.values()].flatMap(({ file, ssrModule }) =>
        file && ssrModule ? [[file, ssrModule] as const] : [],
      ),
    close: () => server.close(),
  };
}
