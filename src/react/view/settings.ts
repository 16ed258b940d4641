import { createContext, type ReactNode } from 'react';
import type { Coordinator } from '../../core/index.ts';
import type { AnyScreens } from '../screens/scope.ts';
import type { Components } from './parts/components.ts';
import type { Labels } from './parts/labels.ts';

/** One NavigationView's props, with the defaults filled in. A navigation never changes them. */
export interface Settings {
  readonly coordinator: Coordinator;
  readonly screens: AnyScreens;
  readonly components: Required<Components>;
  readonly labels: Required<Labels>;
  readonly tabIcons: Readonly<Record<string, ReactNode>> | undefined;
  readonly maxMounted: number;
  /** The keys of the entries that stay mounted past `maxMounted`, once for each reason. */
  readonly pinned: number[];
  readonly splitWidth: number;
  readonly headingLevel: 1 | 2 | 3 | 4 | 5 | 6;
  readonly scroll: 'screen' | 'document';
}

export const SettingsContext = createContext<Settings>(undefined as never);

/** False inside a presentation, which keeps its bar and its own scrolling whatever the page under it does. */
export const PageContext = createContext(true);
