// What the page tells the command after each step. All of it is JSON.
import type { Entry, NavigationEvent, Outcome, Tree } from '../../../core/index.ts';
import type { Service } from '../../../core/ports/live.ts';

export interface Control {
  readonly role: string;
  readonly name: string;
  /** Which one, counting from 0, of those with this role and name. */
  readonly nth: number;
  readonly href?: string | undefined;
  /** The screen that its `href` names. */
  readonly leadsTo?: string | undefined;
  /** Its place in the markup, which the rows of a list have in common. */
  readonly markup: string;
  /** True when it has stayed on show from one screen to another, as a sidebar's controls do. */
  readonly isShared: boolean;
}

export interface Field {
  readonly label: string;
  readonly type: string;
  /** Its `name`, `id`, `autocomplete` and `placeholder`, which say what it wants as well. */
  readonly hints: readonly string[];
  readonly isEmpty: boolean;
  /** True when no button submits it, so that Enter may. */
  readonly takesEnter: boolean;
  readonly options: readonly string[];
  readonly rules: Readonly<
    Partial<Record<'min' | 'max' | 'minlength' | 'maxlength' | 'pattern' | 'inputmode', string>>
  >;
}

/** A control that the walk does not press. */
export interface Unpressed {
  readonly name: string;
  readonly why: 'disabled' | 'marked' | 'outside';
}

export interface Surface {
  readonly controls: readonly Control[];
  readonly fields: readonly Field[];
  readonly unpressed: readonly Unpressed[];
  /** True when Escape may close something. */
  readonly hasPopup: boolean;
}

export interface SeenError {
  /** Where the coordinator met it; or `uncaught`. */
  readonly kind: string;
  readonly name: string;
  readonly message: string;
  readonly handled?: boolean | undefined;
  /** The service that failed with it. */
  readonly service?: Service | undefined;
  /** True when the walk made it, by failing a service or the network. */
  readonly isInjected: boolean;
}

export interface SeenEvent {
  readonly flow: string;
  readonly type: string;
  /** As `encode` writes it. */
  readonly payload?: string | undefined;
  /** True when it was sent as the control was worked, before anything else happened. */
  readonly isDirect: boolean;
  /** What the modes of the screen in front and the states above them have for it. */
  readonly transitions: 'none' | 'guarded' | 'plain';
}

export interface SeenRequest extends Pick<NavigationEvent, 'source' | 'steps'> {
  readonly from: string | undefined;
  readonly to: string | undefined;
  readonly outcome: Outcome;
}

/** What happened during one step. */
export interface Log {
  readonly errors: SeenError[];
  readonly events: SeenEvent[];
  readonly requests: SeenRequest[];
  /** By `transitionId`. */
  readonly transitions: string[];
  readonly started: Service[];
  readonly results: (Service & { readonly output: string })[];
  /** The actions that made a request. */
  readonly actions: string[];
  usedNetwork?: boolean;
  usedConfirm?: boolean;
  /** True when the app looked in a made-up error for something that it lacks. */
  readMadeUpError?: boolean;
}

/** Where the coordinator is. */
export interface Whereabouts {
  readonly front: Pick<Entry, 'name' | 'key' | 'params'> | undefined;
  /** From the bottom of the root stack to the screen in front. */
  readonly screens: readonly string[];
  readonly load: string | undefined;
  readonly held: string | undefined;
  /** The active states of the flows that are shown, as `flow state`, and those that are modes of the screen in front. */
  readonly states: readonly string[];
  readonly modes: readonly string[];
  /** Their context, in outline: what is empty, and what is not. */
  readonly outline: string;
  readonly ownsAddress: boolean;
  /** What the address bar should say, and the screens that it opens as it is. */
  readonly address: string;
  /** True when the screen in front has a `url` or a `route`. */
  readonly hasOwnUrl: boolean;
  readonly opens: readonly string[];
  readonly lapse: { readonly screen: string; readonly guard: string } | undefined;
}

/** What invariants are judged on where the page cannot import the model. Contexts are encoded, by the flow's `id`. */
export interface CopiedFacts {
  readonly tree: Tree;
  readonly contexts: Readonly<Record<string, string>>;
}

export interface Sight extends Surface {
  /** The page's path, query and fragment. */
  readonly address: string;
  /** Missing on a page that has no coordinator. */
  readonly app: Whereabouts | undefined;
  /** The services that have not ended. */
  readonly pending: readonly string[];
  /** How long it is until the next timer of a chart, and until the last of the others. */
  readonly waits: readonly number[];
  readonly hasStorage: boolean;
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  readonly brokenInvariants?: readonly string[] | undefined;
  readonly facts?: CopiedFacts | undefined;
  readonly log: Log;
  /** True when the step's control, field or service was not there. */
  readonly isMissing?: boolean;
  /** The HTTP status, when the step loaded a document. The command adds it. */
  readonly status?: number | undefined;
}
