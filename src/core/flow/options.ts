import type { Params, Schema } from '../params.ts';
import type { Appearance } from './appearance.ts';

/** The names and types that one flow's options may refer to. */
export interface Vocabulary {
  readonly context: unknown;
  readonly event: unknown;
  readonly guard: string;
  readonly actor: string;
  readonly screen: string;
}

/** What a guard, a title or a check is given: its flow's context and its screen's params. */
export interface ScreenArgs<Context, P> {
  readonly context: Context;
  readonly params: P;
}

/** What a `load` or a `check` that is a function is given. The signal aborts when its result is no longer wanted. */
export interface AsyncArgs<Context, P> extends ScreenArgs<Context, P> {
  readonly signal: AbortSignal;
}

/** A guard named in `setup({ guards })`, or a function. True lets the request pass. */
export type Condition<V extends Vocabulary, P> = V['guard'] | ((args: ScreenArgs<V['context'], P>) => boolean);

/** The text of a "Discard changes?" question. */
export interface Question {
  readonly title: string;
  readonly message?: string;
  /** The button that refuses the request. */
  readonly stay: string;
  /** The button that lets it go on. */
  readonly leave: string;
}

/** A guard with neither `guard` nor `check` never passes, so it always confirms, redirects or refuses. */
interface Guard<V extends Vocabulary, P> {
  readonly guard?: Condition<V, P>;
  /** An async function, or an actor from `setup({ actors })` with the input `{ context, params }`. The request waits for its boolean. */
  readonly check?: V['actor'] | ((args: AsyncArgs<V['context'], P>) => boolean | PromiseLike<boolean>);
  /** What outcomes call this guard. By default, the name of `guard` or `check`. */
  readonly name?: string;
}

export interface LeaveGuard<V extends Vocabulary, P> extends Guard<V, P> {
  /** Ask this, in place of refusing. */
  readonly confirm?: Question | ((args: ScreenArgs<V['context'], P>) => Question);
}

/** A literal, which keeps the compiler from widening a returned name to `string` while it still infers the names. */
type NeverAName = '';

export interface EnterGuard<V extends Vocabulary, P> extends Guard<V, P> {
  /**
   * Go here, in place of refusing. A function is told the `url` that was asked for, and returns a screen or a URL. A URL
   * that is not the app's own leads to the app's root.
   */
  readonly redirect?:
    | V['screen']
    | ((
        args: ScreenArgs<V['context'], P> & { readonly url: string },
      ) => { readonly screen: V['screen'] | NeverAName; readonly params?: Params } | string);
  /** Show this flow or screen, and try the request once more when it ends. */
  readonly divert?: V['screen'];
}

type Guards<V extends Vocabulary, P, G> = Condition<V, P> | G | readonly (Condition<V, P> | G)[];

/** A count or a word, or true for a dot. Zero, an empty text and false show nothing. */
export type Badge = string | number | boolean | undefined;

export interface TabOptions<V extends Vocabulary> {
  readonly title: string | ((args: { readonly context: V['context'] }) => string);
  /** Shown on the tab, and part of its accessible name. */
  readonly badge?: Badge | ((args: { readonly context: V['context'] }) => Badge);
  /** A piece of the URL shared by every screen of the tab. */
  readonly url?: string;
  readonly shouldSelect?: Guards<V, Params, EnterGuard<V, Params>>;
}

export type PresentationKind = 'sheet' | 'cover' | 'alert';

/** What `finishWith` makes. */
export interface Finish<Event> {
  readonly '~kind': 'finish';
  readonly event: Event;
}

export function finishEventOf<Event extends object>(finish: Event | Finish<Event>): Event {
  return (finish as Finish<Event>)['~kind'] ? (finish as Finish<Event>).event : (finish as Event);
}

/** How one state is shown. */
export interface ScreenOptions<V extends Vocabulary, P, Data = unknown> extends Appearance {
  /** `data` is the output of the screen's `load`, once that is there. */
  readonly title?: string | ((args: ScreenArgs<V['context'], P> & { readonly data?: Data | undefined }) => string);
  /** This screen's piece of the URL, after its ancestors' pieces: `edit`, `post/:id`, `search?q&page`, or `*`. */
  readonly url?: string;
  /**
   * This screen's whole URL, whatever lies under it: `/profile/:name`, `/terms/:date?`, `/files/:path*`, `/@:user`. Its
   * other params go in the query. Of a list, the first is written and all are read. A presentation's can be a query
   * alone, `?photo`, which is added to the URL of what it covers.
   */
  readonly route?: string | readonly string[];
  /**
   * For a screen or flow on a path, or a presentation: the screen that lies under it when a link to it starts the app.
   * A function is given the `screen` that the link leads to, and its `params`.
   */
  readonly under?:
    | V['screen']
    | ((args: {
        readonly screen: string;
        readonly params: P;
      }) => { readonly screen: V['screen'] | NeverAName; readonly params?: Params } | undefined);
  /** Show it over the other screens, with a stack of its own. */
  readonly present?: PresentationKind;
  /** The screens and flows that can be pushed on this one any number of times. On one of those: which may follow it. */
  readonly path?: readonly V['screen'][];
  /** Lay out the stack from this screen on in columns. The last column holds the rest of the stack. */
  readonly split?: 2 | 3;
  /** Its component stays on show around the screens that are nested in it, and gets them as `children`. */
  readonly layout?: boolean;
  /** A standing condition: checked before the screen is added, and for as long as it stays. */
  readonly enter?: Guards<V, P, EnterGuard<V, P>>;
  /** Checked before a request removes the screen. The flow's own transitions skip it. */
  readonly leave?: Guards<V, P, LeaveGuard<V, P>>;
  /** A request for the screen waits until its data and its lazy code are there. By default it is as the flow's `hold` says. */
  readonly hold?: boolean;
  /** False hides Back. In a presentation, the browser's Back then closes the flow. */
  readonly back?: boolean;
  /** False marks the end of a flow: nothing returns to its steps, and Back and Forward never enter it again. */
  readonly returnable?: boolean;
  /** Copies params into context, before the state's entry actions and invocations read it. */
  readonly assign?: (args: ScreenArgs<V['context'], P>) => Partial<V['context']>;
  /** For a child flow: the event that this flow gets when the child closes without a result. */
  readonly onDismiss?: V['event'];
  /** The event that the flow is sent however this screen is closed, so that it ends with its result. */
  readonly finish?: V['event'] | Finish<V['event']>;
}

/** One row of a flow's table, as the runtime sees it. */
export interface AnyOptions extends ScreenOptions<AnyVocabulary, Params> {
  readonly params?: Schema;
  readonly flow?: string;
  readonly stack?: readonly string[];
  readonly input?: (args: ScreenArgs<Params, Params>) => unknown;
  readonly onDone?: (args: { readonly output: unknown; readonly params: Params }) => AnyVocabulary['event'];
  readonly load?: string;
  readonly tabs?: Readonly<Record<string, string | TabOptions<AnyVocabulary>>>;
}

export interface AnyVocabulary extends Vocabulary {
  readonly context: Params;
  readonly event: { readonly type: string };
}

export type Table = Readonly<Record<string, AnyOptions>>;

/** What `routing()` makes. */
export interface Routing {
  readonly '~kind': 'routing';
}

/** Where a value that lives outside the chart comes from. With no `get`, the coordinator's `external` gives it. */
export interface External<Value> {
  readonly get?: () => Value;
  /** Calls `onChange` whenever the value may have changed. */
  readonly subscribe?: (onChange: () => void) => (() => unknown) | { unsubscribe(): unknown } | void;
  /** The values that the checker tries. */
  readonly samples?: readonly Value[];
}

export interface FlowOptions<Context> {
  /** The keys of context that follow a store, a cache or a hook. */
  readonly external?: { readonly [Key in keyof Context]?: External<Context[Key]> };
  /** The `hold` of the rows that have none, in this flow and its children. */
  readonly hold?: boolean;
  /** On the root flow: the id of whoever is signed in, or nothing. What was saved for one user opens for no other. */
  readonly owner?: (args: { readonly context: Context }) => string | number | null | undefined;
  /** @deprecated Routes need nothing here. */
  readonly routing?: Routing;
  /** The keys of context that survive a reload, each with the schema that a saved value must pass. */
  readonly keep?: { readonly [Key in keyof Context]?: Schema<unknown, Context[Key]> };
}
