// `npm run example social -- [--port 5173] [--delay 100] [--client-only]`. The delay is the API's, in milliseconds.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { createApi } from './server/api.ts';
import { listen, type Site } from './server/site.ts';

const OPTIONS = {
  port: { type: 'string', default: '5173' },
  delay: { type: 'string', default: '100' },
  'client-only': { type: 'boolean', default: false },
} as const;

export async function main(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS });
  for (const name of ['port', 'delay'] as const)
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} must be a whole number, not "${values[name]}".`);

  const root = resolve('docs/examples/social');
  const configFile = resolve('vite.config.ts');
  const vite = await createServer({ configFile, root, appType: 'custom', server: { middlewareMode: true } });
  const page: Site['page'] = async (request) => {
    const html = await vite.transformIndexHtml('/', await readFile(`${root}/index.html`, 'utf8'));
    if (values['client-only']) return { status: 200, html };
    const { render } = (await vite.ssrLoadModule('/server/render.tsx')) as typeof import('./server/render.tsx');
    return render(html, request);
  };
  const { origin } = await listen(
    { api: createApi(Number(values.delay)), page, files: vite.middlewares },
    Number(values.port),
  );
  console.log(`Murmur is at ${origin}/`);
}
