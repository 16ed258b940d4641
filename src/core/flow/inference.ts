// What the compiler knows of a flow's names. At each generic call, such as `link`, it walks the type arguments of every
// type in the signature. So the verbs are typed by a `NameIndex`, whose arguments are small in an app of any size, and
// whose members are worked out once.
import type { AnyStateMachine } from 'xstate';
import type { Schema } from '../params.ts';
import type { ActorsOf, Parts } from './machine-inference.ts';

export type { Parts };

export type At<T, Key> = Key extends keyof T ? T[Key] : unknown;

export type NoParams = Record<string, never>;
export type SchemaInput<S> = S extends Schema<infer Input, infer _> ? Input : NoParams;
export type SchemaOutput<S> = S extends Schema<infer _, infer Output> ? Output : NoParams;

/** One name of a flow, as `Flow` carries it. A `group` is a set of tabs or a panel: it has params, but is never shown. */
export interface Name<N, Kind, S, Output, IsPresented, Data = never, IsLayout = false, Actor = never> {
  readonly name: N;
  readonly kind: Kind;
  readonly input: SchemaInput<S>;
  readonly params: SchemaOutput<S>;
  readonly output: Output;
  readonly isPresented: IsPresented;
  readonly data: Data;
  readonly isLayout: IsLayout;
  /** For a child flow: its key in `setup({ actors })`. */
  readonly actor: Actor;
}

/** Any `Name`. */
interface Row {
  readonly name: string;
  readonly kind: 'screen' | 'flow' | 'tab' | 'group';
  readonly input: unknown;
  readonly params: unknown;
  readonly output: unknown;
  readonly isPresented: boolean;
  readonly data: unknown;
  readonly isLayout: boolean;
  readonly actor: string;
}

/** A name in its place in the app. */
export interface Named extends Row {
  /** The params of the screens, tabs and flows under it. */
  readonly inherited: unknown;
  /** What a verb may give it: its own params, and any of those. */
  readonly argument: unknown;
}

/** `Flow` takes its own names by row, or as a union. */
type RowsOf<Own> = Extract<Own extends Row ? Own : Own[keyof Own], Row>;

/** A member of a flow's index. Other actors have none. */
export type InIndex<Logic, Key> = Logic extends { readonly '~index': infer Index } ? At<Index, Key> : never;

/** What a row passes on to the screens over it: any of its params. */
type PassedOn<R> = R extends { readonly input: infer Input }
  ? string extends keyof Input
    ? unknown
    : Partial<Input>
  : unknown;

type RowKey<State, Key> = State extends { id: infer Id extends string } ? Id : Key;

/** For each state that has params under it: the key of its row, and those params. */
type Inheritance<Own, State, Key, Under> =
  | (unknown extends Under ? never : { key: RowKey<State, Key>; under: Under })
  | (State extends { states: infer States }
      ? {
          [Child in keyof States]: Inheritance<
            Own,
            States[Child],
            Child,
            Under & PassedOn<Exclude<At<Own, RowKey<State, Key>>, { readonly kind: 'tab' }>>
          >;
        }[keyof States]
      : never);

type ByKey<Each> = { [One in Each as At<One, 'key'> & string]: At<One, 'under'> };

/** A name with the prefixes and the params that lie outside its row. */
interface Placed<R extends Row, Prefix extends string, Inherited, Input = R['input']> {
  readonly name: R['kind'] extends 'tab' ? R['name'] : `${Prefix}${R['name']}`;
  readonly kind: R['kind'];
  readonly input: Input;
  readonly params: R['params'];
  readonly output: R['output'];
  readonly isPresented: R['isPresented'];
  readonly data: R['data'];
  readonly isLayout: R['isLayout'];
  readonly actor: R['actor'];
  readonly inherited: Inherited;
  readonly argument: unknown extends Inherited ? Input : WithInherited<Input, Inherited>;
}

type WithInherited<Input, Inherited> = Input extends NoParams ? Inherited : Input & Omit<Inherited, keyof Input>;

/** A child flow whose row has no params passes them to its first screen, which may be any that it declares. */
type InputWithChild<R extends Row, Actors> = string extends keyof R['input']
  ? R['input'] | InputsOf<InIndex<At<Actors, R['actor']>, 'rows'>>
  : R['input'];
type InputsOf<R> = R extends Row ? R['input'] : never;

type PlaceOwn<R, Prefix extends string, Actors, Inherits> = R extends Row
  ? Placed<R, Prefix, At<Inherits, R['name']>, InputWithChild<R, Actors>>
  : never;

/** Most names are as the child flow has them, and then what the compiler has worked out for them stays good. */
type PlaceChild<N, Prefix extends string, Under> = ['', unknown] extends [Prefix, Under]
  ? N
  : N extends Named
    ? Placed<N, Prefix, N['inherited'] & Under>
    : never;

type UnderChild<R, Inherits> = R extends Row ? At<Inherits, R['name']> & PassedOn<R> : unknown;

type ChildNames<Prefix extends string, Actors, RowByActor, Inherits> = {
  [Key in keyof Actors]: PlaceChild<InIndex<Actors[Key], 'names'>, Prefix, UnderChild<At<RowByActor, Key>, Inherits>>;
}[keyof Actors];

type NameOf<N extends Named, Which> = N extends Which ? N['name'] : never;
type ByName<N extends Named> = {
  readonly [Each in N as Each['kind'] extends 'screen' | 'flow' ? Each['name'] : never]: Each;
};

/** The index of a flow that is not known. */
export interface AnyIndex {
  readonly names: Named;
  readonly screen: string;
  readonly tab: string;
  readonly pushed: string;
  readonly presented: string;
  readonly target: string;
  readonly targets: { readonly [name: string]: Named };
}

/** The names of a flow and of its children, by kind. */
interface NameIndex<Own, Actors, States, Prefix extends string> {
  readonly rows: RowsOf<Own>;
  readonly names: Extract<AllNames<Own, Actors, Prefix, ByKey<Inheritance<Own, States, '', unknown>>>, Named>;
  readonly screen: NameOf<this['names'], { readonly kind: 'screen' }>;
  readonly tab: NameOf<this['names'], { readonly kind: 'tab' }>;
  readonly pushed: NameOf<this['names'], { readonly kind: 'screen' | 'flow'; readonly isPresented: false }>;
  readonly presented: NameOf<this['names'], { readonly kind: 'screen' | 'flow'; readonly isPresented: true }>;
  readonly target: NameOf<this['names'], { readonly kind: 'screen' | 'flow' }>;
  readonly targets: ByName<this['names']>;
}

type AllNames<Own, Actors, Prefix extends string, Inherits> =
  | PlaceOwn<RowsOf<Own>, Prefix, Actors, Inherits>
  | ChildNames<Prefix, Actors, { [R in RowsOf<Own> as R['actor']]: R }, Inherits>;

interface FlowMembers<M extends AnyStateMachine, Names, Prefix extends string> {
  /** Never set, like `~names`: they carry the names of the flow and of its children. */
  readonly '~index': NameIndex<Names, ActorsOf<M>, Parts<M>['states'], Prefix>;
  readonly '~names': NameIndex<Names, ActorsOf<M>, Parts<M>['states'], Prefix>['names'];
  provide(implementations: Parameters<M['provide']>[0]): Flow<M, Names, Prefix>;
  /** The same flow with `prefix.` before the name of each of its screens, for an app in which those names are taken. */
  withPrefix<const Outer extends string>(prefix: Outer): Flow<M, Names, `${Outer}.${Prefix}`>;
}

/** An XState machine that has screens. Invoke it, `provide` to it, or give it to `createCoordinator`. */
export type Flow<M extends AnyStateMachine, Names, Prefix extends string = ''> = FlowMembers<M, Names, Prefix> & M;

// Its name is what the compiler shows to someone who passes a plain machine.
interface MadeByDefineFlow {
  readonly '~index': AnyIndex;
  readonly '~names': Named;
}

export type AnyFlow = AnyStateMachine & MadeByDefineFlow;

/** The screens of a flow and of its children: the names that need a component. */
export type ScreenName<F extends AnyFlow> = F['~index']['screen'];
/** The names that a verb can go to: screens, and the states that run a child flow. */
export type TargetName<F extends AnyFlow> = F['~index']['target'];
/** The targets whose row has `present`. */
export type PresentedName<F extends AnyFlow> = F['~index']['presented'];
export type PushedName<F extends AnyFlow> = F['~index']['pushed'];
export type TabName<F extends AnyFlow> = F['~index']['tab'];

/** The targets that have this name. Every name is a `string`. */
export type Find<Index extends AnyIndex, Name> = Name extends Index['target']
  ? Index['targets'][Name]
  : Index['targets'][Name & Index['target']];

/** The params that a screen receives. */
export type ParamsOf<F extends AnyFlow, Name> = Find<F['~index'], Name>['params'];
/** The params that its schema takes. */
export type InputOf<F extends AnyFlow, Name> = Find<F['~index'], Name>['input'];
/** The params that a verb may give it. */
export type ArgumentOf<F extends AnyFlow, Name> = Find<F['~index'], Name>['argument'];
/** What a screen's `load` outputs, or `never` if it has none. */
export type DataOf<F extends AnyFlow, Name> = Find<F['~index'], Name>['data'];
export type IsLayout<F extends AnyFlow, Name> = Find<F['~index'], Name>['isLayout'];
