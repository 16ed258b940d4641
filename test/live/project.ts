import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findChromium } from '../../.ci/chromium.js';
import { installBuild } from '../tooling/built-package.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

const PACKAGES = ['xstate', '@xstate/react', 'react', 'react-dom', 'vite'];

/** A project outside the checkout, with the built package, these other packages, and the app of this folder. */
export function createProject(packages = ['@playwright/test'], entry = 'main.tsx') {
  const { path, remove } = scratchFolder();
  const built = join(installBuild(path), 'dist/src');
  const bin = join(built, 'cli/bin.js');
  for (const name of ['style.css', 'styles'])
    cpSync(join(checkout, 'src/react', name), join(built, 'react', name), { recursive: true });
  for (const name of [...PACKAGES, ...packages]) {
    mkdirSync(dirname(join(path, 'node_modules', name)), { recursive: true });
    symlinkSync(join(checkout, 'node_modules', name), join(path, 'node_modules', name), 'junction');
  }
  cpSync(join(checkout, 'test/live/app'), path, { recursive: true });
  writeFiles(path, { 'package.json': { type: 'module' } });

  function start(args: string[], env: object = {}) {
    const { NODE_ENV: _mode, NODE_PATH: _folders, NODE_OPTIONS: _flags, ...inherited } = process.env;
    const child = spawn(process.execPath, [bin, 'check', entry, ...args], {
      cwd: path,
      env: { ...inherited, CHROMIUM_PATH: findChromium(), ...env },
    });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (printed[name] += chunk));
    return { child, ended: once(child, 'close').then(([code]) => ({ code: code as number, ...printed })) };
  }
  return { path, remove, start, navchart: (args: string[], env?: object) => start(args, env).ended };
}

/** Another origin on this machine, which counts the connections that reach it. */
export async function serveElsewhere() {
  const server = createServer((_request, response) => response.end());
  const seen = { connections: 0 };
  server.on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  const countOpen = promisify(server.getConnections.bind(server));
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, countOpen, close };
}
