import { join } from 'node:path';
import { expect, test } from '../tooling/browser-test.ts';
import { run, tsc } from '../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

test.use({ reducedMotion: 'reduce', permissions: ['clipboard-read', 'clipboard-write'] });

test('what was done in the host app is copied as a test that compiles and passes, and can fail', async ({ page }) => {
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  await page.goto('/');
  await press('Inspector');
  await page.getByRole('tab', { name: 'Calendar' }).click();
  await press('Edit');
  await page.getByLabel('Calendar name').pressSequentially('Gym');
  await page.goBack();
  await page.getByRole('alertdialog').getByRole('button').first().click();
  await press('Save');
  await expect(page).toHaveURL('/calendar');
  await press('Copy as a test');
  await expect(page.getByText(/^Copied a test of \d+ moves\. It holds/)).toBeVisible();
  const source = await page.evaluate(() => navigator.clipboard.readText());
  expect(source).toMatch(/'editCalendar'[^]*type: 'answer', leave: false[^]*service: 'saveCalendar'/);

  const project = scratchFolder(join(checkout, '.cache'));
  try {
    writeFiles(project.path, {
      'flow.ts': `export { tabsFlow } from 'navchart/machines';`,
      'copied.test.ts': source,
      'spoilt.test.ts': source.replace('leave: false', 'leave: true'),
      'tsconfig.json': { extends: join(checkout, 'tsconfig.json'), include: ['copied.test.ts'] },
      'vite.config.ts': `import config from '../../vite.config.ts';\nexport default { resolve: config.resolve };`,
    });
    expect(run(project.path, process.execPath, tsc)).toBe('');
    const vitest = () =>
      run(project.path, process.execPath, join(checkout, 'node_modules/vitest/vitest.mjs'), 'run', '--no-color');
    expect(vitest).toThrow(/(?=[^]*FAIL +spoilt\.test\.ts)[^]*Tests +1 failed \| 1 passed/);
  } finally {
    project.remove();
  }
});
