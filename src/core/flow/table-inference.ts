// The type of the table that `defineFlow` takes, and the names that are inferred from it.
import type { AnyStateMachine, ContextFrom, EventFromLogic, InputFrom, OutputFrom } from 'xstate';
import type { RouteParams } from '../links/routes/route-params.ts';
import type { Params, Schema } from '../params.ts';
import type { At, InIndex, Name, NoParams, SchemaInput, SchemaOutput } from './inference.ts';
import type { ActorsOf, Parts } from './machine-inference.ts';
import type { AsyncArgs, ScreenArgs, ScreenOptions, TabOptions, Vocabulary } from './options.ts';

/** One option of every row, by the row's name. */
export interface Columns {
  readonly params: unknown;
  readonly route: unknown;
  readonly flow: unknown;
  readonly tabs: unknown;
  readonly path: unknown;
  readonly stack: unknown;
  readonly present: unknown;
  readonly layout: unknown;
  readonly load: unknown;
}

/**
 * Infers one option of every row, because a table that holds callbacks cannot be inferred whole. It names no other
 * type, since the compiler walks all that it names whenever it meets what was inferred.
 */
export type Column<Option extends string, Values> = {
  readonly [Row in keyof Values]: { readonly [Key in Option]?: Values[Row] };
};

/** Infers the keys of `tabs`. */
export type TabsColumn<Tabs> = {
  readonly [Row in keyof Tabs]: { readonly tabs?: { readonly [Tab in keyof Tabs[Row]]: unknown } };
};

/** A row's schema, or the one that its route stands for. */
type SchemaOf<S, Route> = S extends Schema
  ? S
  : Route extends string | readonly string[]
    ? Schema<RouteParams<Route>>
    : S;

type LoadedBy<Actors, Load> = Load extends string
  ? OutputFrom<At<Actors, Load>>
  : Load extends (args: never) => infer Data
    ? Awaited<Data>
    : never;

// The conditional makes the compiler work the parts out, so that its errors show them and not the whole machine.
type VocabularyOf<M extends AnyStateMachine, Name> = M extends unknown
  ? {
      guard: Parts<M>['guard'];
      screen: (Name & string) | (InIndex<Parts<M>['actor']['logic'], 'target'> & string);
      actor: Parts<M>['actor']['src'];
      context: ContextFrom<M>;
      event: EventFromLogic<M>;
    }
  : never;

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

/** The compiler checks the names of a list that it knows. Those of any other list are checked by `defineFlow`. */
type ListOf<List, Screen> = string extends ItemOf<List> ? readonly string[] : readonly Screen[];

/** The options whose types depend on the row's other options, or on the machine's actors. */
interface InferredOptions<V extends Vocabulary, P, Actors, C extends Columns, Row> {
  /** A Standard Schema for the screen's params. */
  readonly params?: At<C['params'], Row> extends Schema ? unknown : Schema;
  /** The child flow that this row runs, by its name in `setup({ actors })`. */
  readonly flow?: V['actor'];
  /** Fetches the screen's data: a function, or an actor by its name in `setup({ actors })`, whose input is `{ context, params }`. */
  readonly load?: V['actor'] | ((args: AsyncArgs<V['context'], P>) => unknown);
  /** Show this parallel state's regions as tabs, each with a title or options. The first is selected at first. */
  readonly tabs?: { readonly [Tab in keyof At<C['tabs'], Row>]: string | TabOptions<V> };
  /** The screens and flows that can be pushed on this one any number of times. On one of those: which may follow it. */
  readonly path?: ListOf<At<C['path'], Row>, V['screen']>;
  /** Makes this state a panel: a stack of these screens and flows, with no screen of its own. */
  readonly stack?: ListOf<At<C['stack'], Row>, V['screen']>;
  /** For a flow on a path: its input. By default that is the params. */
  readonly input?: (args: ScreenArgs<V['context'], P>) => InputFrom<At<Actors, At<C['flow'], Row>>>;
  /** For a flow on a path: the event that this flow gets when that one finishes. */
  readonly onDone?: (args: {
    readonly output: OutputFrom<At<Actors, At<C['flow'], Row>>>;
    readonly params: P;
  }) => V['event'];
  /** What lies under it when a link starts the app. A function is given the screen that the link leads to. */
  readonly under?:
    | V['screen']
    | ((args: {
        readonly screen: string;
        readonly params: unknown extends At<C['flow'], Row> & At<C['stack'], Row>
          ? P
          : P extends NoParams
            ? Params
            : P & Params;
      }) => ReturnType<Extract<ScreenOptions<V, P>['under'], (args: never) => unknown>>);
}

type RowOptions<V extends Vocabulary, P, Actors, C extends Columns, Row> = Omit<
  ScreenOptions<V, P, unknown extends At<C['load'], Row> ? unknown : LoadedBy<Actors, At<C['load'], Row>>>,
  keyof InferredOptions<V, P, Actors, C, Row>
> &
  InferredOptions<V, P, Actors, C, Row>;

type StateNames<State> =
  | (State extends { id: infer Id extends string } ? Id : never)
  | (State extends { states: infer States }
      ? { [Key in keyof States]: Key | StateNames<States[Key]> }[keyof States]
      : never);

type Listed<Lists> = { [Row in keyof Lists]: ItemOf<Lists[Row]> }[keyof Lists];

type StrayNames<M, C extends Columns> = {
  readonly [
    Row in Exclude<keyof C['params'], StateNames<Parts<M>['states']> | Listed<C['path']> | Listed<C['stack']>> & string
  ]: `"${Row}" is not a state of this machine, and no path lists it`;
};

/** What each row may hold, given its columns. */
export type Rows<M extends AnyStateMachine, C extends Columns> = {
  readonly [Row in NoInfer<keyof C['params']>]: NoInfer<
    RowOptions<
      VocabularyOf<M, keyof C['params']>,
      SchemaOutput<SchemaOf<C['params'][Row], At<C['route'], Row>>>,
      ActorsOf<M>,
      C,
      Row
    >
  >;
} & NoInfer<StrayNames<M, C>>;

type HasKind<Kind> = Kind extends string ? true : false;

/** A library's own type for a schema is long, and a declaration would spell it out. */
type Plain<S> = S extends Schema ? Schema<SchemaInput<S>, SchemaOutput<S>> : unknown;

type NamesOfRow<Row, S, Actors, Child, Tabs, Stack, Kind, Layout, Load> = Child extends string
  ? Name<Row, 'flow', S, OutputFrom<At<Actors, Child>>, HasKind<Kind>, never, false, Child>
  : [keyof Tabs | ItemOf<Stack>] extends [never]
    ? Name<Row, 'screen', S, never, HasKind<Kind>, LoadedBy<Actors, Load>, Layout extends true ? true : false>
    : Name<Row, 'group', S, never, false> | TabNames<keyof Tabs>;
type TabNames<Tab> = Tab extends string ? Name<Tab, 'tab', unknown, never, false> : never;

// The conditional makes a declaration list the names, and not all that they were inferred from.
/** A flow's own names, by row. */
export type OwnNames<Actors, Schemas, Children, Tabs, Kinds, Routes, Loads, Stacks, Layouts> = Schemas extends unknown
  ? {
      [Row in keyof Schemas]: NamesOfRow<
        Row,
        Plain<SchemaOf<Schemas[Row], At<Routes, Row>>>,
        Actors,
        At<Children, Row>,
        At<Tabs, Row>,
        At<Stacks, Row>,
        At<Kinds, Row>,
        At<Layouts, Row>,
        At<Loads, Row>
      >;
    }
  : never;

/** The names of a flow, as declarations that were emitted with an earlier release write them. */
export type NamesOf<M, Schemas, Children, Tabs, Kinds, Routes, Loads> = OwnNames<
  ActorsOf<M>,
  Schemas,
  Children,
  Tabs,
  Kinds,
  Routes,
  Loads,
  unknown,
  unknown
>;
