// Node 20 cannot run TypeScript. This loads the given file through Vite and calls its `main` with the other arguments.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { alias } from './source-aliases.js';

const [file, ...options] = process.argv.slice(2);
const { module } = await runnerImport(resolve(file), { resolve: { alias } });
await module.main(options);
