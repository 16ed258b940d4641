import type { Call, Intent } from './decide/intent.ts';
import { urlBuilder, type Scene } from './decide/plan.ts';
import type {
  AnyFlow,
  InputOf,
  OutputOf,
  PresentedName,
  PushedName,
  ScreenName,
  TabName,
  TargetName,
} from './flow/inference.ts';
import type { Links } from './links/address.ts';
import type { ParamChanges, Receipt, RequestOptions, SetParamsOptions, Step, Target } from './request.ts';

type ParamsArgument<F extends AnyFlow, Name> =
  Record<never, never> extends InputOf<F, Name> ? [params?: InputOf<F, Name>] : [params: InputOf<F, Name>];

type ToScreen<F extends AnyFlow, Names = TargetName<F>> = <Name extends Names>(
  screen: Name,
  ...params: ParamsArgument<F, Name>
) => Receipt<OutputOf<F, Name>>;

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
  readonly push: ToScreen<F, PushedName<F>>;
  /** Takes the caller away and pushes another screen in its place. */
  readonly replace: ToScreen<F>;
  /** Shows a sheet, cover or alert. */
  readonly present: ToScreen<F, PresentedName<F>>;
  /** Goes to a screen wherever it is: selects its tab, builds the stack under it and closes what would cover it. */
  readonly go: ToScreen<F>;
  readonly pop: (count?: number) => Receipt;
  /** Pops to the topmost entry of this screen. */
  readonly popTo: (screen: TargetName<F>) => Receipt;
  readonly popToRoot: () => Receipt;
  /** One step up: pops, or closes a presentation from its first screen. */
  readonly back: () => Receipt;
  /** Makes the stack its root plus these screens. Entries that are already in place are kept. */
  readonly setPath: (path: readonly Target<F>[]) => Receipt;
  /** Changes some of the caller's params. It stays the same entry, with its component state, focus and scroll. */
  readonly setParams: <Name extends ScreenName<F>>(
    params: ParamChanges<F, Name>,
    options?: SetParamsOptions,
  ) => Receipt;
  /** Selects a tab. Selecting the selected tab pops it to its root. */
  readonly select: (tab: TabName<F>) => Receipt;
  readonly dismiss: () => Receipt;
  readonly dismissAll: () => Receipt;
  /** Opens a link: a path, an absolute URL of this origin, or one with an app scheme. */
  readonly open: (url: string, options?: { readonly history?: 'replace' }) => Receipt;
  /** Several steps as one request, such as several pushes, or a dismiss and then a push. */
  readonly request: (steps: readonly Step<F>[]) => Receipt<unknown>;
  /** The same handle with options: another stack, no animation, a named transition. */
  readonly with: (options: RequestOptions<F>) => Navigation<F>;
  /** The URL that `go` would lead to. Throws on an unknown screen or invalid params. */
  readonly url: <Name extends TargetName<F>>(screen: Name, ...params: ParamsArgument<F, Name>) => string;
  /** A typed destination for `Link`. */
  readonly link: <Name extends TargetName<F>>(screen: Name, ...params: ParamsArgument<F, Name>) => Destination;
  /** A destination for a `Link` that does what `setParams` does. */
  readonly linkParams: <Name extends ScreenName<F>>(
    params: ParamChanges<F, Name>,
    options?: SetParamsOptions,
  ) => Destination;
}

/** What goes in an anchor's `href` for one of the app's URLs. */
export function toHref(links: Links, url: string): string {
  return links.toHref?.(url) ?? url;
}

export function createNavigation(
  scene: Scene,
  submit: (intent: Intent) => Receipt,
  options: Omit<Call, 'steps'>,
): Navigation {
  const request = (steps: readonly Step[]): Receipt => submit({ ...options, kind: 'call', steps });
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
    with: (more) => createNavigation(scene, submit, { ...options, ...more }),
    url: (screen: string, params?: unknown) => urlOf({ type: 'go', screen, params }),
    link: (screen: string, params?: unknown) => destination({ type: 'go', screen, params }),
    linkParams: (params, more) => destination({ ...more, type: 'setParams', params }),
  };
}
