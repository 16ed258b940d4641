import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { shown } from '../files.ts';
import { findProject } from '../load/find-project.ts';
import { findTool } from '../load/find-tool.ts';
import { Misuse } from '../misuse.ts';

export interface DevServer {
  readonly url: Promise<URL>;
  readonly stop: () => Promise<void>;
}

/**
 * Runs in a process group of its own, which it ends when the command has gone, however that went. That takes along
 * whatever a plugin has started. The config's own root is kept unless the entry module lies outside it.
 */
const SERVE = `
process.on('disconnect', () => process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL'));
const { vite, configFile, entry, pageFolder } = JSON.parse(process.argv[1]);
const { existsSync } = await import('node:fs');
const { resolve } = await import('node:path');
const findPage = { name: 'navchart-live', config: ({ root = '.' }) =>
  pageFolder && !(entry.startsWith(resolve(root)) && existsSync(resolve(root, 'index.html'))) ? { root: pageFolder } : {} };
try {
  const { createServer } = await import(vite);
  const server = await createServer({ configFile, plugins: [findPage], logLevel: 'error',
    server: { host: 'localhost', strictPort: false, open: false, watch: null, forwardConsole: false } });
  await server.listen();
  process.send({ url: server.resolvedUrls.local[0] });
} catch (error) {
  process.send({ problem: error.message });
}`;

function findPageFolder(folder: string, root: string): string | undefined {
  if (existsSync(join(folder, 'index.html'))) return folder;
  return folder === root || dirname(folder) === folder ? undefined : findPageFolder(dirname(folder), root);
}

/** Starts the project's Vite, on this machine alone. */
export function startDevServer(entry: string): DevServer {
  const { root, viteConfig } = findProject(entry);
  const vite = findTool(entry, 'vite', '5');
  const pageFolder = findPageFolder(dirname(entry), root);
  if (!vite || !(viteConfig ?? pageFolder))
    throw new Misuse(
      `${shown(root)} has no Vite app to start. Start your development server, and give its URL: --live http://localhost:3000`,
    );
  const settings = {
    vite: pathToFileURL(join(vite.folder, 'dist/node/index.js')).href,
    configFile: viteConfig ?? false,
    entry,
    pageFolder,
  };
  const child = spawn(process.execPath, ['--input-type=module', '--eval', SERVE, JSON.stringify(settings)], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'development' },
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const exit = once(child, 'exit');
  const answer = once(child, 'message') as Promise<[{ url?: string; problem?: string }]>;
  return {
    url: Promise.race([answer, exit.then(() => [{ url: undefined, problem: 'it exited' }] as const)]).then(
      ([{ url, problem }]) => {
        if (url) return new URL(url);
        throw new Misuse(`Vite could not start in ${shown(root)}: ${problem}`);
      },
    ),
    async stop() {
      if (child.connected) child.disconnect();
      await exit;
    },
  };
}
