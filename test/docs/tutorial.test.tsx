// @vitest-environment happy-dom
import { join } from 'node:path';
import { waitFor, within } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { builtPackage } from '../cli/projects.ts';
import { run, tsc } from '../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';
import { edited, filesAfter, printedIn } from './tutorial-steps.ts';

/** Inside the checkout, so that the files find its packages. */
function folderWith(files) {
  const { path, remove } = scratchFolder(join(checkout, '.cache'));
  onTestFinished(remove);
  writeFiles(path, files);
  return path;
}

/** Runs the entry module, with exports added so that it can be stopped: test files share a page. */
async function start(files) {
  const main = files['src/main.tsx'].replace(/^(createRoot\(.+\))\.render/m, 'const root = $1;\nroot.render');
  const folder = folderWith({ ...files, 'src/main.tsx': `${main}export { coordinator, root };` });
  history.replaceState(null, '', '/');
  document.body.innerHTML = '<div id="root"></div>';
  const { coordinator, root } = await import(/* @vite-ignore */ join(folder, 'src/main.tsx'));
  onTestFinished(() => {
    root.unmount();
    coordinator.stop();
    sessionStorage.clear();
    history.replaceState(null, '', '/');
    document.body.replaceChildren();
  });
}

afterEach(() => vi.restoreAllMocks());

test('an edit must match its file exactly once', () => {
  expect(edited('\na\nb\nc\n', '-a\n+A\n …\n c\n+d\n')).toBe('\nA\nb\nc\nd\n');
  expect(() => edited('\na\n', '-b\n')).toThrow('0 times');
  expect(() => edited('\na\nb\na\n', '-a\n')).toThrow('2 times');
});

test('every step compiles, and the check prints the first planted fault as shown', () => {
  const built = builtPackage();
  onTestFinished(built.remove);
  const app = built.project(['vite'], filesAfter(5));
  expect(app.navchart('check', 'src/main.tsx')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(printedIn(5)),
  });
  app.write(filesAfter(6));
  expect(app.navchart('check', 'src/main.tsx').code).toBe(2);

  const folder = folderWith({
    // Vite's template fails a build on an unused import.
    'tsconfig.json': {
      extends: join(checkout, 'tsconfig.json'),
      compilerOptions: { noUnusedLocals: true },
      include: ['.'],
    },
  });
  [1, 2, 3, 4, 7].map(filesAfter).forEach((files, i) => writeFiles(join(folder, `${i}`), files));
  expect(run(folder, process.execPath, tsc)).toBe('');
});

test('the finished app loads a message, keeps its tabs, guards a draft and sends it to a picked contact', async () => {
  const patient = { timeout: 30_000 };
  const find = (role, name) => within(document.body).findByRole(role, { name }, patient);
  const press = async (role, name) => userEvent.click(await find(role, name));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await start(filesAfter(6));

  await press('link', 'Read message 1');
  await find('heading', 'Lunch');
  await press('tab', 'Settings');
  await find('link', 'About this app');
  await press('tab', 'Mail');
  await press('button', 'Back');

  await press('button', 'Write');
  await userEvent.type(await find('textbox', 'Text'), 'Hi');
  await press('button', 'Close');
  await press('button', 'Keep writing');
  await press('button', 'To Ann');
  await press('button', 'Bo');
  await press('button', 'Send');
  await waitFor(() => expect(location.pathname).toBe('/'), patient);
  expect(log.mock.calls).toEqual([['Sent', { to: 'Bo', text: 'Hi' }]]);

  await press('link', 'Read message 3');
  await find('heading', 'Not found');
  expect(location.pathname).toBe('/message/3');
});
