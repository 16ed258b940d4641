import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SHORT_NAMES } from '../../.ci/short-names.js';
import { checkout } from '../tooling/scratch.ts';

const names = Object.keys(SHORT_NAMES);

function textOf(folder: string, pattern: RegExp) {
  const files = readdirSync(join(checkout, folder), { recursive: true, encoding: 'utf8' });
  const texts = files
    .filter((file) => pattern.test(file))
    .map((file) => readFileSync(join(checkout, folder, file), 'utf8'));
  expect(texts).not.toEqual([]);
  return texts.join('\n');
}

const foundIn = (text: string, pattern: (name: string) => string) =>
  names.filter((name) => new RegExp(pattern(name)).test(text));

test('each shortened property has a name of its own, which the source does not use for another', () => {
  const short = Object.values(SHORT_NAMES);
  expect(new Set(short.filter(Boolean)).size).toBe(names.length);
  const shipped = textOf('src', /^(core|browser|react).*\.tsx?$/).replace(/'[^'\n]*'|\/\/.*|\/\*[^]*?\*\//g, '');
  expect(short.filter((name) => new RegExp(`[\\w)\\]!?]\\.${name}\\b`).test(shipped))).toEqual([]);
  expect(foundIn(shipped, (name) => `\\b${name}\\b`)).toEqual(names);
});

test('none is in the public API or in a stored format', () => {
  // The shipped flows are built apart, and keep every name.
  const api = textOf('test/package', /^public-api\.txt$/)
    .split(/^(?=# )/m)
    .filter((part) => !part.startsWith('# navchart/machines'));
  expect(foundIn(api.join(''), (name) => `\\b${name}\\??[:(]`)).toEqual([]);
  expect(foundIn(textOf('test', /(saved|history)-format-\d+\.json$/), (name) => `"${name}\\\\?":`)).toEqual([]);
});

test('none is looked for by its text, which would not be shortened', () => {
  const source = textOf('src', /^(?!demo).*\.tsx?$/);
  expect(foundIn(source, (name) => `'${name}' in |hasOwn\\([^)]*'${name}'`)).toEqual([]);
});
