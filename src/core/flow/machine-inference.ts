// What is read from the type of an XState machine.
import type {
  AnyActorRef,
  AnyStateMachine,
  Cast,
  EventObject,
  MachineContext,
  MetaObject,
  ParameterizedObject,
  ProvidedActor,
  StateMachine,
  StateSchema,
  StateValue,
  ToChildren,
  Values,
} from 'xstate';

// oxfmt-ignore
export type Parts<M> = M extends StateMachine<infer _1, infer _2, infer _3, infer Actor, infer _4, infer Guard, infer _5, infer _6, infer _7, infer _8, infer _9, infer _10, infer _11, infer States, infer _12>
  ? { actor: Actor; guard: Guard['type']; states: States }
  : never;

/** A machine's actors by name. `setup` made their union from such a table, which costs less to pass around than a new one. */
export type ActorsOf<M> = ByName<Parts<M>['actor']>;
type ByName<Actor extends ProvidedActor> = [Actor] extends [Values<infer Table>]
  ? Table
  : { [Each in Actor as Each['src']]: Each };

type ChildrenOf<Actor extends ProvidedActor> = Cast<ToChildren<Actor>, Record<string, AnyActorRef | undefined>>;

/**
 * The type of a machine that `setup` made, as a flow's declaration writes it. XState's own has each actor twice, so it
 * would double in size with each level of child flows.
 */
// oxfmt-ignore
export type SetupMachine<
  Context extends MachineContext, Event extends EventObject, Actor extends ProvidedActor, Action extends ParameterizedObject,
  Guard extends ParameterizedObject, Delay extends string, Value extends StateValue, Tag extends string, Input, Output,
  Emitted extends EventObject, Meta extends MetaObject, States extends StateSchema, TransitionMeta extends MetaObject,
> = StateMachine<Context, Event, ChildrenOf<Actor>, Actor, Action, Guard, Delay, Value, Tag, Input, Output, Emitted, Meta, States, TransitionMeta>;

/** The same type as `M`, as a `SetupMachine` if it is one. */
// oxfmt-ignore
export type Compact<M extends AnyStateMachine> = M extends StateMachine<infer Context, infer Event, infer Children, infer Actor, infer Action, infer Guard, infer Delay, infer Value, infer Tag, infer Input, infer Output, infer Emitted, infer Meta, infer States, infer TransitionMeta>
  ? [Children, ChildrenOf<Actor>] extends [ChildrenOf<Actor>, Children]
    ? SetupMachine<Context, Event, Actor, Action, Guard, Delay, Value, Tag, Input, Output, Emitted, Meta, States, TransitionMeta>
    : M
  : M;
