import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { checkout } from '../tooling/scratch.ts';
import { codeBlocks, compileCodeBlocks } from './code-blocks.ts';

vi.setConfig({ testTimeout: 180_000 });

const block = (...lines) => ['```ts', ...lines, '```', ''].join('\n');

test('every TypeScript block in the README and the manual compiles', () => {
  const manual = readdirSync(join(checkout, 'docs')).filter((name) => name.endsWith('.md'));
  const pages = Object.fromEntries(
    ['README.md', ...manual.map((name) => `docs/${name}`)].map((page) => [
      page,
      readFileSync(join(checkout, page), 'utf8'),
    ]),
  );
  expect(codeBlocks(pages['README.md'])).not.toEqual([]);
  expect(compileCodeBlocks(pages)).toEqual([]);
});

test('a block that leans on another without importing it is reported with its page and line', () => {
  const errors = compileCodeBlocks({ 'docs/a.md': `# A\n${block('const one = 1;')}${block('', 'one.toFixed();')}` });
  expect(errors).toEqual([expect.stringMatching(/^docs\/a\.md:7: .*Cannot find name 'one'/)]);
});

test('a block imports the latest block of that name on its own page only', () => {
  const use = block(`import { size } from './flow';`, 'size.toFixed();');
  const errors = compileCodeBlocks({
    'a.md': block('// flow.ts', `export const size = 'big';`) + block('// flow.ts', 'export const size = 1;') + use,
    'b.md': use,
  });
  expect(errors).toEqual([expect.stringMatching(/^b\.md:2: .*Cannot find module '.\/flow'/)]);
});
