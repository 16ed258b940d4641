import type { Call, Intent } from './decide/intent.ts';
import { urlBuilder, type Scene } from './decide/plan.ts';
import type {
  AnyFlow,
  AnyIndex,
  Find,
  PresentedName,
  PushedName,
  ScreenName,
  TabName,
  TargetName,
} from './flow/inference.ts';
import type { Links } from './links/address.ts';
import type { ParamChanges, Receipt, RequestOptions, SetParamsOptions, Step, Target } from './request.ts';

type WithoutOne<Text, Head extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? `${Head}${Rest}` | WithoutOne<Rest, `${Head}${First}`>
  : Head;

/** The names that differ from `Typed` in case, or by one letter that is missing, added, wrong or out of place. */
type Near<Typed extends string, Names> = Names extends string
  ? [WithoutOne<Lowercase<Typed>> & WithoutOne<Lowercase<Names>>] extends [never]
    ? never
    : Names
  : never;

/** What the compiler's error shows in place of a list of hundreds of names. */
type Advice<Typed extends string, Index extends AnyIndex, Names> = string extends Typed
  ? never
  : Typed extends Index['target'] | ''
    ? Names
    : [Near<Typed, Names>] extends [never]
      ? Names
      : `Did you mean '${Near<Typed, Names>}'?`;

type ScreenArgument<Index extends AnyIndex, Names, Name extends string> = [Name] extends [Names]
  ? Name
  : NoInfer<(Name & Names) | Advice<Name, Index, Names>>;

type ParamsArgument<Params> = [Params] extends [never]
  ? [params?: unknown]
  : Record<never, never> extends Params
    ? [params?: Params]
    : [params: Params];

// The verbs are declared as methods, whose parameters are compared both ways, so that those of any flow can stand for
// those of `AnyFlow`.
type Verb<Args extends unknown[], Returned> = { method(...args: Args): Returned }['method'];
type ChangeParams<F extends AnyFlow, Returned> = {
  method<Name extends ScreenName<F>>(params: ParamChanges<F, Name>, options?: SetParamsOptions): Returned;
}['method'];
interface Verbs<Index extends AnyIndex, Names, Returned> {
  show<Name extends string>(
    screen: ScreenArgument<Index, Names, Name>,
    ...params: ParamsArgument<Find<Index, Name>['argument']>
  ): Receipt<Find<Index, Name>['output']>;
  locate<Name extends string>(
    screen: ScreenArgument<Index, Names, Name>,
    ...params: ParamsArgument<Find<Index, Name>['argument']>
  ): Returned;
}
type Show<F extends AnyFlow, Names> = Verbs<F['~index'], Names, never>['show'];

/** Where a `Link` leads. */
export interface Destination {
  readonly screen: string;
  readonly params?: unknown;
  readonly href: string;
  /** What following it asks for, when that is not to `go` to the screen. */
  readonly step?: Step;
  /** The motion that the handle was given by `with`. */
  readonly options: Pick<RequestOptions, 'animate' | 'transition'>;
}

/** The verbs. A screen's handle acts as that screen's entry; the coordinator acts as whatever is in front. */
export interface Navigation<F extends AnyFlow = AnyFlow> {
  /** Adds a screen or child flow on top of the caller. */
  readonly push: Show<F, PushedName<F>>;
  /** Takes the caller away and pushes another screen in its place. */
  readonly replace: Show<F, TargetName<F>>;
  /** Shows a sheet, cover or alert. */
  readonly present: Show<F, PresentedName<F>>;
  /** Goes to a screen wherever it is: selects its tab, builds the stack under it and closes what would cover it. */
  readonly go: Show<F, TargetName<F>>;
  readonly pop: (count?: number) => Receipt;
  /** Pops to the topmost entry of this screen. */
  readonly popTo: Verb<[screen: TargetName<F>], Receipt>;
  readonly popToRoot: () => Receipt;
  /** One step up: pops, or closes a presentation from its first screen. */
  readonly back: () => Receipt;
  /** Makes the stack its root plus these screens. Entries that are already in place are kept. */
  readonly setPath: Verb<[path: readonly Target<F>[]], Receipt>;
  /** Changes some of the caller's params. It stays the same entry, with its component state, focus and scroll. */
  readonly setParams: ChangeParams<F, Receipt>;
  /** Selects a tab. Selecting the selected tab pops it to its root. */
  readonly select: Verb<[tab: TabName<F>], Receipt>;
  readonly dismiss: () => Receipt;
  readonly dismissAll: () => Receipt;
  /** Opens a link: a path, an absolute URL of this origin, or one with an app scheme. */
  readonly open: (url: string, options?: { readonly history?: 'replace' }) => Receipt;
  /** Several steps as one request, such as several pushes, or a dismiss and then a push. */
  readonly request: Verb<[steps: readonly Step<F>[]], Receipt<unknown>>;
  /** The same handle with options: another stack, no animation, a named transition. */
  readonly with: Verb<[options: RequestOptions<F>], Navigation<F>>;
  /** The URL that `go` would lead to. Throws on an unknown screen or invalid params. */
  readonly url: Verbs<F['~index'], TargetName<F>, string>['locate'];
  /** A typed destination for `Link`. */
  readonly link: Verbs<F['~index'], TargetName<F>, Destination>['locate'];
  /** A destination for a `Link` that does what `setParams` does. */
  readonly linkParams: ChangeParams<F, Destination>;
}

/** What goes in an anchor's `href` for one of the app's URLs. */
export function toHref(links: Links, url: string): string {
  return links.toHref?.(url) ?? url;
}

export function createNavigation(
  scene: Scene,
  submit: (intent: Intent) => Receipt,
  options: Omit<Call, 'steps'>,
  /** Turns the names of the flow that the handle is for into the app's. */
  rename: <S extends Step>(step: S) => S = (step) => step,
): Navigation {
  const request = (steps: readonly Step[]): Receipt => submit({ ...options, kind: 'call', steps: steps.map(rename) });
  const bare = (type: 'popToRoot' | 'back' | 'dismiss' | 'dismissAll') => (): Receipt => request([{ type }]);
  const toScreen =
    (type: 'push' | 'replace' | 'present' | 'go') =>
    (screen: string, params?: unknown): Receipt =>
      request([{ type, screen, params }]);
  const urlOf = urlBuilder(scene, options.key);
  const destination = (step: Step & Partial<Target>): Destination => ({
    screen: step.screen ?? '',
    params: step.params,
    href: toHref(scene.links, urlOf(step)),
    options: { animate: options.animate, transition: options.transition },
    ...(step.type !== 'go' && { step }),
  });
  return {
    push: toScreen('push'),
    replace: toScreen('replace'),
    present: toScreen('present'),
    go: toScreen('go'),
    pop: (count) => request([{ type: 'pop', count }]),
    popTo: (screen) => request([{ type: 'popTo', screen }]),
    popToRoot: bare('popToRoot'),
    back: bare('back'),
    setPath: (path) => request([{ type: 'setPath', path }]),
    setParams: (params, more) => request([{ ...more, type: 'setParams', params }]),
    select: (tab) => request([{ type: 'select', tab }]),
    dismiss: bare('dismiss'),
    dismissAll: bare('dismissAll'),
    open: (url, more) => request([{ type: 'open', url, ...(more?.history && { history: more.history }) }]),
    request,
    with: (more) => createNavigation(scene, submit, { ...options, ...more }, rename),
    url: (screen: string, params?: unknown) => urlOf(rename({ type: 'go', screen, params })),
    link: (screen: string, params?: unknown) => destination(rename({ type: 'go', screen, params })),
    linkParams: (params, more) => destination({ ...more, type: 'setParams', params }),
  };
}
