import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createServer } from 'vite';
import { violationsOn } from '../tooling/axe.ts';
import { expect, test } from '../tooling/browser-test.ts';
import { writeFiles } from '../tooling/scratch.ts';
import { createProject, serveElsewhere } from './project.ts';

// These walks end when nothing is left to try, so the limit is only there to end a hang.
const UNHURRIED = ['--max-seconds', '900'];
test.describe.configure({ timeout: 900_000 });

const cleanUps: (() => unknown)[] = [];
test.afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

function newProject(packages?: string[]) {
  const project = createProject(packages);
  cleanUps.push(project.remove);
  return project;
}

/** Serves a project as its developer would. `settings` become globals of the page, and can be changed. */
async function serve(root: string, settings: object) {
  const paths: string[] = [];
  const plugin = {
    name: 'settings',
    transformIndexHtml: () => [{ tag: 'script', children: `Object.assign(window, ${JSON.stringify(settings)})` }],
  };
  const server = await createServer({
    root,
    plugins: [plugin],
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await server.listen();
  server.httpServer!.prependListener('request', ({ url }) => paths.push(url!));
  cleanUps.push(() => server.close());
  return { url: server.resolvedUrls!.local[0]!, paths };
}

// One of the bugs keeps a cold link from opening the form.
const SIGN_IN = ['open /', 'press "Log in"', 'fill "Email" with ada@example.com, "Password" with •••'];

test('a seeded walk finds each kind of bug in the fewest steps, stays in bounds, and writes tests that pass once they are mended', async ({
  page,
  context,
}) => {
  const project = newProject();
  const elsewhere = await serveElsewhere();
  cleanUps.push(elsewhere.close);
  const settings = { hasBugs: true, elsewhere: elsewhere.origin };
  const { url, paths } = await serve(project.path, settings);

  const flags = ['--model', 'rules.ts', '--json', '--report', '--tests', 'found', '--seed', '7', ...UNHURRIED];
  const { code, stdout } = await project.navchart(['--live', url, ...flags]);
  const { faults, live } = JSON.parse(stdout);
  const walked = faults.filter((fault) => fault.test);
  expect(code).toBe(1);
  expect(Object.fromEntries(walked.map(({ kind, subject, steps }) => [`${kind} ${subject}`, steps]))).toEqual({
    'assumption goHome': ['open /help', 'press "Tidy"'],
    'dead-end closed': ['open /', 'press "Close the desk"'],
    'error signIn': [...SIGN_IN, 'press "Sign in", and signIn fails'],
    'error The note is torn.': ['open /note/2'],
    'event logOut on account': [...SIGN_IN, 'press "Sign in"', 'press "Sign out"'],
    'invariant Account has a user': [...SIGN_IN, 'press "Sign in"'],
    'link /notes/1': ['open /help', 'press "First note"'],
    'restore login': ['open /', 'press "Log in"', 'reload'],
  });
  expect(stdout).not.toContain('from-the-model');

  expect(live.blocked).toEqual([`${elsewhere.origin}/track`, `${elsewhere.origin.replace('http', 'ws')}/socket`]);
  expect(elsewhere.seen.connections).toBe(0);
  expect(live.obstacles).toContain('"Erase all" has `data-navchart-skip`.');
  expect(paths).not.toContain('/erase');

  await page.goto(pathToFileURL(join(project.path, 'navchart-report.html')).href);
  await expect(page.locator('.card[data-screen=help] img')).toBeVisible();
  await page.getByText('sends logOut').click();
  await expect(page.locator('.step[aria-current] img')).toBeVisible();
  await expect(page.locator('.fault[open] a[download]')).toHaveAttribute('download', 'event-logout-on-account.spec.ts');
  await page.locator('.card[data-screen=desk]').click();
  await expect(page.locator('#chosen')).toContainText('help “Help”');
  expect(await violationsOn(page)).toEqual([]);

  // A second runner would cost another browser, so each test's body runs here.
  const { replayWalk } = await import(
    pathToFileURL(join(project.path, 'node_modules/navchart/dist/src/cli/live/index.js')).href
  );
  async function passes(file: string) {
    const source = readFileSync(join(project.path, 'found', file), 'utf8')
      .replaceAll(/^import .*/gm, '')
      .replace('process.env.NAVCHART_PASSWORD!', "'from-the-model'")
      .replace("'rules.ts'", JSON.stringify(join(project.path, 'rules.ts')));
    let body;
    // oxlint-disable-next-line no-implied-eval
    new Function('test', 'expect', 'replayWalk', source)((_title, given) => (body = given), expect, replayWalk);
    const tab = await context.newPage();
    const failure = await body({ page: tab }).catch((error) => (error.matcherResult ? error : Promise.reject(error)));
    await tab.close();
    return !failure;
  }
  const files = readdirSync(join(project.path, 'found'));
  expect(files).toHaveLength(walked.length);
  for (const hasBugs of [true, false]) {
    settings.hasBugs = hasBugs;
    for (const file of files) expect(await passes(file), file).toBe(!hasBugs);
  }
});

test('a sound app is walked on its own Vite, and the samples that were seen make its check pass', async () => {
  const project = newProject();
  const { code, stdout } = await project.navchart(['--live', '--init', ...UNHURRIED]);
  expect(stdout).toContain('No fault in the browser, which is no proof');
  expect(stdout).toMatch(/Reached 6 of 6 screens and (\d+) of \1 transitions/);
  expect(code, stdout).toBe(0);
  const model = readFileSync(join(project.path, 'main.model.ts'), 'utf8');
  expect(model).toContain("submit: [{ email: 'ada@example.com', password: 'Left-out-1' }]");
  expect(model).toContain("results: [{ name: 'Ada', token: 'Left-out-1' }]");
  expect((await project.navchart([])).code).toBe(0);
  await expect(fetch(/http:\/\/localhost:\d+/.exec(stdout)![0])).rejects.toThrow();
});

test('Ctrl-C stops the browser and the server, and a named origin is reached', async () => {
  const project = newProject();
  const elsewhere = await serveElsewhere();
  cleanUps.push(elsewhere.close);
  writeFiles(project.path, {
    'index.html': `<link rel="stylesheet" href="${elsewhere.origin}">${readFileSync(join(project.path, 'index.html'), 'utf8')}`,
    'vite.config.js': `import { writeFileSync } from 'node:fs';
      export default { plugins: [{ name: 'pid', transformIndexHtml: () => writeFileSync('pid', String(process.pid)) }] };`,
  });
  const { child, ended } = project.start(['--live', '--allow-origin', elsewhere.origin, ...UNHURRIED]);
  await expect.poll(() => elsewhere.seen.connections, { timeout: 120_000 }).toBeGreaterThan(0);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, stdout: '' });
  expect(() => process.kill(Number(readFileSync(join(project.path, 'pid'), 'utf8')), 0)).toThrow('ESRCH');
  // The browser would keep its connection.
  await expect.poll(elsewhere.countOpen).toBe(0);
});

test('what is missing is named', async () => {
  const expectMisuse = async (run: Promise<object>, text: string) =>
    expect(await run).toMatchObject({ code: 3, stderr: expect.stringContaining(text) });
  await expectMisuse(newProject([]).navchart(['--live']), 'npm install --save-dev @playwright/test');
  const project = newProject();
  await expectMisuse(
    project.navchart(['--live'], { CHROMIUM_PATH: join(project.path, 'none') }),
    'npx playwright install chromium',
  );
  const elsewhere = await serveElsewhere();
  cleanUps.push(elsewhere.close);
  await expectMisuse(project.navchart(['--live', elsewhere.origin]), '--live needs a development build');
});
