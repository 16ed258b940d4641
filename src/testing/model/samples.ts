import type { AnyFlow, Step } from '../../core/index.ts';
import { appOf, machineOf, statesOf, type App, type FlowMachine, type Params, type Site } from '../../core/internal.ts';
import { checkRoot, paramsFor } from '../../core/ports/model.ts';
import type { AnyFlowSamples, Model, ServiceSamples } from '../options.ts';
import { Budget } from '../search/budget.ts';
import { deriveParams } from '../params/derive-params.ts';
import { flowSitesOf, handles } from './charts.ts';
import { Gaps } from './gaps.ts';

function checkNames(option: string, given: object | undefined, known: Iterable<string>, what: string): void {
  const names = [...new Set(known)];
  const stray = Object.keys(given ?? {}).find((key) => !names.includes(key));
  if (stray === undefined) return;
  throw new Error(`${option} names "${stray}", which is not ${what}. Use one of: ${names.join(', ') || '(none)'}.`);
}

function wholeNumber(option: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new Error(`\`${option}\` is ${value}. Give a whole number above 0.`);
}

/** A root flow with its model, checked. */
export class Samples {
  readonly flow: FlowMachine;
  readonly app: App;
  readonly input: unknown;
  readonly depth: number;
  readonly maxStates: number;
  readonly budget: Budget;
  readonly gaps: Gaps = new Gaps();
  readonly #model: Model;

  constructor(flow: AnyFlow, model: Model) {
    this.flow = flow as unknown as FlowMachine;
    if (!this.flow?.marks) throw new Error('Only a flow can be explored. Pass the machine to defineFlow() first.');
    checkRoot(this.flow);
    this.app = appOf(this.flow);
    this.input = model.input;
    this.depth = wholeNumber('depth', model.depth ?? 2);
    this.maxStates = wholeNumber('maxStates', model.maxStates ?? 50_000);
    const { maxSeconds = Infinity, onProgress } = model;
    if (!(maxSeconds > 0)) throw new Error(`\`maxSeconds\` is ${maxSeconds}. Give a number above 0.`);
    this.budget = new Budget({ maxStates: this.maxStates, maxSeconds, onProgress });
    this.#model = model;

    const machines = flowSitesOf(this.app).map(machineOf);
    checkNames('`params`', model.params, this.app.named.keys(), 'a screen');
    checkNames('`requests`', model.requests, this.app.named.keys(), 'a screen');
    checkNames(
      '`flows`',
      model.flows,
      machines.map(({ id }) => id),
      'the id of a flow',
    );
    for (const [id, { events }] of Object.entries(model.flows ?? {})) {
      const descriptors = machines
        .filter((machine) => machine.id === id)
        .flatMap(({ root }) => statesOf(root).flatMap(({ transitions }) => [...transitions.keys()]));
      const stray = Object.entries(events ?? {}).find(
        ([type, payloads]) => payloads?.length && !descriptors.some((descriptor) => handles(descriptor, type)),
      );
      if (stray) throw new Error(`No state of "${id}" handles the event "${stray[0]}". Remove its samples.`);
    }
  }

  of(flow: Site): AnyFlowSamples {
    return this.#model.flows?.[machineOf(flow).id] ?? {};
  }

  /** The sample params of a screen, as they are given to a verb. */
  inputsOf(site: Site): readonly unknown[] {
    return (site.kind !== 'tab' && (this.#model.params?.[site.name] ?? deriveParams(site))) || [undefined];
  }

  paramsOf(site: Site): Params[] {
    return this.inputsOf(site).map((params) => {
      try {
        return paramsFor(site, params);
      } catch (cause) {
        const { message } = cause as Error;
        throw new Error(`${message}. Give valid samples in \`params: { ${site.name}: [...] }\`.`, { cause });
      }
    });
  }

  requestsOf(screen: Site): (readonly Step[])[] {
    return (this.#model.requests?.[screen.name] ?? []).map((each) => [each].flat());
  }

  serviceOf(flow: Site, name: string): ServiceSamples {
    const samples = this.of(flow).services?.[name];
    if (samples) return samples;
    const { id, config } = machineOf(flow);
    const fix = `flows: { ${config.id ?? 'itsId'}: { services: { ${name}: { results: [...], errors: [...] } } } }`;
    const message = `The flow "${id}" runs the service "${name}". Say how it can end: ${fix}.`;
    this.gaps.add({ kind: 'service', flow: id, name, message });
    return {};
  }
}
