// `node .ci/run-typescript.js test/testing/generated/run-many.ts FROM TO [STATES]`: the properties, on more apps than a
// test has time for. With STATES, an app that is too large to compare is tried again with that limit.
import { endRun } from '../../tooling/once-a-run.ts';
import { bundledProperties } from './bundled.ts';

const { checkProperties } = await bundledProperties().finally(endRun);

export async function main([from = '1', to = from, maxStates]: string[]) {
  // The real coordinator warns of each invalid request, and those are planted.
  console.warn = () => {};
  const counts = { apps: 0, broken: 0, cut: 0, large: 0, passed: 0, reduced: 0, states: 0 };
  const kinds: Record<string, number> = {};
  for (let seed = Number(from); seed <= Number(to); seed++) {
    counts.apps++;
    try {
      const first = await checkProperties(seed);
      const { isCut, states, faults } =
        first.isCut && maxStates ? await checkProperties(seed, Number(maxStates)) : first;
      counts.large += +first.isCut;
      counts.cut += +isCut;
      counts.passed += +(!isCut && !faults.length);
      counts.reduced += +(states.reduced < states.whole);
      counts.states += states.whole;
      for (const kind of new Set(faults.map((fault) => fault.kind))) kinds[kind] = (kinds[kind] ?? 0) + 1;
    } catch (error: any) {
      counts.broken++;
      process.exitCode = 1;
      console.log(`\nSeed ${seed}: ${error.message}`);
    }
  }
  console.log(counts, 'Apps with each kind of fault:', kinds);
}
