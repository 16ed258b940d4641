// Playwright starts the specs in the order of their paths. This one is the longest, so its folder comes first.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { preview } from 'vite';
import { expect, test } from '../tooling/browser-test.ts';
import { run } from '../tooling/command.ts';
import { withNodeEnv } from '../tooling/node-env.ts';
import { NODE_FLAGS } from '../tooling/node-flags.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';
import { codeBlocks } from '../package/code-blocks.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const lock = JSON.parse(read(checkout, 'package-lock.json'));
const locked = (...names) => names.map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`);
const quickStart = codeBlocks(read(checkout, 'README.md')).find(({ language }) => language === 'tsx')!.code;
const entryPoints = ['', '/browser', '/react', '/server', '/testing', '/inspect', '/machines'].map(
  (path) => `navchart${path}`,
);

const FOR_BUILD =
  /^((typescript|rolldown|xstate|react|react-dom|vite|jiti|elkjs)$|@(types|playwright|testing-library)\/)/;

/** npm installs every development dependency in its clone. Those that only tests use would take a minute. */
function withoutTestTools(manifest) {
  const isForBuild = ([name]) => FOR_BUILD.test(name);
  return {
    ...manifest,
    devDependencies: Object.fromEntries(Object.entries(manifest.devDependencies).filter(isForBuild)),
  };
}

/** Gives an app the checkout's copies of these packages, which is far quicker than installing them. */
function lend(app, ...names) {
  for (const path of names.map((name) => `node_modules/${name}`)) {
    mkdirSync(dirname(join(app, path)), { recursive: true });
    symlinkSync(join(checkout, path), join(app, path), 'junction');
  }
}

/** Each puts the package in the given folder and returns what to tell `npm install`. */
const sources = {
  'npm pack'(folder) {
    run(checkout, 'npm', 'pack', '--pack-destination', folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
    );
  },
  'a git URL'(folder) {
    // A copy and not a clone, so that changes are tested before they are committed.
    const repository = join(folder, 'repository');
    const generated = ['.git', '.cache', 'dist', 'node_modules', 'test-results'];
    for (const name of readdirSync(checkout).filter((name) => !generated.includes(name))) {
      cpSync(join(checkout, name), join(repository, name), { recursive: true });
    }
    writeFiles(repository, { 'package.json': withoutTestTools(JSON.parse(read(checkout, 'package.json'))) });
    const settings = ['user.name=test', 'user.email=', 'commit.gpgsign=false'].flatMap((setting) => ['-c', setting]);
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(repository, 'git', ...settings, 'commit', '--message', 'The working tree');
    return `git+${pathToFileURL(repository).href}`;
  },
};

/**
 * What each compiler has recorded of the files that it checked in the other project. It goes by their content, so it
 * checks again whatever differs, and all that depends on it. Most of its time goes to other packages' declarations.
 */
const buildInfo: Record<string, string> = {};

for (const [source, provide] of Object.entries(sources)) {
  test.describe(`installed in an empty project from ${source}`, () => {
    test.describe.configure({ mode: 'serial', timeout: 600_000 });

    let scratch, app, installed;
    const install = (...packages) => run(app, 'npm', 'install', '--prefer-offline', '--no-audit', ...packages);
    const node = (...args) => run(app, process.execPath, ...args);
    const navchart = (...args) => run(app, 'npx', '--no', '--offline', 'navchart', ...args);

    test.beforeAll(() => {
      test.setTimeout(600_000);
      scratch = scratchFolder();
      app = join(scratch.path, 'app');
      installed = join(app, 'node_modules/navchart');
      writeFiles(app, { 'package.json': { private: true, type: 'module' } });
      install(provide(scratch.path), ...locked('xstate'));
    });
    test.afterAll(() => scratch.remove());

    test('the package passes publint, and has every source that its maps name', () => {
      const publint = join(checkout, 'node_modules/.bin/publint');
      expect(node(publint, 'run', installed, '--strict', '--pack', 'false')).toContain('All good');

      const maps = readdirSync(installed, { recursive: true, encoding: 'utf8' }).filter((file) =>
        file.endsWith('.map'),
      );
      const named = maps.flatMap((map) =>
        JSON.parse(read(installed, map)).sources.map((file) => join(map, '..', file)),
      );
      expect(named).toContain('src/core/index.ts');
      expect(named.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
      expect(existsSync(join(installed, 'src/demo'))).toBe(false);
    });

    test('it brings only @xstate/react, and core and the example flows run in plain Node without that or React', () => {
      const manifest = JSON.parse(read(installed, 'package.json'));
      expect([manifest.dependencies, manifest.optionalDependencies]).toEqual([
        { '@xstate/react': expect.any(String) },
        undefined,
      ]);
      const alone = join(scratch.path, 'alone');
      for (const name of ['navchart', 'xstate'])
        cpSync(join(app, 'node_modules', name), join(alone, 'node_modules', name), { recursive: true });
      cpSync(new URL('./plain-node.js', import.meta.url), join(alone, 'plain-node.mjs'));
      expect(run(alone, process.execPath, 'plain-node.mjs').trim()).toBe('ran');
    });

    test('with only xstate, react and react-dom beside it, a screen renders from its flow', () => {
      install(...locked('react', 'react-dom'));
      cpSync(new URL('./plain-react.js', import.meta.url), join(app, 'plain-react.js'));
      expect(node('plain-react.js')).toContain('<p>Hello, Ada</p>');
    });

    test('with neither Vite nor jiti, the command says what to install', () => {
      writeFiles(app, { 'main.tsx': quickStart });
      expect(() => navchart('check', 'main.tsx')).toThrow('npm install --save-dev jiti');
    });

    test('the quick start and every entry point type-check with TypeScript 5.9 and 7', () => {
      install(...(quickStart.includes('valibot') ? locked('valibot') : []), 'typescript-5@npm:typescript@5.9');
      lend(app, '@types/react', '@types/react-dom', 'typescript', 'vite');
      writeFiles(app, {
        'entry-points.ts': entryPoints.map((name, i) => `export * as entry${i} from '${name}';`).join('\n'),
        'index.html': '<!doctype html><div id="root"></div><script type="module" src="/main.tsx"></script>',
        'tsconfig.json': {
          // Without skipLibCheck, so that a declaration of ours that one of the compilers cannot read is an error.
          compilerOptions: {
            strict: true,
            skipDefaultLibCheck: true,
            noEmit: true,
            target: 'es2022',
            module: 'preserve',
            jsx: 'react-jsx',
            types: ['vite/client'],
          },
          files: ['main.tsx', 'entry-points.ts'],
        },
      });
      writeFiles(app, buildInfo);
      for (const [compiler, version] of [
        ['typescript-5', 'Version 5.9.'],
        ['typescript', 'Version 7.'],
      ]) {
        const tsc = `node_modules/${compiler}/bin/tsc`;
        expect(node(tsc, '--version')).toContain(version);
        const record = `${compiler}.tsbuildinfo`;
        expect(node(...NODE_FLAGS, tsc, '--incremental', '--tsBuildInfoFile', record)).toBe('');
        buildInfo[record] = read(app, record);
      }
    });

    test('npx navchart check passes the quick start', () => {
      expect(navchart('check', 'main.tsx')).toMatch(/^Passed/);
    });

    test('the quick start builds with Vite and navigates in a browser', async ({ page }) => {
      node('node_modules/vite/bin/vite.js', 'build');
      const server = await withNodeEnv('production', () =>
        preview({ root: app, preview: { host: '127.0.0.1', port: 0 } }),
      );
      const errors: Error[] = [];
      page.on('pageerror', (error) => errors.push(error));
      page.setDefaultTimeout(15_000);
      const heading = (name) => page.getByRole('heading', { name, exact: true });
      try {
        await page.goto(server.resolvedUrls!.local[0]!);
        await expect(heading('Inbox')).toBeVisible();
        await page.getByRole('link', { name: 'Read message 1', exact: true }).click();
        await expect(heading('Message 1')).toBeVisible();
        await expect(heading('Inbox')).toBeHidden();
        await page.getByRole('button', { name: 'Back' }).click();
        await expect(heading('Inbox')).toBeVisible();
        await expect(heading('Message 1')).toBeHidden();
        expect(errors).toEqual([]);
      } finally {
        await server.close();
      }
    });
  });
}
