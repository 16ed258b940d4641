// What an app does that the model cannot follow. Each is a gap, so that the report is not a pass, or else an assumption.
import type { AnyActor, AnyStateMachine } from 'xstate';
import { isRecord, machineOf, statesOf } from '../../core/internal.ts';
import { childrenOf, type KeptAction, type Reading } from '../../core/ports/model.ts';
import { labelOfTransition, serviceName, transitionsOf } from '../model/charts.ts';
import type { Samples } from '../model/samples.ts';
import { plainContext } from '../model/spy.ts';
import type { Trace } from '../model/trace.ts';
import { isFlow, servicesOf, stableId } from '../model/work.ts';
import type { Made } from '../search/move-result.ts';
import { hasMutated, serialize } from '../serialize.ts';
import { holdsActor } from './senders.ts';

/** The names that a function gets from where it is written, which say nothing of it. */
const NO_NAMES = ['(anonymous)', 'actions', 'entry', 'exit'];

/** An action's name or, for one that has none, where it is written. */
function nameOfAction(machine: AnyStateMachine, { type, exec }: KeptAction): string {
  if (!NO_NAMES.includes(type)) return type;
  const has = (actions: readonly unknown[]): boolean => actions.includes(exec);
  for (const state of statesOf(machine.root)) {
    if (has(state.entry) || has(state.exit)) return `${state.id}: ${has(state.entry) ? 'entry' : 'exit'}`;
    const transition = transitionsOf(state).find(({ actions }) => has(actions));
    if (transition) return labelOfTransition(transition);
  }
  return 'an enqueued action';
}

/** The fields of an instance, which is otherwise known only by its identity. */
const fieldsOf = (instance: object): string =>
  serialize(Object.values(instance).filter((each) => typeof each !== 'object' || !each));

export class Behaviour {
  readonly #samples: Samples;
  readonly #named = new WeakSet<object>();
  readonly #values = new Map<object, AnyStateMachine>();
  readonly #instances = new Map<object, readonly [AnyStateMachine, string]>();

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  checkTrace({ actions, servicesRead }: Trace): void {
    const samples = this.#samples;
    for (const action of actions) {
      if (!action.exec) continue;
      const machine = (action.info.self as AnyActor).logic as AnyStateMachine;
      const isHolding = holdsActor({ ...action, info: { ...action.info, context: plainContext(action.info.context) } });
      if (!isHolding && this.#named.has(action.exec)) continue;
      this.#named.add(action.exec);
      const name = nameOfAction(machine, action);
      const problem = `the action "${name}" gets hold of a flow's actor, so it may send an event, and actions are not run.`;
      const cure =
        'Use `sendTo`, `raise` or `enqueueActions`. If it sends nothing, have it take only the data that it needs.';
      const message = `The action "${name}", which is not run, neither navigates, sends an event nor changes context.`;
      if (isHolding) samples.cannotFollow(machine, name, `${problem} ${cure}`);
      else samples.assumptions.add({ kind: 'action', flow: machine.id, name, message });
    }
    for (const actor of servicesRead) {
      const name = serviceName(actor.src, stableId(actor));
      const cure = 'Have it send events, and list them in `sends`.';
      samples.cannotFollow(
        samples.flowOf(actor),
        name,
        `the state of "${name}" is read, and that actor is not run. ${cure}`,
      );
    }
  }

  /** Notes the samples that a move has lacked. */
  checkMove({ offer: { move, site, isMadeUp }, trace: { missing } }: Made): void {
    if (!isMadeUp) return;
    const samples = this.#samples;
    if (move.type === 'send') {
      const keys = [...missing, ...('params' in move.event ? ['params'] : [])];
      if (keys.length)
        samples.lackPayload(
          move.flow,
          move.event.type,
          keys.filter((key) => key !== '*'),
        );
    } else if (move.type === 'resolve' && missing.size) {
      samples.lackEndings(machineOf(site!), move.service);
    } else if (move.type === 'reject' && missing.size) {
      const message = `The flow "${move.flow}" can read any error of "${move.service}". Give \`errors\` to try real ones.`;
      samples.assumptions.add({ kind: 'error', flow: move.flow, name: move.service, message });
    }
  }

  checkState(reading: Reading): void {
    const samples = this.#samples;
    const shown = [...reading.flows.values()].map(({ actor }) => actor);
    for (const [flow, { snapshot }] of reading.flows) {
      const machine = machineOf(flow);
      const context = plainContext(snapshot.context) ?? {};
      const { ignore } = samples.of(flow);
      if (!ignore) this.#values.set(context, machine);
      for (const [key, value] of Object.entries(context)) {
        if (typeof value !== 'object' || !value || ignore?.includes(key)) continue;
        this.#values.set(value, machine);
        const isInstance = serialize(value).startsWith('#') && isRecord(value);
        if (isInstance && !this.#instances.has(value)) this.#instances.set(value, [machine, fieldsOf(value)]);
      }
      for (const child of childrenOf(snapshot).filter((each) => isFlow(each) && !shown.includes(each))) {
        const problem = `the flow "${stableId(child)}" runs where it cannot be shown, so its moves are not tried.`;
        samples.cannotFollow(machine, stableId(child), `${problem} Invoke it from a state of its own.`);
      }
    }
    for (const { flow, name, actor, state } of servicesOf(reading)) {
      if (!state.transitions.has(`xstate.snapshot.${actor.id}`)) continue;
      const problem = `the snapshots of "${name}" have no samples, so its \`onSnapshot\` is not tried.`;
      samples.cannotFollow(
        machineOf(flow),
        name,
        `${problem} Have the service send events, and list them in \`sends\`.`,
      );
    }
  }

  /** States share their contexts, so one that was changed in place has changed the past too. */
  conclude(): void {
    const changed = [
      ...[...this.#values].flatMap(([value, machine]) => (hasMutated(value) ? machine : [])),
      ...[...this.#instances].flatMap(([value, [machine, fields]]) => (fieldsOf(value) === fields ? [] : machine)),
    ];
    const problem = 'context is changed in place, so states cannot be told apart. Have `assign` return new values.';
    for (const machine of changed) this.#samples.cannotFollow(machine, 'context', problem);
  }
}
