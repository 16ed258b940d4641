import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sharedDeclarations } from '../../tooling/built-package.ts';
import { tsc } from '../../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../../tooling/scratch.ts';
import { generateApp, USES, usesFile } from './generate.ts';

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    allowImportingTsExtensions: true,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: 'out',
  },
  include: ['*.ts'],
};

/** The first uses also pay for what is worked out once for the whole app, so those after them are counted. */
const [FIRST, COUNTED] = [5, 20];

/** A generated app of this many screens, with the package's declarations installed. */
export function typedApp(size: number) {
  // Inside the checkout, so that it finds the other packages.
  const { path, remove } = scratchFolder(join(checkout, '.cache'));
  const { files, screens } = generateApp(size);
  writeFiles(path, { ...files, 'package.json': { type: 'module' }, 'tsconfig.json': TSCONFIG });
  cpSync(sharedDeclarations(), join(path, 'node_modules/navchart/dist'), { recursive: true });
  cpSync(join(checkout, 'package.json'), join(path, 'node_modules/navchart/package.json'));

  function compile(uses: string, ...flags: string[]) {
    writeFiles(path, { 'uses.ts': uses });
    // With several checkers, each would count the same work.
    const args = [tsc, '--extendedDiagnostics', '--singleThreaded', '--pretty', 'false', ...flags];
    const { stdout } = spawnSync(process.execPath, args, { cwd: path, encoding: 'utf8' });
    return {
      instantiations: Number(/^Instantiations:\s*(\d+)/m.exec(stdout)![1]),
      errors: stdout.split('\n').filter((line) => line.includes('error TS')),
    };
  }

  const CHECK_ONLY = ['--noEmit', '--declaration', 'false', '--emitDeclarationOnly', 'false'];
  function instantiations(uses: string) {
    const { errors, instantiations } = compile(uses, ...CHECK_ONLY);
    if (errors.length) throw new Error(errors.join('\n'));
    return instantiations;
  }

  return {
    remove,
    /** Type instantiations for one more use of this kind. */
    costOf(kind: keyof typeof USES) {
      const upTo = (count: number) => instantiations(usesFile(screens.slice(0, count), USES[kind]));
      return Math.round((upTo(FIRST + COUNTED) - upTo(FIRST)) / COUNTED);
    },
    /** Type instantiations for the whole app, with each kind of use for each screen. */
    costInAll: () =>
      instantiations(usesFile(screens, (screen) => Object.values(USES).reduce((text, use) => text + use(screen), ''))),
    declarations() {
      const { errors } = compile('');
      const out = join(path, 'out');
      return { errors, bytes: readdirSync(out).reduce((sum, file) => sum + statSync(join(out, file)).size, 0) };
    },
  };
}
