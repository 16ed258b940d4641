import { createActor, spawnChild, StateMachine, stopChild } from 'xstate';
import type {
  ActorOptions,
  AnyActor,
  AnyActorScope,
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyStateNode,
  AnyTransitionDefinition,
} from 'xstate';
import { hosts, type Host } from './host.ts';
import { recording, recordsOf, withRecords, type Macrostep, type Records } from './records.ts';
import { transact } from './transaction.ts';

export const MOVE = 'navchart.move';

/** The one event by which a host moves a machine, along transitions that are not in its chart. */
export interface Move {
  readonly type: typeof MOVE;
  /** State ids: where each transition is declared, and its targets. */
  readonly targets: readonly (readonly [string, readonly string[]])[];
  /** The records of the states that it enters, and the new records of states that stay. */
  readonly entered: Records;
  readonly changed: Records;
  /** Changes to context. */
  readonly assigned?: object | undefined;
  /** The ids of the children to stop, and the children to spawn after that. */
  readonly stopped?: readonly string[];
  readonly spawned?: readonly { readonly id: string; readonly src: string; readonly input: unknown }[];
}

const writeChanges = /* @__PURE__ */ recording((step, _, { changed, assigned }) => {
  step.records = { ...step.records, ...changed };
  return assigned;
});

/** Declared on `source`, a transition leaves every other region alone. */
function createTransition(
  source: AnyStateNode,
  target?: readonly AnyStateNode[],
  actions: unknown[] = [],
): AnyTransitionDefinition {
  const toJSON = (): unknown => ({
    source: `#${source.id}`,
    target: target?.map(({ id }) => `#${id}`),
    eventType: MOVE,
  });
  return { source, target, actions, eventType: MOVE, reenter: false, toJSON } as unknown as AnyTransitionDefinition;
}

const Machine = StateMachine as new (config: unknown, implementations: unknown) => AnyStateMachine;

/** The members of a machine that come from its states. */
const BUILT = ['root', 'states', 'events', 'idMap'];

const UNBUILT = Object.fromEntries(
  BUILT.map((key) => {
    function get(this: HostedMachine): unknown {
      this.build();
      return Reflect.get(this, key);
    }
    return [key, { get, configurable: true }];
  }),
);

/** A machine whose snapshots have records. Under a host it can be moved, survives errors, and holds its effects back. */
export class HostedMachine extends Machine {
  /** Its states are built when they are first read, since an app defines many machines for each one that it starts. */
  constructor(config: AnyStateMachine['config'], implementations: unknown) {
    const { id, version, schemas, options } = config;
    super({ id, version, schemas, options }, implementations);
    this.config = config;
    Object.defineProperties(this, UNBUILT);
  }

  /** Called once, when the states have been built. */
  protected onBuilt(): void {}

  /** Builds the states, unless that has been done. */
  build(): void {
    if (!Object.getOwnPropertyDescriptor(this, 'root')!.get) return;
    const built = new Machine(this.config, this.implementations) as unknown as Record<string, unknown>;
    for (const key of BUILT) Object.defineProperty(this, key, { value: built[key], enumerable: true, writable: true });
    const adopt = (state: AnyStateNode): void => {
      state.machine = this;
      for (const key in state.states) adopt(state.states[key]!);
    };
    adopt(this.root);
    this.onBuilt();
  }

  // A move is never offered to the chart's handlers, so no ancestor or wildcard can take it.
  override getTransitionData(snapshot: AnyMachineSnapshot, event: AnyEventObject): AnyTransitionDefinition[] {
    if (event.type !== MOVE) return super.getTransitionData(snapshot, event);
    const state = (id: string): AnyStateNode =>
      (this as unknown as { idMap: Map<string, AnyStateNode> }).idMap.get(id)!;
    const { targets, stopped = [], spawned = [] } = event as Move;
    const moves = targets.map(([source, ids]) => createTransition(state(source), ids.map(state)));
    const actions = [
      writeChanges,
      ...stopped.map((id) => stopChild(id)),
      ...spawned.map(({ id, src, input }) => spawnChild(src, { id, input: () => input } as never)),
    ];
    return [...moves, createTransition(this.root, undefined, actions)];
  }

  /** True for a move that has no step to take: it enters no state, and touches no context. */
  protected onlyRecords({ targets, assigned }: Move): boolean {
    return !targets.length && !assigned;
  }

  override getInitialSnapshot(scope: AnyActorScope, input?: unknown): AnyMachineSnapshot {
    // The root's system is made along with its first snapshot, so its host comes by way of the options.
    const host = hosts.get(scope.system) ?? ((scope.self as AnyActor).options as { host?: Host } | undefined)?.host;
    const begin = (step: Macrostep): AnyMachineSnapshot => {
      const snapshot = super.getInitialSnapshot(step, input);
      return withRecords(snapshot, step.records);
    };
    if (!host) return begin({ ...scope });
    hosts.set(scope.system, host);
    return transact(host, scope, begin);
  }

  // XState would start every child here, services too. Those start by their own actions, as effects.
  override start(snapshot: AnyMachineSnapshot, scope?: AnyActorScope): void {
    if (!scope || !hosts.has(scope.system)) return super.start(snapshot);
    const flows = Object.entries<{ logic?: object }>(snapshot.children).filter(
      ([, child]) => child?.logic instanceof HostedMachine,
    );
    super.start({ ...snapshot, children: Object.fromEntries(flows) });
  }

  /** One macrostep, in a scope that it may write to. */
  step(snapshot: AnyMachineSnapshot, event: AnyEventObject, step: Macrostep): AnyMachineSnapshot {
    step.records = recordsOf(snapshot);
    const next = super.transition(snapshot, event, step);
    return withRecords(next, step.records);
  }

  // Left to XState, a throwing guard or an unhandled rejection would put the actor in the error state for good.
  override transition(snapshot: AnyMachineSnapshot, event: AnyEventObject, scope: AnyActorScope): AnyMachineSnapshot {
    const host = hosts.get(scope.system);
    if (!host) return this.step(snapshot, event, { ...scope });
    if (event.type === MOVE && this.onlyRecords(event as Move))
      return withRecords(snapshot, { ...recordsOf(snapshot), ...event.changed });
    try {
      if (event.type.startsWith('xstate.error.actor')) {
        const handled = this.getTransitionData(snapshot, event).length > 0;
        host.report(event.error, { kind: 'service', handled });
        if (!handled) return snapshot;
      }
      return transact(host, scope, (step) => this.step(snapshot, event, step));
    } catch (error) {
      host.report(error, { kind: event.type === MOVE ? 'request' : 'guard' });
      return snapshot;
    }
  }
}

/** The actor of a root machine, not yet started. Throws what the machine threw on the way to its first state. */
export function createHostedActor(
  machine: HostedMachine,
  host: Host,
  options: ActorOptions<AnyStateMachine>,
): AnyActor {
  const actor = createActor<AnyStateMachine>(machine, { id: machine.id, host, ...options } as typeof options);
  const { status, error } = actor.getSnapshot();
  if (status === 'error') throw error;
  hosts.set(actor.system, host);
  return actor;
}
