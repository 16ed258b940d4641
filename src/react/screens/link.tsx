import { useState, useSyncExternalStore, type ComponentProps, type CSSProperties, type ReactNode } from 'react';
import type { Destination, Receipt, Step } from '../../core/index.ts';
import { hrefOf, preloadStep, shownHref, viewPort } from '../../core/ports/view.ts';
import { useNavigation } from '../hooks/entry-hooks.ts';
import { isReturningFocus } from '../page/focus.ts';
import { isInApp, isPlainClick, isRelative, resolveUrl } from './href.ts';
import { useScope } from './scope.ts';

export interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  /** A destination from `nav.link()` or `nav.linkParams()`, a URL with its base path, or one relative to what is shown. */
  readonly to: Destination | string;
  /** Takes the place of what is shown, so that Back does not return to it. */
  readonly replace?: boolean;
  /** Leaves the URL to the browser, as for a file on the same site. */
  readonly reloadDocument?: boolean;
}

export interface NavLinkState {
  /** What is shown is at the link's URL, or below it. */
  readonly isActive: boolean;
  /** It has been followed, and its request is still waiting. */
  readonly isPending: boolean;
}

export interface NavLinkProps extends Omit<LinkProps, 'className' | 'style' | 'children'> {
  /** Active only at its own path, and not below it. */
  readonly end?: boolean;
  /** A string gains the class `active` while the link is so. */
  readonly className?: string | undefined | ((state: NavLinkState) => string | undefined);
  readonly style?: CSSProperties | undefined | ((state: NavLinkState) => CSSProperties | undefined);
  readonly children?: ReactNode | ((state: NavLinkState) => ReactNode);
}

function stepTo(to: LinkProps['to'], replace: boolean | undefined): Step {
  if (typeof to === 'string') return { type: 'open', url: to, ...(replace && { history: 'replace' }) };
  const { step, screen, params } = to;
  return step
    ? ({ ...step, ...(replace && { history: undefined }) } as Step)
    : { type: replace ? 'replace' : 'go', screen, params };
}

const never = () => (): void => {};

/** Something that follows from the `href` of what is shown. The link renders again only when that answer changes. */
function useFromShown<T>(read: (href: string) => T, mayChange = true): T {
  const { coordinator, first } = useScope();
  return useSyncExternalStore(
    mayChange ? coordinator.subscribe : never,
    () => read(shownHref(coordinator)),
    () => read(first.href),
  );
}

/** Hash history keeps the app's URL after a `#`. */
const urlIn = (href: string): string => href.replace(/^#(?=\/)/, '');

/** The props of the anchor. `onFollow` gets the request that a click makes. */
function useAnchor(
  { to, replace, reloadDocument, ...props }: LinkProps,
  onFollow?: (receipt: Receipt<unknown>) => void,
): ComponentProps<'a'> & { readonly href: string; readonly 'data-reload-document'?: string } {
  const { coordinator, key } = useScope();
  const nav = useNavigation();
  const target = useFromShown(
    (shown) => (isRelative(to) ? resolveUrl(coordinator, to, urlIn(shown)) : to),
    isRelative(to),
  );
  const isUrl = typeof target === 'string';
  if (reloadDocument) return { ...props, href: isUrl ? target : target.href, 'data-reload-document': '' };
  const step = stepTo(target, replace);
  const preload = (): void => preloadStep(coordinator, step, key);
  return {
    ...props,
    href: isUrl ? hrefOf(coordinator, target) : target.href,
    onClick(event) {
      props.onClick?.(event);
      if (!isPlainClick(event, event.currentTarget) || (isUrl && !isInApp(coordinator, target))) return;
      event.preventDefault();
      const receipt = nav.with({ ...(!isUrl && target.options), source: 'link' }).request([step]);
      onFollow?.(receipt);
    },
    // A finger enters as it touches.
    onPointerEnter(event) {
      props.onPointerEnter?.(event);
      preload();
    },
    onFocus(event) {
      props.onFocus?.(event);
      if (!isReturningFocus) preload();
    },
  };
}

/**
 * A real anchor. A plain click becomes a request; a new tab, a modified click and other sites are the browser's.
 *
 * @example
 * <Link to={nav.link('folder', { name: 'Recipes' })}>Recipes</Link>
 */
export function Link({ children, ...props }: LinkProps): ReactNode {
  const anchor = useAnchor(props);
  const isCurrent = useFromShown((shown) => anchor.href === shown);
  return (
    <a aria-current={isCurrent ? 'page' : undefined} {...anchor}>
      {children}
    </a>
  );
}

function partsOf(href: string): { readonly path: string; readonly query: readonly string[] } | undefined {
  if (!/^\/(?![/\\])/.test(urlIn(href))) return undefined;
  const { pathname, searchParams } = new URL(urlIn(href), 'http://app');
  return { path: pathname.replace(/\/*$/, '/'), query: `${searchParams}`.split('&').filter(Boolean) };
}

/** The `aria-current` of a link: `page` at its path, and `true` below it. Every URL is below the app's first. */
function currentOf(href: string, shown: string, base: string, end: boolean | undefined): 'page' | 'true' | undefined {
  const link = partsOf(href);
  const here = partsOf(shown)!;
  if (!link?.query.every((pair) => here.query.includes(pair))) return undefined;
  if (here.path === link.path) return 'page';
  return !end && link.path !== partsOf(base || '/')!.path && here.path.startsWith(link.path) ? 'true' : undefined;
}

/**
 * A `Link` for a menu, which knows when it leads to the section that is shown.
 *
 * @example
 * <NavLink to="/invoices" className={({ isActive }) => (isActive ? 'selected' : undefined)}>Invoices</NavLink>
 */
export function NavLink({ end, className, style, children, ...props }: NavLinkProps): ReactNode {
  const { base } = viewPort(useScope().coordinator);
  const [waiting, setWaiting] = useState<Receipt<unknown>>();
  const anchor = useAnchor(props, (receipt) => {
    if (receipt.outcome) return;
    setWaiting(receipt);
    void receipt.settled.then(() => setWaiting((latest) => (latest === receipt ? undefined : latest)));
  });
  const current = useFromShown((shown) => currentOf(anchor.href, shown, base, end));
  const state = { isActive: !!current, isPending: !!waiting };
  const withActive = (names = ''): string | undefined => `${names}${current ? ' active' : ''}`.trim() || undefined;
  return (
    <a
      aria-current={current}
      {...anchor}
      className={typeof className === 'function' ? className(state) : withActive(className)}
      style={typeof style === 'function' ? style(state) : style}
    >
      {typeof children === 'function' ? children(state) : children}
    </a>
  );
}
