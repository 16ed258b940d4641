import type { AnyActorRef } from 'xstate';
import type { AnyFlow, Step } from '../../core/index.ts';
import { appOf, machineOf, statesOf, type App, type FlowMachine, type Params, type Site } from '../../core/internal.ts';
import { checkRoot, paramsFor, parentOf } from '../../core/ports/model.ts';
import type { AnyFlowSamples, Model, ServiceSamples } from '../options.ts';
import { deriveParams } from '../params/derive-params.ts';
import { Budget } from './budget.ts';
import { serialize } from '../serialize.ts';
import { keySource, sourceOf } from '../source-text.ts';
import { ANY_EVENT, flowSitesOf, handles } from './charts.ts';
import { externalValuesOf, firstValuesOf, type ExternalValue } from './external.ts';
import { Notes, type Assumption, type Gap } from './gaps.ts';
import { GuardAnswers } from './guard-answers.ts';
import { instrument } from './instrument.ts';
import { noteLikelyReads } from './probe.ts';
import { Run, type World } from './run.ts';
import { Spy } from './spy.ts';
import { isFlow, logicOf } from './work.ts';

function checkNames(option: string, given: object | undefined, known: Iterable<string>, what: string): void {
  const names = [...new Set(known)];
  const stray = Object.keys(given ?? {}).find((key) => !names.includes(key));
  if (stray === undefined) return;
  throw new Error(`${option} names "${stray}", which is not ${what}. Use one of: ${names.join(', ') || '(none)'}.`);
}

export function wholeNumber(option: string, value: number, least = 1): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`\`${option}\` is ${value}. Give a whole number${least ? ' above 0' : ''}.`);
}

/** Requests that components are taken to make, from any of these screens. */
export interface AssumedRequests {
  readonly from: readonly string[];
  readonly steps: readonly Step[];
}

/** A root flow with its model, checked. */
export class Samples implements World {
  readonly flow: FlowMachine;
  readonly app: App;
  readonly input: unknown;
  readonly depth: number;
  readonly budget: Budget;
  readonly maxValues: number;
  readonly externals: readonly ExternalValue[];
  readonly firstExternal: Params | undefined;
  readonly gaps: Notes<Gap> = new Notes();
  readonly assumptions: Notes<Assumption> = new Notes();
  readonly spy: Spy = new Spy();
  readonly guards: GuardAnswers = new GuardAnswers(this.spy);
  readonly #model: Model;
  readonly #runs = new Map<string, Run>();
  /** By the options of a row, which all of its sites share. */
  readonly #derived = new Map<object, readonly unknown[]>();
  #openers: readonly AssumedRequests[] = [];

  constructor(flow: AnyFlow, model: Model) {
    this.flow = flow as unknown as FlowMachine;
    if (!this.flow?.marks) throw new Error('Only a flow can be explored. Pass the machine to defineFlow() first.');
    checkRoot(this.flow);
    this.app = appOf(this.flow);
    this.input = model.input;
    this.depth = wholeNumber('depth', model.depth ?? 2);
    this.maxValues = wholeNumber('maxValues', model.maxValues ?? 4);
    this.externals = externalValuesOf(this.app);
    this.firstExternal = firstValuesOf(this.externals);
    const { maxStates = 50_000, maxSeconds = Infinity, onProgress } = model;
    if (!(maxSeconds > 0)) throw new Error(`\`maxSeconds\` is ${maxSeconds}. Give a number above 0.`);
    this.budget = new Budget({ maxStates: wholeNumber('maxStates', maxStates), maxSeconds, onProgress });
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

  /** The chart of the flow that an actor is, or runs in. */
  flowOf(actor: AnyActorRef | undefined): FlowMachine {
    return !actor ? this.flow : isFlow(actor) ? (logicOf(actor) as FlowMachine) : this.flowOf(parentOf(actor));
  }

  /** Runs `work` with the app's functions watched. No run may be used outside it. */
  watching<T>(work: () => T): T {
    noteLikelyReads(this.app, this.spy.keys);
    const undo = instrument(this.app, this.spy, this.guards);
    try {
      return work();
    } finally {
      undo();
    }
  }

  /** The app as it has just started with this input. There is one run for each input, which this rewinds. */
  begin(input: unknown, external: Params | undefined = this.firstExternal): Run {
    const key = serialize([input, external]);
    if (!this.#runs.has(key)) this.#runs.set(key, new Run(this, input, external));
    const run = this.#runs.get(key)!;
    return run.rewind(run.start);
  }

  /** The run that has the model's own input. */
  get first(): Run | undefined {
    return this.#runs.get(serialize([this.input, this.firstExternal]));
  }

  of(flow: Site): AnyFlowSamples {
    return this.#model.flows?.[machineOf(flow).id] ?? {};
  }

  /** True when the model gives the screen no params, and it has some all the same. */
  isDerived(site: Site): boolean {
    return !this.#model.params?.[site.name] && this.inputsOf(site).some((params) => params !== undefined);
  }

  /** The sample params of a screen, as they are given to a verb. */
  inputsOf(site: Site): readonly unknown[] {
    if (site.kind === 'tab' || !site.parent) return [undefined];
    const given = this.#model.params?.[site.name];
    if (given) return given;
    if (!this.#derived.has(site.options)) this.#derived.set(site.options, deriveParams(site));
    const derived = this.#derived.get(site.options)!;
    if (!derived.length) this.lackParams(site, 'none could be derived from its schema');
    return derived;
  }

  lackParams({ name }: Site, why: string): void {
    const message = `"${name}" has no sample params, and ${why}. Give some in \`params: { ${name}: [...] }\`.`;
    this.gaps.add({ kind: 'params', name, message });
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

  paramsNamed(screen: string): unknown {
    const [site] = this.app.named.get(screen) ?? [];
    return site && this.inputsOf(site).at(-1);
  }

  requestsOf(screen: Site): (readonly Step[])[] {
    return (this.#model.requests?.[screen.name] ?? []).map((each) => [each].flat());
  }

  assumedRequestsOf(screen: Site): Step[] {
    return this.#openers.flatMap(({ from, steps }) => (from.includes(screen.name) ? steps : []));
  }

  /** Adds requests to the model's own. */
  assume(openers: readonly AssumedRequests[]): void {
    this.#openers = openers;
  }

  lackRequest(name: string, from: string, step: Step): void {
    const fix = `requests: { ${keySource(from)}: [${sourceOf(step)}] }`;
    const message = `No transition or URL leads to "${name}". If a component opens it, say which, as in ${fix}.`;
    this.gaps.add({ kind: 'request', name, request: { from, step }, message });
  }

  /** Nothing, and a gap, when the model does not say how the service can end. */
  serviceOf(flow: Site, name: string): ServiceSamples | undefined {
    const samples = this.of(flow).services?.[name];
    if (!samples) this.lackEndings(machineOf(flow), name);
    return samples;
  }

  lackEndings({ id, config }: FlowMachine, name: string): void {
    const fix = `flows: { ${config.id ?? 'itsId'}: { services: { ${name}: { results: [...], errors: [...] } } } }`;
    const message = `The flow "${id}" runs the service "${name}". Say how it can end: ${fix}.`;
    this.gaps.add({ kind: 'service', flow: id, name, message });
  }

  lackPayload(flow: string, name: string, keys: readonly string[]): void {
    const read = keys.length ? keys.map((key) => `"${key}"`).join(', ') : 'the payload';
    const fix = `flows: { ${flow}: { events: { ${name}: [{ ... }] } } }`;
    const wildcard = `The flow "${flow}" tells apart the events that match "${name.replace(ANY_EVENT, '*')}". List them in \`events\`, and \`'${name.replace(ANY_EVENT, '*')}': []\` to say that there are no others.`;
    const message = name.endsWith(ANY_EVENT)
      ? wildcard
      : `The flow "${flow}" reads ${read} of the event "${name}", which has no samples. Give some: ${fix}.`;
    this.gaps.add({ kind: 'event', flow, name: name.replace(ANY_EVENT, '*'), keys, message });
  }

  cannotFollow({ id }: { readonly id: string }, name: string, what: string): void {
    this.gaps.add({ kind: 'behaviour', flow: id, name, message: `In the flow "${id}", ${what}` });
  }
}
