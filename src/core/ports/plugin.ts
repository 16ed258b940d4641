import type { Intent } from '../decide/intent.ts';
import type { Links } from '../links/address.ts';
import type { Engine } from '../run/engine.ts';

/** What `navchart/browser` makes for the `history` and `restore` options. Its inside is not public. */
export interface Plugin<Kind extends string> {
  readonly '~kind': Kind;
}

/** All that history and saved state may do with an engine. */
export type HistoryPort = Pick<
  Engine,
  | 'app'
  | 'base'
  | 'layout'
  | 'tree'
  | 'page'
  | 'latest'
  | 'held'
  | 'isStopped'
  | 'url'
  | 'request'
  | 'answer'
  | 'schedule'
  | 'on'
  | 'report'
>;

/** A plugin that is at work on one coordinator. */
export interface Connection {
  /** The requests that bring the app to where it starts, in order. */
  readonly arrival: readonly Intent[];
  /** Called once they have run. */
  ready(): void;
  disconnect(): void;
}

export interface PluginParts {
  readonly links?: Links;
  /** The URL to start at. */
  firstUrl?(port: HistoryPort): string | undefined;
  connect(port: HistoryPort, firstUrl: string | undefined): Connection;
}
