// Compiles the source to the package's JavaScript. Its source maps lead back to src/, which the package includes.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';

const project = join(fileURLToPath(import.meta.url), '../..');

/** What an app ships. Each of these folders becomes one file, which the tools import too. A server's code stays out. */
const SHIPPED = ['core', 'browser', 'react'];

/**
 * The inspector's panel imports elkjs, which an app need not have. Vite before version 8 fails the build over a missing
 * import, unless the nearest manifest calls it an optional peer. Package managers do not read this one.
 */
const PANEL = 'src/inspect/panel';
const PANEL_MANIFEST = {
  name: 'navchart-inspector-panel',
  type: 'module',
  sideEffects: false,
  peerDependencies: { elkjs: '^0.13.0' },
  peerDependenciesMeta: { elkjs: { optional: true } },
};

/** The source of each of the package's entry points, by its path in dist/ less the extension. */
function entryPoints() {
  const { exports, imports, bin } = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
  const files = JSON.stringify([exports, imports, bin]).matchAll(/dist\/([^"]+)\.js"/g);
  return [...files].map(([, name]) => [name, `./${name}.ts`]);
}

async function write(entries, output) {
  const bundle = await rolldown({
    cwd: project,
    input: Object.fromEntries(entries),
    platform: 'neutral',
    // Every package, but for the compiler's own helpers.
    external: (name) => /^[\w@#]/.test(name) && !isAbsolute(name) && !name.startsWith('@oxc-project/runtime'),
    // `use client` stays at the top of its entry point, which a test checks.
    checks: { moduleLevelDirective: false },
  });
  await bundle.write({ sourcemap: true, sourcemapExcludeSources: true, minify: false, topLevelVar: false, ...output });
  await bundle.close();
}

export async function compile(dir) {
  const inFolder = (folder) => entryPoints().filter(([name]) => name.startsWith(folder));
  const groups = SHIPPED.map((name) => ({ name, test: new RegExp(`src[\\\\/]${name}[\\\\/](?!server\\.ts)`) }));
  const chunkFileNames = ({ name }) => `${name === 'panel' ? PANEL : 'src'}/[name]-[hash].js`;
  await write(inFolder('src/'), { dir, chunkFileNames, codeSplitting: { groups } });
  writeFileSync(join(dir, PANEL, 'package.json'), JSON.stringify(PANEL_MANIFEST, null, 2));
  // A file for each flow, so that an app ships only those that it imports.
  await write(inFolder('machines/'), {
    dir: join(dir, 'machines'),
    preserveModules: true,
    preserveModulesRoot: 'machines',
    entryFileNames: ({ name }) => `${basename(name)}.js`,
  });
}
