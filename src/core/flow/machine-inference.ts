// What is read from the type of an XState machine.
import type {
  ActionFunction,
  AnyActorRef,
  AnyStateMachine,
  Cast,
  EventObject,
  MachineContext,
  MetaObject,
  ParameterizedObject,
  ProvidedActor,
  SetupReturn,
  StateMachine,
  StateSchema,
  StateValue,
  ToChildren,
} from 'xstate';

// oxfmt-ignore
export type Parts<M> = M extends StateMachine<infer _1, infer _2, infer _3, infer Actor, infer _4, infer Guard, infer _5, infer _6, infer _7, infer _8, infer _9, infer _10, infer _11, infer States, infer _12>
  ? { actor: Actor; guard: Guard['type']; states: States }
  : never;

/** The logic of each of a machine's actors, by name. */
export type ActorsOf<M> = LogicByName<Parts<M>['actor']>;

type LogicByName<Actor extends ProvidedActor> = string extends keyof GivenToSetup<Actor>
  ? { [Each in Actor as Each['src']]: Each['logic'] }
  : GivenToSetup<Actor>;

/**
 * The object that `setup` made this union from, or any record if that is no longer known. Being written in the app's own
 * source, it has no type arguments for the compiler to walk.
 */
// oxfmt-ignore
type GivenToSetup<Actor extends ProvidedActor> =
  CreateAction<Actor> extends SetupReturn<never, never, infer Actors, infer _Ids, {}, {}, never, never, never, never, never, never>['createAction']
    ? Actors
    : Record<string, unknown>;

// The conditional makes the compiler wait until it knows `Actor`.
type CreateAction<Actor extends ProvidedActor> = [Actor] extends [ProvidedActor]
  ? (action: ActionFunction<never, never, never, unknown, Actor, never, never, never, never>) => never
  : never;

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
