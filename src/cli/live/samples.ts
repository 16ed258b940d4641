import type { Step } from '../../core/index.ts';
import { machineOf, type App } from '../../core/internal.ts';
import type { ExploreOptions } from '../../testing/index.ts';
import { flowSitesOf } from '../../testing/model/charts.ts';
import { EVERYWHERE } from './coverage.ts';
import type { Turn } from './judge.ts';
import { decode } from './page/values.ts';
import { SECRET } from './steps.ts';

/** Each sample multiplies the states of the search, so only a few are kept, and short ones. */
const MOST_SAMPLES = 3;
const MOST_ITEMS = 2;

/** It passes the usual rules for a password, so that a guard takes it as it took the real one. */
const LEFT_OUT = 'Left-out-1';

/** A JSON Web Token, a bearer token or a long key, wherever it stands. */
const TOKEN = /\beyJ[\w-]+\.[\w-]+\.[\w-]*|\bBearer \S+|\b(?=\w*\d)(?=\w*[a-z])\w{32,}/gi;

function withoutSecrets(value: unknown, typed: ReadonlySet<string>, isSecret = false): unknown {
  if (typeof value === 'string') {
    if (value && (isSecret || typed.has(value))) return LEFT_OUT;
    const inQuery = (pair: string, key: string): string => (SECRET.test(key) ? `${key}=${LEFT_OUT}` : pair);
    return value.replace(TOKEN, LEFT_OUT).replace(/(?<=[?&#])([^=&#]+)=[^&#]+/g, inQuery);
  }
  const inner = (each: unknown, key?: unknown): unknown =>
    withoutSecrets(each, typed, isSecret || (typeof key === 'string' && SECRET.test(key)));
  if (Array.isArray(value)) return value.slice(0, MOST_ITEMS).map((each) => inner(each));
  if (value instanceof Set) return new Set([...value].map((each) => inner(each)));
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, inner(each, key)]));
  if (typeof value !== 'object' || !value || value instanceof Date || value instanceof Error) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each, key)]));
}

/** Keeps the payloads, results, params and requests that a walk sees, for a model. */
export class SeenSamples {
  readonly #app: App;
  /** By the path to a list in the model, and then by what makes one of its samples differ from another. */
  readonly #lists = new Map<string, Map<string, unknown>>();
  readonly #passwords = new Set<string>();

  constructor(app: App) {
    this.#app = app;
  }

  #keep(path: readonly string[], difference: unknown, sample: unknown, most = MOST_SAMPLES): void {
    const [id, key] = [JSON.stringify(path), JSON.stringify(difference)];
    const list = this.#lists.get(id) ?? new Map<string, unknown>();
    if (list.size < most && !list.has(key)) this.#lists.set(id, list.set(key, sample));
  }

  /** A check's answers need no samples, so of the actors that no flow runs, only loads are found. */
  #flowThatLoads(name: string): string | undefined {
    const machines = flowSitesOf(this.#app).map(machineOf);
    return machines.find(({ table }) => Object.values(table).some(({ load }) => load === name))?.id;
  }

  /** `isMadeUp` says that the visit began at a URL with params of the walk's own. */
  add({ before, step, after }: Turn, isMadeUp: boolean): void {
    const { events, results, requests, transitions } = after.log;
    for (const { label, type } of before?.fields ?? [])
      if (type === 'password' && 'fill' in step) this.#passwords.add(step.fill[label]!);
    for (const { flow, type, payload } of events) {
      const taken = transitions.find((id) => id.includes(` ${type} `));
      if (payload !== '[{}]') this.#keep(['flows', flow, 'events', type], taken ?? '', decode(payload!));
    }
    for (const { name, flow = this.#flowThatLoads(name), output } of results) {
      // Two results of one shape are likely to lead the same way.
      const shape = output.replace(/(?<=[:[,])("[^"]+"(?!:)|-?[\d.]+)/g, '0').slice(0, 60);
      if (flow) this.#keep(['flows', flow, 'services', name, 'results'], shape, decode(output));
    }
    if (isMadeUp) return;
    const front = after.app?.front;
    const isFallback = this.#app.named.get(front?.name ?? '')?.[0]?.pattern?.kind === 'fallback';
    if (front && !isFallback && Object.keys(front.params).length) this.#keep(['params', front.name], '', front.params);
    for (const { from, to, source, steps, outcome } of requests) {
      const isOwn =
        ['control', 'link', 'code'].includes(source) && !steps.every(({ type }) => EVERYWHERE.includes(type));
      const verbs = steps.map((each: Step) => each.type);
      if (from && isOwn && outcome.status === 'done' && !isFallback)
        this.#keep(['requests', from], [verbs, to], steps.length === 1 ? steps[0] : steps, Infinity);
    }
  }

  get model(): ExploreOptions {
    const model: Record<string, unknown> = {};
    for (const [id, list] of [...this.#lists].sort(([a], [b]) => a.localeCompare(b))) {
      const path = JSON.parse(id) as string[];
      const holder = path.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}) as typeof model, model);
      const samples = [...list.values()].map((sample) =>
        path[0] === 'requests' && Array.isArray(sample)
          ? sample.map((each) => withoutSecrets(each, this.#passwords))
          : withoutSecrets(
              sample,
              this.#passwords,
              path[2] === 'services' && SECRET.test(path[3]!) && typeof sample === 'string',
            ),
      );
      holder[path.at(-1)!] = [...new Map(samples.map((each) => [JSON.stringify([each]), each])).values()];
    }
    return model;
  }
}
