import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import config from '../../../docs/examples/next/next.config.js';
import { freePort, Processes } from '../../engines/drivers/processes.ts';
import { checkout, scratchFolder, writeFiles } from '../../tooling/scratch.ts';

const NEXT = join(checkout, 'node_modules/next/dist/bin/next');
const ENV = { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' };

export const SETTINGS = {
  defaults: {},
  flags: { cacheComponents: true, trailingSlash: true },
};

/** The global set-up: for each setting, a production build of a copy of the example, with the built package installed beside it. */
export default async function serve() {
  // Inside the checkout, so that it finds the other packages.
  const scratch = scratchFolder(join(checkout, '.cache'));
  const site = join(scratch.path, 'docs/examples/next');
  const processes = new Processes();
  const end = () => (processes.end(), scratch.remove());
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: checkout, stdio: 'inherit', env: { ...process.env, ...ENV } });
  const copy = (path: string, to = '') =>
    cpSync(join(checkout, path), join(scratch.path, to, path), {
      recursive: true,
      filter: (source) => !source.endsWith('.next'),
    });

  try {
    node('.ci/build.js');
    for (const path of ['package.json', 'dist']) copy(path, 'node_modules/navchart');
    for (const path of ['docs/examples/next', 'docs/examples/embedding/shop.tsx', 'test/examples/next/in-a-page.tsx'])
      copy(path);
    writeFiles(scratch.path, {
      'package.json': { private: true, type: 'module' },
      'docs/examples/next/app/outlet/[[...path]]/page.tsx':
        "export { default } from '../../../../../../test/examples/next/in-a-page.tsx';",
    });
    for (const [name, settings] of Object.entries(SETTINGS)) {
      const own = JSON.stringify({ ...config, ...settings, distDir: `.next-${name}` });
      writeFiles(site, { 'next.config.js': `export default ${own};` });
      node(NEXT, 'build', site);
      const port = await freePort();
      const url = (process.env[`NEXT_URL_${name}`] = `http://127.0.0.1:${port}`);
      processes.start(process.execPath, [NEXT, 'start', site, '-H', '127.0.0.1', '-p', String(port)], ENV);
      await processes.waitFor('Next.js', () => fetch(url));
    }
    return end;
  } catch (error) {
    end();
    throw error;
  }
}
