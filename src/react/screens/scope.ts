import { createContext, useContext, type ComponentType, type ReactNode } from 'react';
import type { Coordinator, Entry, Tree } from '../../core/index.ts';
import { shownHref, viewPort, type Reading } from '../../core/ports/view.ts';

/** One that is lazy has the methods. */
export type AnyScreen = ComponentType<{
  readonly params: unknown;
  readonly data?: unknown;
  readonly children: ReactNode;
}> & {
  readonly preload?: () => unknown;
  /** Like `preload`, but it returns nothing once the code is there. */
  readonly loadCode?: () => Promise<void> | undefined;
  readonly forgetFailure?: () => void;
};

export type AnyScreens = Readonly<Record<string, AnyScreen | undefined>>;

/** What the hooks act on. Outside any screen, as in a tab bar or the overlay, there is no entry. */
export interface Scope extends Partial<Pick<Entry, 'key' | 'name' | 'params' | 'load'>> {
  readonly coordinator: Coordinator;
  /** That of the layout which the entry is shown in, or else of the view. */
  readonly outer: Scope | undefined;
  /** What a server rendered from. React hydrates a screen after the view, by when the flows may have moved on. */
  readonly first: {
    readonly tree: Tree;
    readonly url: string;
    readonly href: string;
    readonly reading: Reading;
  };
}

export function createScope(coordinator: Coordinator, entry?: Entry, around?: Scope): Scope {
  const outer = around?.coordinator === coordinator ? around : undefined;
  return {
    ...entry,
    coordinator,
    outer,
    first: outer?.first ?? {
      tree: coordinator.getTree(),
      url: coordinator.getUrl(),
      href: shownHref(coordinator),
      reading: viewPort(coordinator).reading,
    },
  };
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  const scope = useContext(ScopeContext);
  if (!scope)
    throw new Error("navchart's hooks, Link and Toolbar must be used inside a NavigationView or a NavigationProvider.");
  return scope;
}

/** The scope of the named screen: this one, or a layout around it. `hook` is for the error. */
export function scopeOf(own: Scope, screen: string, hook: string): Scope {
  // A flow's own components do not know the prefix that `withPrefix` has put before its names.
  const isNamed = ({ name }: Scope): boolean => `.${name}`.endsWith(`.${screen}`);
  for (let scope: Scope | undefined = own; scope; scope = scope.outer) if (isNamed(scope)) return scope;
  throw new Error(
    `${hook} asked for "${screen}" inside "${own.name}". Name the screen it is in, or a layout around it.`,
  );
}
