import type { AnyStateMachine, ContextFrom, EventFromLogic, OutputFrom, StateMachine, StateSchemaFrom } from 'xstate';
import type { RouteParams } from '../links/routes/route-params.ts';
import type { Schema } from '../params.ts';
import type { ScreenOptions, TabOptions } from './options.ts';

/** What the compiler knows about one name of a flow. */
export interface Named {
  readonly name: string;
  readonly kind: 'screen' | 'flow' | 'tab';
  readonly input: unknown;
  readonly params: unknown;
  readonly output: unknown;
  readonly isPresented: boolean;
  readonly data?: unknown;
}

interface FlowMembers<M extends AnyStateMachine, Names> {
  /** Never set: it carries the names of the flow and of its children. */
  readonly '~names': Names;
  provide(implementations: Parameters<M['provide']>[0]): Flow<M, Names>;
}

/** An XState machine that has screens. Invoke it, `provide` to it, or give it to `createCoordinator`. */
export type Flow<M extends AnyStateMachine, Names> = FlowMembers<M, Names> & M;

// Its name is what the compiler shows to someone who passes a plain machine.
interface MadeByDefineFlow {
  readonly '~names': Named;
}

export type AnyFlow = AnyStateMachine & MadeByDefineFlow;

type Find<F extends AnyFlow, Name> = Extract<F['~names'], { readonly name: Name; readonly kind: 'screen' | 'flow' }>;
type NameOf<F extends AnyFlow, Kind> = Extract<F['~names'], { readonly kind: Kind }>['name'];

/** The screens of a flow and of its children: the names that need a component. */
export type ScreenName<F extends AnyFlow> = Named extends F['~names'] ? string : NameOf<F, 'screen'>;
/** The names that a verb can go to: screens, and the states that run a child flow. */
export type TargetName<F extends AnyFlow> = Named extends F['~names'] ? string : NameOf<F, 'screen' | 'flow'>;
type TargetsBut<F extends AnyFlow, IsPresented> = TargetName<F> &
  (Named extends F['~names'] ? string : Exclude<F['~names'], { readonly isPresented: IsPresented }>['name']);
/** The targets whose row has `present`. */
export type PresentedName<F extends AnyFlow> = TargetsBut<F, false>;
export type PushedName<F extends AnyFlow> = TargetsBut<F, true>;
export type TabName<F extends AnyFlow> = Named extends F['~names'] ? string : NameOf<F, 'tab'>;
/** The params that a screen receives. */
export type ParamsOf<F extends AnyFlow, Name> = Named extends F['~names'] ? unknown : Find<F, Name>['params'];
export type InputOf<F extends AnyFlow, Name> = Named extends F['~names'] ? unknown : Find<F, Name>['input'];
export type OutputOf<F extends AnyFlow, Name> = Named extends F['~names'] ? unknown : Find<F, Name>['output'];

/** What a screen's `load` outputs, or `never` if it has none. */
export type DataOf<F extends AnyFlow, Name> = Named extends F['~names'] ? unknown : Required<Find<F, Name>>['data'];

type NoParams = Record<string, never>;
type SchemaInput<S> = S extends Schema<infer Input, infer _> ? Input : NoParams;
type SchemaOutput<S> = S extends Schema<infer _, infer Output> ? Output : NoParams;

/** A row's schema, or the one that its route stands for. */
type SchemaOf<S, Route> = S extends Schema
  ? S
  : Route extends string | readonly string[]
    ? Schema<RouteParams<Route>>
    : S;

// oxfmt-ignore
export type Parts<M> = M extends StateMachine<infer _1, infer _2, infer _3, infer Actor, infer _4, infer Guard, infer _5, infer _6, infer _7, infer _8, infer _9, infer _10, infer _11, infer _12, infer _13>
  ? { actor: Actor; guard: Guard['type'] }
  : never;

type NamesOfLogic<Logic> = Logic extends { readonly '~names': infer Names extends Named } ? Names : never;
type ChildNames<M> = NamesOfLogic<Parts<M>['actor']['logic']>;
type LogicOf<M, Source> = Extract<Parts<M>['actor'], { src: Source }>['logic'];

type LoadedBy<M, Source> = Source extends string ? OutputFrom<LogicOf<M, Source>> : never;

type StateNames<State> =
  | (State extends { id: infer Id extends string } ? Id : never)
  | (State extends { states: infer States }
      ? { [Key in keyof States]: Key | StateNames<States[Key]> }[keyof States]
      : never);

// The conditional makes the compiler work the parts out, so that its errors show them and not the whole machine.
type VocabularyOf<M extends AnyStateMachine, Name> = M extends unknown
  ? {
      guard: Parts<M>['guard'];
      screen: (Name & string) | Exclude<ChildNames<M>, { kind: 'tab' }>['name'];
      actor: Parts<M>['actor']['src'];
      context: ContextFrom<M>;
      event: EventFromLogic<M>;
    }
  : never;

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
type PathNames<Paths> = { [Name in keyof Paths]: ItemOf<Paths[Name]> }[keyof Paths];

/** The compiler checks the names of a list that it knows. Those of any other list are checked by `defineFlow`. */
type PathList<List, Screen> = string extends ItemOf<List> ? readonly string[] : List & NoInfer<readonly Screen[]>;

type StrayNames<M extends AnyStateMachine, Schemas, Paths> = {
  readonly [
    Name in Exclude<keyof Schemas, StateNames<StateSchemaFrom<M>> | PathNames<Paths>> & string
  ]: `"${Name}" is not a state of this machine, and no path lists it`;
};

/**
 * The table of screens. Each part is inferred through a mapped type of its own, because a table that holds
 * callbacks cannot be inferred whole.
 */
export type TableOf<M extends AnyStateMachine, Schemas, Children, Tabs, Paths, Kinds, Routes, Loads> = {
  readonly [Name in keyof Schemas]: NoInfer<
    Omit<
      ScreenOptions<
        VocabularyOf<M, keyof Schemas>,
        SchemaOutput<SchemaOf<Schemas[Name], At<Routes, Name>>>,
        LoadedBy<M, At<Loads, Name>>
      >,
      'path'
    >
  > & {
    /** A Standard Schema for the screen's params. */
    readonly params?: Schemas[Name] & Schema;
  };
} & {
  readonly [Name in keyof Children]: {
    /** The child flow that this state invokes, by its name in `setup({ actors })`. */
    readonly flow?: Children[Name] extends Parts<M>['actor']['src'] ? Children[Name] : Parts<M>['actor']['src'];
  };
} & {
  readonly [Name in keyof Loads]: {
    /** The actor that fetches the screen's data, by its name in `setup({ actors })`. Its input is `{ context, params }`. */
    readonly load?: Loads[Name] extends Parts<M>['actor']['src'] ? Loads[Name] : Parts<M>['actor']['src'];
  };
} & {
  readonly [Name in keyof Tabs]: {
    /** Show this parallel state's regions as tabs, each with a title or options. The first is selected at first. */
    readonly tabs?: {
      readonly [Tab in keyof Tabs[Name]]: string | TabOptions<VocabularyOf<M, NoInfer<keyof Schemas>>>;
    };
  };
} & {
  readonly [Name in keyof Paths]: {
    /** The screens that can be pushed on this one any number of times. On one of those: which may follow it. */
    readonly path?: PathList<Paths[Name], VocabularyOf<M, keyof Schemas>['screen']>;
  };
} & {
  readonly [Name in keyof Routes]: { readonly route?: Routes[Name] };
} & {
  readonly [Name in keyof Kinds]: { readonly present?: Kinds[Name] };
} & NoInfer<StrayNames<M, Schemas, Paths>>;

type At<T, Key> = Key extends keyof T ? T[Key] : unknown;

/** One name of a flow, as `Flow` carries it. */
export interface Name<N, Kind, S, Output, IsPresented, Data = never> {
  readonly name: N;
  readonly kind: Kind;
  readonly input: SchemaInput<S>;
  readonly params: SchemaOutput<S>;
  readonly output: Output;
  readonly isPresented: IsPresented;
  readonly data?: Data;
}

type HasKind<Kind> = Kind extends string ? true : false;

export type NamesOf<M, Schemas, Children, Tabs, Kinds, Routes, Loads> =
  | ChildNames<M>
  | {
      [N in keyof Schemas & string]: At<Children, N> extends string
        ? Name<
            N,
            'flow',
            SchemaOf<Schemas[N], At<Routes, N>>,
            OutputFrom<LogicOf<M, At<Children, N>>>,
            HasKind<At<Kinds, N>>
          >
        : [keyof At<Tabs, N>] extends [never]
          ? Name<
              N,
              'screen',
              SchemaOf<Schemas[N], At<Routes, N>>,
              never,
              HasKind<At<Kinds, N>>,
              LoadedBy<M, At<Loads, N>>
            >
          : { [Tab in keyof At<Tabs, N> & string]: Name<Tab, 'tab', unknown, never, false> }[keyof At<Tabs, N> &
              string];
    }[keyof Schemas & string];
