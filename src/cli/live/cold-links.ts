import type { LiveStep } from '../../testing/index.ts';
import type { SampleUrl } from '../../testing/sample-urls.ts';
import { screenOf, type Turn } from './judge.ts';
import { LOAD_WEIGHT, move, type Move } from './moves.ts';

/** The URLs to open cold: one that was seen for each screen, and those that the charts give. */
export class ColdLinks {
  readonly #firsts: readonly Move[];
  readonly #seen = new Map<string, string>();
  #samples: readonly SampleUrl[] = [];

  constructor(home: LiveStep, signIn: readonly LiveStep[] = []) {
    this.#firsts = [
      move('home', 'home', 1, home),
      ...(signIn.length ? [move('sign in', 'sign in', 2, home, ...signIn)] : []),
    ];
  }

  /** Their URLs must be the page's own, with any base or `#`. */
  setSamples(samples: readonly SampleUrl[]): void {
    this.#samples = samples;
  }

  isMadeUp(steps: readonly LiveStep[]): boolean {
    const isSeen = (url: string): boolean => [...this.#seen.values()].includes(url);
    const opens = (url: string): boolean => steps.some((step) => 'open' in step && step.open === url);
    return this.#samples.some(({ url, isMadeUp }) => isMadeUp && opens(url) && !isSeen(url));
  }

  add({ after }: Turn): void {
    const screen = screenOf(after);
    if (screen && after.app!.ownsAddress && !this.#seen.has(screen)) this.#seen.set(screen, after.address);
  }

  /** `mark` tells the moves that begin a visit from those in the middle of one. */
  #moves(mark: string, weight: number): Move[] {
    const weights = new Map<string, number>();
    // A screen that no control has led to comes first.
    for (const { url, screen, isMadeUp } of this.#samples)
      weights.set(url, !this.#seen.has(screen) ? 1.1 : isMadeUp ? 0.4 : 1);
    for (const url of this.#seen.values()) weights.set(url, 1);
    return [...weights].map(([url, worth]) => ({
      ...move(`open ${url}`, `${mark} ${url}`, weight * worth, { open: url }),
      isDetour: true,
    }));
  }

  get starts(): Move[] {
    const home = this.#firsts[0]!.steps[0] as { readonly open: string };
    return [
      ...this.#firsts,
      ...this.#moves('start', LOAD_WEIGHT * 0.7).filter(({ key }) => key !== `open ${home.open}`),
    ];
  }

  get later(): Move[] {
    return this.#moves('later', LOAD_WEIGHT * 0.45);
  }
}
