// Node 20 cannot run TypeScript. This loads the given file through Vite and calls its `main` with the other arguments.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

// The package's own names lead to its source, and never to a dist/ that may be out of date.
const project = new URL('..', import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', project), 'utf8')).compilerOptions;
const alias = Object.entries(paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(source, project)),
}));

const [file, ...options] = process.argv.slice(2);
const { module } = await runnerImport(resolve(file), { resolve: { alias } });
await module.main(options);
