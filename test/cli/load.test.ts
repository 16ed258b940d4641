import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installBuild } from '../tooling/built-package.ts';
import { builtPackage } from './projects.ts';

let built: ReturnType<typeof builtPackage>;
beforeAll(() => void (built = builtPackage()), 120_000);
afterAll(() => built.remove());

/** An entry module whose root flow has this expression for its id. */
const entry = (imports: string, id: string) => `${imports}
  import { defineFlow } from 'navchart';
  import { createMachine } from 'xstate';
  const id = ${id};
  export const app = defineFlow(createMachine({ id }), { [id]: { url: '/' } });`;

function expectLoaded(app: ReturnType<typeof built.project>, file: string, flow: string) {
  const { stdout, stderr } = app.navchart('check', file, '--json');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'passed', flow });
}

test("from a workspace's root, an app has its own .env files and aliases", () => {
  const app = built.project(['vite'], {
    '.env': 'VITE_NAME=root',
    'apps/web/package.json': { type: 'module' },
    'apps/web/.env.development': 'VITE_NAME=web',
    'apps/web/vite.config.ts': `import { resolve } from 'node:path';
      export default { resolve: { alias: { '@': resolve('src'), lib: '/src/lib' } } };`,
    'apps/web/src/a.ts': `export const a = 'A';`,
    'apps/web/src/lib/b.js': `export const b = 'B' + location.pathname.length;`,
    'apps/web/src/main.ts': entry(
      `import { a } from '@/a'; import { b } from 'lib/b';`,
      'import.meta.env.VITE_NAME + a + b',
    ),
  });
  expectLoaded(app, 'apps/web/src/main.ts', 'webAB1');
});

describe.each(['vite', 'jiti'])('with %s', (loader) => {
  test('a project with no Vite config has its .env files in process.env', () => {
    const app = built.project([loader], {
      'web/package.json': {},
      'web/.env': 'FIRST=shared\nSECOND=Shared',
      'web/.env.local': 'FIRST=local',
      'web/main.ts': entry('', 'process.env.FIRST + process.env.SECOND'),
    });
    expectLoaded(app, 'web/main.ts', 'localShared');
  });

  test('packages that only a bundler can import are loaded', () => {
    const app = built.project([loader], {
      'node_modules/umd/package.json': {},
      'node_modules/umd/index.js': `(function (all) { module.exports = all; })({ byName: 'a', 'no-name': 1, class: 1 });`,
      'node_modules/umd/part.js': `module.exports = () => 'b';`,
      'node_modules/umd/folder/index.js': `exports.__esModule = true; exports.default = () => 'c';`,
      'node_modules/loose/package.json': { type: 'module', main: 'index.js' },
      'node_modules/loose/index.js': `import { byName } from 'umd'; export * from './more'; export const again = byName;`,
      'node_modules/loose/more.js': `export const more = 'd';`,
      'main.ts': entry(
        `import { byName } from 'umd'; import part from 'umd/part'; import compiled from 'umd/folder';
        import { again, more } from 'loose';`,
        'byName + part() + compiled() + more + again',
      ),
    });
    expectLoaded(app, 'main.ts', 'abcda');
  });

  test("a package's own error is shown", () => {
    const app = built.project([loader], {
      'node_modules/broken/package.json': {},
      'node_modules/broken/index.js': `throw new Error('No licence key.');`,
      'main.ts': entry(`import 'broken';`, `'app'`),
    });
    expect(app.navchart('check', 'main.ts')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('No licence key.'),
    });
  });

  test('an app that has a copy of navchart to itself can use the shipped flows', () => {
    const app = built.project([loader], {
      'main.ts': `import { signUpFlow } from 'navchart/machines'; export { signUpFlow };`,
    });
    installBuild(app.path);
    expect(JSON.parse(app.navchart('check', 'main.ts', '--json').stdout)).toMatchObject({ flow: 'signUpFlow' });
  });
});
