// What a state records of context.
//
// A key that nothing has read cannot change what happens, so it is left out; if something then reads it, the search
// begins again. Of any other key, the first few values are told apart. Later ones count as one if they have the same
// shape, so that counters and lists come to an end. That is a bound, and the report names it.
import { isRecord, machineOf, type Params, type Site } from '../../core/internal.ts';
import type { ContextKey } from '../model/context-keys.ts';
import type { Samples } from '../model/samples.ts';
import { plainContext } from '../model/spy.ts';
import { holdsUnknown, serialize, ShortIds } from '../serialize.ts';

/** A key that does not grow has only the values that the samples give it, unless they are made-up ids. */
const TIMES_MORE_IF_STEADY = 4;
const MOST_DETAILED_SHAPES = 12;

/** How many values of a key are told apart. The shape of an object keeps more of it than a list's or a number's does. */
function boundOf(key: ContextKey, value: unknown, { maxValues, spy }: Samples): number {
  if (!key.isGrowing) return maxValues * TIMES_MORE_IF_STEADY * key.stretch;
  if (spy.keys.isReduced && key.use === 'carried') return key.stretch;
  return (isRecord(value) ? Math.ceil(maxValues / 2) : maxValues) * key.stretch;
}

/** A list is known by its length, up to `longest`, a number by its sign, and text by whether it is empty. */
function shapeOf(value: unknown, longest: number): string {
  if (typeof value === 'number' || typeof value === 'bigint') return `${Math.sign(Number(value))}`;
  if (typeof value === 'string') return `"${!value}`;
  if (Array.isArray(value)) return `[${Math.min(value.length, longest)}`;
  if (value instanceof Map || value instanceof Set) return `[${Math.min(value.size, longest)}`;
  return value && typeof value !== 'boolean' ? typeof value : String(value);
}

/** An object is also known by its members: their names and shapes, and their text in full. */
function detailedShapeOf(value: unknown, longest: number): string {
  if (!isRecord(value) || value instanceof Map || value instanceof Set) return shapeOf(value, longest);
  return serialize(
    Object.entries(value).map(([name, each]) => [name, typeof each === 'string' ? [each] : shapeOf(each, 1)]),
  );
}

/** The classes of one key's values, in one attempt. */
interface Classes {
  readonly byValue: Map<string, string>;
  readonly shapes: Set<string>;
}

export class ContextValues {
  readonly #samples: Samples;
  readonly #classes = new Map<ContextKey, Classes>();
  readonly #seen = new Set<object>();
  readonly #short = new ShortIds();

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  #classify(key: ContextKey, value: unknown, text: string, { byValue, shapes }: Classes): string {
    const samples = this.#samples;
    // The first value reads the same whether or not the key counts, so learning that it does changes nothing so far.
    if (!byValue.size) return '';
    const bound = boundOf(key, value, samples);
    if (key.use === 'unread' && samples.spy.keys.isReduced) return ((key.isMerged = true), '');
    if (byValue.size < bound || (samples.spy.hasUnknowns && holdsUnknown(value))) return this.#short.of(text);
    const detailed = detailedShapeOf(value, bound);
    const hasDetail = key.isGrowing && (shapes.has(detailed) || shapes.size < MOST_DETAILED_SHAPES * key.stretch);
    const shape = hasDetail ? detailed : shapeOf(value, 1);
    key.isMerged ||= shapes.has(shape);
    if (!shapes.size) key.bound = byValue.size;
    shapes.add(shape);
    return this.#short.of(`~${shape}`);
  }

  /** Equal for contexts that the search takes for the same. */
  textOf(flow: Site, context: unknown): string {
    const machine = machineOf(flow);
    const plain = plainContext(context) as Params | undefined;
    const { ignore } = this.#samples.of(flow);
    const { keys } = this.#samples.spy;
    let text = '';
    for (const name in plain) keys.of(machine, name);
    for (const key of keys.ofMachine(machine)) {
      if (ignore?.includes(key.name)) continue;
      const value = plain?.[key.name];
      let classes = this.#classes.get(key);
      if (!classes) {
        this.#classes.set(key, (classes = { byValue: new Map(), shapes: new Set() }));
        // The contexts that were seen before this key came had none.
        if (this.#seen.has(machine.config)) classes.byValue.set(serialize(undefined), '');
      }
      const own = serialize(value);
      let found = classes.byValue.get(own);
      if (found === undefined) classes.byValue.set(own, (found = this.#classify(key, value, own, classes)));
      if (found) text += `${key.name}=${found}`;
    }
    this.#seen.add(machine.config);
    return text;
  }
}
