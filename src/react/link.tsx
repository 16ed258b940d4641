import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import type { Destination, Step } from '../core/index.ts';
import {
  engineOf,
  lastOf,
  layoutAfter,
  readAddress,
  siteAt,
  toHref,
  visibleSites,
  type Engine,
} from '../core/internal.ts';
import { useNavigation } from './entry-hooks.ts';
import type { LazyScreen } from './lazy-screen.tsx';
import { useScope, type AnyScreens } from './scope.ts';

export interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  /** A destination from `nav.link()`, or a URL with its base path. */
  readonly to: Destination | string;
}

/** False for what the browser must follow: another origin or scheme, a path outside the base, an in-page anchor. */
function isInApp(engine: Engine, url: string): boolean {
  try {
    readAddress(url, engine.links, () => engine.url());
    return !url.startsWith('#');
  } catch {
    return false;
  }
}

function isPlainClick(event: MouseEvent<HTMLAnchorElement>): boolean {
  const anchor = event.currentTarget;
  const isModified = event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  return !isModified && !anchor.hasAttribute('download') && (anchor.target || '_self') === '_self';
}

function preloadScreens(engine: Engine, screens: AnyScreens, step: Step): void {
  try {
    const layout = layoutAfter(engine, step);
    for (const site of visibleSites(layout)) {
      for (const { name } of [site, siteAt(layout, lastOf(layout, site))])
        void (screens[name] as Partial<LazyScreen<never>> | undefined)?.preload?.();
    }
  } catch {
    // The link leads nowhere in the app. A click will say so in its outcome.
  }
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
  const engine = engineOf(coordinator);
  const isUrl = typeof to === 'string';
  const step: Step = isUrl ? { type: 'open', url: to } : { type: 'go', screen: to.screen, params: to.params };
  return (
    <a
      {...props}
      href={isUrl ? toHref(engine, to) : to.href}
      onClick={(event) => {
        props.onClick?.(event);
        if (event.defaultPrevented || !isPlainClick(event) || (isUrl && !isInApp(engine, to))) return;
        event.preventDefault();
        nav.with({ ...(!isUrl && to.options), source: 'link' }).request([step]);
      }}
      onPointerEnter={(event) => {
        props.onPointerEnter?.(event);
        preloadScreens(engine, screens, step);
      }}
      onFocus={(event) => {
        props.onFocus?.(event);
        preloadScreens(engine, screens, step);
      }}
    >
      {children}
    </a>
  );
}
