import type * as Vite from 'vite';
import type { Project } from './find-project.ts';
import { ASSET, STAND_INS, type Loader, type StandIns } from './stand-ins.ts';
import { packagesPlugin } from './vite-packages.ts';

const PREFIX = 'virtual:navchart-check/';

function standInPlugin(standIns: StandIns): Vite.Plugin {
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
      return standIns.sourceOf(standIns.modules[id.slice(PREFIX.length + 1)] ?? standIns.asset);
    },
  };
}

const automaticJsx = ({ version }: typeof Vite): Vite.InlineConfig =>
  parseInt(version) < 8
    ? { esbuild: { jsx: 'automatic' } as Vite.ESBuildOptions }
    : { oxc: { jsx: { runtime: 'automatic' } } };

/** Loads modules with the project's own Vite, and so with its aliases, plugins and `.env` files. It opens no port. */
export async function viteLoader(
  vite: typeof Vite,
  standIns: StandIns,
  { root, viteConfig: configFile }: Project,
): Promise<Loader> {
  const names = Object.keys(standIns.modules);
  const config: Vite.InlineConfig = {
    configFile: configFile ?? false,
    ...(!configFile && { root, ...automaticJsx(vite) }),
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
    plugins: [standInPlugin(standIns), packagesPlugin(standIns)],
  };
  // A config, and its plugins, take the working directory for the project's folder.
  const before = process.cwd();
  process.chdir(root);
  const server = await vite.createServer(config).finally(() => process.chdir(before));
  return {
    load: (file) => server.ssrLoadModule(file, { fixStacktrace: true }),
    loaded: () =>
      [...server.moduleGraph.idToModuleMap.values()].flatMap(({ file, ssrModule }) =>
        file && ssrModule ? [[file, ssrModule] as const] : [],
      ),
    close: () => server.close(),
  };
}
