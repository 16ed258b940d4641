// The requests that components may be making, to open the screens that nothing in the charts leads to.
import type { Step } from '../../core/index.ts';
import { contains, isListed, isWithin, machineOf, statesOf, type Site } from '../../core/internal.ts';
import { transitionsOf } from './charts.ts';
import type { Samples } from './samples.ts';

export interface Opener {
  /** The screen that would then be in front. */
  readonly screen: string;
  /** What the verb names. */
  readonly target: Site;
  /** The screens to try it from. */
  readonly from: readonly string[];
  readonly steps: readonly Step[];
}

/** What a verb names in order to show this screen: the screen, or whatever starts with it. */
function targetOf(screen: Site): Site {
  return screen.chain.findLast(({ isInitial }) => !isInitial) ?? screen.chain[0]!;
}

function hasTransitionTo({ owner, state }: Site): boolean {
  return statesOf(machineOf(owner!).root)
    .flatMap(transitionsOf)
    .some(({ source, target }) => !contains(state, source) && target?.some((each) => contains(state, each)));
}

/** True when a URL, a transition or a path leads to the screen. */
export function hasWayTo(screen: Site): boolean {
  const target = targetOf(screen);
  return (
    !target.owner ||
    !!(screen.pattern ?? target.pattern) ||
    screen.kind === 'path' ||
    isListed(target) ||
    hasTransitionTo(target)
  );
}

/** The nearest screen that can be in front. A guard may pass only on another, so it gets one of each branch. */
function callersOf({ app }: Samples, target: Site, missed: readonly string[]): Site[] {
  const firstIn = (part: Site): Site | undefined => {
    const screens = app.sites
      .slice(part.order, part.end)
      .filter((site) => site.kind === 'screen' && !isWithin(site, target))
      .filter(({ children }) => !children.some(({ isInitial }) => isInitial));
    return screens.find(({ name }) => !missed.includes(name)) ?? screens[0];
  };
  const around = target.parent!.chain.findLast(firstIn);
  if (!around) return [];
  const branches = target.enter.length ? around.children.filter(({ options }) => !options.present) : [];
  return [...new Set([around, ...branches].flatMap((part) => firstIn(part) ?? []))];
}

/** A request for each of the `missed` screens that has no URL and no transition. `more` has a further caller for some. */
export function openersOf(samples: Samples, missed: readonly string[], more?: ReadonlyMap<Site, Site>): Opener[] {
  const openers = new Map<string, Opener>();
  for (const screen of missed.flatMap((name) => samples.app.named.get(name)!)) {
    const target = targetOf(screen);
    if (hasWayTo(screen) || openers.has(target.name)) continue;
    const callers = callersOf(samples, target, missed).concat(more?.get(target) ?? []);
    const isAbove = callers.every((caller) => caller === target.parent);
    const type = target.options.present ? 'present' : isAbove ? 'push' : 'go';
    openers.set(target.name, {
      screen: screen.name,
      target,
      from: callers.map(({ name }) => name),
      steps: samples.inputsOf(target).map((params) => ({ type, screen: target.name, ...(!!params && { params }) })),
    });
  }
  return [...openers.values()].filter(({ from, steps }) => from.length && steps.length);
}
