export { createCoordinator, type Coordinator, type CoordinatorOptions } from './coordinator.ts';
export { finishWith, routing } from './deprecated.ts';
export { defineFlow } from './flow/define-flow.ts';
export type { AnyFlow, DataOf, Flow, Name, ParamsOf, ScreenName, TabName } from './flow/inference.ts';
export type { EnterGuard, LeaveGuard } from './flow/guard-inference.ts';
export type { SetupMachine } from './flow/machine-inference.ts';
export type { NamesOf } from './flow/table-inference.ts';
export { navigate } from './flow/navigate.ts';
export type { Appearance, SheetHeight } from './flow/appearance.ts';
export type { External, Question } from './flow/options.ts';
export type { Serializer } from './load/served.ts';
export { localePrefix } from './links/routes/locale-prefix.ts';
export { loadPage, type Page, type PageOptions } from './load/load-page.ts';
export { loader, preload, reload, reloadAll, type LoaderOptions } from './load/loader.ts';
export { notFound, redirect } from './run/signals.ts';
export type { Destination, Navigation } from './navigation.ts';
export type { Schema } from './params.ts';
export type {
  NavigationEvent,
  Outcome,
  ParamsEvent,
  Receipt,
  RequestOptions,
  Result,
  Source,
  Step,
  Target,
} from './request.ts';
export {
  frontEntry,
  type Entry,
  type EntryOf,
  type Held,
  type Load,
  type Presentation,
  type Stack,
  type Tab,
  type Tabs,
  type Tree,
} from './tree.ts';
export type { ErrorInfo } from './xstate/host.ts';
