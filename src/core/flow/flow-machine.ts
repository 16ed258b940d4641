import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { checkParams, NO_PARAMS, type Params } from '../params.ts';
import { hosts, type Host } from '../xstate/host.ts';
import { HostedMachine, MOVE } from '../xstate/hosted-machine.ts';
import { activeStates } from '../xstate/internals.ts';
import { isRecalled, noteRecalls, recording, recordsOf } from '../xstate/records.ts';
import { readMarks, statesOf, type Mark } from './marks.ts';
import type { FlowOptions, Table } from './options.ts';
import { twoCopies } from './two-copies.ts';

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

/** What a running flow needs from its coordinator. */
export interface FlowHost extends Host {
  readonly nextKey: () => number;
  /** The changes that bring a flow's context up to date with its `external` values. */
  readonly externalChanges: (flow: FlowMachine, context: Params) => Params | undefined;
  readonly navigate: (from: AnyActorRef, steps: readonly object[]) => void;
}

/** The first entry action of a marked state. Its slot comes from a request, from a history state, or from the event. */
function writeSlots(marks: readonly Mark[]): never {
  return recording((step, snapshot, event) => {
    const slots = { ...step.records } as Slots;
    const host = hosts.get(step.system) as FlowHost | undefined;
    // An entry has its `key` before the spread, or each slot would get a hidden class of its own.
    const renew = <T extends Slot>(entry: T): T => ({ ...entry, key: host?.nextKey() ?? 0 });
    let assigned: Params | undefined;
    for (const { id, name, options, enter, state } of marks) {
      const requested = event.type === MOVE && Object.hasOwn(event.entered, id) && (event.entered as Slots)[id];
      const old = isRecalled(step, snapshot, state) && Object.hasOwn(slots, id) && slots[id];
      // A transition that enters the state it is in, and names no params, is for the same ones.
      const isAgain = event.params === undefined && Object.hasOwn(slots, id) && activeStates(snapshot).includes(state);
      if (!requested && enter.length) host?.effects.holdServices();
      if (requested) slots[id] = requested;
      else if (old) slots[id] = { ...renew(old), path: old.path?.map(renew) };
      else if (isAgain) slots[id] = renew({ key: 0, params: slots[id]!.params });
      else
        slots[id] = renew({
          key: 0,
          params: options.params ? checkParams(name, options.params, event.params) : NO_PARAMS,
        });
      assigned = options.assign?.({ context: snapshot.context, params: slots[id].params }) ?? assigned;
    }
    step.records = slots;
    return assigned;
  });
}

/** The very first action of a flow, so that its first state is already chosen by the real values. */
function readExternal(flow: FlowMachine): never {
  return recording((step, { context }) =>
    (hosts.get(step.system) as FlowHost | undefined)?.externalChanges(flow, context),
  );
}

/** The user's chart, unchanged, plus a record of each entry. */
export class FlowMachine extends HostedMachine {
  readonly table: Table;
  readonly flowOptions: FlowOptions<Params>;
  readonly marks: Map<AnyStateNode, Mark[]>;

  constructor(config: unknown, implementations: unknown, table: Table, options: FlowOptions<Params>) {
    super(config, implementations);
    this.table = table;
    this.flowOptions = options;
    this.marks = readMarks(this, table);
    for (const [state, marks] of this.marks) state.entry.unshift(writeSlots(marks));
    if (options.external) this.root.entry.unshift(readExternal(this));
    for (const { child } of [...this.marks.values()].flat())
      if (child && !(child.flow instanceof FlowMachine)) throw twoCopies(`The flow "${child.flow.id}"`);
    const states = statesOf(this.root);
    if (states.some(({ type }) => type === 'history')) states.forEach(noteRecalls);
  }

  override provide(provided: object): FlowMachine {
    const merged = Object.entries(this.implementations).map(([kind, own]) => [
      kind,
      { ...own, ...(provided as Record<string, object>)[kind] },
    ]);
    return new FlowMachine(this.config, Object.fromEntries(merged), this.table, this.flowOptions);
  }
}

export function slotsOf(snapshot: AnyMachineSnapshot): Slots {
  return (recordsOf(snapshot) ?? {}) as Slots;
}
