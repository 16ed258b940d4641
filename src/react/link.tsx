import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import type { Coordinator, Destination, Step } from '../core/index.ts';
import { hrefOf, isOwnLink, screensAfter } from '../core/ports/view.ts';
import { useNavigation } from './entry-hooks.ts';
import type { LazyScreen } from './lazy-screen.tsx';
import { useScope, type AnyScreens } from './scope.ts';

export interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  /** A destination from `nav.link()`, or a URL with its base path. */
  readonly to: Destination | string;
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

function preloadScreens(coordinator: Coordinator, screens: AnyScreens, step: Step): void {
  for (const name of screensAfter(coordinator, step))
    void (screens[name] as Partial<LazyScreen<never>> | undefined)?.preload?.();
}

/**
 * A real anchor. A plain click becomes a request; a new tab, a modified click and other sites are the browser's.
 *
 * @example
 * <Link to={nav.link('folder', { name: 'Recipes' })}>Recipes</Link>
 */
export function Link({ to, children, ...props }: LinkProps): ReactNode {
  const { coordinator, screens } = useScope();
  const nav = useNavigation();
  const isUrl = typeof to === 'string';
  const step: Step = isUrl
    ? { type: 'open', url: to }
    : (to.step ?? { type: 'go', screen: to.screen, params: to.params });
  return (
    <a
      {...props}
      href={isUrl ? hrefOf(coordinator, to) : to.href}
      onClick={(event) => {
        props.onClick?.(event);
        if (event.defaultPrevented || !isPlainClick(event) || (isUrl && !isInApp(coordinator, to))) return;
        event.preventDefault();
        nav.with({ ...(!isUrl && to.options), source: 'link' }).request([step]);
      }}
      onPointerEnter={(event) => {
        props.onPointerEnter?.(event);
        preloadScreens(coordinator, screens, step);
      }}
      onFocus={(event) => {
        props.onFocus?.(event);
        preloadScreens(coordinator, screens, step);
      }}
    >
      {children}
    </a>
  );
}
