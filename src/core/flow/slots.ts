// What a flow's snapshots record of its entries, and the entry action that writes it.
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import { checkParams, defaultParams, Invalid, NO_PARAMS, pickParams, requiredKeys, type Params } from '../params.ts';
import { hosts, type Host } from '../xstate/host.ts';
import { MOVE } from '../xstate/hosted-machine.ts';
import { activeStates } from '../xstate/internals.ts';
import { isRecalled, recording, recordsOf, type Records } from '../xstate/records.ts';
import type { Mark } from './marks.ts';

/** One screen of a path. */
export interface PathEntry {
  readonly key: number;
  readonly name: string;
  readonly params: Params;
}

/** What navchart records of one marked state. It stays after the state is left, until it is entered again. */
export interface Slot {
  readonly key: number;
  readonly params: Params;
  readonly path?: readonly PathEntry[] | undefined;
  readonly selected?: string | undefined;
}

export type Slots = Record<string, Slot>;

/** One flow on a path or, with no `flow`, the screens that have been pushed over one. */
export interface Level {
  readonly level: number;
  readonly flow?: string | undefined;
  readonly slot: Slot;
}

/** What a running flow needs from its coordinator. */
export interface FlowHost extends Host {
  readonly nextKey: () => number;
  readonly navigate: (from: AnyActorRef, steps: readonly object[]) => void;
  /** While a request is starting flows: the params that it has for each state of one that it wants on show, by `id`. */
  planned?: ((flow: AnyActorRef) => Readonly<Record<string, Params | undefined>> | undefined) | undefined;
}

export function slotsOf(snapshot: AnyMachineSnapshot): Slots {
  return (recordsOf(snapshot) ?? {}) as Slots;
}

/** The key of the record that holds the levels of a state's path. */
export const levelsKey = (owner: string): string => `levels:${owner}`;

/** Also the id of a flow's actor, so that `xstate.done.actor.NAME.*` is the end of any entry of it. */
export const levelId = (owner: string, level: number, flow = ''): string => `${flow}.${owner}.${level}`;

const NO_LEVELS: readonly Level[] = [];

export function levelsIn(records: Records | undefined, owner: string): readonly Level[] {
  return (records?.[levelsKey(owner)] as readonly Level[] | undefined) ?? NO_LEVELS;
}

export function lacksFirstParams({ name, options }: Pick<Mark, 'name' | 'options'>): Invalid {
  const missing = requiredKeys(options.params).map((key) => `"${key}"`);
  return new Invalid(
    `A flow starts at "${name}", which needs ${missing.join(' and ') || 'params'}. Give that in a link, a verb's params or the flow's \`input\`.`,
  );
}

/**
 * The params of a state that a flow starts in: those of the request that starts the flow, or else what it needs of the
 * flow's input. Nothing when it cannot have any, and the request is only passing through it to another screen.
 */
function firstParams(
  { id, name, options }: Mark,
  input: unknown,
  planned?: Record<string, Params | undefined>,
): Params | undefined {
  const known = planned?.[id] ?? defaultParams(options.params);
  if (known) return known;
  const picked = pickParams(options.params!, Object.assign({}, ...Object.values(planned ?? {}), input) as Params);
  if (picked || (planned && !Object.hasOwn(planned, id))) return picked;
  throw lacksFirstParams({ name, options });
}

/** The params that a transition gives a state. One that enters the state that it is in keeps them, unless it has others. */
function givenParams({ name, options }: Mark, event: AnyEventObject, held: Params | undefined): Params {
  if (!options.params) return NO_PARAMS;
  return (event.params === undefined && held) || checkParams(name, options.params, event.params);
}

/** The first entry action of a marked state. Its slot comes from a request, from a history state, or from the event. */
export function writeSlots(marks: readonly Mark[]): never {
  return recording((step, snapshot, event) => {
    const records = { ...step.records };
    const slots = records as Slots;
    const host = hosts.get(step.system) as FlowHost | undefined;
    const nextKey = (): number => host?.nextKey() ?? 0;
    const renew = (slot: Slot): Slot => ({
      ...slot,
      key: nextKey(),
      path: slot.path?.map((entry) => ({ ...entry, key: nextKey() })),
    });
    let assigned: Params | undefined;
    for (const mark of marks) {
      const { id, options, enter, state } = mark;
      const requested = event.type === MOVE && Object.hasOwn(event.entered, id) && (event.entered as Slots)[id];
      const last = Object.hasOwn(slots, id) ? slots[id] : undefined;
      const recalled = isRecalled(step, snapshot, state) && last;
      const levels = levelsIn(records, id);
      if (levels.length && !(event.type === MOVE && event.changed[levelsKey(id)]))
        records[levelsKey(id)] = recalled ? levels.map((each) => ({ ...each, slot: renew(each.slot) })) : NO_LEVELS;
      if (!requested && enter.length) host?.effects.holdServices();
      if (requested) slots[id] = requested;
      else if (recalled) slots[id] = renew(recalled);
      else {
        const params =
          event.type === 'xstate.init'
            ? firstParams(mark, event.input, options.params && host?.planned?.(step.self))
            : givenParams(mark, event, activeStates(snapshot).includes(state) ? last?.params : undefined);
        slots[id] = { key: nextKey(), params: params ?? NO_PARAMS };
        if (!params) continue;
      }
      assigned = options.assign?.({ context: snapshot.context, params: slots[id].params }) ?? assigned;
    }
    step.records = records;
    return assigned;
  });
}
