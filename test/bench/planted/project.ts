import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { run } from '../../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../../tooling/scratch.ts';
import { APPS, type Bug } from './bugs.ts';

const FOLDERS = ['machines', ...Object.values(APPS)];

/** The text of each file that a bug changes. Throws if the source has moved on from one of its edits. */
export function editedFiles({ name, edits }: Bug): Record<string, string> {
  const files: Record<string, string> = {};
  for (const [file, match, text] of edits) {
    const before = files[file] ?? readFileSync(join(checkout, file), 'utf8');
    files[file] = before.replace(match, text);
    if (files[file] === before)
      throw new Error(`The bug "${name}" cannot be planted: ${file} has no ${String(match)}.`);
  }
  return files;
}

/** The social example has a server of its own. */
const SERVE = `
import { createServer, runnerImport } from 'vite';
const [root] = process.argv.slice(1);
if (root.endsWith('social')) await (await runnerImport('./' + root + '/serve.ts')).module.main(['--port', '0', '--delay', '10']);
else console.log((await (await createServer({ root, server: { host: '127.0.0.1', port: 0 } })).listen()).resolvedUrls.local[0]);`;

const VITE_CONFIG = `import react from '@vitejs/plugin-react';
export default { plugins: [react()], cacheDir: import.meta.dirname + '/.vite/' + process.env.APP, logLevel: 'silent', server: { hmr: { host: '127.0.0.1', port: Number(process.env.SOCKET_PORT) }, watch: null, fs: { strict: false } } };`;

/** Resolves with the first match in what the process prints, or with nothing if it ends first. */
export function untilPrinted(child: ChildProcess, pattern: RegExp): Promise<string | undefined> {
  let text = '';
  return new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (chunk: Buffer) => {
        const [match] = pattern.exec((text += String(chunk))) ?? [];
        if (match) resolve(match);
      });
    child.on('close', () => resolve(undefined));
  });
}

export async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGTERM')) await once(child, 'exit');
}

/** A project outside the checkout, with the built package and a copy of each app to plant bugs in. */
export function createProject() {
  const { path, remove } = scratchFolder();
  const home = join(path, 'node_modules/navchart');
  run(checkout, process.execPath, '.ci/build.js');
  mkdirSync(home, { recursive: true });
  for (const name of ['dist', 'package.json']) cpSync(join(checkout, name), join(home, name), { recursive: true });
  for (const name of readdirSync(join(checkout, 'node_modules')).filter((each) => !each.startsWith('.')))
    symlinkSync(join(checkout, 'node_modules', name), join(path, 'node_modules', name), 'junction');
  writeFiles(path, { 'package.json': { type: 'module' }, 'vite.config.ts': VITE_CONFIG });
  // The checkout may be edited while the benchmark runs.
  const plantable = (bugs: readonly Bug[]) => bugs.map((bug) => ({ ...bug, files: editedFiles(bug) }));
  for (const folder of FOLDERS) cpSync(join(checkout, folder), join(path, 'sound', folder), { recursive: true });

  function plant({ app, files, model }: ReturnType<typeof plantable>[number]): string {
    for (const folder of FOLDERS) {
      rmSync(join(path, folder), { recursive: true, force: true });
      cpSync(join(path, 'sound', folder), join(path, folder), { recursive: true });
    }
    writeFiles(path, { ...files, ...(model && { [`${APPS[app]}/main.model.ts`]: model }) });
    // The host app is to run the copy of the shipped flows.
    for (const name of readdirSync(join(path, APPS.host), { recursive: true, encoding: 'utf8' })) {
      const file = join(path, APPS.host, name);
      if (/\.tsx?$/.test(name))
        writeFileSync(
          file,
          readFileSync(file, 'utf8').replaceAll("'navchart/machines'", JSON.stringify(join(path, 'machines/index.ts'))),
        );
    }
    return `${APPS[app]}/main.tsx`;
  }

  async function serve({ app }: Bug): Promise<{ url: string; socket: string; server: ChildProcess }> {
    // A tool would report Vite's socket if it could not reach it.
    const probe = createServer();
    await once(probe.listen(0, '127.0.0.1'), 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    const server = spawn(process.execPath, ['--input-type=module', '--eval', SERVE, APPS[app]], {
      cwd: path,
      env: { ...process.env, APP: app, SOCKET_PORT: String(port), NODE_ENV: 'development' },
    });
    const url = await untilPrinted(server, /http:\/\/127\.0\.0\.1:\d+\//);
    if (!url) throw new Error(`The server of "${app}" did not start.`);
    return { url, socket: `http://127.0.0.1:${port}`, server };
  }

  return { path, bin: join(home, 'dist/src/cli/bin.js'), plantable, plant, serve, remove };
}
