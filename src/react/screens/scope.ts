import { createContext, useContext, type ComponentType, type RefObject } from 'react';
import type { Coordinator, Entry, Tree } from '../../core/index.ts';
import { shownHref, viewPort, type Reading } from '../../core/ports/view.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** One that is lazy has the two methods. */
type AnyScreen = ComponentType<{ readonly params: unknown; readonly data?: unknown }> & {
  readonly preload?: () => unknown;
  readonly forgetFailure?: () => void;
};

export type AnyScreens = Readonly<Record<string, AnyScreen | undefined>>;

/** What the hooks act on. Outside any screen, as in a tab bar or the overlay, there is no entry. */
export interface Scope extends Partial<Pick<Entry, 'key' | 'name' | 'params' | 'load'>> {
  readonly coordinator: Coordinator;
  readonly screens: AnyScreens;
  readonly toolbar: RefObject<HTMLDivElement | null>;
  /** What a server rendered from. React hydrates a screen after the view, by when the flows may have moved on. */
  readonly first: {
    readonly tree: Tree;
    readonly href: string;
    readonly reading: Reading;
  };
}

export function createScope(
  coordinator: Coordinator,
  screens: AnyScreens,
  entry?: Entry,
  first?: Scope['first'],
): Scope {
  return {
    ...entry,
    coordinator,
    screens,
    toolbar: { current: null },
    first: first ?? {
      tree: coordinator.getTree(),
      href: shownHref(coordinator),
      reading: viewPort(coordinator).reading,
    },
  };
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  const scope = useContext(ScopeContext);
  if (process.env.NODE_ENV !== 'production' && !scope)
    throw new Error("navchart's hooks, Link and Toolbar must be used inside a NavigationView.");
  return scope!;
}
