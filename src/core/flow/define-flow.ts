import type { AnyStateMachine, ContextFrom } from 'xstate';
import type { Params } from '../params.ts';
import { checkFlow } from './check-flow.ts';
import { FlowMachine } from './flow-machine.ts';
import type { Flow } from './inference.ts';
import { nameInlineActors } from './inline-actors.ts';
import type { ActorsOf, Compact } from './machine-inference.ts';
import type { FlowOptions, Table } from './options.ts';
import type { Column, OwnNames, Rows, TabsColumn } from './table-inference.ts';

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
  const Stacks = unknown,
  const Layouts = unknown,
  // `Loads` is settled as soon as a callback is typed. This is the same column, once its own callbacks have been.
  const TypedLoads = Loads,
>(
  machine: M,
  screens: Column<'params', Schemas> &
    Column<'flow', Children> &
    TabsColumn<Tabs> &
    Column<'path', Paths> &
    Column<'present', Kinds> &
    Column<'route', Routes> &
    Column<'load', Loads> &
    Column<'stack', Stacks> &
    Column<'layout', Layouts> &
    Column<'load', TypedLoads> &
    Rows<
      M,
      {
        params: Schemas;
        flow: Children;
        tabs: Tabs;
        path: Paths;
        present: Kinds;
        route: Routes;
        load: Loads;
        stack: Stacks;
        layout: Layouts;
      }
    >,
  options: FlowOptions<NoInfer<ContextFrom<M>>> = {},
): Flow<Compact<M>, OwnNames<ActorsOf<M>, Schemas, Children, Tabs, Kinds, Routes, TypedLoads, Stacks, Layouts>> {
  const { table, actors } = nameInlineActors(screens as Table);
  const implementations = { ...machine.implementations, actors: { ...machine.implementations.actors, ...actors } };
  const flow = new FlowMachine(machine.config, implementations, table, options as FlowOptions<Params>);
  checkFlow(flow, machine);
  return flow as never;
}
