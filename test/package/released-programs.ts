// `npm run api:released -- [commit…]` compiles the manual, the examples and the shipped flows of earlier releases against
// today's declarations. It needs the repository's history.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { sharedDeclarations } from '../tooling/built-package.ts';
import { run, tsc } from '../tooling/command.ts';
import { endRun } from '../tooling/once-a-run.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';
import { layOut } from './code-blocks.ts';

const RELEASES = ['67e4638', '65051cc'];

/** A project outside the checkout that has its packages, and today's navchart as an app gets it. */
function install(project: string) {
  const home = join(project, 'node_modules/navchart');
  cpSync(sharedDeclarations(), join(home, 'dist'), { recursive: true });
  cpSync(join(checkout, 'package.json'), join(home, 'package.json'));
  for (const name of readdirSync(join(checkout, 'node_modules')).filter((each) => !each.startsWith('.')))
    symlinkSync(join(checkout, 'node_modules', name), join(project, 'node_modules', name), 'junction');
}

/** Puts a release's programs in `folder`, with the compiler options that it had. Returns how many blocks its manual has. */
function unpack(commit: string, folder: string) {
  mkdirSync(folder);
  const parts = ['README.md', 'docs', 'machines', 'src/demo', 'tsconfig.json'];
  run(checkout, 'git', 'archive', '--output', join(folder, 'source.tar'), commit, ...parts);
  run(folder, 'tar', '-xf', 'source.tar');
  const read = (file: string) => readFileSync(join(folder, file), 'utf8');
  const manual = readdirSync(join(folder, 'docs'), { recursive: true, encoding: 'utf8' }).map((file) => `docs/${file}`);
  const pages = ['README.md', ...manual].filter((file) => file.endsWith('.md'));
  const blocks = layOut(Object.fromEntries(pages.map((page) => [page, read(page)])));
  const { paths: _toSource, ...options } = JSON.parse(read('tsconfig.json')).compilerOptions;
  writeFiles(folder, {
    ...Object.fromEntries([...blocks].map(([file, { code }]) => [`blocks/${file}`, code])),
    'tsconfig.json': { compilerOptions: { ...options, moduleDetection: 'force', types: ['vite/client', 'node'] } },
  });
  return new Set(blocks.values()).size;
}

export function main(commits: string[]) {
  const { path, remove } = scratchFolder();
  try {
    install(path);
    for (const commit of commits.length ? commits : RELEASES) {
      const blocks = unpack(commit, join(path, commit));
      try {
        run(join(path, commit), process.execPath, tsc, '--pretty', 'false');
        console.log(`${commit}: ${blocks} blocks of the manual, the examples and the flows compile.`);
      } catch (error) {
        console.log((error as Error).message);
        process.exitCode = 1;
      }
    }
  } finally {
    remove();
    endRun();
  }
}
