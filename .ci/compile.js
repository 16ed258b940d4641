// Compiles the source to the package's JavaScript. Its source maps lead back to src/, which the package includes.
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';

const project = join(fileURLToPath(import.meta.url), '../..');

/** What an app ships. Each of these folders becomes one file, which the tools import too. A server's code stays out. */
const SHIPPED = ['core', 'browser', 'react'];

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
  await write(inFolder('src/'), {
    dir,
    chunkFileNames: 'src/[name]-[hash].js',
    codeSplitting: { groups },
    paths: { 'elkjs/lib/elk.bundled.js': './elkjs-if-installed.cjs' },
  });
  copyFileSync(join(project, '.ci/elkjs-if-installed.cjs'), join(dir, 'src/elkjs-if-installed.cjs'));
  // A file for each flow, so that an app ships only those that it imports.
  await write(inFolder('machines/'), {
    dir: join(dir, 'machines'),
    preserveModules: true,
    preserveModulesRoot: 'machines',
    entryFileNames: ({ name }) => `${basename(name)}.js`,
  });
}
