'use client';

export type {
  Components,
  FailureProps,
  FrameProps,
  Labels,
  NavigationBarProps,
  PlaceholderProps,
  QuestionProps,
  TabBarProps,
} from './chrome.tsx';
export { useAppear, useIsOnTop, useNavigation, useParams } from './entry-hooks.ts';
export { lazyScreen, type LazyScreen } from './lazy-screen.tsx';
export { Link, type LinkProps } from './link.tsx';
export { pauseWhenCovered, type MediaPolicy } from './media.ts';
export type { Motion, Transition } from './motion.ts';
export { NavigationView, type NavigationViewProps } from './navigation-view.tsx';
export { ScreenView, type LoadedProps, type ScreenProps, type Screens, type ScreenViewProps } from './screen-view.tsx';
export { Toolbar, ToolbarSlot } from './toolbar.tsx';
export { useCoordinator, useTree } from './use-coordinator.ts';
export { useFlow } from './use-flow.ts';
export { useLeaveGuard } from './use-leave-guard.ts';
export { useLoad, type LoadState } from './use-load.ts';
