import type { AnyFlow, Entry, Stack, Tree } from '../../../core/index.ts';
import type { ExploreOptions, Facts } from '../../../testing/index.ts';

/** The invariants that do not hold. It runs in the page if that can import the model, and else in the command. */
export function findBrokenInvariants(
  invariants: ExploreOptions['invariants'],
  tree: Tree,
  contextOf: (flow: AnyFlow) => unknown,
): string[] {
  const entriesOf = ({ entries }: Stack): Entry[] =>
    entries.flatMap((entry) => (entry.type === 'tabs' ? entry.tabs.flatMap(({ stack }) => entriesOf(stack)) : entry));
  const entries = [tree, ...tree.presentations].flatMap(({ stack }) => entriesOf(stack));
  const paramsOf = (screen: string): unknown[] =>
    entries.flatMap(({ name, params }) => (name === screen ? [params] : []));
  const facts = { has: (screen: string) => paramsOf(screen).length > 0, paramsOf, contextOf, getTree: () => tree };
  const holds = (invariant: (facts: Facts) => boolean): boolean => {
    try {
      return invariant(facts as Facts);
    } catch {
      return false;
    }
  };
  return Object.entries(invariants ?? {}).flatMap(([sentence, invariant]) => (holds(invariant) ? [] : sentence));
}
