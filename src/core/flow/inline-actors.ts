// A `load` or a `check` that is a function becomes a named actor, so that the engine, `provide`, the inspector and the
// checks know of one kind only.
import { fromPromise, type AnyActorLogic } from 'xstate';
import { isRecord } from '../params.ts';
import type { Table } from './options.ts';

type Row = Record<string, unknown>;

const HOLDERS = ['load', 'check', 'tabs', 'enter', 'leave', 'shouldSelect'];

const mayHold = (value: unknown): boolean => !!value && typeof value !== 'string';

function mapValues(record: Row, change: (value: unknown, key: string) => unknown): Row {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** The table with names in place of those functions, and their actors: `post.load`, `post.check`, `post.check2`. */
export function nameInlineActors(table: Table): {
  readonly table: Table;
  readonly actors: Record<string, AnyActorLogic>;
} {
  const actors: Record<string, AnyActorLogic> = {};

  const nameFor = (wanted: string, run: Function): string => {
    let name = wanted;
    for (let count = 2; name in actors; count++) name = wanted + count;
    actors[name] = fromPromise<unknown, object>(async ({ input, signal }) => run({ ...input, signal }));
    return name;
  };

  /** `part` is a row, or what holds a guard in one. */
  const visit = (part: unknown, row: string): unknown => {
    if (Array.isArray(part)) return part.map((each) => visit(each, row));
    if (!isRecord(part) || !HOLDERS.some((key) => mayHold(part[key]))) return part;
    return mapValues(part, (value, key) => {
      if (key === 'load' || key === 'check')
        return typeof value === 'function' ? nameFor(`${row}.${key}`, value) : value;
      if (key === 'tabs' && isRecord(value)) return mapValues(value, visit);
      return key === 'enter' || key === 'leave' || key === 'shouldSelect' ? visit(value, row) : value;
    });
  };

  return { table: mapValues(table, visit) as Table, actors };
}
