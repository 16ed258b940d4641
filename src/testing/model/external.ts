// Values that flows declare `external` can change at any time, to any of their samples.
import { machineOf, type App, type Params } from '../../core/internal.ts';
import { serialize } from '../serialize.ts';
import { flowSitesOf } from './charts.ts';

export interface ExternalValue {
  readonly flow: string;
  readonly key: string;
  /** The value that it starts with, if it has one, and then its samples. */
  readonly values: readonly unknown[];
  readonly hasSamples: boolean;
}

/** A store that needs a real page may throw, and then its samples will do. */
function current(get: (() => unknown) | undefined): unknown[] {
  try {
    return get ? [get()] : [];
  } catch {
    return [];
  }
}

/** Flows that declare one key share its value, as they do when a host gives it. */
export function externalValuesOf(app: App): ExternalValue[] {
  const found = new Map<string, ExternalValue>();
  for (const { id, flowOptions } of new Set(flowSitesOf(app).map(machineOf))) {
    for (const [key, { get, samples = [] } = {}] of Object.entries(flowOptions.external ?? {})) {
      const known = found.get(key);
      const all = [...(known?.values ?? []), ...current(get), ...samples];
      const values = [...new Map(all.map((value) => [serialize(value), value])).values()];
      found.set(key, { flow: known?.flow ?? id, key, values, hasSamples: !!known?.hasSamples || samples.length > 0 });
    }
  }
  return [...found.values()];
}

export function firstValuesOf(values: readonly ExternalValue[]): Params | undefined {
  return values.length
    ? Object.fromEntries(values.flatMap(({ key, values: all }) => (all.length ? [[key, all[0]]] : [])))
    : undefined;
}
