// `npm run example NAME [-- --port N]` serves one folder of docs/examples.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer, runnerImport } from 'vite';
import { alias } from './source-aliases.js';

const examples = resolve('docs/examples');

/** An example that needs more than Vite's own server has a `serve.ts`, whose `main` takes the other arguments. */
export async function main([name = '', ...options]: string[]): Promise<void> {
  const names = readdirSync(examples).filter((each) => statSync(join(examples, each)).isDirectory());
  if (!names.includes(name)) {
    console.error(`${name ? `There is no example named "${name}". ` : ''}Give one of: ${names.join(', ')}.`);
    process.exitCode = 2;
    return;
  }
  const root = join(examples, name);
  const own = join(root, 'serve.ts');
  if (existsSync(own)) {
    const { module } = await runnerImport<{ main(options: string[]): unknown }>(own, { resolve: { alias } });
    await module.main(options);
    return;
  }
  const { port = 5173 } = parseArgs({ args: options, options: { port: { type: 'string' } } }).values;
  const server = await createServer({ configFile: resolve('vite.config.ts'), root, server: { port: Number(port) } });
  await server.listen();
  server.printUrls();
}
