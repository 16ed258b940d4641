// Which flows on paths a state leaves out, for reductions/hidden-paths.ts.
import { isLevel, isListed, type Site } from '../../core/internal.ts';
import { sitesIn } from './couplings.ts';
import { Restart } from './restart.ts';

/** True when nothing keeps a person from popping the site, and popping it tells nobody. */
export function isPoppedFreely({ leave, options }: Site): boolean {
  const { back, returnable, finish, onDismiss, assign } = options;
  return !leave.length && back !== false && returnable !== false && !finish && !onDismiss && !assign;
}

export class PathFlows {
  /** Why each flow that a path lists is recorded wherever it is. */
  readonly remembered: Map<Site, string> = new Map();
  readonly #free = new Map<Site, boolean>();

  /** True for an entry of a flow that could as well be pushed anew, in place of being come back to. */
  isForgettable({ original }: Site): boolean {
    if (!this.#free.has(original)) {
      const canBeLeft = ({ leave, options }: Site): boolean =>
        leave.every(({ confirm }) => !!confirm) && !options.present;
      this.#free.set(original, !original.options.input && sitesIn(original).every(canBeLeft));
    }
    return this.#free.get(original)! && !this.remembered.has(original);
  }

  /** The entry of a flow on a path that a site lies in. Of several, the outermost. */
  entryOf(site: Site | undefined): Site | undefined {
    return site?.chain.find((each) => isLevel(each) && !!each.child);
  }

  /** Makes every state record the flows that these sites lie in. Throws `Restart` if that is news. */
  remember(sites: readonly Site[], why: string): void {
    const flows = sites
      .flatMap(({ original }) => original.chain.filter(isListed))
      .filter((flow) => this.isForgettable(flow));
    for (const flow of flows) this.remembered.set(flow, why);
    if (flows.length) throw new Restart();
  }
}
