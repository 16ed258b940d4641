import type { App, Site } from '../../core/internal.ts';
import type { Job } from '../../core/ports/model.ts';
import { readByTitle, resultsOf } from '../model/loads.ts';
import type { Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import { Restart } from './restart.ts';

/** Which loads a state records: those that hold a request, or whose title reads context as well as data. */
export class RecordedLoads {
  readonly #app: App;
  readonly #recorded: Set<Site>;

  constructor(samples: Samples, reduce: boolean) {
    const readsContext = (screen: Site): boolean =>
      samples
        .paramsOf(screen)
        .some((params) =>
          [undefined, ...resultsOf(samples, screen, params)].some((data) =>
            readByTitle(screen, { context: {}, params, data }).has('context'),
          ),
        );
    this.#app = samples.app;
    this.#recorded = new Set(samples.app.sites.filter((site) => site.options.load && (!reduce || readsContext(site))));
  }

  isRecorded(screen: Site): boolean {
    return this.#recorded.has(screen);
  }

  /** True when a held request may be waiting for this job. An entry takes it over if a transition shows its screen. */
  isAwaited({ screen, owner }: Job, { engine: { held } }: Run): boolean {
    return owner === 'request' || (held?.type === 'load' && !!screen.options.hold);
  }

  /** True when the ending of this job leads to another state. */
  counts(job: Job, run: Run): boolean {
    return this.isAwaited(job, run) || this.#recorded.has(job.screen);
  }

  /** Throws `Restart` unless all were recorded already. */
  recordAll(): void {
    const { size } = this.#recorded;
    for (const site of this.#app.sites) if (site.options.load) this.#recorded.add(site);
    if (this.#recorded.size > size) throw new Restart();
  }
}
