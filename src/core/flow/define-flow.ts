import type { AnyStateMachine, ContextFrom } from 'xstate';
import type { Params } from '../params.ts';
import { checkFlow } from './check-flow.ts';
import { FlowMachine } from './flow-machine.ts';
import type { Flow, NamesOf, TableOf } from './inference.ts';
import { nameInlineActors } from './inline-actors.ts';
import type { FlowOptions, Table } from './options.ts';

/**
 * Marks which states of a machine are screens. Each key of `screens` is a state's `id`, or its key when it has none.
 * A faulty definition throws here, naming the state.
 *
 * @example
 * const calendar = defineFlow(
 *   setup({}).createMachine({
 *     initial: 'month',
 *     states: { month: { initial: 'idle', states: { idle: {}, edit: {} } } },
 *   }),
 *   { month: { title: 'Calendar', url: '/' }, edit: { title: 'Edit', url: 'edit' } },
 * );
 */
export function defineFlow<
  M extends AnyStateMachine,
  Schemas,
  const Children,
  Tabs,
  const Paths,
  Kinds,
  const Routes = unknown,
  const Loads = unknown,
>(
  machine: M,
  screens: TableOf<M, Schemas, Children, Tabs, Paths, Kinds, Routes, Loads>,
  options: FlowOptions<NoInfer<ContextFrom<M>>> = {},
): Flow<M, NamesOf<M, Schemas, Children, Tabs, Kinds, Routes, Loads>> {
  const { table, actors } = nameInlineActors(screens as Table);
  const implementations = { ...machine.implementations, actors: { ...machine.implementations.actors, ...actors } };
  const flow = new FlowMachine(machine.config, implementations, table, options as FlowOptions<Params>);
  checkFlow(flow);
  return flow as never;
}
