'use client';

export type {
  Components,
  FailureProps,
  FrameProps,
  NavigationBarProps,
  PlaceholderProps,
  QuestionProps,
  TabBarProps,
} from './view/parts/components.ts';
export type { Labels } from './view/parts/labels.ts';
export { useAppear, useIsOnTop, useNavigation, useParams } from './hooks/entry-hooks.ts';
export { lazyScreen, type LazyScreen } from './screens/lazy-screen.tsx';
export { Link, NavLink, type LinkProps, type NavLinkProps, type NavLinkState } from './screens/link.tsx';
export { NavigationProvider, type NavigationProviderProps } from './screens/provider.tsx';
export { useIsPending, useLocation, type AppLocation } from './hooks/page-hooks.ts';
export { pauseWhenCovered, type MediaPolicy } from './page/media.ts';
export type { Motion, Transition, Transitions } from './view/parts/transitions.ts';
export { NavigationView, type NavigationViewProps } from './view/navigation-view.tsx';
export {
  ScreenView,
  type LoadedProps,
  type ScreenProps,
  type Screens,
  type ScreenViewProps,
} from './screens/screen-view.tsx';
export { Toolbar, ToolbarSlot, type ToolbarProps } from './view/toolbar.tsx';
export { useCoordinator, useTree } from './hosts/use-coordinator.ts';
export { useFlow } from './hooks/use-flow.ts';
export { useLeaveGuard } from './hooks/use-leave-guard.ts';
export { useLoad, useReloadAll, type LoadState } from './hooks/use-load.ts';
