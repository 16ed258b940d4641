export { createCoordinator, type Coordinator, type CoordinatorOptions } from './coordinator.ts';
export { finishWith, routing } from './deprecated.ts';
export { defineFlow } from './flow/define-flow.ts';
export type { AnyFlow, DataOf, Flow, Name, NamesOf, ParamsOf, ScreenName, TabName } from './flow/inference.ts';
export { navigate } from './flow/navigate.ts';
export type { Question } from './flow/options.ts';
export { localePrefix } from './links/routes/locale-prefix.ts';
export { notFound } from './load/job.ts';
export { loadPage, type Page, type PageOptions } from './load/load-page.ts';
export { loader, preload, reload, type LoaderOptions } from './load/loader.ts';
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
