import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { progressLine } from '../../src/cli/progress.ts';
import { codeBlocks } from '../package/code-blocks.ts';
import { run, tsc } from '../tooling/command.ts';
import { checkout } from '../tooling/scratch.ts';
import { builtPackage } from './projects.ts';

let built: ReturnType<typeof builtPackage>;
beforeAll(() => void (built = builtPackage()), 120_000);
afterAll(() => built.remove());

const quickStart = codeBlocks(readFileSync(join(checkout, 'README.md'), 'utf8')).find(
  ({ language }) => language === 'tsx',
)!.code;

const shop = `
import { defineFlow } from 'navchart';
import { assign, fromPromise, setup } from 'xstate';
export const shop = defineFlow(
  setup({
    types: { events: {} as { type: 'add'; item: { name: string } } | { type: 'pay' }, context: {} as { item: string } },
    actors: { charge: fromPromise(async (): Promise<string> => 'receipt') },
  }).createMachine({
    id: 'shop',
    context: { item: '' },
    initial: 'idle',
    states: {
      idle: { on: { add: { target: 'cart', actions: assign({ item: ({ event }) => event.item.name }) } } },
      cart: {
        initial: 'open',
        states: {
          open: { on: { pay: 'paying' } },
          paying: { invoke: { src: 'charge', onDone: '#shop.idle', onError: 'open' } },
        },
      },
    },
  }),
  { shop: { title: 'Shop', url: '/' }, cart: { title: 'Cart', url: 'cart' } },
);`;

const flowsSource = `
import { createCoordinator, defineFlow } from 'navchart';
import { createMachine } from 'xstate';
const flowOf = (id: string, config = {}) => defineFlow(createMachine({ id, ...config }), { [id]: { url: '/' } });`;

describe.each(['vite', 'jiti'])('with %s', (loader) => {
  test("the README's app passes with no model, although it exports nothing and renders itself", () => {
    const { code, stdout, stderr } = built.project([loader], { 'main.tsx': quickStart }).navchart('check', 'main.tsx');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^Passed: \d+ states.*"inbox"[^]*Covered 3 of 3 screens/);
  });

  test("an entry module gets its tsconfig's paths, assets and a page, and its input is used", () => {
    const app = built.project([loader], {
      'tsconfig.json': { compilerOptions: { jsx: 'preserve', paths: { '@/*': ['./src/*'] } } },
      'src/look.module.css': '.page {}',
      'src/logo.svg': '<svg/>',
      'src/flows/index.ts': `${flowsSource}
        export const app = flowOf('app', { context: ({ input }) => ({ name: input.user.name }) });`,
      'src/main.tsx': `
        import { app } from '@/flows';
        import look from '@/look.module.css';
        import logo from './logo.svg';
        import { createCoordinator } from 'navchart';
        import { browserHistory, savedState } from 'navchart/browser';
        import ReactDOM from 'react-dom/client';
        const location = window.location.pathname;
        const name = localStorage.getItem('name') ?? JSON.parse(document.getElementById('user')!.textContent) ?? 'guest';
        document.documentElement.classList.toggle('dark', matchMedia('(prefers-color-scheme: dark)').matches);
        const root = ReactDOM.createRoot(document.querySelector('#root')!);
        root.render(<img className={look.page} src={logo} />);
        console.log(name, 'at', location, import.meta.env.VITE_API);
        setInterval(() => {}, 1000);
        void fetch('/session');
        createCoordinator(app, { input: { user: { name } }, history: browserHistory(), restore: savedState() });
        window.analytics.start();`,
    });
    const { code, stdout, stderr } = app.navchart('check', 'src/main.tsx', '--json');
    expect({ code, stderr }).toEqual({ code: 0, stderr: 'guest at / undefined\n' });
    expect(JSON.parse(stdout)).toMatchObject({ status: 'passed', flow: 'app', faults: [], gaps: [] });
  });

  test('a flow is found in JavaScript that starts it in a component, beside a package that imports CSS', () => {
    const app = built.project([loader], {
      'node_modules/fancy/package.json': { type: 'module', main: 'index.js' },
      'node_modules/fancy/index.js': `import './look.css';`,
      'node_modules/fancy/look.css': 'a {}',
      'flow.js': `${flowsSource.replace(': string', '')}\nexport const app = flowOf('plain');`,
      'App.jsx': `import 'fancy';\nimport { app } from './flow.js';\nexport default () => <View of={useCoordinator(app)} />;`,
      'main.js': `export { default } from './App';`,
    });
    expect(app.navchart('check', 'main.js')).toMatchObject({
      stderr: '',
      stdout: expect.stringMatching(/^Passed.*"plain"/),
    });
  });

  test('--init writes a typed model, which is incomplete until it is filled in, and then finds a fault', () => {
    const app = built.project([loader], {
      'src/shop.ts': shop,
      'src/main.ts': `import './shop.js';`,
      'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true } },
    });
    const first = app.navchart('check', 'src/main.ts', '--init');
    expect(first).toMatchObject({ code: 2, stdout: expect.stringMatching(/^Incomplete[^]*Not proved: .*"charge"/) });
    const model = app.read('src/main.model.ts');
    expect(model).toContain(`import type { shop } from './shop.js';`);
    expect(run(app.path, process.execPath, tsc)).toBe('');
    expect(app.navchart('check', 'src/main.ts').code).toBe(2);

    const filled = model
      .replace(/\/\/ (?= *(\w+: |},))(?!TODO)/g, '')
      .replace('add: [{ item: … }]', `add: [{ item: { name: 'tea' } }]`)
      .replace('charge: { results: […]', `charge: { results: ['receipt']`)
      .replace(/\/\/ 'A sentence.*/, `'the cart is shut': ({ has }) => !has('cart'),`);
    app.write({ 'src/main.model.ts': filled, 'src/wrong.ts': filled.replace(`'receipt'`, '7') });
    expect(() => run(app.path, process.execPath, tsc)).toThrow(/:\nsrc\/wrong\.ts.*'number' is not assignable.*\n$/);
    const { code, stdout } = app.navchart('check', 'src/main.ts', '--report');
    expect(code).toBe(1);
    expect(stdout).toMatch(/invariant: .*the cart is shut\n {2}1\. .*\n(?! {2}2)/);
    expect(stdout).not.toContain('Not proved');
    expect(app.read('navchart-report.html')).toContain('the cart is shut');
    expect(app.navchart('check', 'src/main.ts', '--init')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('is there already'),
    });
    expect(app.read('src/main.model.ts')).toBe(filled);
  });

  test('a module that throws is named with the line, unless it is clear which flow it would start', () => {
    const app = built.project([loader], {
      'flow.ts': `${flowsSource}\nexport const app = flowOf('app');`,
      'app.ts': `import './flow';\n\nthrow new Error('No API key.');`,
    });
    const { code, stderr } = app.navchart('check', 'app.ts');
    expect(code).toBe(3);
    expect(stderr).toMatch(
      /app\.ts could not be loaded: No API key\.\n +at .*app\.ts:3[^]*navchart check flow\.ts app\n$/,
    );

    const start = `await fetch('/session');\nexport default () => useCoordinator(app, {});`;
    app.write({ 'app.ts': `import { app } from './flow';\n${start}` });
    expect(app.navchart('check', 'app.ts')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('stopped before it started "app", which is checked without its input'),
    });
  });
});

test("Vite's own aliases, constants and globs are used, and its cache is left alone", () => {
  const app = built.project(['vite'], {
    'vite.config.ts': `export default { resolve: { alias: { '~': import.meta.dirname + '/src' } }, define: { ID: '"aliased"' }, optimizeDeps: { include: ['react'] } };`,
    'src/flows/app.ts': `${flowsSource}\nexport default flowOf(ID);`,
    'src/main.ts': `export { default } from '~/flows/app';\nimport.meta.glob('./flows/*.ts');`,
  });
  expect(app.navchart('check', 'src/main.ts').stdout).toMatch(/^Passed.*"aliased"/);
  expect(existsSync(join(app.path, 'node_modules/.vite'))).toBe(false);
});

describe('misuse', () => {
  let app: ReturnType<typeof built.project>;
  beforeAll(() => {
    app = built.project(['jiti'], {
      'two.ts': `${flowsSource}\nexport const [a, b, size] = [flowOf('a'), flowOf('b'), 3];`,
      'needy.ts': `${flowsSource}\nexport const app = flowOf('app', { context: ({ input }) => ({ id: input.id }) });`,
      'none.ts': 'export const size = 3;',
      'stray.ts': 'export default { params: { nowhere: [] } };',
    });
  });

  test.each([
    ['', 'Use `navchart check <module>`'],
    ['check', 'Name the module that starts your app'],
    ['check two.ts --fast', "Unknown option '--fast'"],
    ['check two.ts --depth deep', '--depth is "deep". Give a whole number above 0.'],
    ['check tow.ts', 'That folder has: needy.ts, none.ts, stray.ts, two.ts.'],
    ['check none.ts', 'none.ts has no flow. Name the module that calls createCoordinator() or defineFlow().'],
    ['check two.ts', 'several root flows: a, b. Name the export to check: navchart check two.ts a'],
    ['check two.ts c', 'two.ts has no export "c". The flows that it exports are: a, b.'],
    ['check two.ts size', 'The export "size" of two.ts is not what defineFlow() returns.'],
    ['check two.ts a --model none.ts', 'none.ts has no model. Export an object named `model`'],
    ['check two.ts a --model stray.ts', '"a" cannot be checked with stray.ts: `params` names "nowhere"'],
    ['check needy.ts', '"app" cannot start without its input'],
  ])('navchart %s', (line, message) => {
    const args = line.split(' ').filter(Boolean);
    expect(app.navchart(...args)).toEqual({ code: 3, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('an export settles which flow is meant', () => {
    expect(app.navchart('check', 'two.ts', 'b')).toMatchObject({ code: 0, stdout: expect.stringContaining('"b"') });
  });

  test('with no loader it says what to install, in JSON too', () => {
    const { code, stdout } = built.project([], { 'app.ts': '' }).navchart('check', 'app.ts', '--json');
    expect(code).toBe(3);
    expect(JSON.parse(stdout)).toEqual({
      status: 'misuse',
      error: expect.stringContaining('npm install --save-dev jiti'),
    });
  });

  test('--help gives the exit codes, and --version the version', () => {
    expect(app.navchart('--help')).toMatchObject({ code: 0, stdout: expect.stringContaining('2  incomplete') });
    expect(app.navchart('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });
});

test('a screen that only a component opens is a gap, until the model has requests', () => {
  const app = built.project(['jiti'], {
    'main.ts': `${flowsSource}
      const machine = createMachine({ id: 'home', initial: 'idle', states: { idle: {}, share: {} } });
      export const app = defineFlow(machine, { home: { url: '/' }, share: { present: 'sheet' } });`,
  });
  expect(app.navchart('check', 'main.ts', '--init').code).toBe(2);
  expect(app.read('main.model.ts')).toContain(`home: [{ type: 'present', screen: 'share' }]`);
  app.write({ 'main.model.ts': 'export const model = { requests: {} };' });
  expect(app.navchart('check', 'main.ts')).toMatchObject({ code: 1, stdout: expect.stringContaining('unreachable') });
});

test('a long check prints each fault as it is found, and an app with no saved state is reloaded without it', () => {
  const app = built.project(['jiti'], {
    'main.ts': `${flowsSource}
      import { assign, fromPromise } from 'xstate';
      const add = { actions: assign({ count: ({ context }) => context.count + 1 }) };
      const states = { idle: { on: { add, pay: 'pay' } }, pay: { invoke: { id: 'charge', src: fromPromise(async () => {}) } } };
      createCoordinator(defineFlow(createMachine({ id: 'shop', context: { count: 0 }, initial: 'idle', states }), {
        shop: { title: ({ context }) => String(context.count) },
        pay: { enter: ({ context }) => context.count > 0 },
      }));`,
    'main.model.ts': 'export const model = { maxValues: 1e9, maxStates: 1e9 };',
  });
  const { code, stdout, stderr } = app.navchart('check', 'main.ts', '--max-seconds', '2', '--json');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Found error: .*"charge" an `onError`/)]);
  expect(JSON.parse(stdout).faults.map(({ kind }) => kind)).toEqual(['error']);
});

test('--init writes a model that compiles when the input is required and is more than data', () => {
  const app = built.project(['jiti'], {
    'main.ts': `import { createCoordinator, defineFlow } from 'navchart';
      import { setup } from 'xstate';
      type Input = { greet: () => string };
      const machine = setup({ types: { input: {} as Input, context: {} as Input } }).createMachine({ id: 'app', context: ({ input }) => input });
      export const app = defineFlow(machine, { app: { url: '/' } });
      createCoordinator(app, { input: { greet: () => 'Hello' } });`,
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true } },
  });
  expect(app.navchart('check', 'main.ts', '--init').code).toBe(0);
  expect(run(app.path, process.execPath, tsc)).toBe('');
  expect(app.navchart('check', 'main.ts').code).toBe(0);
});

test('a limit makes the check incomplete', () => {
  const app = built.project(['jiti'], { 'main.tsx': quickStart });
  const { code, stdout } = app.navchart('check', 'main.tsx', '--max-states', '1', '--json');
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'incomplete', cut: expect.any(String) });
});

test.each([
  [true, ['\r\x1b[KChecking', '\r\x1b[K']],
  [false, []],
])('progress is written only to a terminal (%s)', (isTTY, expected) => {
  const written: string[] = [];
  const line = progressLine({ isTTY, write: (text) => !!written.push(text as string) });
  line.show('Checking');
  line.clear();
  expect(written).toEqual(expected);
});
