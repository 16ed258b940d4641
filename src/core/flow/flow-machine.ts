import { assign, StateMachine } from 'xstate';
import type {
  AnyActorRef,
  AnyActorScope,
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyStateNode,
  AnyTransitionDefinition,
} from 'xstate';
import { checkParams, NO_PARAMS, type Params } from '../params.ts';
import { hosts, transact } from './host.ts';
import { readMarks, type Mark } from './marks.ts';
import type { FlowOptions, Table } from './options.ts';
import { createTransition } from './xstate-internals.ts';

/** One screen of a path. */
export interface PathEntry {
  readonly key: number;
  readonly name: string;
  readonly params: Params;
}

/** What a flow's context holds for one marked state. It stays after the state is left, until it is entered again. */
export interface Slot {
  readonly key: number;
  readonly params: Params;
  readonly path?: readonly PathEntry[];
  readonly selected?: string;
}

export type Slots = Record<string, Slot>;

export const MOVE = 'navchart.move';

/** The one event by which a coordinator moves a flow, once a request has passed the gate. */
export interface Move {
  readonly type: typeof MOVE;
  /** State ids: where each transition is declared, and its targets. */
  readonly targets: readonly (readonly [string, readonly string[]])[];
  readonly entered: Slots;
  readonly changed: Slots;
  readonly kept?: Params;
}

type Context = Params & { readonly navchart?: Slots };
type Args = { context: Context; event: AnyEventObject; self: AnyActorRef };

function withChanges(context: Context, { kept, changed }: Move): Context {
  // Every request passes here, and a second spread in one literal takes V8's slow path.
  const navchart = { ...context.navchart };
  for (const id in changed) navchart[id] = changed[id]!;
  return kept ? { ...context, ...kept, navchart } : { ...context, navchart };
}

const writeChanges = assign(({ context, event }: Args) => withChanges(context, event as Move));

function writeSlots(marks: readonly Mark[]): unknown {
  return assign(({ context, event, self }: Args) => {
    const navchart = { ...context.navchart };
    let assigned: Params | undefined;
    const host = hosts.get(self.system);
    for (const { id, name, options, enter } of marks) {
      const requested = event.type === MOVE && Object.hasOwn(event.entered, id) && (event as Move).entered[id];
      if (!requested && enter.length) host?.effects.holdServices();
      const slot = requested || {
        key: host?.nextKey() ?? 0,
        params: options.params ? checkParams(name, options.params, event.params) : NO_PARAMS,
      };
      navchart[id] = slot;
      assigned = options.assign?.({ context, params: slot.params }) ?? assigned;
    }
    return { ...assigned, navchart };
  });
}

const Machine = StateMachine as new (config: unknown, implementations: unknown) => AnyStateMachine;

/** The user's chart, unchanged, plus a record of each entry and a way for the coordinator to move it. */
export class FlowMachine extends Machine {
  readonly table: Table;
  readonly flowOptions: FlowOptions<Params>;
  readonly marks: Map<AnyStateNode, Mark[]>;

  constructor(config: unknown, implementations: unknown, table: Table, options: FlowOptions<Params>) {
    super(config, implementations);
    this.table = table;
    this.flowOptions = options;
    this.marks = readMarks(this, table);
    for (const [state, marks] of this.marks) state.entry.unshift(writeSlots(marks) as never);
  }

  override provide(provided: object): FlowMachine {
    const merged = Object.entries(this.implementations).map(([kind, own]) => [
      kind,
      { ...own, ...(provided as Record<string, object>)[kind] },
    ]);
    return new FlowMachine(this.config, Object.fromEntries(merged), this.table, this.flowOptions);
  }

  // A move is never offered to the chart's handlers, so no ancestor or wildcard can take it.
  override getTransitionData(snapshot: AnyMachineSnapshot, event: AnyEventObject): AnyTransitionDefinition[] {
    if (event.type !== MOVE) return super.getTransitionData(snapshot, event);
    const { targets, changed, kept } = event as Move;
    const state = (id: string): AnyStateNode =>
      (this as unknown as { idMap: Map<string, AnyStateNode> }).idMap.get(id)!;
    const moves = targets.map(([source, ids]) => createTransition(state(source), ids.map(state), [], MOVE));
    if (kept || Object.keys(changed).length) moves.push(createTransition(this.root, undefined, [writeChanges], MOVE));
    return moves;
  }

  override getInitialSnapshot(scope: AnyActorScope, input?: unknown): AnyMachineSnapshot {
    const host = hosts.get(scope.system);
    if (!host) return super.getInitialSnapshot(scope, input);
    return transact(host, scope, (inner) => super.getInitialSnapshot(inner, input));
  }

  // XState would start every child here, services too. Those start by their own actions, as effects.
  override start(snapshot: AnyMachineSnapshot, scope?: AnyActorScope): void {
    if (!scope || !hosts.has(scope.system)) return super.start(snapshot);
    const flows = Object.entries<{ logic?: object }>(snapshot.children).filter(
      ([, child]) => child?.logic instanceof FlowMachine,
    );
    super.start({ ...snapshot, children: Object.fromEntries(flows) });
  }

  // Left to XState, a throwing guard or an unhandled rejection would put the actor in the error state for good.
  override transition(snapshot: AnyMachineSnapshot, event: AnyEventObject, scope: AnyActorScope): AnyMachineSnapshot {
    const host = hosts.get(scope.system);
    if (!host) return super.transition(snapshot, event, scope);
    // A new path or tab selection enters no state and touches none of the app's context, so there is no step to take.
    if (event.type === MOVE && !event.targets.length && !event.kept) {
      return { ...snapshot, context: withChanges(snapshot.context, event as Move) };
    }
    try {
      if (event.type.startsWith('xstate.error.actor')) {
        const handled = this.getTransitionData(snapshot, event).length > 0;
        host.report(event.error, { kind: 'service', handled });
        if (!handled) return snapshot;
      }
      return transact(host, scope, (inner) => super.transition(snapshot, event, inner));
    } catch (error) {
      host.report(error, { kind: event.type === MOVE ? 'request' : 'guard' });
      return snapshot;
    }
  }
}

export function slotsOf(snapshot: AnyMachineSnapshot): Slots {
  return (snapshot.context as Context).navchart ?? {};
}
