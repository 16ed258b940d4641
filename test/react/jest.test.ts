import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installBuild } from '../tooling/built-package.ts';
import { run } from '../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

const manual = readFileSync(join(checkout, 'docs/react-tools.md'), 'utf8');

const APP_TEST = `
import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { createCoordinator, defineFlow } from 'navchart';
import { browserHistory, savedState } from 'navchart/browser';
import { Link, NavigationView, useLeaveGuard } from 'navchart/react';
import { generatePaths, runPath } from 'navchart/testing';
import { testingLibraryDriver } from 'navchart/testing-library';
import { createElement as h } from 'react';
import { setup } from 'xstate';

const flow = defineFlow(setup({}).createMachine({ id: 'inbox', initial: 'idle', states: { idle: {}, compose: {} } }), {
  inbox: { title: 'Inbox', url: '/', split: 2 },
  compose: { title: 'New message', url: 'compose', present: 'sheet' },
});
const screens = { inbox: () => h(Link, { to: '/compose' }, 'Write'), compose: () => void useLeaveGuard(true) };

test('a link opens a sheet, and Escape asks before closing it', async () => {
  const coordinator = createCoordinator(flow, { history: browserHistory(), restore: savedState() });
  render(h(NavigationView, { coordinator, screens }));
  await userEvent.click(screen.getByRole('link'));
  screen.getByRole('dialog', { name: 'New message' });
  await userEvent.keyboard('{Escape}');
  await userEvent.click(screen.getByRole('button', { name: 'Discard' }));
  expect(screen.getByRole('heading').textContent).toBe('Inbox');
}, 120000);

test('the driver walks the paths that the checker finds', async () => {
  const driver = testingLibraryDriver(flow, { view: (coordinator) => h(NavigationView, { coordinator, screens: { ...screens, compose: () => null } }) });
  const { paths } = generatePaths(flow, { can: ({ type }) => type === 'open' });
  expect(paths).not.toEqual([]);
  for (const path of paths) await runPath(path, driver);
}, 120000);
`;

test("the built package works in Jest's jsdom, with the manual's line of configuration", ({ onTestFinished }) => {
  // Inside the checkout, so that the app finds React and the rest.
  const app = scratchFolder(join(checkout, '.cache'));
  onTestFinished(app.remove);
  installBuild(app.path);
  const bin = (path: string) => join(checkout, 'node_modules', path);
  writeFiles(app.path, {
    'package.json': { private: true },
    'babel.config.json': { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] },
    'jest.config.js': /```js\n\/\/ jest\.config\.js\n([^`]+)```/.exec(manual)![1],
    'app.test.js': APP_TEST,
  });
  const report = JSON.parse(run(app.path, process.execPath, bin('jest/bin/jest.js'), '--json', '-i', '--no-watchman'));
  expect(report).toMatchObject({ numPassedTests: 2, success: true });
});
