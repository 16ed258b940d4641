import type { AnyStateMachine, ContextFrom, EventFromLogic, InputFrom, OutputFrom, StateSchemaFrom } from 'xstate';
import type { AnyFlow, ParamsOf, ScreenName, Step, Tree } from '../core/index.ts';
import type { InputOf, Parts, TargetName } from '../core/ports/model.ts';
import type { Fault } from './fault.ts';
import type { LiveOptions } from './live-options.ts';
import type { Progress } from './model/budget.ts';

/** How one service can end. It can always be still pending, and a screen's `load` can always fail, find nothing or hang. */
export interface ServiceSamples<Output = unknown, Event = { readonly type: string }> {
  readonly results?: readonly Output[];
  /** An empty list says that it cannot fail. With none, it fails with an error that is made up. */
  readonly errors?: readonly unknown[];
  /** Events that it sends its flow while it runs, such as progress. */
  readonly sends?: readonly Event[];
  /** True when it may never end, so that a way back must not wait for it. */
  readonly mayHang?: boolean;
}

type Empty = Record<never, never>;

/** Makes the members optional that have nothing required in them. */
type Relax<T, Needed extends keyof T> = Pick<T, Needed> & Partial<T>;

type Payloads<E> = {
  readonly [Each in E as Each extends { type: infer T extends string } ? T : never]: PayloadsOf<Each>;
};
type PayloadsOf<E> = readonly Omit<E, 'type'>[];
type WithPayload<E> = E extends { type: infer T } ? (Empty extends Omit<E, 'type'> ? never : T) : never;
type Wildcards = { readonly [Type in '*' | `${string}.*`]?: readonly [] };
type Events<E> = Relax<Payloads<E>, WithPayload<E> & keyof Payloads<E>> & Wildcards;
type EventsPart<E> = [WithPayload<E>] extends [never]
  ? { readonly events?: Events<E> }
  : { readonly events: Events<E> };

type Services<M extends AnyStateMachine> = {
  readonly [Actor in Parts<M>['actor'] as Actor['logic'] extends AnyFlow ? never : Actor['src']]?: ServiceSamples<
    OutputFrom<Actor['logic']>,
    EventFromLogic<M>
  >;
};

/**
 * What the world can do to one flow. `events` lists the payloads of each event; an empty list marks an event that
 * no screen sends. `ignore` names keys of context that nothing reads.
 */
type FlowSamples<M extends AnyStateMachine> = EventsPart<EventFromLogic<M>> & {
  readonly services?: Services<M>;
  readonly ignore?: readonly (keyof ContextFrom<M>)[];
};

type Children<Logic> = Logic extends AnyFlow ? FlowsOf<Logic> : never;
export type FlowsOf<F extends AnyFlow> = F | Children<Parts<F>['actor']['logic']>;
type IdOf<F extends AnyFlow> = StateSchemaFrom<F> extends { id: infer Id extends string } ? Id : never;
type ById<F extends AnyFlow> = { readonly [Each in F as IdOf<Each>]: FlowSamples<Each> };
type NeedsSamples<T> = { [Id in keyof T]: Empty extends T[Id] ? never : Id }[keyof T];

export interface AnyFlowSamples {
  readonly events?: Readonly<Record<string, readonly object[] | undefined>>;
  readonly services?: Readonly<Record<string, ServiceSamples | undefined>>;
  readonly ignore?: readonly string[];
}

type AllSamples<F extends AnyFlow> =
  string extends ScreenName<F>
    ? Readonly<Record<string, AnyFlowSamples>>
    : Relax<ById<FlowsOf<F>>, NeedsSamples<ById<FlowsOf<F>>>>;

/** The world that an app is explored in. */
export type Model<F extends AnyFlow = AnyFlow> = {
  /** Sample params, for each screen that needs any. They make its links, and the pushes on a path. */
  readonly params?: { readonly [Name in TargetName<F>]?: readonly InputOf<F, Name>[] };
  /** Sample payloads and the endings of services, by the `id` of each flow's machine. */
  readonly flows?: AllSamples<F>;
  /** The requests that each screen's own code makes. A list of steps is one request. */
  readonly requests?: { readonly [Name in ScreenName<F>]?: readonly (Step<F> | readonly Step<F>[])[] };
  /** How many screens a path may hold. By default, 2. */
  readonly depth?: number;
  /** How many values of a key that grows, such as a counter or a list, are told apart. By default, 4. */
  readonly maxValues?: number;
  /** Where the search gives up, which is never a pass. By default, 50,000. */
  readonly maxStates?: number;
  /** How long the search may take, after which it is not a pass either. By default, there is no limit. */
  readonly maxSeconds?: number;
  /** Called a few times a second while a long search runs. */
  readonly onProgress?: (progress: Progress) => void;
  /** False explores every combination of tabs and presentations, even of independent ones. */
  readonly reduce?: boolean;
} & (undefined extends InputFrom<F> ? { readonly input?: InputFrom<F> } : { readonly input: InputFrom<F> });

/** All that an invariant can see. Whatever it reads is explored together, in every combination. */
export interface Facts<F extends AnyFlow = AnyFlow> {
  /** True when the screen is on any stack, in front or not. */
  readonly has: (screen: ScreenName<F>) => boolean;
  /** The params of each entry of the screen. */
  readonly paramsOf: <Name extends ScreenName<F>>(screen: Name) => readonly ParamsOf<F, Name>[];
  /** The context of a flow, if it is running. Of several, the first in the chart. */
  readonly contextOf: <Flow extends AnyFlow>(flow: Flow) => ContextFrom<Flow> | undefined;
  /** The whole tree. Calling this turns the reduction off. */
  readonly getTree: () => Tree;
}

export type ExploreOptions<F extends AnyFlow = AnyFlow> = Model<F> & {
  /** What must be true in every state, each under the sentence that a failure prints. */
  readonly invariants?: Readonly<Record<string, (facts: Facts<F>) => boolean>>;
  /** How many presses of the browser's Back, Forward and reload to try after each kind of move. By default, 2. */
  readonly history?: number;
  /** True to try a screen with no transition or URL as if a component opened it. It is then a gap, and no fault. */
  readonly guessRequests?: boolean;
  /** False for an app that has no `savedState()`: a reload then has only the URL and the history entry. */
  readonly savedState?: boolean;
  /** The names of gaps, and the subjects of unconfirmed findings, that are known to be harmless. */
  readonly accept?: readonly string[];
  /** Called with each fault as it is found. The report may have a shorter way to it. */
  readonly onFault?: (fault: Fault) => void;
  /** For `navchart check --live`. */
  readonly live?: LiveOptions;
  /** The screens that a reload is meant to close, such as a step that follows a password. */
  readonly lostOnReload?: readonly TargetName<F>[];
  /** The root flow's input after a reload, for a host that stores part of the context itself. By default, `input`. */
  readonly inputAfterReload?: (context: ContextFrom<F>) => InputFrom<F>;
};

/** The options can be left out when nothing in them is required. */
export type OptionsArgument<Options> = Empty extends Options ? [options?: Options] : [options: Options];
