import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout } from '../tooling/scratch.ts';

const read = (file) => readFileSync(join(checkout, file), 'utf8');
const prose = (page) => read(page).replace(/^```[^]*?^```$/gm, '');
const pages = readdirSync(join(checkout, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

/** A page's anchors, as GitHub makes them from its headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link within the repository leads to a file, and to a heading if it names one', () => {
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return existsSync(join(checkout, file)) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the README's table has every page", () => {
  expect(pages.filter((page) => !new RegExp(`^\\| \\[.+\\]\\(${page}\\)`, 'm').test(read('README.md')))).toEqual([]);
});

test('the API reference names every export', () => {
  const [exported = ''] = read('test/package/public-api.txt').split('# Not exported');
  const names = [...exported.matchAll(/^(?:type|interface|function|const|class) (\w+)/gm)].map(([, name]) => name);
  expect(names).toContain('defineFlow');
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(read('docs/api.md')))).toEqual([]);
});
