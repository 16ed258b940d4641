import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Plugin, type Rolldown } from 'vite';
import { compile } from '../../.ci/compile.js';
import { withNodeEnv } from '../tooling/node-env.ts';
import { checkout } from '../tooling/scratch.ts';

/** An alarm for accidents, such as a tool in an app's bundle: the README's quick start, gzipped and with XState. */
export const BUDGET = 80_000;

/** Each file there holds the imports of one kind of app. */
const bundles = join(checkout, 'test/package/bundles');
const outDir = join(checkout, '.cache/size');
const gzipped = (code: string) => gzipSync(code, { level: 9 }).length;

const dist = join(checkout, '.cache/size-dist');
let compiled: Promise<void> | undefined;

/** Puts the built package in the place of its source, with the maps that lead back there. */
const builtPackage: Plugin = {
  name: 'built-package',
  enforce: 'pre',
  buildStart: () => (compiled ??= (rmSync(dist, { recursive: true, force: true }), compile(dist))),
  resolveId(name) {
    const [, folder = 'core'] = /^navchart(?:\/(\w+))?$/.exec(name) ?? [];
    if (name.startsWith('navchart')) return join(dist, 'src', folder, 'index.js');
  },
  load(file) {
    if (!file.startsWith(dist)) return;
    const map = existsSync(`${file}.map`) ? readFileSync(`${file}.map`, 'utf8') : null;
    return { code: readFileSync(file, 'utf8'), map, moduleSideEffects: false };
  },
};

/** What an app ships of the built package, minified and with React left out. */
export async function measureBundle(app = 'everything') {
  const { output } = (await withNodeEnv('production', () =>
    build({
      configFile: false,
      plugins: [builtPackage],
      root: checkout,
      logLevel: 'error',
      build: {
        outDir,
        write: false,
        sourcemap: 'hidden',
        rolldownOptions: {
          input: join(bundles, `${app}.ts`),
          external: /^react(-dom)?($|\/)/,
          preserveEntrySignatures: 'strict',
          output: { entryFileNames: 'bundle.js', codeSplitting: false },
        },
      },
    }),
  )) as Rolldown.RolldownOutput;
  const [chunk] = output;
  const modules = chunk.map!.sources.map((source) => relative(checkout, resolve(outDir, source)));
  return { chunk, bytes: gzipped(chunk.code), modules };
}

function codeByModule({ code, map }: Rolldown.OutputChunk) {
  const sourceMap = new SourceMap(JSON.parse(map!.toString()));
  const modules = new Map<string, string>();
  for (const [row, line] of code.split('\n').entries()) {
    for (let column = 0; column < line.length; column++) {
      const { originalSource: source } = sourceMap.findEntry(row, column) as { originalSource?: string };
      const name = source ? relative(checkout, resolve(outDir, source)) : '(added by the bundler)';
      modules.set(name, (modules.get(name) ?? '') + line[column]);
    }
  }
  return [...modules].toSorted(([, a], [, b]) => b.length - a.length);
}

/** `npm run size` */
export async function main() {
  const { chunk } = await measureBundle('quick-start');
  const print = (minified, zipped, name) => console.log(`${minified}`.padStart(9), `${zipped}`.padStart(14), '', name);
  print('minified', 'gzipped alone', 'module');
  const modules = codeByModule(chunk);
  for (const [name, code] of modules) print(Buffer.byteLength(code), gzipped(code), name);
  console.log();
  for (const folder of ['node_modules/', 'src/core/', 'src/browser/', 'src/react/']) {
    const code = modules.flatMap(([name, text]) => (name.startsWith(folder) ? text : [])).join('');
    print(Buffer.byteLength(code), gzipped(code), `all of ${folder}`);
  }
  console.log();
  for (const app of readdirSync(bundles).map((file) => basename(file, '.ts'))) {
    const bundle = await measureBundle(app);
    print(Buffer.byteLength(bundle.chunk.code), bundle.bytes, `the imports of bundles/${app}.ts`);
  }
}
