import type { AnyFlow, Coordinator, CoordinatorOptions } from '../../core/index.ts';
import { isEqual } from '../../core/internal.ts';
import { isOwnLink } from '../../core/ports/view.ts';
import { keepNextPage, nextRoute } from './next-router.ts';

type Options = CoordinatorOptions<AnyFlow> | undefined;

/** One life of a component. */
export interface Mount {
  /** `history.state` when it was first rendered. */
  readonly stateAtRender: unknown;
  /** It came after one that had inherited. */
  isInPage?: boolean;
}

/** Those that have a history, under Next.js. */
const inheritable = new Set<Lease>();

/**
 * Keeps a coordinator running for as long as a component holds it. That is one component, except that Next.js mounts a
 * page afresh whenever it sees other params in the URL, and the new page then takes the old one's coordinator over.
 */
export class Lease {
  readonly coordinator: Coordinator;
  readonly #flow: AnyFlow;
  readonly #options: Options;
  readonly #mounts = new WeakSet<Mount>();
  #hasEnded = false;
  #holders = 0;
  /** True once it, or one whose place it took, has been inherited. That happens in a page, and never in a layout. */
  #isInherited = false;
  #releasePage: (() => void) | undefined;
  #route: string | undefined;

  constructor(coordinator: Coordinator, flow: AnyFlow, options: Options) {
    this.coordinator = coordinator;
    this.#flow = flow;
    this.#options = options;
  }

  isFor(flow: AnyFlow, options: Options): boolean {
    const own = this.#options!;
    // `provide` makes a new machine from the same config.
    return flow.config === this.#flow.config && options?.base === own.base && isEqual(options?.input, own.input);
  }

  /** False when the component needs another coordinator: this one has ended, or a new `key` asks for a fresh start. */
  start(mount: Mount): boolean {
    if (this.#hasEnded || !(this.#mounts.has(mount) || this.#admit(mount))) return false;
    // It outlasts the component's effects, which a Suspense fallback takes away just when it is needed.
    this.#releasePage?.();
    this.#releasePage = this.#isInherited ? keepNextPage(this.#isOwn) : undefined;
    return true;
  }

  readonly #isOwn = (href: string): boolean => isOwnLink(this.coordinator, href);

  #admit(mount: Mount): boolean {
    const route = nextRoute();
    mount.isInPage ||= this.#isInherited;
    // Next.js writes to the history in the very commit that mounts its page.
    if (this.#route && (route === this.#route || history.state === mount.stateAtRender)) {
      this.#end();
      return false;
    }
    this.#mounts.add(mount);
    this.#isInherited = !!this.#route || mount.isInPage;
    this.#route = this.#options?.history && route;
    if (this.#route) inheritable.add(this);
    this.coordinator.start();
    return true;
  }

  /** With `cacheComponents`, Next.js hides a route that is left. That ends the app as unmounting would. */
  hide(): void {
    // Next.js writes to the history later in the same commit.
    queueMicrotask(() => this.#route && !this.#isOwn(location.href) && this.#end());
  }

  /** Returns the function that lets go. */
  hold(): () => void {
    this.#holders++;
    return () => {
      this.#holders--;
      // Stopping causes updates, which the caller may not, and a hot reload holds it again at once.
      queueMicrotask(() => this.#holders || this.#end());
    };
  }

  #end(): void {
    this.#hasEnded = true;
    inheritable.delete(this);
    this.#releasePage?.();
    this.coordinator.stop();
  }
}

export function leaseToInherit(flow: AnyFlow, options: Options): Lease | undefined {
  return options?.history && [...inheritable].find((lease) => lease.isFor(flow, options));
}
