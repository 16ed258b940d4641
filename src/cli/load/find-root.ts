import type { AnyFlow } from '../../core/index.ts';
import { appOf, FlowMachine, machineOf } from '../../core/internal.ts';
import { Misuse } from '../misuse.ts';
import type { Exports, StandIns } from './stand-ins.ts';

export const isFlow = (value: unknown): value is AnyFlow => value instanceof FlowMachine;

/** Those that none of the others runs. Of the copies that `provide` makes of one flow, the last stays. */
function outermost(flows: readonly AnyFlow[]): AnyFlow[] {
  const children = flows.flatMap((flow) =>
    appOf(flow as unknown as FlowMachine).sites.flatMap((site) =>
      site.parent && site.child ? [machineOf(site).config] : [],
    ),
  );
  const byConfig = new Map(flows.map((flow) => [flow.config, flow]));
  return [...byConfig].flatMap(([config, flow]) => (children.includes(config) ? [] : flow));
}

function namedExport(file: string, exports: Exports, name: string, { started }: StandIns): AnyFlow {
  const value = Object.hasOwn(exports, name) ? exports[name] : undefined;
  const flow = isFlow(value) ? value : started.find(({ coordinator }) => coordinator === value)?.flow;
  if (flow) return flow;
  const flows = Object.keys(exports).filter((key) => isFlow(exports[key]));
  const problem =
    value === undefined
      ? `${file} has no export "${name}".`
      : `The export "${name}" of ${file} is not what defineFlow() returns.`;
  const advice = flows.length
    ? `The flows that it exports are: ${flows.join(', ')}.`
    : 'Export the root flow, or leave the name out.';
  throw new Misuse(`${problem} ${advice}`);
}

/** The export of that name; or else the one flow that the module started, exported or defined, in that order. */
export function findRoot(file: string, exports: Exports, name: string | undefined, standIns: StandIns): AnyFlow {
  if (name !== undefined) return namedExport(file, exports, name, standIns);
  const [root, ...others] =
    [standIns.started.map(({ flow }) => flow), Object.values(exports).filter(isFlow), standIns.defined]
      .map(outermost)
      .find(({ length }) => length) ?? [];
  if (!root) throw new Misuse(`${file} has no flow. Name the module that calls createCoordinator() or defineFlow().`);
  if (!others.length) return root;
  const exportOf = (flow: AnyFlow): string | undefined => Object.keys(exports).find((key) => exports[key] === flow);
  const names = [root, ...others].map((flow) => exportOf(flow) ?? `"${flow.id}" (not exported)`);
  throw new Misuse(
    `${file} has several root flows: ${names.join(', ')}. Name the export to check: navchart check ${file} ${exportOf(root) ?? '<export>'}`,
  );
}
