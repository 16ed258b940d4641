import { dirname, relative, sep } from 'node:path';
import { appOf, machineOf, statesOf, type FlowMachine } from '../core/internal.ts';
import { flowSitesOf, serviceName } from '../testing/model/charts.ts';
import type { Gap } from '../testing/index.ts';
import type { LoadedApp } from './load/load-app.ts';
import { keySource, sourceOf } from '../testing/source-text.ts';

const indent = (line: string): string => `  ${line}`;
const block = (key: string, lines: readonly string[]): string[] =>
  lines.length ? [`${keySource(key)}: {`, ...lines.map(indent), '},'] : [];

/** A gap stays a comment until it is filled, because an empty list would claim that the thing never happens. */
const todo = (key: string, value: string): string => `// TODO ${keySource(key)}: ${value},`;

/** Also those that the search did not get to, because they lie behind another gap. */
function servicesOf(machine: FlowMachine): string[] {
  return statesOf(machine.root).flatMap((state) =>
    state.invoke.flatMap(({ id, src }) =>
      id === machine.marks.get(state)?.at(-1)?.child?.id ? [] : serviceName(src, id),
    ),
  );
}

function flowLines(machine: FlowMachine, gaps: readonly Gap[]): string[] {
  const own = (kind: Gap['kind']): Gap[] => gaps.filter((gap) => gap.kind === kind && gap.flow === machine.id);
  const events = own('event').map(({ name, keys = [] }) =>
    todo(name, `[{ ${keys.map((key) => `${keySource(key)}: …`).join(', ') || '…'} }]`),
  );
  const services = [...new Set([...own('service').map(({ name }) => name), ...servicesOf(machine)])].map((name) =>
    todo(name, `{ results: […], errors: [new Error('It failed.')] }`),
  );
  return block(machine.id, [...block('events', events), ...block('services', services)]);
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
  const lines = [
    ...(missing === 'input' ? [todo('input', '…')] : input === undefined ? [] : [`input: ${sourceOf(input)},`]),
    ...block(
      'params',
      gaps.flatMap(({ kind, name }) => (kind === 'params' ? todo(name, '[{ … }]') : [])),
    ),
    ...block(
      'flows',
      [...machines.values()].flatMap((machine) => flowLines(machine, gaps)),
    ),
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
    '// What the world can do to the app. Until a TODO line is given samples and uncommented, the check is incomplete.',
    'export const model = {',
    ...lines.map(indent),
    `} satisfies ExploreOptions${type};`,
    '',
  ].join('\n');
}
