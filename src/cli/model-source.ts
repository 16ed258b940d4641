import { dirname, relative, sep } from 'node:path';
import { appOf, isEqual, machineOf, statesOf, type FlowMachine } from '../core/internal.ts';
import { flowSitesOf, serviceName } from '../testing/model/charts.ts';
import type { Gap } from '../testing/index.ts';
import type { LoadedApp } from './load/load-app.ts';
import { dataOf, keySource, sourceOf } from '../testing/source-text.ts';

const indent = (line: string): string => `  ${line}`;
const block = (key: string, lines: readonly string[]): string[] =>
  lines.length ? [`${keySource(key)}: {`, ...lines.map(indent), '},'] : [];

const member = (key: string, value: string): string => `${keySource(key)}: ${value},`;

/** Also those that the search did not get to, because they lie behind another gap. */
function servicesOf(machine: FlowMachine): string[] {
  const loads = Object.values(machine.table).flatMap(({ load }) => load ?? []);
  const invoked = statesOf(machine.root).flatMap((state) =>
    state.invoke.flatMap(({ id, src }) =>
      id === machine.marks.get(state)?.at(-1)?.child?.id ? [] : serviceName(src, id),
    ),
  );
  return [...invoked, ...loads];
}

function flowLines(machine: FlowMachine, gaps: readonly Gap[]): string[] {
  const own = (kind: Gap['kind']): Gap[] => gaps.filter((gap) => gap.kind === kind && gap.flow === machine.id);
  const events = own('event').map(({ name, keys = [] }) =>
    member(name, `[{ ${keys.map((key) => `${keySource(key)}: …`).join(', ') || '…'} }]`),
  );
  const services = [...new Set([...own('service').map(({ name }) => name), ...servicesOf(machine)])].map((name) =>
    member(name, `{ results: […], errors: [new Error('It failed.')] }`),
  );
  return block(machine.id, [...block('events', events), ...block('services', services)]);
}

function requestLines(gaps: readonly Gap[]): string[] {
  const requests = gaps.flatMap(({ request }) => request ?? []);
  const stepsFrom = (screen: string): unknown[] => requests.flatMap(({ from, step }) => (from === screen ? step : []));
  return [...new Set(requests.map(({ from }) => from))].map((screen) => member(screen, sourceOf(stepsFrom(screen))));
}

function importLine({ file, name }: NonNullable<LoadedApp['origin']>, modelFile: string): string {
  // With `.js`, the compiler finds a TypeScript module under every `moduleResolution`.
  const path = relative(dirname(modelFile), file)
    .replaceAll(sep, '/')
    .replace(/\.([cm]?)tsx?$/, '.$1js');
  return `import type ${name === 'default' ? 'flow' : `{ ${name} }`} from ${sourceOf(path.startsWith('.') ? path : `./${path}`)};`;
}

/** The text of a model file with a line to fill for each gap, or for the root's missing input. */
export function modelSource(
  { flow, input, origin }: LoadedApp,
  modelFile: string,
  missing: readonly Gap[] | 'input',
): string {
  const gaps = missing === 'input' ? [] : missing;
  const machines = new Map(
    flowSitesOf(appOf(flow as unknown as FlowMachine)).map((site) => [machineOf(site).id, machineOf(site)]),
  );
  const unfilled = [
    ...(missing === 'input' ? [member('input', '…')] : []),
    ...block(
      'params',
      gaps.flatMap(({ kind, name }) => (kind === 'params' ? member(name, '[{ … }]') : [])),
    ),
    ...block('requests', requestLines(gaps)),
    ...block(
      'flows',
      [...machines.values()].flatMap((machine) => flowLines(machine, gaps)),
    ),
  ];
  // The gaps stay comments until they are filled, because an empty list would claim that the thing never happens.
  const todo = unfilled.length
    ? ['TODO: uncomment these lines, and put a sample in place of each `…`.', ...unfilled]
    : [];
  const lines = [
    // Input that is more than data is left to the app, which gives it at each check.
    ...(input === undefined || !isEqual(dataOf(input), input) ? [] : [member('input', sourceOf(input))]),
    ...todo.map((line) => `// ${line}`),
    'invariants: {',
    `  // 'A sentence that must hold in every state': ({ has, paramsOf, contextOf }) => …,`,
    '},',
  ];
  const type = origin ? `<typeof ${origin.name === 'default' ? 'flow' : origin.name}>` : '';
  return [
    `import type { ExploreOptions } from 'navchart/testing';`,
    origin
      ? importLine(origin, modelFile)
      : '// Export the root flow and write `ExploreOptions<typeof flow>` below, and every sample is typed.',
    '',
    '// What the world can do to the app, and what must hold whatever it does.',
    'export const model = {',
    ...lines.map(indent),
    `} satisfies ExploreOptions${type};`,
    '',
  ].join('\n');
}
