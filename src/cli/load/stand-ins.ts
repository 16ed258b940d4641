import * as navchart from 'navchart';
import type { AnyFlow, CoordinatorOptions } from 'navchart';
import * as browser from 'navchart/browser';
import * as machines from 'navchart/machines';
import * as testing from 'navchart/testing';
import { blankPage, inert } from './blank-page.ts';

export type Exports = Readonly<Record<string, unknown>>;

/** A call of `createCoordinator`. */
export interface Start {
  readonly flow: AnyFlow;
  readonly input: unknown;
  readonly plugins: { readonly history: boolean; readonly restore: boolean };
  readonly coordinator: object;
}

/** The expression by which loaded code reaches the `StandIns`. */
export const STAND_INS = 'globalThis.__navchartCheck';

/** Files that a bundler turns into styles or a URL. No flow depends on what is in them. */
export const ASSET =
  /\.(css|s[ac]ss|less|styl|pcss|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|wav|ogg|pdf)(\?.*)?$/;

/** What an app is given in place of a browser and of a running coordinator, and what it did with them. */
export class StandIns {
  readonly defined: AnyFlow[] = [];
  readonly started: Start[] = [];
  readonly page: Exports = blankPage;
  readonly asset: Exports = { default: inert() };
  /** By the name that they are imported under. */
  readonly modules: Readonly<Record<string, Exports>>;
  /** What the modules that `sourceOf` wrote read. */
  readonly provided: Exports[] = [];

  constructor() {
    const defineFlow: typeof navchart.defineFlow = (...definition) => {
      const flow = navchart.defineFlow(...definition);
      this.defined.push(flow);
      return flow;
    };
    const createCoordinator = (flow: AnyFlow, options: CoordinatorOptions<AnyFlow> = {}): navchart.Coordinator => {
      const { history, restore, ...rest } = options;
      const coordinator = navchart.createCoordinator(flow, { ...rest, paused: true });
      this.started.push({
        flow,
        input: options.input,
        plugins: { history: !!history, restore: !!restore },
        coordinator,
      });
      return Object.assign(coordinator, { start() {} });
    };
    const client = { createRoot: inert, hydrateRoot: inert };
    this.modules = {
      navchart: { ...navchart, defineFlow, createCoordinator },
      // The app may have a copy of its own, when the command is run from the root of a workspace.
      'navchart/browser': browser,
      'navchart/machines': machines,
      'navchart/testing': testing,
      'react-dom/client': { ...client, default: client },
    };
    Object.assign(globalThis, { __navchartCheck: this });
  }

  /** The text of a module that has these exports. */
  sourceOf(exports: Exports): string {
    const object = `${STAND_INS}.provided[${this.provided.push(exports) - 1}]`;
    return Object.keys(exports)
      .filter((name) => /^[a-z_$][\w$]*$/i.test(name) && name !== '__esModule')
      .map((name, i) => `const value${i} = ${object}.${name}; export { value${i} as ${name} };`)
      .join('\n');
  }
}

/** Runs a project's TypeScript. */
export interface Loader {
  readonly load: (file: string) => Promise<Exports>;
  /** Each of the project's modules that has run, by its path. */
  readonly loaded: () => (readonly [file: string, exports: Exports])[];
  readonly close: () => Promise<void>;
}
