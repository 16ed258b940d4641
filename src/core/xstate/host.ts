import type { Effects } from './effects.ts';
import type { System } from './internals.ts';

/** Where an error that the coordinator survived came from. */
export interface ErrorInfo {
  readonly kind: 'guard' | 'action' | 'service' | 'subscriber' | 'request' | 'history' | 'storage' | 'screen';
  /** True when the flow dealt with it, as with a service's `onError`. */
  readonly handled?: boolean;
}

export type Report = (error: unknown, info: ErrorInfo) => void;

/** What a running machine needs from whatever runs it. */
export interface Host {
  readonly effects: Effects;
  readonly report: Report;
}

export const hosts: WeakMap<System, Host> = new WeakMap();

/** The name of an action that only talks to the host, and so is no effect. */
export const NAVIGATE = 'navchart.navigate';
