// Projects that hold the benchmark's program beside one version of the package, built as it is published.
import { mkdirSync, symlinkSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { installBuild } from '../../tooling/built-package.ts';
import { run } from '../../tooling/command.ts';
import { checkout, writeFiles } from '../../tooling/scratch.ts';
import type { Rounds } from './rounds.ts';

/** Builds a commit with its own script, and with this checkout's dependencies. */
function installCommit(project: string, commit: string) {
  const home = join(project, 'node_modules/navchart');
  const archive = join(project, 'source.tar');
  mkdirSync(home, { recursive: true });
  run(checkout, 'git', 'archive', '--output', archive, commit);
  run(home, 'tar', '-xf', archive);
  symlinkSync(join(checkout, 'node_modules'), join(home, 'node_modules'), 'junction');
  run(home, process.execPath, '.ci/build.js');
}

/** With no `commit`, the version is the checkout's. Returns the function that times an app in a new process. */
export async function prepare(project: string, commit?: string) {
  // Without a manifest of its own, `navchart` would mean the checkout that the project lies in.
  writeFiles(project, { 'package.json': { type: 'module' } });
  if (commit) installCommit(project, commit);
  else installBuild(project);
  await build({
    input: join(checkout, 'test/bench/model/rounds.ts'),
    external: (name) => /^[\w@]/.test(name) && !isAbsolute(name),
    output: { dir: project },
  });
  return (app: string, history: number, rounds: number): Rounds =>
    JSON.parse(run(project, process.execPath, 'rounds.js', app, `${history}`, `${rounds}`));
}

export type Version = Awaited<ReturnType<typeof prepare>>;
