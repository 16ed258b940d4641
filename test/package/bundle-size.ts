import { readdirSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { withNodeEnv } from '../tooling/node-env.ts';
import { checkout } from '../tooling/scratch.ts';

/** The most that the README's quick start may ship, gzipped and with XState. */
export const BUDGET = 41_000;

/** Each file there holds the imports of one kind of app. */
const bundles = join(checkout, 'test/package/bundles');
const outDir = join(checkout, '.cache/size');
const gzipped = (code: string) => gzipSync(code, { level: 9 }).length;

/** What an app ships, minified and with React left out. */
export async function measureBundle(app = 'everything') {
  const { output } = (await withNodeEnv('production', () =>
    build({
      configFile: join(checkout, 'vite.config.ts'),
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
  const modules = chunk.moduleIds.filter((id) => chunk.modules[id]!.renderedLength).map((id) => relative(checkout, id));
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
