import type {
  AnyFlow,
  ArgumentOf,
  InputOf,
  PresentedName,
  PushedName,
  ScreenName,
  TabName,
  TargetName,
} from './flow/inference.ts';
import type { Params } from './params.ts';
import type { Entry } from './tree.ts';

type WithParams<Input> = Record<never, never> extends Input ? { readonly params?: Input } : { readonly params: Input };

/** A screen or child flow, with its params. */
export type Target<F extends AnyFlow = AnyFlow> = TargetAmong<F, TargetName<F>>;

type TargetAmong<F extends AnyFlow, Names extends string> = {
  [Name in Names]: { readonly screen: Name } & WithParams<ArgumentOf<F, Name>>;
}[Names];

/** Some of a screen's params. `undefined` takes one away. */
export type ParamChanges<F extends AnyFlow, Name = ScreenName<F>> = Name extends unknown
  ? unknown extends InputOf<F, Name>
    ? object
    : Changes<InputOf<F, Name>>
  : never;

type Changes<Input> =
  Input extends Record<string, never> ? never : { readonly [Key in keyof Input]?: Input[Key] | undefined };

export interface SetParamsOptions {
  /** `push` adds a history entry, as a next page should. By default the current one is replaced. */
  readonly history?: 'push' | 'replace';
  /** `top` scrolls the screen to its top, as a next page should. By default it stays where it is. */
  readonly scroll?: 'top' | 'keep';
}

/** What a flow is sent when `setParams` has changed one of its screens. Add it to the flow's events to handle it. */
export interface ParamsEvent<P = Params> {
  readonly type: 'navchart.params';
  readonly screen: string;
  readonly params: P;
}

/** The stack that a verb acts on, when it is not the caller's. */
export interface StackChoice<F extends AnyFlow = AnyFlow> {
  /** This tab's stack, whether or not it is selected. */
  readonly tab?: TabName<F>;
  /** The stack under the top presentation. */
  readonly below?: boolean;
}

/** One verb as data. A request is a list of these, and happens whole or not at all. */
export type Step<F extends AnyFlow = AnyFlow> = StackChoice<F> &
  (
    | ({ readonly type: 'replace' | 'go' } & Target<F>)
    | ({ readonly type: 'push' } & TargetAmong<F, PushedName<F>>)
    | ({ readonly type: 'present' } & TargetAmong<F, PresentedName<F>>)
    | ({ readonly type: 'setParams'; readonly params: ParamChanges<F> } & SetParamsOptions)
    | { readonly type: 'pop'; readonly count?: number }
    | { readonly type: 'popTo'; readonly screen: TargetName<F> }
    | { readonly type: 'setPath'; readonly path: readonly Target<F>[] }
    | { readonly type: 'select'; readonly tab: TabName<F> }
    | { readonly type: 'open'; readonly url: string; readonly history?: 'replace' }
    | { readonly type: 'popToRoot' | 'back' | 'dismiss' | 'dismissAll' }
  );

/** Where a request came from. `flow` is a flow's own transition, and `guard` an enter guard that lapsed. */
export type Source = 'code' | 'control' | 'link' | 'gesture' | 'history' | 'start' | 'flow' | 'guard';

export interface RequestOptions<F extends AnyFlow = AnyFlow> extends StackChoice<F> {
  /** False shows the result at once. */
  readonly animate?: boolean;
  /** The name of one of the app's own transitions. */
  readonly transition?: string;
  readonly source?: Source;
}

export type Outcome =
  | { readonly status: 'done' }
  /** It ended somewhere else. `guard` is `not-found` for an unknown URL, and `flow` when the chart moved on at once. */
  | { readonly status: 'redirected'; readonly guard: string }
  /** Nothing changed. `guard` is `stale` when the calling screen was covered or gone. */
  | { readonly status: 'refused'; readonly guard: string }
  | { readonly status: 'superseded' }
  | { readonly status: 'invalid'; readonly reason: string };

/** How a flow ended. A flow that was never shown counts as dismissed. */
export type Result<Output> =
  | { readonly status: 'finished'; readonly output: Output }
  | { readonly status: 'dismissed' };

/** What a verb returns. Neither promise ever rejects. */
export interface Receipt<Output = never> {
  /** Set as soon as the request ends, which is at once unless it is held or queued. */
  readonly outcome: Outcome | undefined;
  readonly settled: Promise<Outcome>;
  /** The result of the flow that the request showed. */
  readonly result: Promise<Result<Output>>;
}

/** One request that ended, or one transition by which a flow changed the tree. */
export interface NavigationEvent<E extends Entry = Entry> {
  /** The screen in front, before and after. */
  readonly from: E | undefined;
  readonly to: E | undefined;
  readonly source: Source;
  readonly outcome: Outcome;
  /** Empty unless verbs or a link asked for it. */
  readonly steps: readonly Step[];
  readonly animate: boolean;
  readonly transition?: string | undefined;
}
