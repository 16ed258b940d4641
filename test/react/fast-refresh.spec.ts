// Real edits of an app under Vite's development server.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../tooling/browser-test.ts';
import { createServer, type ViteDevServer } from 'vite';
import { withNodeEnv } from '../tooling/node-env.ts';
import { checkout } from '../tooling/scratch.ts';
import { aliasesToBuild } from '../tooling/build-aliases.ts';
import { button } from './fixture.ts';

let root: string;
let server: ViteDevServer;

test.beforeAll(async () => {
  mkdirSync(join(checkout, '.cache'), { recursive: true });
  root = mkdtempSync(join(checkout, '.cache/edited-'));
  cpSync(join(checkout, 'test/react/edited'), root, { recursive: true });
  server = await withNodeEnv('development', () =>
    createServer({
      configFile: join(checkout, 'vite.config.ts'),
      root,
      cacheDir: join(root, '.vite'),
      logLevel: 'error',
      resolve: { alias: aliasesToBuild() },
      server: { host: '127.0.0.1', port: 0, watch: null },
    }),
  );
  await server.listen();
});
test.afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true, force: true });
});

function edit(name: string, change: (source: string) => string) {
  const file = join(root, name);
  writeFileSync(file, change(readFileSync(file, 'utf8')));
  server.watcher.emit('change', file);
}

for (const owner of ['module', 'hook', 'module with no history']) {
  test(`after an edit, one coordinator runs the new flow at the same place (${owner})`, async ({ page }) => {
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
    await page.addInitScript((name) => Object.assign(window, { owner: name }), owner);
    await page.goto(server.resolvedUrls!.local[0]!);
    await button(page, 'Sign in').click();
    await button(page, 'Write').click();
    await page.getByLabel('Draft').fill('Hello');
    await page.evaluate('window.isSamePage = true');

    for (const title of [`${owner} 1`, `${owner} 2`]) {
      edit('flow.ts', (source) => source.replace(/editor: \{\n {4}title: '.*'/, `editor: {\n    title: '${title}'`));
      await expect(page.getByRole('heading')).toHaveText(title);
    }
    await expect(page.getByLabel('Draft')).toHaveValue('Hello');
    expect(await page.evaluate('[isSamePage, running]')).toEqual([true, 1]);

    const back = () => (owner.includes('no history') ? button(page, 'Back').click() : page.goBack());
    await back();
    await button(page, 'Stay').click();
    await expect(page).toHaveURL(owner.includes('no history') ? /\/$/ : /\/editor$/);
    await back();
    await button(page, 'Leave').click();
    await expect(page.getByRole('heading')).toHaveText('Home');
    expect(problems).toEqual([]);
  });
}
