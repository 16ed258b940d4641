import type {
  AnyActorScope,
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyStateNode,
  AnyStateNodeConfig,
} from 'xstate';
import type { Params } from '../params.ts';
import { hosts } from '../xstate/host.ts';
import { HostedMachine, MOVE, type Move } from '../xstate/hosted-machine.ts';
import { activeStates } from '../xstate/internals.ts';
import { noteRecalls, recording, recordsOf, type Macrostep } from '../xstate/records.ts';
import { createMark, isFlow, listOf, readMarks, statesOf, type Mark } from './marks.ts';
import type { FlowOptions, Table } from './options.ts';
import { levelId, levelsIn, writeSlots, type FlowHost, type Slot } from './slots.ts';
import { twoCopies } from './two-copies.ts';

/** One entry of a flow on a path. */
interface PathFlow extends Slot {
  readonly id: string;
  readonly name: string;
}

function inlineSources({ invoke, states }: AnyStateNodeConfig, found: unknown[] = []): unknown[] {
  if (invoke) for (const { src } of [invoke].flat()) found.push(src);
  for (const key in states) inlineSources(states[key]!, found);
  return found;
}

/** What a flow with `external` values needs from its coordinator. */
export interface ExternalHost extends FlowHost {
  /** The changes that bring a flow's context up to date with its `external` values. */
  readonly externalChanges: (flow: FlowMachine, context: Params) => Params | undefined;
}

/** The very first action of a flow, so that its first state is already chosen by the real values. */
function readExternal(flow: FlowMachine): never {
  return recording((step, { context }) =>
    (hosts.get(step.system) as ExternalHost | undefined)?.externalChanges(flow, context),
  );
}

/** The user's chart, unchanged, plus a record of each entry and an actor for each flow on a path. */
export class FlowMachine extends HostedMachine {
  readonly table: Table;
  readonly flowOptions: FlowOptions<Params>;
  /** What `withPrefix` puts before its names. */
  readonly prefix: string;
  /** The flows that it can run. */
  readonly childFlows: readonly FlowMachine[];
  #marks: Map<AnyStateNode, Mark[]> | undefined;
  /** The states whose paths list a flow. */
  readonly #flowPaths: Mark[] = [];
  readonly #pathMarks = new Map<string, Mark>();
  #pendingCheck: ((flow: FlowMachine) => void) | undefined;

  constructor(
    config: AnyStateMachine['config'],
    implementations: unknown,
    table: Table,
    options: FlowOptions<Params>,
    prefix = '',
  ) {
    super(config, implementations);
    this.table = table;
    this.flowOptions = options;
    this.prefix = prefix;
    const flows = Object.values<unknown>(this.implementations.actors).concat(
      inlineSources(config as AnyStateNodeConfig),
    );
    this.childFlows = flows.filter(isFlow) as FlowMachine[];
    for (const child of this.childFlows as readonly AnyStateMachine[])
      if (!(child instanceof FlowMachine)) throw twoCopies(`The flow "${child.id}"`);
  }

  get marks(): Map<AnyStateNode, Mark[]> {
    if (!this.#marks) this.build();
    return this.#marks!;
  }

  protected override onBuilt(): void {
    const { table } = this;
    for (const [state, marks] of (this.#marks = readMarks(this, table))) {
      state.entry.unshift(writeSlots(marks));
      for (const mark of marks) if (listOf(mark.options).some((name) => table[name]?.flow)) this.#flowPaths.push(mark);
    }
    if (this.flowOptions.external) this.root.entry.unshift(readExternal(this));
    const states = statesOf(this.root);
    if (states.some(({ type }) => type === 'history')) states.forEach(noteRecalls);
  }

  /** Has `check` called before the flow, or any copy of it, first starts. */
  checkAtStart(check: ((flow: FlowMachine) => void) | undefined): this {
    this.#pendingCheck = check;
    return this;
  }

  /** Makes that check now, unless it has passed. */
  check(): void {
    this.#pendingCheck?.(this);
    this.#pendingCheck = undefined;
  }

  override getInitialSnapshot(scope: AnyActorScope, input?: unknown): AnyMachineSnapshot {
    this.check();
    return super.getInitialSnapshot(scope, input);
  }

  /** What a row on a path stands for. It is read once, however many paths list it. */
  pathMark(name: string): Mark {
    if (!this.#pathMarks.has(name)) {
      const row = this.table[name]!;
      const mark = createMark(row.flow ? 'flow' : 'path', name, this.root, row);
      const flow = row.flow && (this.implementations.actors[row.flow] as FlowMachine);
      this.#pathMarks.set(name, flow ? { ...mark, child: { flow, id: name } } : mark);
    }
    return this.#pathMarks.get(name)!;
  }

  override provide(provided: object): FlowMachine {
    const merged = Object.entries(this.implementations).map(([kind, own]) => [
      kind,
      { ...own, ...(provided as Record<string, object>)[kind] },
    ]);
    return new FlowMachine(
      this.config,
      Object.fromEntries(merged),
      this.table,
      this.flowOptions,
      this.prefix,
    ).checkAtStart(this.#pendingCheck);
  }

  withPrefix(prefix: string): FlowMachine {
    if (typeof prefix !== 'string' || !/^[^.]+$/.test(prefix))
      throw new Error(`Flow "${this.id}": a prefix is a name with no dot in it, such as withPrefix('signUp').`);
    const whole = this.prefix ? `${prefix}.${this.prefix}` : prefix;
    return new FlowMachine(this.config, this.implementations, this.table, this.flowOptions, whole).checkAtStart(
      this.#pendingCheck,
    );
  }

  override step(snapshot: AnyMachineSnapshot, event: AnyEventObject, step: Macrostep): AnyMachineSnapshot {
    const next = super.step(snapshot, event, step);
    if (!this.#flowPaths.length) return next;
    const before = this.#pathFlowsOf(snapshot);
    const ended = event.type.startsWith('xstate.done.actor.') && before.find(({ id }) => id === event.actorId);
    const result = ended && this.table[ended.name]!.onDone?.({ output: event.output, params: ended.params });
    return this.#syncActors(before, result && next.status === 'active' ? super.step(next, result, step) : next, step);
  }

  protected override onlyRecords(move: Move): boolean {
    return super.onlyRecords(move) && !Object.values(move.changed).some(Array.isArray);
  }

  #pathFlowsOf(snapshot: AnyMachineSnapshot): PathFlow[] {
    return this.#flowPaths
      .filter(({ state }) => activeStates(snapshot).includes(state))
      .flatMap(({ id }) =>
        levelsIn(recordsOf(snapshot), id).flatMap(({ level, flow, slot }) =>
          flow === undefined ? [] : { ...slot, id: levelId(id, level, flow), name: flow },
        ),
      );
  }

  /** Stops the actors of the entries that a step has taken off its paths, and spawns those of the ones it has added. */
  #syncActors(before: readonly PathFlow[], snapshot: AnyMachineSnapshot, step: Macrostep): AnyMachineSnapshot {
    // A machine that has ended has stopped all its children.
    if (snapshot.status !== 'active') return snapshot;
    const after = this.#pathFlowsOf(snapshot);
    const without = (flows: readonly PathFlow[], others: readonly PathFlow[]): PathFlow[] => {
      const keys = new Set(others.map(({ key }) => key));
      return flows.filter(({ key }) => !keys.has(key));
    };
    const stopped = without(before, after).map(({ id }) => id);
    const spawned = without(after, before).map(({ id, name, params }) => {
      const { flow, input } = this.table[name]!;
      return { id, src: flow!, input: input ? input({ context: snapshot.context, params }) : params };
    });
    if (!stopped.length && !spawned.length) return snapshot;
    const move: Move = { type: MOVE, targets: [], entered: {}, changed: {}, stopped: stopped.reverse(), spawned };
    return this.#syncActors(after, super.step(snapshot, move, step), step);
  }
}
