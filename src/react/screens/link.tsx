import { useSyncExternalStore, type ComponentProps, type MouseEvent, type ReactNode } from 'react';
import type { Coordinator, Destination, Step } from '../../core/index.ts';
import { hrefOf, isOwnLink, shownHref, viewPort } from '../../core/ports/view.ts';
import { useNavigation } from '../hooks/entry-hooks.ts';
import { isReturningFocus } from '../page/focus.ts';
import { preloaders } from './preload.ts';
import { useScope } from './scope.ts';

export interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  /** A destination from `nav.link()` or `nav.linkParams()`, or a URL with its base path. */
  readonly to: Destination | string;
  /** Takes the place of what is shown, so that Back does not return to it. */
  readonly replace?: boolean;
}

/** False for what the browser must follow: another origin or scheme, a path outside the base, an in-page anchor. */
function isInApp(coordinator: Coordinator, url: string): boolean {
  return !url.startsWith('#') && isOwnLink(coordinator, url);
}

function isPlainClick(event: MouseEvent<HTMLAnchorElement>): boolean {
  const anchor = event.currentTarget;
  const isModified = event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  return !isModified && !anchor.hasAttribute('download') && (anchor.target || '_self') === '_self';
}

function stepTo(to: LinkProps['to'], replace: boolean | undefined): Step {
  if (typeof to === 'string') return { type: 'open', url: to, ...(replace && { history: 'replace' }) };
  const { step, screen, params } = to;
  return step
    ? ({ ...step, ...(replace && { history: undefined }) } as Step)
    : { type: replace ? 'replace' : 'go', screen, params };
}

/**
 * A real anchor. A plain click becomes a request; a new tab, a modified click and other sites are the browser's.
 *
 * @example
 * <Link to={nav.link('folder', { name: 'Recipes' })}>Recipes</Link>
 */
export function Link({ to, replace, children, ...props }: LinkProps): ReactNode {
  const scope = useScope();
  const { coordinator, first } = scope;
  const nav = useNavigation();
  const isUrl = typeof to === 'string';
  const href = isUrl ? hrefOf(coordinator, to) : to.href;
  const step = stepTo(to, replace);
  const isCurrent = useSyncExternalStore(
    coordinator.subscribe,
    () => href === shownHref(coordinator),
    () => href === first.href,
  );
  const preload = (): void => {
    viewPort(coordinator).loader?.preload(step, scope.key);
    for (const preloadCode of preloaders) preloadCode(scope, step);
  };
  return (
    <a
      aria-current={isCurrent ? 'page' : undefined}
      {...props}
      href={href}
      onClick={(event) => {
        props.onClick?.(event);
        if (event.defaultPrevented || !isPlainClick(event) || (isUrl && !isInApp(coordinator, to))) return;
        event.preventDefault();
        nav.with({ ...(!isUrl && to.options), source: 'link' }).request([step]);
      }}
      // A finger enters as it touches.
      onPointerEnter={(event) => {
        props.onPointerEnter?.(event);
        preload();
      }}
      onFocus={(event) => {
        props.onFocus?.(event);
        if (!isReturningFocus) preload();
      }}
    >
      {children}
    </a>
  );
}
