import { dirname, relative, sep } from 'node:path';
import { appOf, isEqual, machineOf, statesOf, type FlowMachine } from '../core/internal.ts';
import { flowSitesOf, serviceName } from '../testing/model/charts.ts';
import type { Gap, Model } from '../testing/index.ts';
import type { LoadedApp } from './load/load-app.ts';
import { dataOf, keySource, sourceOf } from '../testing/source-text.ts';

/** A part of the model: what is known, as source text, or what is still to be filled in. */
type Part = { readonly known: string } | { readonly todo: string } | { readonly parts: Parts };
type Parts = Readonly<Record<string, Part>>;

const indent = (line: string): string => `  ${line}`;

const isKnown = (part: Part): boolean =>
  'known' in part || ('parts' in part && Object.values(part.parts).some(isKnown));

/** What is to be filled in stays a comment, because an empty list would claim that the thing never happens. */
function linesOf(parts: Parts, isInComment = false): string[] {
  return Object.entries(parts).flatMap(([name, part]) => {
    const key = keySource(name);
    const inner = 'parts' in part ? linesOf(part.parts, isInComment || !isKnown(part)) : [];
    const block = inner.length ? [`${key}: {`, ...inner.map(indent), '},'] : [];
    const lines = 'parts' in part ? block : [`${key}: ${'known' in part ? part.known : part.todo},`];
    return isInComment || isKnown(part) ? lines : lines.map((line) => `// ${line}`);
  });
}

/** The samples that were seen, and then what is lacking besides. */
function partsOf(seen: object = {}, lacking: readonly (readonly [string, string])[]): Part {
  const todo = lacking.flatMap(([name, source]) => (Object.hasOwn(seen, name) ? [] : [[name, { todo: source }]]));
  const known = Object.entries(seen).map(([name, value]) => [name, { known: sourceOf(value) }]);
  return { parts: Object.fromEntries([...known, ...todo]) as Parts };
}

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

function flowPart(machine: FlowMachine, gaps: readonly Gap[], seen: Model): Part {
  const own = (kind: Gap['kind']): Gap[] => gaps.filter((gap) => gap.kind === kind && gap.flow === machine.id);
  const payloads = own('event').map(({ name, keys = [] }) => {
    const payload = `[{ ${keys.map((key) => `${keySource(key)}: …`).join(', ') || '…'} }]`;
    return [name, name.endsWith('*') ? '[]' : payload] as const;
  });
  const endings = [...new Set([...own('service').map(({ name }) => name), ...servicesOf(machine)])].map(
    (name) => [name, `{ results: […], errors: [new Error('It failed.')] }`] as const,
  );
  const { events, services } = seen.flows?.[machine.id] ?? {};
  return { parts: { events: partsOf(events, payloads), services: partsOf(services, endings) } };
}

function lackingRequests(gaps: readonly Gap[]): (readonly [string, string])[] {
  const requests = gaps.flatMap(({ request }) => request ?? []);
  const stepsFrom = (screen: string): unknown[] => requests.flatMap(({ from, step }) => (from === screen ? step : []));
  return [...new Set(requests.map(({ from }) => from))].map((screen) => [screen, sourceOf(stepsFrom(screen))]);
}

function importLine({ file, name }: NonNullable<LoadedApp['origin']>, modelFile: string): string {
  // With `.js`, the compiler finds a TypeScript module under every `moduleResolution`.
  const path = relative(dirname(modelFile), file)
    .replaceAll(sep, '/')
    .replace(/\.([cm]?)tsx?$/, '.$1js');
  return `import type ${name === 'default' ? 'flow' : `{ ${name} }`} from ${sourceOf(path.startsWith('.') ? path : `./${path}`)};`;
}

/** The text of a model file with the samples that were `seen`, and a line to fill for each gap or for the root's input. */
export function modelSource(
  { flow, input, origin }: LoadedApp,
  modelFile: string,
  missing: readonly Gap[] | 'input',
  seen: Model = {},
): string {
  const gaps = missing === 'input' ? [] : missing;
  const machines = new Map(
    flowSitesOf(appOf(flow as unknown as FlowMachine)).map((site) => [machineOf(site).id, machineOf(site)]),
  );
  // Input that is more than data is left to the app, which gives it at each check.
  const isInputKnown = input !== undefined && isEqual(dataOf(input), input);
  const stored = gaps.find(({ kind }) => kind === 'input')?.keys?.join(', ');
  const given = linesOf({
    ...(isInputKnown ? { input: { known: sourceOf(input) } } : missing === 'input' && { input: { todo: '…' } }),
    ...(stored && { inputAfterReload: { todo: `({ ${stored} }) => ({ ${stored} })` } }),
    params: partsOf(
      seen.params,
      gaps.flatMap(({ kind, name }) => (kind === 'params' ? [[name, '[{ … }]'] as const] : [])),
    ),
    requests: partsOf(seen.requests, lackingRequests(gaps)),
    flows: { parts: Object.fromEntries([...machines].map(([id, machine]) => [id, flowPart(machine, gaps, seen)])) },
  });
  const isUnfilled = given.some((line) => line.trimStart().startsWith('//'));
  const lines = [
    ...(isUnfilled ? ['// TODO: uncomment these lines, and put a sample in place of each `…`.'] : []),
    ...given,
    'invariants: {',
    `  // 'A sentence that must hold in every state': ({ has, paramsOf, contextOf }) => …,`,
    '},',
  ];
  const options = `ExploreOptions${origin ? `<typeof ${origin.name === 'default' ? 'flow' : origin.name}>` : ''}`;
  // The flow's type may require the input that the app gives.
  const takesInput = typeof flow.config.context === 'function' || input !== undefined;
  const type = takesInput && !isInputKnown ? `Partial<${options}>` : options;
  return [
    `import type { ExploreOptions } from 'navchart/testing';`,
    origin
      ? importLine(origin, modelFile)
      : '// Export the root flow and write `ExploreOptions<typeof flow>` below, and every sample is typed.',
    '',
    '// What the world can do to the app, and what must hold whatever it does.',
    'export const model = {',
    ...lines.map(indent),
    `} satisfies ${type};`,
    '',
  ].join('\n');
}
