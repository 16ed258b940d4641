import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { plainMaps } from '../../.ci/plain-maps.js';

async function built(expression: string) {
  const source = { name: 'source', resolveId: (id) => id, load: () => `export default (list, none) => ${expression};` };
  const bundle = await rolldown({ input: 'chunk', plugins: [source, plainMaps(['chunk'])] });
  const [{ code }] = (await bundle.generate({})).output;
  const { default: run } = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
  return { result: run([1, 2]), isLoop: !code.includes('.map(') };
}

test.each([
  ['list.map((item, i) => item + i)', [1, 3], true],
  ['(none ?? list).map(String).map((text) => [text].map(Number))', [[1], [2]], true],
  ['none?.items.map(String)', undefined, false],
  ['list.map((item, i, all) => all.length)', [2, 2], false],
  ['list.map(function () { return this.n; }, { n: 7 })', [7, 7], false],
])('the build keeps the result of %s', async (expression, result, isLoop) => {
  expect(await built(expression)).toEqual({ result, isLoop });
});
